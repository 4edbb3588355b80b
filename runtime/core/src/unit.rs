//! One source file at run time, compiled or not, and running it as a program.

use crate::{
    Interruption, Result, Runtime, Scratch, Value,
    interpreter::{Interpreter, Parsed},
    interruption::Step,
    module::{File, Module, Routine},
    settings::{DEFAULT_NUMERIC, Settings},
    trace,
    variables::{Exposure, Names},
};
use rexxc_syntax::{Dialect, ast::Span};
use std::{
    any::Any,
    borrow::Cow,
    cell::OnceCell,
    ffi::OsStr,
    os::unix::ffi::OsStrExt,
    path::{Path, PathBuf},
    rc::Rc,
};

pub struct Unit {
    pub name: Vec<u8>,
    /// Where PARSE SOURCE says the file is. For compiled code it is the executable's folder.
    folder: OnceCell<PathBuf>,
    pub text: Cow<'static, [u8]>,
    pub dialect: Dialect,
    pub names: Rc<Names>,
    pub compiled: Option<(&'static Module, &'static File)>,
    pub interpreter: Option<&'static Interpreter>,
    /// The interpreter's [`Parsed`]; held as `Any` so that other executables link none of it.
    parsed: OnceCell<Box<dyn Any>>,
    line_starts: OnceCell<Vec<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallType {
    Command,
    Subroutine,
    Function,
}

#[derive(Clone)]
pub struct Running {
    pub unit: Rc<Unit>,
    pub call_type: CallType,
    /// Those of the file's main program. They last as long as it runs.
    pub arguments: *const [Value],
}

/// A label that SIGNAL or CALL can reach.
#[derive(Clone, Copy)]
pub struct Target {
    pub clause: u32,
    pub depth: u32,
    pub routine: Option<&'static Routine>,
}

/// A clause of the running file.
#[derive(Clone, Copy, Default)]
pub struct Location {
    pub line: u32,
    pub span: Span,
}

impl Unit {
    /// A file for the interpreter.
    pub fn from_text(
        path: &Path,
        text: Vec<u8>,
        dialect: Dialect,
        names: Rc<Names>,
        interpreter: &'static Interpreter,
    ) -> Self {
        let full_path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        Self {
            name: path.file_name().unwrap_or_default().as_bytes().to_vec(),
            folder: full_path
                .parent()
                .map_or_else(OnceCell::new, |folder| folder.to_owned().into()),
            text: text.into(),
            dialect,
            names,
            compiled: None,
            interpreter: Some(interpreter),
            parsed: OnceCell::new(),
            line_starts: OnceCell::new(),
        }
    }

    /// A program that is in no file. PARSE SOURCE shows its name as it is.
    pub fn from_memory(
        name: &[u8],
        text: Vec<u8>,
        dialect: Dialect,
        interpreter: &'static Interpreter,
    ) -> Self {
        let unit = Self::from_text(Path::new(""), text, dialect, Rc::default(), interpreter);
        Self { name: name.to_vec(), folder: PathBuf::new().into(), ..unit }
    }

    fn from_module(
        module: &'static Module,
        file: &'static File,
        names: Rc<Names>,
        folder: Option<PathBuf>,
    ) -> Self {
        Self {
            name: file.name.to_vec(),
            folder: folder.map_or_else(OnceCell::new, OnceCell::from),
            text: Cow::Borrowed(&file.text),
            dialect: Dialect::ALL[module.dialect],
            names,
            compiled: Some((module, file)),
            interpreter: module.interpreter,
            parsed: OnceCell::new(),
            line_starts: OnceCell::new(),
        }
    }

    pub fn folder(&self) -> &Path {
        self.folder.get_or_init(|| {
            let executable = std::env::current_exe().unwrap_or_default();
            executable.parent().map(Path::to_owned).unwrap_or_default()
        })
    }

    pub fn path(&self) -> PathBuf {
        self.folder().join(OsStr::from_bytes(&self.name))
    }

    pub(crate) fn parsed(&self) -> &Parsed {
        let parsed = self.parsed.get_or_init(|| Box::new(Parsed::default()));
        parsed.downcast_ref().unwrap_or_else(|| unreachable!("only a `Parsed` is ever stored"))
    }

    pub fn is_stripped(&self) -> bool {
        self.compiled.is_some_and(|(_, file)| file.text.is_empty() && !file.sites.is_empty())
    }

    pub fn line_count(&self) -> usize {
        self.line_starts().len()
    }

    /// `number` counts from 1.
    pub fn line(&self, number: usize) -> Option<&[u8]> {
        let rest = &self.text[*self.line_starts().get(number.checked_sub(1)?)?..];
        Some(&rest[..memchr::memchr(b'\n', rest).unwrap_or(rest.len())])
    }

    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            let later = memchr::memchr_iter(b'\n', &self.text).map(|end| end + 1);
            [0].into_iter().chain(later).filter(|&start| start < self.text.len()).collect()
        })
    }

    /// Where the compiled clause `site` is.
    pub fn location(&self, site: usize) -> Location {
        let sites = self.compiled.map_or(&[][..], |(_, file)| &file.sites);
        sites.get(site).or(sites.last()).map_or_else(Location::default, |site| Location {
            line: site.line,
            span: Span { start: site.start, end: site.end },
        })
    }

    /// Empty if the source was stripped.
    pub fn clause_text(&self, span: Span) -> Vec<u8> {
        match self.text.get(span.range()) {
            Some(_) => rexxc_syntax::clause_text(&self.text, span, self.dialect),
            None => Vec::new(),
        }
    }

    pub fn step(&self, location: Location) -> Step {
        Step {
            file: self.name.clone(),
            line: Some(location.line),
            clause: self.clause_text(location.span),
        }
    }

    pub fn label(&self, name: &[u8]) -> Option<Target> {
        let Some((_, file)) = self.compiled else {
            return (self.interpreter?.find_label)(self, name);
        };
        let found =
            file.labels.binary_search_by(|label| (*label.name.text(&mut Scratch::new())).cmp(name));
        let label = &file.labels[found.ok()?];
        Some(Target { clause: label.clause, depth: label.depth, routine: label.routine })
    }

    /// The index of the bundled file that a call of `name` runs.
    pub fn bundled(&self, name: &[u8]) -> Option<usize> {
        let externals = &self.compiled?.1.externals;
        let found = externals
            .iter()
            .find(|it| it.name.text(&mut Scratch::new()).eq_ignore_ascii_case(name));
        found.map(|external| external.file)
    }
}

impl Runtime {
    pub fn running(&self) -> Running {
        let running = self.running.borrow().clone();
        running.unwrap_or_else(|| unreachable!("REXX code runs only inside `run_unit`"))
    }

    #[inline]
    pub fn unit(&self) -> Rc<Unit> {
        self.running().unit
    }

    /// The units of a module's files, made on first use. `folder` is where they claim to be.
    pub fn units_of(&self, module: &'static Module, folder: Option<&Path>) -> Rc<[Rc<Unit>]> {
        let mut modules = self.modules.borrow_mut();
        let is_this = |units: &&Rc<[Rc<Unit>]>| {
            units[0].compiled.is_some_and(|(it, _)| std::ptr::eq(it, module))
        };
        if let Some(units) = modules.iter().find(is_this) {
            return units.clone();
        }
        let names = Rc::new(Names::new(&module.slots));
        let unit = |file| {
            Rc::new(Unit::from_module(module, file, names.clone(), folder.map(Path::to_owned)))
        };
        let units: Rc<[_]> = module.files.iter().map(unit).collect();
        modules.push(units.clone());
        units
    }

    /// Runs a file as an external routine, which inherits no variables and no settings but the
    /// command environment.
    pub fn call_unit(
        &self,
        unit: Rc<Unit>,
        call_type: CallType,
        arguments: &[Value],
    ) -> Result<Value> {
        // The slots must outlive the scope that binds them.
        let _names = unit.names.clone();
        let saved = self.save_settings();
        self.set_numeric(DEFAULT_NUMERIC);
        let fresh = Settings::for_external_routine(&self.settings());
        self.replace_settings(fresh);
        let held = self.hold_waiting();
        let result =
            self.in_new_scope(Exposure::default(), || self.run_unit(unit, call_type, arguments));
        self.resume_waiting(held);
        self.restore_settings(saved);
        result.map_err(|interruption| self.offer_to_caller(interruption))
    }

    /// Runs a file in the current scope, with the current settings. The result may be unset.
    pub fn run_unit(
        &self,
        unit: Rc<Unit>,
        call_type: CallType,
        arguments: &[Value],
    ) -> Result<Value> {
        let run = || {
            trace::start_program(self);
            match (unit.compiled, unit.interpreter) {
                (Some((_, file)), _) if !self.must_interpret(&unit) => {
                    self.call_routine(&unit, file.main, arguments)
                }
                (_, Some(interpreter)) => (interpreter.start)(self, &unit, arguments),
                _ => Ok(Value::UNSET),
            }
        };
        let running = Running { unit: unit.clone(), call_type, arguments };
        let result = self.undoing_afterwards(|| self.with_running(running, run));
        result.or_else(|interruption| match *interruption {
            Interruption::Exit(value) => Ok(value),
            _ => Err(interruption),
        })
    }

    pub(crate) fn with_running<Answer>(
        &self,
        running: Running,
        act: impl FnOnce() -> Answer,
    ) -> Answer {
        let rules = self.rules.replace(running.unit.dialect.rules());
        let names = self.replace_names(Some(running.unit.names.clone()));
        let outer = self.running.replace(Some(running));
        let answer = act();
        self.running.replace(outer);
        self.replace_names(names);
        self.rules.set(rules);
        answer
    }
}
