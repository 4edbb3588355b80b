//! Commands: the ADDRESS setting, and sending a command to its environment.

mod process;
mod queue_filter;
mod redirection;
mod shell;
mod words;

use crate::{Result, Runtime, Scratch, Value, error, packages::tso};
use rexxc_syntax::ast::{Channel, Resource};
use std::{mem, rc::Rc};

pub const LONGEST_NAME: usize = 250;

/// One phrase of ADDRESS ... WITH.
#[derive(Clone)]
pub struct Connection {
    pub channel: Channel,
    pub resource: Resource,
    pub append: bool,
    /// Of the stem, stream or queue. The current queue has the null string.
    pub name: Value,
}

pub struct Completion {
    pub rc: Value,
    pub status: Status,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Normal,
    Error,
    Failure,
}

/// The ADDRESS setting.
#[derive(Clone)]
pub(crate) struct Environments {
    current: Environment,
    previous: Environment,
}

#[derive(Clone)]
struct Environment {
    name: Value,
    connections: Option<Rc<[Connection]>>,
}

/// What receives the commands that are sent to a name.
#[derive(Clone, Copy)]
enum Processor {
    Shell(&'static str),
    /// The command is a program and its arguments.
    Program,
    Tso,
    /// An environment of z/OS alone, where no command is ever found.
    Absent,
}

/// Runs a command in the current environment, or in an explicit one.
pub fn run(
    runtime: &Runtime,
    explicit: Option<(&Value, &[Connection])>,
    command: &Value,
) -> Result<Completion> {
    let current = current(runtime);
    let (name, connections) =
        explicit.unwrap_or((&current.name, current.connections.as_deref().unwrap_or_default()));
    check_name(name)?;
    let mut scratch = Scratch::new();
    let command = command.text(&mut scratch);
    if let Some(host) = runtime.host()
        && let Some(completion) = host.command(&name.text(&mut Scratch::new()), &command)?
    {
        return Ok(completion);
    }
    let is_trapped = tso::messages::begin_command(runtime);
    let command = shell::Request { text: &command, connections, is_trapped };
    match processor(runtime, &name.to_vec()) {
        Some(Processor::Tso) => tso::run(runtime, command.text),
        Some(Processor::Absent) => Ok(Completion::failure(tso::COMMAND_NOT_FOUND)),
        Some(Processor::Shell(shell)) => shell::run(runtime, shell, command),
        Some(Processor::Program) => shell::run_program(runtime, command),
        None => Ok(Completion::failure(runtime.rules().unknown_environment_rc)),
    }
}

/// Runs a shell command. With `Resource::Fifo` or `Resource::Lifo` its output goes to the
/// current queue; with `Resource::Normal`, to standard output.
pub fn run_in_shell(runtime: &Runtime, command: &[u8], output: Resource) -> Result<Completion> {
    let connections = &[Connection {
        channel: Channel::Output,
        resource: output,
        append: false,
        name: Value::EMPTY,
    }];
    shell::run(
        runtime,
        shell::STANDARD,
        shell::Request { text: command, connections, is_trapped: false },
    )
}

/// Whether commands can be sent to `name`.
pub fn is_environment(runtime: &Runtime, name: &[u8]) -> bool {
    runtime.host().is_some_and(|host| host.has_environment(name))
        || !matches!(processor(runtime, name), None | Some(Processor::Absent))
}

fn processor(runtime: &Runtime, name: &[u8]) -> Option<Processor> {
    Some(match &name.trim_ascii().to_ascii_uppercase()[..] {
        b"" => return processor(runtime, runtime.rules().default_environment.as_bytes()),
        b"COMMAND" if runtime.rules().command_is_shell => Processor::Shell(shell::STANDARD),
        b"COMMAND" | b"PATH" => Processor::Program,
        b"SYSTEM" | b"CMD" | b"UNIX" | b"SH" | b"DOS" | b"ENVIRONMENT" | b"OS2ENVIRONMENT" => {
            Processor::Shell(shell::STANDARD)
        }
        b"BASH" => Processor::Shell("bash"),
        b"CSH" => Processor::Shell("csh"),
        b"KSH" => Processor::Shell("ksh"),
        b"TCSH" => Processor::Shell("tcsh"),
        b"ZSH" => Processor::Shell("zsh"),
        b"TSO" | b"MVS" => Processor::Tso,
        b"ISPEXEC" | b"ISREDIT" | b"CONSOLE" | b"CPICOMM" | b"LU62" | b"APPCMVS" | b"LINK"
        | b"LINKMVS" | b"LINKPGM" | b"ATTACH" | b"ATTCHMVS" | b"ATTCHPGM" => Processor::Absent,
        _ => return None,
    })
}

#[inline]
pub fn set_environment(runtime: &Runtime, name: Value, with: Vec<Connection>) -> Result<()> {
    let is_it = |it: &Environment| it.name.word() == name.word() && it.connections.is_none();
    let is_unchanged = |both: &Rc<Environments>| is_it(&both.current) && is_it(&both.previous);
    if with.is_empty() && runtime.settings().environments.as_ref().is_some_and(is_unchanged) {
        return Ok(());
    }
    change_environment(runtime, name, with)
}

#[inline(never)]
fn change_environment(runtime: &Runtime, name: Value, with: Vec<Connection>) -> Result<()> {
    check_name(&name)?;
    let new = Environment { name, connections: (!with.is_empty()).then(|| with.into()) };
    change(runtime, |both| both.previous = mem::replace(&mut both.current, new));
    Ok(())
}

pub fn swap_environments(runtime: &Runtime) {
    change(runtime, |both| mem::swap(&mut both.current, &mut both.previous));
}

fn change(runtime: &Runtime, change: impl FnOnce(&mut Environments)) {
    let mut settings = runtime.settings_mut();
    change(Rc::make_mut(settings.environments.get_or_insert_with(|| {
        Rc::new(Environments { current: initial(runtime), previous: initial(runtime) })
    })));
}

#[inline]
fn current(runtime: &Runtime) -> Environment {
    let settings = runtime.settings();
    settings.environments.as_ref().map_or_else(|| initial(runtime), |both| both.current.clone())
}

fn initial(runtime: &Runtime) -> Environment {
    Environment { name: runtime.rules().default_environment.into(), connections: None }
}

fn check_name(name: &Value) -> Result<()> {
    if name.text(&mut Scratch::new()).len() <= LONGEST_NAME {
        return Ok(());
    }
    let name = name.quoted();
    Err(error(29, 1, format!("Environment name exceeds {LONGEST_NAME} characters; found {name}")))
}

/// The ADDRESS function.
#[inline]
pub fn address(runtime: &Runtime, option: Option<u8>) -> Value {
    let Environment { name, connections } = current(runtime);
    let channel = match option {
        Some(b'I') => Channel::Input,
        Some(b'O') => Channel::Output,
        Some(b'E') => Channel::Error,
        _ => return name,
    };
    describe(channel, connections.as_deref().unwrap_or_default())
}

#[cold]
fn describe(channel: Channel, connections: &[Connection]) -> Value {
    let connection = connections.iter().find(|connection| connection.channel == channel);
    let position = match channel {
        Channel::Input => "INPUT",
        _ if connection.is_some_and(|connection| connection.append) => "APPEND",
        _ => "REPLACE",
    };
    let resource = match connection.map_or(Resource::Normal, |connection| connection.resource) {
        Resource::Normal => "NORMAL",
        Resource::Stem => "STEM",
        Resource::Stream => "STREAM",
        Resource::Fifo => "FIFO",
        Resource::Lifo => "LIFO",
    };
    let name = connection.map(|connection| connection.name.to_vec()).unwrap_or_default();
    [position.as_bytes(), resource.as_bytes(), &name].join(&b' ').trim_ascii_end().into()
}

impl Environments {
    pub(crate) fn starting_with(name: Value) -> Rc<Self> {
        let first = Environment { name, connections: None };
        Rc::new(Self { current: first.clone(), previous: first })
    }
}

impl Completion {
    /// A positive code is an error, and a negative one a failure.
    pub fn of(rc: i32) -> Self {
        let status = match rc {
            0 => Status::Normal,
            1.. => Status::Error,
            _ => Status::Failure,
        };
        Self { rc: rc.into(), status }
    }

    pub fn failure(rc: i32) -> Self {
        Self { rc: rc.into(), status: Status::Failure }
    }
}
