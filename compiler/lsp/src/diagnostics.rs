//! Syntax errors and lint findings as the editor shows them.

use rexxc_check::{Finding, Level, Lint};
use rexxc_syntax::{Span, SyntaxError};
use serde_json::{Value, json};

use crate::document::Document;

const ERROR: u8 = 1;
const WARNING: u8 = 2;
const UNNECESSARY_TAG: u8 = 1;

/// What lies in an included file is left for when that file is open.
pub(crate) fn list(document: &Document) -> Vec<Value> {
    let includes = document.source.errors.iter().filter_map(|error| {
        diagnostic(document, error.span, ERROR, "include", &error.message, None)
    });
    let errors = document.parsed.errors.iter().filter_map(|error| {
        let SyntaxError { code, subcode, span, message, hint } = error;
        let code = match subcode {
            0 => format!("Error {code}"),
            _ => format!("Error {code}.{subcode}"),
        };
        diagnostic(document, *span, ERROR, &code, message, hint.as_deref())
    });
    let findings = document.findings.iter().filter_map(|it| finding(document, it));
    includes.chain(errors).chain(findings).collect()
}

fn finding(document: &Document, finding: &Finding) -> Option<Value> {
    let Finding { lint, level, span, message, hint, related } = finding;
    let severity = if *level == Level::Deny { ERROR } else { WARNING };
    let mut value = diagnostic(document, *span, severity, lint.name(), message, Some(hint))?;
    if let Some((span, message)) = related {
        value["relatedInformation"] =
            json!([{ "location": document.location(*span), "message": message }]);
    }
    if matches!(lint, Lint::UnreachableCode | Lint::UnusedLabel) {
        value["tags"] = json!([UNNECESSARY_TAG]);
    }
    Some(value)
}

fn diagnostic(
    document: &Document,
    span: Span,
    severity: u8,
    code: &str,
    message: &str,
    hint: Option<&str>,
) -> Option<Value> {
    Some(json!({
        "range": document.range(span)?,
        "severity": severity,
        "code": code,
        "source": "rexxc",
        "message": hint.map_or_else(|| message.to_owned(), |hint| format!("{message}\n{hint}")),
    }))
}
