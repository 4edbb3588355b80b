//! Keeps `docs/functions.md` equal to what the table of built-in functions says.
//!
//! With `REXXC_UPDATE_DOCS=1` in the environment, the test writes the page instead.

use rexxc_abi::builtins::{Builtin, GROUPS, Group, Kind, Origin, Parameter};
use std::{env, fs};

const INTRODUCTION: &str = "\
# Built-in functions

<!-- Made from runtime/abi/src/builtins/ by REXXC_UPDATE_DOCS=1 cargo test --workspace --test function_reference -->

Every function is available in every dialect. A label of the same name hides any of them, and an
external routine that is found at compile time hides those that are marked as extensions.
Arguments in brackets may be left out. Only the first letter of an option counts, in either case.
The tests run every example.

| Topic | Functions |
|---|---|
";

#[test]
fn the_function_reference_is_current() {
    let path = rexxc_testsuite::project_folder().join("docs/functions.md");
    let page = [INTRODUCTION.to_owned()].into_iter().chain(GROUPS.iter().map(index_row));
    let page: String = page.chain(GROUPS.iter().map(section)).collect();
    if env::var_os("REXXC_UPDATE_DOCS").is_some() {
        fs::write(&path, &page).unwrap();
    }
    assert!(
        fs::read_to_string(&path).is_ok_and(|written| written == page),
        "docs/functions.md is out of date; run this test with REXXC_UPDATE_DOCS=1"
    );
}

fn sorted(group: &Group) -> Vec<&Builtin> {
    let mut builtins: Vec<_> = group.builtins.iter().collect();
    builtins.sort_by_key(|builtin| builtin.name.to_ascii_uppercase());
    builtins
}

fn index_row(group: &Group) -> String {
    let link = |builtin: &Builtin| format!("[{}](#{})", builtin.name, builtin.name.to_lowercase());
    let links: Vec<_> = sorted(group).into_iter().map(link).collect();
    format!("| {} | {} |\n", group.title, links.join(" "))
}

fn section(group: &Group) -> String {
    format!("\n## {}\n{}", group.title, sorted(group).into_iter().map(entry).collect::<String>())
}

fn entry(builtin: &Builtin) -> String {
    let (name, signature, summary) = (builtin.name, builtin.signature(), builtin.summary);
    let mut text = format!("\n### {name}\n\n`{signature}`{}\n\n{summary}\n", remarks(builtin));
    let checks: Vec<_> = builtin.parameters.iter().filter_map(requirement).collect();
    if !checks.is_empty() {
        text += &format!("Checks: {}.\n", checks.join("; "));
    }
    let widths = builtin.examples.iter().map(|(expression, _)| expression.chars().count());
    if let Some(width) = widths.max() {
        text += "\n```rexx\n";
        for (expression, value) in builtin.examples {
            text += &format!("{expression:width$}  /* {} */\n", literal(value));
        }
        text += "```\n";
    }
    text
}

fn remarks(builtin: &Builtin) -> String {
    let origin = match builtin.origin {
        Origin::Standard => return String::new(),
        Origin::Common => "a common extension",
        Origin::Tso => "an extension from TSO/E",
        Origin::Os2 => "an extension from OS/2",
        Origin::Dos => "an extension from PC DOS",
        Origin::Radia => "an extension from Radia",
        Origin::Regina => "an extension from Regina",
    };
    format!(", {origin}{}", if builtin.available { "" } else { ", **unavailable on Linux**" })
}

fn requirement(parameter: &Parameter) -> Option<String> {
    let rule = match parameter.kind {
        Kind::Text | Kind::FileName | Kind::Any | Kind::Rest => return None,
        Kind::Number => "a number".to_owned(),
        Kind::Positive => "a whole number from 1".to_owned(),
        Kind::Count => "a whole number from 0".to_owned(),
        Kind::Whole => "a whole number".to_owned(),
        Kind::Character => "one character".to_owned(),
        Kind::Choice(letters) => {
            format!("one of {}", letters.chars().map(String::from).collect::<Vec<_>>().join(", "))
        }
    };
    Some(format!("`{}` is {rule}", parameter.name))
}

/// As REXX would write the value.
fn literal(value: &str) -> String {
    match value.contains(char::is_control) {
        true => {
            format!("'{}'x", value.bytes().map(|byte| format!("{byte:02X}")).collect::<String>())
        }
        false => format!("'{}'", value.replace('\'', "''")),
    }
}
