//! One stream: its state, and opening and closing it.
//!
//! A stream has a descriptor for each direction, opened when first needed, and keeps its
//! positions itself. So a file can give up its descriptors without the program noticing.

use super::{
    input::Input,
    line_numbers::LineNumbers,
    names::as_path,
    output::Output,
    system::{self, Descriptor},
};
use crate::{Interruption, Runtime};
use std::{
    env,
    ffi::c_int,
    fs::Metadata,
    io::{self, IsTerminal},
};

pub struct Stream {
    pub input: Input,
    pub output: Output,
    pub state: State,
    pub medium: Medium,
    pub reader: Option<Descriptor>,
    pub writer: Option<Descriptor>,
    pub is_standard: bool,
    pub is_read_only: bool,
    /// The full path, or the name of a standard stream.
    pub path: Box<[u8]>,
    pub line_numbers: LineNumbers,
    /// Why output was lost after the program was told that it had been written.
    pub loss: Option<i32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    Unknown,
    Ready,
    AtEnd,
    OutOfBounds,
    Error(i32),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    /// The stream has never been open.
    Unknown,
    File,
    Terminal,
    /// A pipe or any other device.
    Pipe,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Read,
    Write,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    Both,
    /// Both, or else reading alone.
    Any,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Placement {
    Append,
    Replace,
}

pub type Attempt<Answer> = Result<Answer, Fault>;

/// Why an operation did not complete.
pub enum Fault {
    End,
    OutOfBounds,
    /// Only a file has positions.
    Transient,
    System(i32),
    /// It gave up waiting, because HALT is about to be handled.
    Halted,
    Interrupted(Box<Interruption>),
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::System(system::code(&error))
    }
}

impl From<Box<Interruption>> for Fault {
    fn from(interruption: Box<Interruption>) -> Self {
        Self::Interrupted(interruption)
    }
}

impl Stream {
    pub fn new(path: &[u8]) -> Self {
        Self {
            input: Input::default(),
            output: Output::default(),
            state: State::Unknown,
            medium: Medium::Unknown,
            reader: None,
            writer: None,
            is_standard: false,
            is_read_only: false,
            path: path.into(),
            line_numbers: LineNumbers::default(),
            loss: None,
        }
    }

    pub fn standard(name: &[u8]) -> Self {
        Self { is_standard: true, state: State::Ready, ..Self::new(name) }
    }

    /// Connects a standard stream to its descriptor.
    pub fn attach(&mut self, runtime: &Runtime, number: c_int) {
        let descriptor = Descriptor::standard(number);
        self.medium = if descriptor.is_terminal() { Medium::Terminal } else { Medium::Pipe };
        if number == libc::STDIN_FILENO {
            let is_shared = runtime.host().is_some_and(|host| host.owns_process());
            if !is_shared && descriptor.metadata().is_ok_and(|metadata| metadata.is_file()) {
                self.medium = Medium::File;
                self.input.follows_descriptor = true;
            }
            self.reader = Some(descriptor);
        } else {
            self.output.is_buffered = number == libc::STDOUT_FILENO && self.medium == Medium::Pipe;
            self.writer = Some(descriptor);
        }
    }

    pub fn open_reader(&mut self, runtime: &Runtime) -> Attempt<()> {
        if self.reader.is_none() {
            self.reader = Some(self.open(runtime, libc::O_RDONLY)?);
        }
        Ok(())
    }

    /// Opens the stream ahead of its use, as the OPEN command does.
    pub fn open_as(
        &mut self,
        runtime: &Runtime,
        access: Access,
        placement: Placement,
    ) -> Attempt<()> {
        let is_special = |metadata: Metadata| !metadata.is_file() && !metadata.is_dir();
        match access {
            _ if self.is_standard => return Ok(()),
            Access::Read => return self.open_read_only(runtime),
            // Which end of a pipe is wanted shows only when it is used.
            Access::Both | Access::Any if as_path(&self.path).metadata().is_ok_and(is_special) => {
                self.medium = Medium::Pipe;
                return Ok(());
            }
            _ => match self.open_writer(runtime) {
                Err(fault @ Fault::System(_)) if access == Access::Any => {
                    return self.open_read_only(runtime).map_err(|_| fault);
                }
                outcome => outcome?,
            },
        }
        if placement == Placement::Replace && self.medium == Medium::File {
            opened(&self.writer)?.set_len(0)?;
        }
        if access == Access::Write { Ok(()) } else { self.open_reader(runtime) }
    }

    fn open_read_only(&mut self, runtime: &Runtime) -> Attempt<()> {
        self.open_reader(runtime).map(|()| self.is_read_only = true)
    }

    pub fn open_writer(&mut self, runtime: &Runtime) -> Attempt<()> {
        if self.is_read_only {
            return Err(Fault::System(libc::EACCES));
        }
        if self.writer.is_none() {
            let append = if self.output.offset.is_none() { libc::O_APPEND } else { 0 };
            self.writer = Some(self.open(runtime, libc::O_WRONLY | libc::O_CREAT | append)?);
            self.output.is_buffered = self.medium == Medium::File || *self.path == *b"/dev/null";
        }
        Ok(())
    }

    fn open(&mut self, runtime: &Runtime, flags: c_int) -> Attempt<Descriptor> {
        if self.is_standard {
            return Err(Fault::System(libc::EBADF));
        }
        let descriptor = loop {
            match open_path(&self.path, flags) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => heed_halt(runtime)?,
                opened => break opened?,
            }
        };
        self.medium = match descriptor.metadata()? {
            metadata if metadata.is_dir() => return Err(Fault::System(libc::EISDIR)),
            metadata if metadata.is_file() => Medium::File,
            _ if descriptor.is_terminal() => Medium::Terminal,
            _ => Medium::Pipe,
        };
        Ok(descriptor)
    }

    /// Flushes the stream and gives up its descriptors and buffers, but not its positions.
    pub fn release(&mut self, runtime: &Runtime) -> Attempt<()> {
        let flushed = self.flush(runtime);
        if self.is_standard {
            return flushed;
        }
        self.input.release();
        self.output.release();
        self.reader = None;
        let closed = self.writer.take().map_or(Ok(()), Descriptor::close).map_err(Fault::from);
        flushed.and(closed.inspect_err(|fault| self.note_loss(fault)))
    }

    pub fn note_loss(&mut self, fault: &Fault) {
        match *fault {
            Fault::System(libc::EPIPE) if self.is_standard => {}
            Fault::System(code) => self.loss = Some(code),
            _ => {}
        }
    }
}

/// The current directory can be usable when the folders above it are not.
fn open_path(path: &[u8], flags: c_int) -> io::Result<Descriptor> {
    Descriptor::open(path, flags).or_else(|error| {
        let is_blocked = matches!(system::code(&error), libc::EACCES | libc::ENAMETOOLONG);
        let here = is_blocked.then(env::current_dir).and_then(Result::ok);
        let relative = here.and_then(|here| as_path(path).strip_prefix(here).ok());
        relative.map_or(Err(error), |it| Descriptor::open(it.as_os_str().as_encoded_bytes(), flags))
    })
}

pub fn heed_halt(runtime: &Runtime) -> Attempt<()> {
    if runtime.raise_requested_halt()? { Err(Fault::Halted) } else { Ok(()) }
}

/// A descriptor that the caller has opened.
pub fn opened(descriptor: &Option<Descriptor>) -> Attempt<&Descriptor> {
    descriptor.as_ref().ok_or(Fault::System(libc::EBADF))
}

impl State {
    pub fn name(self) -> &'static str {
        match self {
            Self::Unknown => "UNKNOWN",
            Self::Ready => "READY",
            Self::AtEnd | Self::OutOfBounds => "NOTREADY",
            Self::Error(_) => "ERROR",
        }
    }

    pub fn description(self) -> String {
        let detail = match self {
            Self::Unknown | Self::Ready => "",
            Self::AtEnd => "EOF",
            Self::OutOfBounds => "Position outside the stream",
            Self::Error(code) => &format!("{code} {}", system::describe(code)),
        };
        format!("{}:{detail}", self.name())
    }
}
