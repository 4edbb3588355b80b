//! `/*%INCLUDE name*/`, the directive with which IBM's compiler copies in another file.

use crate::ast::Span;
use crate::dialect::Dialect;
use crate::lexer::Lexer;

const OPENING: &[u8] = b"/*%INCLUDE";
const MAX_NESTING: usize = 100;
/// With [`MAX_LENGTH`], this stops files that include each other twice over from filling memory.
const MAX_INCLUSIONS: usize = 10_000;
const MAX_LENGTH: usize = 1 << 30;

/// Copies each included file in, on lines of its own after its directive.
///
/// `resolve` gets the name as written (`member` or `ddname(member)`, without any quotes) and the
/// file that asks for it. It returns the decoded file, or the reason why there is none.
pub fn expand_includes(
    root: SourceFile,
    dialect: Dialect,
    mut resolve: impl FnMut(&str, &SourceFile) -> Result<SourceFile, String>,
) -> Expanded {
    let mut expansion = Expansion {
        expanded: Expanded {
            text: Vec::with_capacity(root.text.len()),
            files: vec![root],
            errors: Vec::new(),
            pieces: Vec::new(),
        },
        dialect,
        resolve: &mut resolve,
        active: Vec::new(),
        allowance: Some(MAX_INCLUSIONS),
    };
    expansion.copy_file(0);
    expansion.expanded
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceFile {
    /// Two files with the same name are the same file.
    pub name: String,
    pub text: Vec<u8>,
}

#[derive(Clone, Debug)]
pub struct Expanded {
    /// What to parse.
    pub text: Vec<u8>,
    /// The root, then each included file once.
    pub files: Vec<SourceFile>,
    pub errors: Vec<IncludeError>,
    pieces: Vec<Piece>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IncludeError {
    /// The directive, in [`Expanded::text`].
    pub span: Span,
    pub message: String,
}

/// A run of the expanded text that was copied from one file.
#[derive(Clone, Copy, Debug)]
struct Piece {
    start: u32,
    file: usize,
    source: Span,
}

impl Expanded {
    /// The index in [`Self::files`] and the span there that a span of the text came from. A span
    /// that runs on into another file is cut short.
    pub fn origin(&self, span: Span) -> (usize, Span) {
        let after = self.pieces.partition_point(|piece| piece.start <= span.start);
        let Piece { start, file, source } = self.pieces[after - 1];
        let place = |offset: u32| (source.start + offset.saturating_sub(start)).min(source.end);
        (file, Span { start: place(span.start), end: place(span.end) })
    }
}

struct Expansion<'a> {
    expanded: Expanded,
    dialect: Dialect,
    resolve: &'a mut dyn FnMut(&str, &SourceFile) -> Result<SourceFile, String>,
    /// The files being copied, outermost first.
    active: Vec<usize>,
    /// How many more files may be included; `None` once a limit has been reported.
    allowance: Option<usize>,
}

impl Expansion<'_> {
    fn copy_file(&mut self, file: usize) {
        self.active.push(file);
        let mut copied = 0;
        for (directive, name) in directives(&self.expanded.files[file].text, self.dialect) {
            self.copy(file, Span { start: copied, end: directive.end });
            copied = directive.end;
            let Some(allowance) = self.allowance else { continue };
            match self.admit(&name, file, allowance) {
                Ok(included) => {
                    self.expanded.text.push(b'\n');
                    self.copy_file(included);
                    let Expanded { text, files, .. } = &mut self.expanded;
                    text.pop_if(|last| *last == b'\n');
                    if files[file].text.get(copied as usize) != Some(&b'\n') {
                        text.push(b'\n');
                    }
                }
                Err(message) => {
                    let end = self.expanded.text.len() as u32;
                    let span = Span { start: end - directive.range().len() as u32, end };
                    self.expanded.errors.push(IncludeError { span, message });
                }
            }
        }
        self.copy(file, Span { start: copied, end: self.expanded.files[file].text.len() as u32 });
        self.active.pop();
    }

    fn copy(&mut self, file: usize, source: Span) {
        let Expanded { text, files, pieces, .. } = &mut self.expanded;
        let start = text.len() as u32;
        while pieces.pop_if(|empty| empty.start >= start).is_some() {}
        pieces.push(Piece { start, file, source });
        text.extend_from_slice(&files[file].text[source.range()]);
    }

    /// Finds the file that `name` means, and checks that it may be copied here.
    fn admit(&mut self, name: &str, includer: usize, allowance: usize) -> Result<usize, String> {
        if name.is_empty() {
            return Err("%INCLUDE needs the name of a file".into());
        }
        let Expanded { text, files, .. } = &mut self.expanded;
        let found = (self.resolve)(name, &files[includer])?;
        let too_long = text.len() + found.text.len() > MAX_LENGTH;
        if allowance == 0 || too_long || self.active.len() > MAX_NESTING {
            self.allowance = None;
            return Err(format!(
                "%INCLUDE is limited to {MAX_NESTING} levels, {MAX_INCLUSIONS} uses and 1 GiB"
            ));
        }
        self.allowance = Some(allowance - 1);
        let file = files.iter().position(|known| known.name == found.name).unwrap_or_else(|| {
            files.push(found);
            files.len() - 1
        });
        if let Some(first) = self.active.iter().position(|&active| active == file) {
            let cycle = self.active[first..].iter().chain([&file]);
            let names: Vec<&str> = cycle.map(|&file| files[file].name.as_str()).collect();
            return Err(format!("a file includes itself: {}", names.join(" -> ")));
        }
        Ok(file)
    }
}

/// The directives of `text` that are in no string or other comment, with the names they give.
fn directives(text: &[u8], dialect: Dialect) -> Vec<(Span, String)> {
    let mut lexer = Lexer::new(text, dialect.rules());
    lexer.skip_interpreter_line();
    let mut tokens = Vec::new();
    while !lexer.is_finished() {
        lexer.read_run(&mut tokens);
    }
    let included_name = |span: Span| {
        let comment = &text[span.range()];
        let (opening, rest) = comment[..comment.len() - 2].split_at_checked(OPENING.len())?;
        if !opening.eq_ignore_ascii_case(OPENING)
            || !rest.first().is_none_or(u8::is_ascii_whitespace)
        {
            return None;
        }
        Some((span, String::from_utf8_lossy(rest).trim().trim_matches(['\'', '"']).to_owned()))
    };
    lexer.directives.into_iter().filter_map(included_name).collect()
}
