//! The three forms of a diagnostic. Each ends with a line end.

use super::{Code, Diagnostic, Place, Places, Severity};
use ariadne::{Color, Config, Label, Report, ReportKind, Source};
use serde_json::json;

/// An excerpt of a longer line would bury the message.
const LONGEST_EXCERPT: usize = 400;

/// With an excerpt of the source, and always in colour.
pub fn human(diagnostic: &Diagnostic, places: &Places) -> String {
    let place = places.of(diagnostic.span);
    if place.line.len() > LONGEST_EXCERPT {
        return short(diagnostic, places);
    }
    let colour = match diagnostic.severity {
        Severity::Error => Color::Red,
        Severity::Warning => Color::Yellow,
    };
    let (heading, message) = (heading(diagnostic), one_line(&diagnostic.message));
    let (title, remark) = match diagnostic.code.standard_text() {
        Some(standard) => (standard.to_owned(), message),
        None => (message, "here".to_owned()),
    };
    let span = (place.file_name, characters_on_first_line(&place));
    let mut report = Report::build(ReportKind::Custom(&heading, colour), span.clone())
        .with_config(Config::new().with_tab_width(8))
        .with_message(title)
        .with_label(Label::new(span).with_message(remark).with_color(colour));
    report.with_helps(diagnostic.hint.as_deref().map(one_line));
    report.with_notes(
        diagnostic.related.map(|(span, remark)| format!("{}: {remark}", shown(&places.of(span)))),
    );

    // The blank gives an error at the end of the line something to point at.
    let excerpt = Source::from(format!("{} ", place.line))
        .with_display_line_offset(place.start.line as usize - 1);
    let mut text = Vec::new();
    match report.finish().write((place.file_name, excerpt), &mut text) {
        Ok(()) => String::from_utf8_lossy(&text).into_owned(),
        Err(_) => short(diagnostic, places),
    }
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

/// Never empty, so that there is something to underline.
fn characters_on_first_line(place: &Place) -> std::ops::Range<usize> {
    let start = place.start.column as usize - 1;
    let end = match place.end.line == place.start.line {
        true => place.end.column as usize - 1,
        false => place.line.chars().count(),
    };
    start..end.max(start + 1)
}

/// A message may quote the source, whose control characters a terminal must not obey.
fn one_line(text: &str) -> String {
    text.replace(char::is_control, "\u{FFFD}")
}
