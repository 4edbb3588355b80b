//! A whole compiled program: its names, its files and their functions.

use crate::{Function, FunctionId, Options, Survey};
use cranelift_entity::{PrimaryMap, entity_impl};
use rexxc_abi::builtins::{self, Builtin};
use rexxc_syntax::ast::{Bytes, ClauseId, Span};
use std::collections::BTreeMap;

/// A simple variable's or a stem's name, and so its slot.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NameId(u32);
entity_impl!(NameId, "name");

pub struct Module {
    pub options: Options,
    pub names: PrimaryMap<NameId, Bytes>,
    pub files: Vec<File>,
    pub functions: PrimaryMap<FunctionId, Function>,
}

pub struct File {
    pub name: Vec<u8>,
    pub text: Vec<u8>,
    /// By clause.
    pub sites: Vec<Site>,
    /// The first label of each name.
    pub labels: BTreeMap<Bytes, Label>,
    /// Where shared code can be entered, and the piece that has each clause.
    pub entries: BTreeMap<ClauseId, FunctionId>,
    pub externals: BTreeMap<Vec<u8>, usize>,
    pub main: FunctionId,
    pub survey: Survey,
}

#[derive(Clone, Copy)]
pub struct Site {
    pub line: u32,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Label {
    pub clause: ClauseId,
    pub depth: u32,
    pub routine: Option<FunctionId>,
}

/// How much of an interpreter an executable needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum InterpreterNeed {
    None,
    /// Only RXTRACE can reach it, to trace the program's own clauses.
    Tracer,
    /// The same, and some of those clauses are commands.
    CommandTracer,
    Full,
}

/// What someone at a debug pause may call, even if the program does not.
const FOR_DEBUGGING: [&str; 12] = [
    "ARG",
    "C2X",
    "CONDITION",
    "DIGITS",
    "LEFT",
    "LENGTH",
    "QUEUED",
    "RIGHT",
    "SOURCELINE",
    "SUBSTR",
    "SYMBOL",
    "TRACE",
];

impl Module {
    pub fn survey_of(&self, function: &Function) -> &Survey {
        &self.files[function.file].survey
    }

    pub fn interpreter_need(&self) -> InterpreterNeed {
        let need = |file: &File| match file.survey {
            Survey { runs_unknown_code: true, .. } => InterpreterNeed::Full,
            _ if self.options.strip_source => InterpreterNeed::None,
            Survey { may_trace: true, .. } | Survey { double_byte: true, .. } => {
                InterpreterNeed::Full
            }
            Survey { issues_commands: true, .. } => InterpreterNeed::CommandTracer,
            _ => InterpreterNeed::Tracer,
        };
        self.files.iter().map(need).max().unwrap_or(InterpreterNeed::None)
    }

    /// The built-ins that a tracer needs, in the order of their upper-case names.
    pub fn traced_builtins(&self) -> Vec<&'static Builtin> {
        let called = self.files.iter().flat_map(|file| &file.survey.builtins).copied();
        let all =
            called.chain(FOR_DEBUGGING.iter().filter_map(|name| builtins::find(name.as_bytes())));
        let sorted: BTreeMap<_, _> =
            all.map(|builtin| (builtin.name.to_ascii_uppercase(), builtin)).collect();
        sorted.into_values().collect()
    }
}
