//! The three forms of a diagnostic. Each ends with a line end.

use super::{Code, Diagnostic, Place, Places, Severity};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use serde_json::json;

/// An excerpt of a longer line would bury the message.
const LONGEST_EXCERPT: usize = 400;

/// With an excerpt of the source, and always in colour.
pub fn human(diagnostic: &Diagnostic, places: &Places) -> String {
    let place = places.of(diagnostic.span);
    if place.line.len() > LONGEST_EXCERPT {
        return short(diagnostic, places);
    }
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let message = one_line(&diagnostic.message);
    let (title, remark) = match diagnostic.code.standard_text() {
        Some(standard) => (standard.to_owned(), Some(message)),
        None => (message, None),
    };
    let marked = AnnotationKind::Primary.span(bytes_on_first_line(&place)).label(remark);
    let title = level.with_name(heading(diagnostic)).primary_title(title);
    let mut snippets = vec![excerpt(&place).annotation(marked)];
    let mut note = None;
    if let Some((span, remark)) = diagnostic.related {
        let other = places.of(span);
        if other.line.len() > LONGEST_EXCERPT {
            note = Some(Level::NOTE.message(format!("{}: {remark}", shown(&other))));
        } else {
            let marked = AnnotationKind::Context.span(bytes_on_first_line(&other)).label(remark);
            snippets.push(excerpt(&other).annotation(marked));
        }
    }
    let help = diagnostic.hint.as_deref().map(|hint| Level::HELP.message(one_line(hint)));
    let report = Group::with_title(title).elements(snippets).elements(note).elements(help);
    Renderer::styled().render(&[report]) + "\n\n"
}

fn excerpt<'a>(place: &Place<'a>) -> Snippet<'a, Annotation<'a>> {
    Snippet::source(place.line).path(place.file_name).line_start(place.start.line as usize)
}

/// One line, in the form that editors know from C compilers.
pub fn short(diagnostic: &Diagnostic, places: &Places) -> String {
    let (place, message) = (shown(&places.of(diagnostic.span)), one_line(&diagnostic.message));
    format!("{place}: {}: {message}\n", heading(diagnostic))
}

pub fn json(diagnostic: &Diagnostic, places: &Places) -> String {
    let located = |span, message: &str| {
        let Place { file_name, start, end, .. } = places.of(span);
        json!({
            "file": file_name,
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
            "message": message,
        })
    };
    let mut object = located(diagnostic.span, &diagnostic.message);
    object["severity"] = json!(if diagnostic.is_error() { "error" } else { "warning" });
    object["code"] = json!(diagnostic.code.name());
    object["hint"] = json!(diagnostic.hint);
    object["related"] = json!(diagnostic.related.map(|(span, remark)| located(span, remark)));
    format!("{object}\n")
}

fn heading(diagnostic: &Diagnostic) -> String {
    let name = diagnostic.code.name();
    match (diagnostic.severity, diagnostic.code) {
        (Severity::Error, Code::Rexx(..)) => format!("Error {name}"),
        (Severity::Warning, Code::Rexx(..)) => format!("Warning [deferred error {name}]"),
        (Severity::Error, Code::Lint(_)) => format!("Error [{name}]"),
        (Severity::Warning, Code::Lint(_)) => format!("Warning [{name}]"),
    }
}

fn shown(place: &Place) -> String {
    format!("{}:{}:{}", place.file_name, place.start.line, place.start.column)
}

fn bytes_on_first_line(place: &Place) -> std::ops::Range<usize> {
    let offset = |column: u32| {
        let character = place.line.char_indices().nth(column as usize - 1);
        character.map_or(place.line.len(), |(offset, _)| offset)
    };
    let is_one_line = place.end.line == place.start.line;
    offset(place.start.column)..if is_one_line {
        offset(place.end.column)
    } else {
        place.line.len()
    }
}

/// A message may quote the source, whose control characters a terminal must not obey.
fn one_line(text: &str) -> String {
    text.replace(char::is_control, "\u{FFFD}")
}
