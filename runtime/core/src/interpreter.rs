//! The interpreter. It covers the whole language, and serves INTERPRET, routines that are found
//! only at run time, and activations that are being traced.
//!
//! The rest of the runtime reaches it only through an [`Interpreter`], so an executable that
//! names none does not link it.

mod cache;
mod clauses;
mod code;
mod debug;
mod expressions;
mod frame;
mod loops;
mod parse;

use crate::{
    Interruption, Result, Runtime, Value,
    activation::{Flow, Resumption},
    arithmetic,
    builtins::table::{self, Function},
    commands::Connection,
    error, external,
    instructions::{self, Issuer},
    interruption::{Fatal, Step},
    operators,
    packages::os2::libraries,
    template::Cursor,
    unit::{Location, Target, Unit},
};
use code::Code;
use frame::Frame;
use rexxc_syntax::ast::Case;
use std::{
    cell::{OnceCell, RefCell},
    collections::BTreeMap,
    rc::Rc,
};

type NewCursor = fn(&Runtime, &Value, Option<Case>) -> Result<Cursor>;
type Compare = fn(&Runtime, &Value, &Value) -> Result<std::cmp::Ordering>;
type Command = fn(&Runtime, &Issuer<'_>, Option<(&Value, &[Connection])>, &Value) -> Result<bool>;
type Load = fn(&Runtime, &Unit, &[u8]) -> Result<Option<Rc<Unit>>>;

pub struct Interpreter {
    tables: &'static [&'static &'static [&'static Function]],
    /// These two heed OPTIONS EXMODE in a full interpreter.
    cursor: NewCursor,
    compare: Compare,
    command: Command,
    pub(crate) start: fn(&Runtime, &Rc<Unit>, &[Value]) -> Result<Value>,
    pub(crate) call: fn(&Runtime, &Rc<Unit>, Target, &[Value]) -> Result<Value>,
    pub(crate) resume: fn(&Runtime, &Rc<Unit>, &[Value], Resumption) -> Result<Value>,
    pub(crate) find_label: fn(&Unit, &[u8]) -> Option<Target>,
    pub(crate) load: Load,
    pub(crate) aliased: fn(&Runtime, &[u8]) -> Option<&'static Function>,
}

/// Traces a module's own clauses, with only the built-ins that the module lists.
#[unsafe(export_name = "rexx_tracer")]
static TRACER: Interpreter = Interpreter::LEAST;

/// The same, for a module that issues commands.
#[unsafe(export_name = "rexx_command_tracer")]
static COMMAND_TRACER: Interpreter =
    Interpreter { command: instructions::command, ..Interpreter::LEAST };

#[unsafe(export_name = "rexx_interpreter")]
pub static FULL: Interpreter = Interpreter {
    tables: &[&table::DOUBLE_BYTE, &table::CORE, &table::PACKAGES],
    cursor: Cursor::new_double_byte,
    compare: operators::compare_double_byte,
    command: instructions::command,
    load,
    aliased,
    ..Interpreter::LEAST
};

impl Interpreter {
    /// Only a line typed at a debug pause can ask for what this one lacks.
    const LEAST: Self = Self {
        tables: &[],
        cursor: Cursor::new,
        compare: arithmetic::compare,
        command: |_, _, _, _| Err(error(48, 1, "This executable cannot run commands")),
        start,
        call,
        resume,
        find_label,
        load: |_, _, _| Ok(None),
        aliased: |_, _| None,
    };

    pub(crate) fn builtin(&self, unit: &Unit, name: &[u8]) -> Option<&'static Function> {
        let own = unit.compiled.map(|(module, _)| &*module.functions);
        self.tables
            .iter()
            .map(|table| **table)
            .chain(own)
            .find_map(|table| table::find(table, name))
    }
}

/// What the interpreter has made of a unit, each part on first use.
#[derive(Default)]
pub(crate) struct Parsed {
    labels: OnceCell<BTreeMap<Box<[u8]>, Target>>,
    code: OnceCell<Code>,
    strings: RefCell<cache::Cache>,
    externals: RefCell<BTreeMap<Vec<u8>, Rc<Unit>>>,
}

fn start(runtime: &Runtime, unit: &Rc<Unit>, arguments: &[Value]) -> Result<Value> {
    resume(runtime, unit, arguments, Resumption { clause: 0, floor: 0, loops: Vec::new() })
}

fn call(runtime: &Runtime, unit: &Rc<Unit>, target: Target, arguments: &[Value]) -> Result<Value> {
    let saved = runtime.save_settings();
    let depth = runtime.debugging.traced_calls.get();
    runtime.debugging.traced_calls.set(depth + usize::from(runtime.is_tracing.get()));
    let from = Resumption { clause: target.clause, floor: target.depth, loops: Vec::new() };
    let result = Frame::new(runtime, unit, arguments).just_called().run_activation(from);
    runtime.debugging.traced_calls.set(depth);
    runtime.restore_settings(saved);
    result
}

fn resume(
    runtime: &Runtime,
    unit: &Rc<Unit>,
    arguments: &[Value],
    from: Resumption,
) -> Result<Value> {
    Frame::new(runtime, unit, arguments).run_activation(from)
}

fn find_label(unit: &Unit, name: &[u8]) -> Option<Target> {
    if unit.parsed().labels.get().is_none() {
        code::of_file(unit);
    }
    unit.parsed().labels.get()?.get(name).copied()
}

/// The INTERPRET instruction on `line` of compiled code.
pub(crate) fn interpret(
    runtime: &Runtime,
    unit: &Rc<Unit>,
    line: u32,
    arguments: &[Value],
    text: &Value,
) -> Result<()> {
    Frame::new(runtime, unit, arguments).at_line(line).interpret(text)
}

/// Clauses typed at a session's prompt. An error comes back fatal, unless it is trapped.
pub(crate) fn interpret_typed(runtime: &Runtime, unit: &Rc<Unit>, text: &[u8]) -> Result<()> {
    let Err(interruption) = interpret(runtime, unit, 1, &[], &text.into()) else { return Ok(()) };
    match runtime.settle(unit, interruption, Location::default()) {
        Ok(Flow::Return(value)) => Err(Box::new(Interruption::Exit(value))),
        Ok(Flow::Resume(_)) => Ok(()),
        Err(mut ending) => {
            if let Interruption::Fatal(fatal) = &mut *ending {
                fatal.traceback.pop();
            }
            Err(ending)
        }
    }
}

fn aliased(runtime: &Runtime, name: &[u8]) -> Option<&'static Function> {
    let function = libraries::behind_alias(runtime, name)?;
    table::find(table::PACKAGES, function.to_ascii_uppercase().as_bytes())
}

/// Finds, reads and checks the file of an external routine.
fn load(runtime: &Runtime, caller: &Unit, name: &[u8]) -> Result<Option<Rc<Unit>>> {
    if let Some(unit) = caller.parsed().externals.borrow().get(name) {
        return Ok(Some(unit.clone()));
    }
    let Some(path) = external::find(name, &external::run_time_folders(caller.folder())) else {
        return Ok(None);
    };
    let unreadable =
        |cause: String| error(3, 1, format!("Cannot read {}: {cause}", path.display()));
    let bytes = std::fs::read(&path).map_err(|cause| unreadable(cause.to_string()))?;
    let decoded = rexxc_syntax::source::decode(&bytes, None)
        .map_err(|cause| unreadable(cause.to_string()))?;
    let unit =
        Rc::new(Unit::from_text(&path, decoded.text, caller.dialect, caller.names.clone(), &FULL));
    check(&unit).map_err(|fatal| runtime.offer_to_caller(fatal))?;
    caller.parsed().externals.borrow_mut().insert(name.to_vec(), unit.clone());
    Ok(Some(unit))
}

/// Fails with the first syntax error of an interpreted file.
pub fn check(unit: &Unit) -> Result<()> {
    let Some(found) = &code::of_file(unit).first_error else { return Ok(()) };
    let before = &unit.text[..found.span.start as usize];
    let line = memchr::memchr_iter(b'\n', before).count() + 1;
    let clause = unit.line(line).unwrap_or_default().trim_ascii().to_vec();
    let traceback = vec![Step { file: unit.name.clone(), line: Some(line as u32), clause }];
    Err(Box::new(Interruption::Fatal(Fatal { error: found.into(), traceback, omitted: 0 })))
}
