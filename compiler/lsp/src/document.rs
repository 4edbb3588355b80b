//! All that is known about one version of an open file.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::PathBuf;

use rexxc_check::xref::{self, Entry};
use rexxc_check::{Finding, Options, check};
use rexxc_syntax::ast::Name;
use rexxc_syntax::source::{Expanded, Printable, SourceFile, decode, expand_includes};
use rexxc_syntax::{Parsed, Span, Unit, parse};

use crate::files;
use crate::protocol::{Location, Position, Range};
use crate::settings::Settings;

/// Its spans are offsets into the text with all included files copied in.
pub(crate) struct Document {
    pub source: Expanded,
    pub parsed: Parsed,
    pub findings: Vec<Finding>,
    pub names: Vec<Entry>,
    /// The file of each external routine that the program calls, if there is one.
    pub routines: HashMap<String, Option<PathBuf>>,
    /// One for each file of `source`.
    printables: Vec<Printable>,
}

impl Document {
    pub fn analyse(uri: &str, text: &str, settings: &Settings) -> Self {
        let Settings { dialect, levels, linking, folders } = settings;
        // The editor has done the decoding, but sequence numbers and the like are still there.
        let text = decode(text.as_bytes(), None).map_or_else(|_| text.into(), |it| it.text);
        let source =
            expand_includes(SourceFile { name: uri.into(), text }, *dialect, |name, includer| {
                files::read_included(name, includer, folders)
            });
        let parsed = parse(&source.text, *dialect, Unit::File);

        let routines = RefCell::new(HashMap::new());
        let has_external_routine = &|name: &Name| {
            let mut routines = routines.borrow_mut();
            let entry = routines.entry(String::from_utf8_lossy(&name.text).into_owned());
            entry.or_insert_with(|| files::find(&name.text, uri, folders)).is_some()
        };
        let options =
            Options { dialect: *dialect, levels, linking: *linking, has_external_routine };
        Self {
            findings: check(&source.text, &parsed, &options),
            names: xref::build(&parsed.program, has_external_routine),
            routines: routines.into_inner(),
            printables: source.files.iter().map(|file| Printable::new(&file.text)).collect(),
            source,
            parsed,
        }
    }

    pub fn location(&self, span: Span) -> Location<'_> {
        let (file, span) = self.source.origin(span);
        let position = |offset| {
            let printable = &self.printables[file];
            let place = printable.position(offset);
            let before = printable.line(place.line).unwrap_or_default().chars();
            let units: usize = before.take(place.column as usize - 1).map(char::len_utf16).sum();
            Position { line: place.line - 1, character: units as u32 }
        };
        let range = Range { start: position(span.start), end: position(span.end) };
        Location { uri: &self.source.files[file].name, range }
    }

    /// Where `span` is in the open file, unless it is in an included one.
    pub fn range(&self, span: Span) -> Option<Range> {
        (self.source.origin(span).0 == 0).then(|| self.location(span).range)
    }

    /// The name that the cursor touches, and where it is written there.
    pub fn name_at(&self, cursor: Position) -> Option<(&Entry, Range)> {
        let references = self
            .names
            .iter()
            .flat_map(|entry| entry.references.iter().map(move |it| (entry, it.span)));
        references
            .filter(|(entry, _)| entry.kind != xref::Kind::Command)
            .filter_map(|(entry, span)| Some((entry, self.range(span)?)))
            .filter(|(_, range)| (range.start..=range.end).contains(&cursor))
            .max_by_key(|(_, range)| range.start)
    }

    /// The line of the open file up to the cursor.
    pub fn text_before(&self, cursor: Position) -> &str {
        let line = self.printables[0].line(cursor.line.saturating_add(1)).unwrap_or_default();
        let mut units = 0;
        let is_past = |character: char| {
            units += character.len_utf16();
            units > cursor.character as usize
        };
        &line[..line.find(is_past).unwrap_or(line.len())]
    }

    pub fn written(&self, span: Span) -> std::borrow::Cow<'_, str> {
        String::from_utf8_lossy(&self.source.text[span.range()])
    }
}
