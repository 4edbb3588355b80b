//! The screen and its cursor, driven by ECMA-48 control sequences.
//!
//! The sequences go through the standard output stream, which keeps them in order with SAY.

use super::keyboard::SingleKeys;
use crate::{
    Result, Runtime, Scratch, Text, Value, builtins::argument::Place, environment,
    packages::keyword, streams,
};
use rustix::{stdio::stdout, termios};
use std::cell::Cell;

const SHOW_CURSOR: &str = "\x1B[?25h";
const HIDE_CURSOR: &str = "\x1B[?25l";

/// A place, counted from 0 at the upper left, or a size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub row: usize,
    pub column: usize,
}

#[derive(Default)]
struct Screen {
    /// Where the program last put the cursor, for when there is no terminal to ask.
    cursor: Cell<Position>,
    is_cursor_hidden: Cell<bool>,
}

pub fn write(runtime: &Runtime, bytes: &[u8]) -> Result<()> {
    let (value, mut scratch) = (Value::from(bytes), Scratch::new());
    streams::functions::charout(runtime, None, Some(value.text(&mut scratch)), None)?;
    if is_terminal() {
        streams::flush_all(runtime);
    }
    Ok(())
}

pub fn is_terminal() -> bool {
    termios::isatty(stdout())
}

/// Without a terminal, the size that LINES and COLUMNS give, or else that of a PC's screen.
pub fn size() -> Position {
    let window = termios::tcgetwinsize(stdout()).ok();
    let choose = |measured: Option<u16>, variable: &[u8], usual| {
        let stated = || String::from_utf8(environment::get(variable)?).ok()?.parse().ok();
        let is_size = |size: &u16| *size > 0;
        measured.filter(is_size).or_else(stated).filter(is_size).map_or(usual, usize::from)
    };
    Position {
        row: choose(window.map(|window| window.ws_row), b"LINES", 25),
        column: choose(window.map(|window| window.ws_col), b"COLUMNS", 80),
    }
}

pub fn clear(runtime: &Runtime) -> Result<()> {
    note_cursor(runtime, Position::default());
    write(runtime, b"\x1B[H\x1B[2J")
}

pub fn cursor(runtime: &Runtime) -> Result<Position> {
    if is_terminal()
        && let Some(mode) = SingleKeys::enter(false)
    {
        write(runtime, b"\x1B[6n")?;
        if let Some((row @ 1.., column @ 1..)) = mode.read_cursor_report(runtime) {
            return Ok(Position { row: row - 1, column: column - 1 });
        }
    }
    Ok(runtime.package::<Screen>().cursor.get())
}

pub fn move_cursor(runtime: &Runtime, position: Position) -> Result<()> {
    let position = position.within(size());
    note_cursor(runtime, position);
    write(runtime, position.sequence().as_bytes())
}

pub fn note_cursor(runtime: &Runtime, position: Position) {
    runtime.package::<Screen>().cursor.set(position);
}

/// Shows or hides the cursor, as a function's first argument says.
pub fn set_cursor_state(
    runtime: &Runtime,
    state: Text<'_>,
    function: &'static &'static str,
) -> Result<()> {
    let hides = keyword(Some(state), &["ON", "OFF"], Place::new(function, 1))? == "OFF";
    runtime.package::<Screen>().is_cursor_hidden.set(hides);
    write(runtime, if hides { HIDE_CURSOR } else { SHOW_CURSOR }.as_bytes())
}

/// However the run ends, the user gets the cursor back.
impl Drop for Screen {
    fn drop(&mut self) {
        if self.is_cursor_hidden.get() && is_terminal() {
            let _ = rustix::io::write(stdout(), SHOW_CURSOR.as_bytes());
        }
    }
}

impl Position {
    /// The nearest place on a screen of this `size`.
    pub fn within(self, size: Self) -> Self {
        Self { row: self.row.min(size.row - 1), column: self.column.min(size.column - 1) }
    }

    /// What moves the cursor here.
    pub fn sequence(self) -> String {
        format!("\x1B[{};{}H", self.row + 1, self.column + 1)
    }
}

impl From<Position> for Value {
    fn from(position: Position) -> Self {
        format!("{} {}", position.row, position.column).into()
    }
}
