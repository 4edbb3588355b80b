//! The language server behind `rexxc lsp`.
//!
//! It holds no rule of the language: errors come from the parser, warnings and names from the
//! checker, and the built-in functions from the table that the compiler uses.

#![forbid(unsafe_code)]

mod assistance;
mod diagnostics;
mod document;
mod files;
mod navigation;
mod protocol;
mod server;
mod settings;

use lsp_server::Connection;
use rexxc_syntax::Dialect;

pub type Error = Box<dyn std::error::Error + Send + Sync>;

/// Serves one editor on standard input and output, until it asks the server to shut down.
/// The editor's initialization options may override `dialect`.
pub fn serve(dialect: Dialect) -> Result<(), Error> {
    let (connection, threads) = Connection::stdio();
    serve_connection(connection, dialect)?;
    Ok(threads.join()?)
}

/// As [`serve`], on any connection.
pub fn serve_connection(connection: Connection, dialect: Dialect) -> Result<(), Error> {
    server::run(&connection, dialect)
}
