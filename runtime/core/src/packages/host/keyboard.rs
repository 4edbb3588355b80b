//! Reading from the terminal without waiting for Enter.

use crate::{Result, Runtime, Text, Value, builtins::argument::Place, packages::keyword, streams};
use rustix::{
    event::{PollFd, PollFlags, Timespec},
    stdio::stdin,
    termios::{self, LocalModes, OptionalActions, SpecialCodeIndex, Termios},
};
use std::{cell::RefCell, collections::VecDeque};

/// How long a terminal may take over each byte of an answer.
const PATIENCE: Timespec = Timespec { tv_sec: 1, tv_nsec: 0 };

/// Keys that came while the terminal's answer was awaited.
#[derive(Default)]
struct EarlyKeys(RefCell<VecDeque<u8>>);

/// While it lives, the terminal of standard input hands over each byte at once.
pub struct SingleKeys(Termios);

/// The next byte of standard input, or the null string at its end.
pub fn read_key(
    runtime: &Runtime,
    option: Option<Text<'_>>,
    function: &'static &'static str,
) -> Result<Value> {
    let echoes = keyword(option, &["ECHO", "NOECHO"], Place::new(function, 1))? == "ECHO";
    let mode = SingleKeys::enter(echoes);
    let early = runtime.package::<EarlyKeys>().0.borrow_mut().pop_front();
    let key = match early {
        Some(key) => Value::character(key),
        None => streams::functions::charin(runtime, None, None, None)?,
    };
    let is_enter = mode.is_some() && key.as_string() == Some(b"\n");
    Ok(if is_enter { Value::character(runtime.rules().enter_key) } else { key })
}

impl SingleKeys {
    /// `None` if standard input is not a terminal.
    pub fn enter(echoes: bool) -> Option<Self> {
        let usual = termios::tcgetattr(stdin()).ok()?;
        let mut single = usual.clone();
        single.local_modes.remove(LocalModes::ICANON);
        single.local_modes.set(LocalModes::ECHO, echoes);
        single.special_codes[SpecialCodeIndex::VMIN] = 1;
        single.special_codes[SpecialCodeIndex::VTIME] = 0;
        // These keys would stop the process with the terminal still in this mode.
        single.special_codes[SpecialCodeIndex::VQUIT] = libc::_POSIX_VDISABLE;
        single.special_codes[SpecialCodeIndex::VSUSP] = libc::_POSIX_VDISABLE;
        termios::tcsetattr(stdin(), OptionalActions::Now, &single).ok()?;
        Some(Self(usual))
    }

    /// The row and column, from 1, of the cursor report that the terminal was asked for.
    pub fn read_cursor_report(&self, runtime: &Runtime) -> Option<(usize, usize)> {
        let mut bytes = Vec::new();
        let report = std::iter::from_fn(next_byte).find_map(|byte| {
            bytes.push(byte);
            take_cursor_report(&mut bytes)
        });
        runtime.package::<EarlyKeys>().0.borrow_mut().extend(bytes);
        report
    }
}

impl Drop for SingleKeys {
    fn drop(&mut self) {
        let _ = termios::tcsetattr(stdin(), OptionalActions::Now, &self.0);
    }
}

fn next_byte() -> Option<u8> {
    let (input, mut byte) = (stdin(), [0]);
    let ready = rustix::event::poll(&mut [PollFd::new(&input, PollFlags::IN)], Some(&PATIENCE));
    (ready == Ok(1) && rustix::io::read(input, &mut byte) == Ok(1)).then_some(byte[0])
}

/// Removes `ESC [ row ; column R` from the end of `bytes`.
fn take_cursor_report(bytes: &mut Vec<u8>) -> Option<(usize, usize)> {
    let start = memchr::memrchr(0x1B, bytes.strip_suffix(b"R")?)?;
    let numbers = str::from_utf8(&bytes[start..bytes.len() - 1]).ok()?.strip_prefix("\x1B[")?;
    let (row, column) = numbers.split_once(';')?;
    let report = (row.parse().ok()?, column.parse().ok()?);
    bytes.truncate(start);
    Some(report)
}
