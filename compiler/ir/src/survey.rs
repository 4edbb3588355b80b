//! What a file does anywhere in it, which limits what may be assumed everywhere in it.

use crate::{Const, Hosting, SourceFile};
use rexxc_abi::{
    builtins::{self, Builtin, Effect, Origin},
    word,
};
use rexxc_syntax::{
    ast::{
        self, Address, Bytes, Call, ClauseId, ClauseKind, Condition, ExprKind, Listed,
        NumericSetting, ReservedSymbol, TrapMethod,
    },
    visit,
};
use std::collections::{BTreeMap, BTreeSet, HashSet};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precision {
    /// Every NUMERIC setting always has its default.
    #[default]
    Default,
    /// DIGITS is never below nine, and FUZZ is always zero.
    AtLeastDefault,
    Unknown,
}

#[derive(Default)]
pub struct Survey {
    pub precision: Precision,
    /// INTERPRET, a computed CALL, or a routine that must be found at run time.
    pub runs_unknown_code: bool,
    pub interprets: bool,
    pub calls_any_label: bool,
    pub signals_any_label: bool,
    /// It may choose a TRACE setting that shows clauses.
    pub may_trace: bool,
    pub has_traps: bool,
    pub has_call_traps: bool,
    pub traps_no_value: bool,
    pub traps_lost_digits: bool,
    /// It may read, set or drop a variable whose name is computed.
    pub computes_names: bool,
    pub dropped_names: BTreeSet<Bytes>,
    pub reserved_symbols: HashSet<ReservedSymbol>,
    /// It may say OPTIONS EXMODE.
    pub double_byte: bool,
    pub issues_commands: bool,
    /// Those that it calls by name.
    pub builtins: Vec<&'static Builtin>,
    pub greatest_depth: u32,
}

/// What a call means.
#[derive(Clone, Copy)]
pub(crate) enum Resolved {
    Label(ClauseId),
    Builtin(&'static Builtin),
    File(usize),
    Unknown,
}

pub(crate) struct Resolver<'a> {
    pub labels: BTreeMap<&'a [u8], ClauseId>,
    pub hosting: Hosting,
    externals: &'a BTreeMap<Vec<u8>, usize>,
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(
        program: &'a ast::Program,
        externals: &'a BTreeMap<Vec<u8>, usize>,
        hosting: Hosting,
    ) -> Self {
        let mut labels = BTreeMap::new();
        for (index, clause) in program.clauses.iter().enumerate() {
            if let ClauseKind::Label(name) = &clause.kind {
                labels.entry(&*name.text).or_insert(ClauseId(index as u32));
            }
        }
        Self { labels, hosting, externals }
    }

    pub(crate) fn label(&self, name: &ast::Name) -> Option<ClauseId> {
        self.labels.get(&*name.text).copied()
    }

    pub(crate) fn resolve(&self, call: &Call) -> Resolved {
        if let Some(label) = self.label(&call.name).filter(|_| !call.quoted) {
            return Resolved::Label(label);
        }
        match (builtins::find(&call.name.text), self.externals.get(&*call.name.text)) {
            (Some(builtin), _) if builtin.origin == Origin::Standard => Resolved::Builtin(builtin),
            (_, Some(&file)) => Resolved::File(file),
            (Some(builtin), _) if !self.may_be_replaced(builtin) => Resolved::Builtin(builtin),
            _ => Resolved::Unknown,
        }
    }

    /// A function of a package gives way to a native one of the same name.
    fn may_be_replaced(&self, builtin: &Builtin) -> bool {
        self.hosting != Hosting::None && builtin.origin != Origin::Common
    }
}

pub(crate) fn calls_in<'a>(clause: &'a ClauseKind, mut found: impl FnMut(&'a Call)) {
    visit::clause_subexpressions(clause, &mut |expression| {
        if let ExprKind::Call(call) = &expression.kind {
            found(call);
        }
    });
    if let ClauseKind::Call(call) = clause {
        found(call);
    }
}

/// The calls that match no label and no standard built-in. A file found for one is bundled, and
/// wins over an extension of the same name.
pub fn external_calls(program: &ast::Program) -> Vec<&Call> {
    let no_externals = BTreeMap::new();
    let resolver = Resolver::new(program, &no_externals, Hosting::None);
    let mut calls = Vec::new();
    for clause in &program.clauses {
        calls_in(&clause.kind, |call| match resolver.resolve(call) {
            Resolved::Label(_) | Resolved::Builtin(Builtin { origin: Origin::Standard, .. }) => {}
            _ => calls.push(call),
        });
    }
    calls
}

/// Whether a TRACE setting may be one that shows clauses or pauses.
pub(crate) fn may_start_tracing(setting: &ast::Expr) -> bool {
    let is_quiet = |text: &[u8]| {
        text.trim_ascii()
            .first()
            .is_none_or(|letter| b"CEFNO".contains(&letter.to_ascii_uppercase()))
    };
    !setting.as_literal().is_some_and(is_quiet)
}

pub(crate) fn call_may_start_tracing(builtin: &Builtin, call: &Call) -> bool {
    builtin.effect == Effect::Trace && call.arguments.iter().flatten().any(may_start_tracing)
}

impl Survey {
    pub(crate) fn of(file: &SourceFile, resolver: &Resolver<'_>) -> Self {
        let (mut survey, mut spells_exmode) = (Self::default(), false);
        for clause in &file.program.clauses {
            survey.greatest_depth = survey.greatest_depth.max(clause.depth);
            survey.note_clause(&clause.kind, resolver);
            calls_in(&clause.kind, |call| survey.note_call(call, resolver));
            visit::clause_subexpressions(&clause.kind, &mut |expression| match &expression.kind {
                ExprKind::Reserved(symbol) => _ = survey.reserved_symbols.insert(*symbol),
                ExprKind::Literal(text) => spells_exmode |= names_exmode(text),
                _ => {}
            });
        }
        survey.double_byte |= survey.interprets && spells_exmode;
        survey.note_hosting(resolver.hosting);
        survey
    }

    fn note_hosting(&mut self, hosting: Hosting) {
        // A handler may call any label back, and start tracing.
        if hosting != Hosting::None && (self.runs_unknown_code || self.issues_commands) {
            (self.calls_any_label, self.may_trace) = (true, true);
        }
        if hosting == Hosting::Application {
            (self.runs_unknown_code, self.computes_names, self.may_trace) = (true, true, true);
        }
    }

    fn note_clause(&mut self, kind: &ClauseKind, resolver: &Resolver<'_>) {
        match kind {
            ClauseKind::Interpret(_) => {
                self.precision = Precision::Unknown;
                (self.interprets, self.runs_unknown_code, self.computes_names) = (true, true, true);
                (self.calls_any_label, self.may_trace) = (true, true);
                (self.has_traps, self.has_call_traps) = (true, true);
                (self.traps_no_value, self.traps_lost_digits) = (true, true);
            }
            ClauseKind::CallValue { .. } => {
                (self.runs_unknown_code, self.calls_any_label) = (true, true);
                (self.computes_names, self.may_trace) = (true, true);
            }
            ClauseKind::SignalValue(_) => self.signals_any_label = true,
            ClauseKind::Trace(setting) => self.may_trace |= may_start_tracing(setting),
            ClauseKind::Trap { condition, handler: Some((method, label)) } => {
                self.has_traps = true;
                self.has_call_traps |= *method == TrapMethod::Call;
                self.runs_unknown_code |=
                    *method == TrapMethod::Call && resolver.label(label).is_none();
                self.traps_no_value |= *condition == Condition::NoValue;
                self.traps_lost_digits |= *condition == Condition::LostDigits;
            }
            ClauseKind::Numeric { setting, value: Some(value) } => {
                let number = value.as_literal().and_then(|text| Const::of(text).as_small());
                let least = i64::from(word::LEAST_INLINE_DIGITS);
                self.precision = self.precision.max(match (setting, number) {
                    (NumericSetting::Fuzz, Some(0)) => Precision::Default,
                    (NumericSetting::Digits, Some(digits)) if digits == least => Precision::Default,
                    (NumericSetting::Digits, Some(digits)) if digits > least => {
                        Precision::AtLeastDefault
                    }
                    (NumericSetting::Form, _) => Precision::AtLeastDefault,
                    _ => Precision::Unknown,
                });
            }
            ClauseKind::Options(words) => {
                let mut is_constant = true;
                visit::subexpressions(words, &mut |part| match &part.kind {
                    ExprKind::Literal(text) => self.double_byte |= names_exmode(text),
                    ExprKind::Concat(_) => {}
                    _ => is_constant = false,
                });
                self.double_byte |= !is_constant;
            }
            ClauseKind::Command(_) | ClauseKind::Address(Address::Command { .. }) => {
                (self.issues_commands, self.computes_names) = (true, true)
            }
            ClauseKind::Drop(list) => list.iter().for_each(|listed| match listed {
                Listed::Direct(variable) => _ = self.dropped_names.insert(variable.name.clone()),
                Listed::Indirect(_) => self.computes_names = true,
            }),
            ClauseKind::Procedure { expose } => self.computes_names |= !is_static(expose),
            _ => {}
        }
    }

    fn note_call(&mut self, call: &Call, resolver: &Resolver<'_>) {
        match resolver.resolve(call) {
            Resolved::Unknown => (self.runs_unknown_code, self.computes_names) = (true, true),
            Resolved::Builtin(builtin) => {
                self.computes_names |= builtin.effect == Effect::Variables;
                self.may_trace |= call_may_start_tracing(builtin, call);
                self.builtins.push(builtin);
            }
            _ => {}
        }
    }

    /// Whether anything but the program's own clauses can look at its variables.
    pub fn hides_no_reads(&self) -> bool {
        !self.computes_names && !self.may_trace
    }
}

fn names_exmode(text: &[u8]) -> bool {
    text.split(|byte| !byte.is_ascii_alphabetic()).any(|word| word.eq_ignore_ascii_case(b"EXMODE"))
}

/// Whether an EXPOSE list is just simple variables and whole stems.
pub(crate) fn is_static(expose: &[Listed]) -> bool {
    expose
        .iter()
        .all(|listed| matches!(listed, Listed::Direct(variable) if variable.tail.is_empty()))
}
