//! The outline, definitions and references.

use rexxc_check::xref::{Entry, Kind, Reference, Role};
use rexxc_syntax::ast::ClauseKind;
use serde_json::{Value, json};

use crate::document::Document;
use crate::files;
use crate::protocol::{Location, Parameters, Range};

const FUNCTION_SYMBOL: u8 = 12;

/// Each label, reaching to the last clause before the next one.
pub(crate) fn outline(document: &Document) -> Value {
    let clauses = &document.parsed.program.clauses;
    let sections = clauses.chunk_by(|_, next| !matches!(next.kind, ClauseKind::Label(_)));
    let symbols = sections.filter_map(|section| {
        let ClauseKind::Label(name) = &section[0].kind else { return None };
        let label = document.range(name.span)?;
        let ends = section.iter().filter_map(|clause| Some(document.range(clause.span)?.end));
        let is_procedure =
            matches!(section.get(1), Some(it) if matches!(it.kind, ClauseKind::Procedure { .. }));
        Some(json!({
            "name": document.written(name.span),
            "detail": if is_procedure { "procedure" } else { "" },
            "kind": FUNCTION_SYMBOL,
            "range": Range { start: label.start, end: ends.max()? },
            "selectionRange": label,
        }))
    });
    symbols.collect()
}

/// A label, the file of an external routine, or the first place where a variable is set.
pub(crate) fn definition(document: &Document, parameters: &Parameters) -> Value {
    let Some((entry, _)) = document.name_at(parameters.position) else { return Value::Null };
    match document.routines.get(&entry.name) {
        Some(Some(path)) if entry.kind == Kind::External => {
            json!(Location { uri: &files::uri_of(path), range: Range::default() })
        }
        _ => json!(declaration(entry).map(|reference| document.location(reference.span))),
    }
}

pub(crate) fn references(document: &Document, parameters: &Parameters) -> Value {
    let Some((entry, _)) = document.name_at(parameters.position) else { return Value::Null };
    let left_out = declaration(entry).filter(|_| !parameters.context.include_declaration);
    let wanted = entry.references.iter().filter(|&reference| Some(reference) != left_out);
    let mut locations: Vec<_> = wanted.map(|reference| document.location(reference.span)).collect();
    locations.dedup();
    json!(locations)
}

fn declaration(entry: &Entry) -> Option<&Reference> {
    entry.references.iter().find(|reference| matches!(reference.role, Role::Defined | Role::Set))
}
