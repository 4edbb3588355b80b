//! Uses `rexxc` as a user does: through its command line, with real files and terminals.

mod bundling;
mod compiling;
mod diagnostics;
mod documents;
mod embedding;
mod encodings;
mod libraries;
mod linking;
mod project;
mod queues;
mod running;
mod shipping;
mod terminal;
mod tools;
mod tracing;
