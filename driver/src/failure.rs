//! Why a command did not succeed, in the words that the user sees.

use std::{
    fmt::{self, Display},
    io::{self, Write},
    path::Path,
};

pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// What went wrong and, where it is known, what to do.
    Message(String),
    /// Diagnostics have said it all, or the reader of the output has gone.
    Silent,
}

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self::Message(message.to_string())
    }

    /// As in "cannot write tool: no space left on device".
    pub fn cannot(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::new(format!("cannot {verb} {}: {}", path.display(), cause(error)))
    }

    pub fn internal(detail: impl Display) -> Self {
        Self::new(format!(
            "internal error: {detail}\nThis is a fault in rexxc, not in your program. Until it is \
             mended, -O0 or `rexxc run --interpret` may avoid it."
        ))
    }

    pub fn with_advice(self, advice: &str) -> Self {
        match self {
            Self::Message(message) => Self::Message(format!("{message}; {advice}")),
            Self::Silent => Self::Silent,
        }
    }

    pub fn report(&self) {
        if let Self::Message(message) = self {
            note(message);
        }
    }
}

impl Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Message(message) => formatter.write_str(message),
            Self::Silent => Ok(()),
        }
    }
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn note(message: &str) {
    _ = io::stderr().write_all(format!("rexxc: {message}\n").as_bytes());
}

/// The system's words for an error, without its number or the path that a library added.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    match text.split_once(" (os error") {
        Some((words, _)) => words.to_lowercase(),
        None => text,
    }
}
