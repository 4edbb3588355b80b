//! The ways in which a clause can be cut short.

use crate::{Value, activation::Resumption};
use rexxc_syntax::{SyntaxError, ast::Condition, faults::Fault};

/// Boxed, so that a `Result<Value>` is returned in two registers.
pub type Result<T> = std::result::Result<T, Box<Interruption>>;

#[derive(Debug)]
pub enum Interruption {
    /// A REXX error that has not yet been offered to its activation's SYNTAX trap.
    Error(Error),
    /// A condition whose SIGNAL trap is on.
    Trapped { condition: Condition, description: Value },
    /// SIGNAL, to a label that has not been looked up.
    Signal(Value),
    /// The activation goes on in shared code, or in the interpreter.
    Continue(Resumption),
    /// RETURN inside INTERPRET. The value may be unset.
    Return(Value),
    /// EXIT, which ends every activation of the file. The value may be unset.
    Exit(Value),
    /// An untrapped error, which ends every activation of the file.
    Fatal(Fatal),
    /// Ends the whole run with this status, and no message.
    Quit(u8),
}

#[derive(Clone, Debug)]
pub struct Error {
    pub code: u8,
    /// The ANSI subcode, or 0.
    pub subcode: u16,
    /// What went wrong here, in more detail than the standard text of `code`.
    pub detail: String,
    /// The failing clause, if it was inside INTERPRET.
    pub interpreted_clause: Option<Vec<u8>>,
}

impl Error {
    /// As in `40.12`.
    pub fn number(&self) -> String {
        match self.subcode {
            0 => self.code.to_string(),
            subcode => format!("{}.{subcode}", self.code),
        }
    }
}

impl From<&SyntaxError> for Error {
    fn from(error: &SyntaxError) -> Self {
        Self {
            code: error.code,
            subcode: error.subcode,
            detail: error.message.clone(),
            interpreted_clause: None,
        }
    }
}

impl From<Fault> for Box<Interruption> {
    fn from(fault: Fault) -> Self {
        let (code, subcode, detail) = fault.describe();
        error(code, subcode, detail)
    }
}

#[derive(Debug)]
pub struct Fatal {
    pub error: Error,
    /// The failing clause, then the calls that led to it.
    pub traceback: Vec<Step>,
    /// Calls left out of a very long traceback.
    pub omitted: usize,
}

#[derive(Debug)]
pub struct Step {
    pub file: Vec<u8>,
    /// `None` for a clause inside INTERPRET.
    pub line: Option<u32>,
    pub clause: Vec<u8>,
}

/// The REXX error `code.subcode`.
#[cold]
#[inline(never)]
pub fn error(code: u8, subcode: u16, detail: impl Into<String>) -> Box<Interruption> {
    Box::new(Interruption::Error(Error {
        code,
        subcode,
        detail: detail.into(),
        interpreted_clause: None,
    }))
}

/// Text in quotes for an error's detail, cut short if it is long.
pub fn quoted(text: &[u8]) -> String {
    const SHOWN: usize = 100;
    let shown = String::from_utf8_lossy(&text[..text.len().min(SHOWN)]);
    let more = if text.len() > SHOWN { "..." } else { "" };
    format!("\"{}{more}\"", shown.replace(|letter: char| letter < ' ', "?"))
}
