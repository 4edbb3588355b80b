//! Hover and completion.

use std::collections::HashSet;
use std::fmt::Write;

use rexxc_abi::builtins::{self, Builtin, Origin};
use rexxc_check::xref::{Kind, Role};
use serde_json::{Value, json};

use crate::document::Document;
use crate::protocol::Parameters;

const FUNCTION_ITEM: u8 = 3;
const VARIABLE_ITEM: u8 = 6;

pub(crate) fn hover(document: &Document, parameters: &Parameters) -> Value {
    let found =
        document.name_at(parameters.position).filter(|(entry, _)| entry.kind == Kind::Builtin);
    json!(found.and_then(|(entry, range)| {
        let builtin = builtins::find(entry.name.as_bytes())?;
        let text = format!("```rexx\n{}\n```\n\n{}", builtin.signature(), description(builtin));
        Some(json!({ "contents": markdown(text), "range": range }))
    }))
}

/// The program's labels and variables, and every built-in. The editor filters them.
pub(crate) fn completion(document: &Document, parameters: &Parameters) -> Value {
    let mut labels = HashSet::new();
    let mut variables = HashSet::new();
    let mut items = Vec::new();
    for entry in &document.names {
        let (seen, role, kind) = match entry.kind {
            Kind::Label => (&mut labels, Role::Defined, FUNCTION_ITEM),
            Kind::Variable => (&mut variables, Role::Set, VARIABLE_ITEM),
            _ => continue,
        };
        if let Some(first) = entry.references.iter().find(|reference| reference.role == role)
            && seen.insert(entry.name.as_str())
        {
            items.push(json!({ "label": document.written(first.span), "kind": kind }));
        }
    }

    let before = document.text_before(parameters.position);
    let typed = before.rsplit(|it: char| !it.is_ascii_alphanumeric()).next().unwrap_or_default();
    let types_upper_case = typed.starts_with(|it: char| it.is_ascii_uppercase());
    for builtin in builtins::all().filter(|it| !labels.contains(&*it.name.to_ascii_uppercase())) {
        let keeps_spelling = types_upper_case || builtin.origin != Origin::Standard;
        items.push(json!({
            "label": if keeps_spelling { builtin.name.into() } else { builtin.name.to_lowercase() },
            "kind": FUNCTION_ITEM,
            "detail": builtin.signature(),
            "documentation": markdown(description(builtin)),
        }));
    }
    items.into()
}

fn description(builtin: &Builtin) -> String {
    let mut text = builtin.summary.to_owned();
    if !builtin.available {
        text += "\n\nIt has no meaning on Linux.";
    }
    if !builtin.examples.is_empty() {
        text += "\n\n```rexx\n";
        for (expression, value) in builtin.examples {
            _ = writeln!(text, "{expression}  /* '{value}' */");
        }
        text += "```";
    }
    text
}

fn markdown(text: String) -> Value {
    json!({ "kind": "markdown", "value": text })
}
