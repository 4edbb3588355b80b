//! `rexxc repl`: reads clauses with a line editor, and runs each group as soon as it is whole.

use crate::{
    failure::{Failure, Result},
    folders, memory, stack,
};
use rexxc_runtime::launch::Session;
use rexxc_syntax::Dialect;
use rustyline::{Config, DefaultEditor, error::ReadlineError};
use std::io::{self, IsTerminal};

const HISTORY_LENGTH: usize = 1000;

/// Gives the exit status.
pub fn run(dialect: Dialect) -> Result<u8> {
    let failed = |error| Failure::new(format!("cannot read from the terminal: {error}"));
    let config = Config::builder().max_history_size(HISTORY_LENGTH).map_err(failed)?.build();
    let mut editor = DefaultEditor::with_config(config).map_err(failed)?;
    let is_typed = io::stdin().is_terminal();
    let history = is_typed.then(folders::state).flatten().map(|folder| folder.join("history"));
    if let Some(history) = &history {
        _ = editor.load_history(history);
    }
    if is_typed {
        let version = env!("CARGO_PKG_VERSION");
        crate::output::print(format!("rexxc {version}. EXIT or Ctrl-D ends.\n").as_bytes())?;
    }

    memory::prepare_to_interpret();
    let mut session = Session::new(dialect);
    let mut text = String::new();
    loop {
        let prompt = match (is_typed, text.is_empty()) {
            (false, _) => "",
            (true, true) => "rexx> ",
            (true, false) => "  ... ",
        };
        match editor.readline(prompt) {
            Ok(line) => text += &(line + "\n"),
            Err(ReadlineError::Interrupted) => text.clear(),
            // What is unfinished gets its error, and EXIT closes the streams.
            Err(ReadlineError::Eof) => {
                let status = session.run(text.as_bytes()).or_else(|| session.run(b"exit"));
                return Ok(status.unwrap_or(0));
            }
            Err(error) => return Err(failed(error)),
        }
        if stack::with_large(|| Ok(rexxc_syntax::is_unfinished(text.as_bytes(), dialect)))? {
            continue;
        }
        // History is a convenience, so a file that cannot be written is passed over.
        if let Some(history) = &history {
            _ = editor.add_history_entry(text.trim_end());
            _ = editor.append_history(history);
        }
        if let Some(status) = session.run(std::mem::take(&mut text).as_bytes()) {
            return Ok(status);
        }
    }
}
