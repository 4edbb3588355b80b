//! The TRACE setting, and the format of trace output.

use crate::{Result, Runtime, Scratch, Value, arithmetic, error, streams, unit::Unit};
use std::cell::Cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Level {
    All = b'A',
    Commands = b'C',
    Error = b'E',
    Failure = b'F',
    Intermediates = b'I',
    Labels = b'L',
    Normal = b'N',
    Off = b'O',
    Results = b'R',
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting {
    pub level: Level,
    pub interactive: bool,
    /// Pauses to skip if positive, and clauses to hide if negative.
    pub skip: i32,
}

impl Setting {
    pub const DEFAULT: Self = Self { level: Level::Normal, interactive: false, skip: 0 };
    /// What RXTRACE=ON asks for.
    pub const DEBUG: Self = Self { level: Level::Results, interactive: true, skip: 0 };

    pub fn shows_clauses(self) -> bool {
        matches!(self.level, Level::All | Level::Intermediates | Level::Results)
    }

    /// Tracing commands alone needs no interpreter.
    pub fn needs_interpreter(self) -> bool {
        self.interactive || self.shows_clauses() || self.level == Level::Labels
    }

    pub fn text(self) -> Value {
        Value::from(&[b'?', self.level as u8][usize::from(!self.interactive)..])
    }

    /// The setting after a request such as `?R`. `None` if the request is not valid.
    #[inline]
    pub fn after(mut self, request: &[u8]) -> Option<Self> {
        let request = request.trim_ascii();
        if request.is_empty() {
            return Some(Self::DEFAULT);
        }
        let marks = request.iter().take_while(|&&byte| byte == b'?').count();
        self.interactive ^= marks % 2 == 1;
        self.level = match request.get(marks).map(u8::to_ascii_uppercase) {
            None => self.level,
            Some(b'A') => Level::All,
            Some(b'C') => Level::Commands,
            Some(b'E') => Level::Error,
            Some(b'F') => Level::Failure,
            Some(b'I') => Level::Intermediates,
            Some(b'L') => Level::Labels,
            Some(b'N') => Level::Normal,
            Some(b'R') => Level::Results,
            Some(b'O') => return Some(Self { level: Level::Off, ..Self::DEFAULT }),
            Some(_) => return None,
        };
        Some(self)
    }
}

/// The state of tracing that calls do not save.
#[derive(Clone)]
pub(crate) struct Debugging {
    /// A line typed at a pause is running.
    pub is_paused: Cell<bool>,
    pub has_prompted: Cell<bool>,
    /// Input at a debug pause can break what compiled code assumes, and a host's exits may want
    /// to see every clause.
    pub shuns_compiled_code: Cell<bool>,
    has_explained_stripping: Cell<bool>,
    /// How deep the calls made while tracing are, for indenting. Compiled code counts no others.
    pub traced_calls: Cell<usize>,
}

impl Debugging {
    pub(crate) const fn new() -> Self {
        Self {
            is_paused: Cell::new(false),
            has_prompted: Cell::new(false),
            shuns_compiled_code: Cell::new(false),
            has_explained_stripping: Cell::new(false),
            traced_calls: Cell::new(0),
        }
    }

    /// Leaves the state of a new run.
    pub(crate) fn take(&self) -> Self {
        let earlier = self.clone();
        self.restore(Self::new());
        earlier
    }

    pub(crate) fn restore(&self, earlier: Self) {
        self.is_paused.swap(&earlier.is_paused);
        self.has_prompted.swap(&earlier.has_prompted);
        self.shuns_compiled_code.swap(&earlier.shuns_compiled_code);
        self.has_explained_stripping.swap(&earlier.has_explained_stripping);
        self.traced_calls.swap(&earlier.traced_calls);
    }
}

/// The TRACE instruction.
#[inline]
pub(crate) fn instruction(runtime: &Runtime, request: &Value) -> Result<()> {
    let current = runtime.trace();
    match current.after(&request.text(&mut Scratch::new())) {
        Some(setting) => runtime.set_trace(setting),
        None => runtime.set_trace(Setting { skip: skip_count(request)?, ..current }),
    }
    Ok(())
}

#[cold]
fn skip_count(request: &Value) -> Result<i32> {
    let found = request.quoted();
    match arithmetic::whole(request, 9) {
        Some(count) => Ok(count as i32),
        None if arithmetic::is_number(request) => {
            Err(error(26, 7, format!("The number in a TRACE setting must be whole; found {found}")))
        }
        None => {
            Err(error(24, 1, format!("The TRACE letter must be one of ACEFILNOR; found {found}")))
        }
    }
}

pub(crate) fn start_program(runtime: &Runtime) {
    let is_wanted =
        std::env::var_os("RXTRACE").is_some_and(|value| value.eq_ignore_ascii_case("ON"));
    if is_wanted {
        runtime.set_trace(Setting::DEBUG);
    }
}

impl Runtime {
    #[inline]
    pub fn trace(&self) -> Setting {
        self.settings().trace
    }

    #[inline]
    pub fn set_trace(&self, setting: Setting) {
        self.settings_mut().trace = setting;
        self.note_trace_change();
    }

    #[inline]
    pub(crate) fn note_trace_change(&self) {
        self.is_tracing.set(self.trace().needs_interpreter() && self.can_trace());
    }

    #[cold]
    fn can_trace(&self) -> bool {
        let is_stripped =
            self.running.borrow().as_ref().is_some_and(|running| running.unit.is_stripped());
        if is_stripped && !self.debugging.has_explained_stripping.replace(true) {
            let note = b"       +++ Clauses cannot be traced: this program was compiled with --strip-source.\n";
            streams::write_error(self, note);
        }
        !is_stripped
    }

    #[inline]
    pub(crate) fn must_interpret(&self, unit: &Unit) -> bool {
        (self.is_tracing.get() || self.debugging.shuns_compiled_code.get())
            && unit.interpreter.is_some()
            && !unit.is_stripped()
    }
}

/// One line of trace output, with control characters made harmless.
pub(crate) fn line(number: Option<u32>, tag: &str, indent: usize, parts: &[&[u8]]) -> Vec<u8> {
    let number = number.map(|number| number.to_string()).unwrap_or_default();
    let mut line = format!("{number:>6} {tag} {:indent$}", "").into_bytes();
    line.extend(parts.concat().into_iter().map(|byte| match byte {
        b'\t' if tag == "*-*" || tag == "+++" => b' ',
        ..b' ' => b'?',
        _ => byte,
    }));
    line.push(b'\n');
    line
}

/// Writes whole lines of trace output or of an error message.
pub(crate) fn write(runtime: &Runtime, lines: &[u8]) {
    let Some(host) = runtime.host() else { return streams::write_error(runtime, lines) };
    for line in lines.split_inclusive(|&byte| byte == b'\n') {
        if !host.trace(line.strip_suffix(b"\n").unwrap_or(line)) {
            streams::write_error(runtime, line);
        }
    }
}

pub(crate) fn show_clause(runtime: &Runtime, number: Option<u32>, indent: usize, text: &[u8]) {
    write(runtime, &line(number, "*-*", indent, &[text]));
}

pub(crate) fn show_value(runtime: &Runtime, tag: &str, indent: usize, value: &Value) {
    write(runtime, &line(None, tag, indent + 2, &[b"\"", &value.to_vec(), b"\""]));
}

pub(crate) fn show_message(runtime: &Runtime, message: &[u8]) {
    write(runtime, &line(None, "+++", 0, &[message]));
}
