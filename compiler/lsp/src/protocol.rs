//! The few shapes of the Language Server Protocol that the server reads or reuses.

use serde::{Deserialize, Serialize};

/// Both count from 0, and `character` counts UTF-16 code units.
#[derive(Clone, Copy, Default, Deserialize, Serialize, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    pub line: u32,
    pub character: u32,
}

#[derive(Clone, Copy, Default, Serialize, PartialEq, Eq)]
pub(crate) struct Range {
    pub start: Position,
    pub end: Position,
}

#[derive(Serialize, PartialEq, Eq)]
pub(crate) struct Location<'a> {
    pub uri: &'a str,
    pub range: Range,
}

/// The parameters of every message about a document; each method uses some of the fields.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Parameters {
    pub text_document: TextDocument,
    #[serde(default)]
    pub position: Position,
    #[serde(default)]
    pub context: Context,
    #[serde(default)]
    pub content_changes: Vec<Change>,
}

#[derive(Deserialize)]
pub(crate) struct TextDocument {
    pub uri: String,
    pub version: Option<i64>,
    pub text: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Context {
    pub include_declaration: bool,
}

/// The server asks for whole texts, so a change has no range.
#[derive(Deserialize)]
pub(crate) struct Change {
    pub text: String,
}
