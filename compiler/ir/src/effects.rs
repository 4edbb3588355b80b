//! What an operation may do to variables other than its own target.

use crate::{Call, Callee, Function, Module, NameId, Operation, Scope, Variable};
use rexxc_abi::{builtins::Effect, helpers::Helper};
use std::collections::BTreeSet;

#[derive(Clone, Copy)]
pub enum Clobber<'a> {
    Nothing,
    Names(&'a BTreeSet<NameId>),
    /// Every named variable.
    Everything,
}

impl Clobber<'_> {
    pub fn reaches(self, variable: &Variable) -> bool {
        match (self, variable.name) {
            (Self::Names(names), Some(name)) => names.contains(&name),
            (Self::Everything, Some(_)) => true,
            _ => false,
        }
    }
}

impl Operation {
    /// Whether it reaches variables of the current scope by computed names.
    pub(crate) fn computes_names(&self) -> bool {
        match self {
            Self::Call(Call { callee: Callee::Builtin(builtin), .. }) => {
                builtin.effect == Effect::Variables
            }
            Self::Call(Call { callee: Callee::Helper(helper), .. }) => {
                matches!(
                    helper,
                    Helper::Interpret
                        | Helper::Command
                        | Helper::DropListed
                        | Helper::CallNamed
                        | Helper::CallExternal
                        | Helper::SayThroughExit
                        | Helper::PullThroughExit
                )
            }
            _ => false,
        }
    }

    /// Whether the runtime may run REXX code for it.
    pub(crate) fn runs_other_code(&self) -> bool {
        self.computes_names()
            || matches!(
                self,
                Self::EndClause | Self::Call(Call { callee: Callee::Helper(Helper::CallFile), .. })
            )
    }
}

impl Module {
    /// Whether an activation can go on in code other than its routine's, and then return.
    pub(crate) fn has_detours(&self, function: &Function) -> bool {
        let file = &self.files[function.file];
        file.survey.has_traps
            || file.survey.may_trace
            || file.survey.computes_names
            || !file.entries.is_empty()
    }

    pub fn clobber(&self, function: &Function, operation: &Operation) -> Clobber<'_> {
        let Some(callee) = operation.called_routine().map(|callee| &self.functions[callee]) else {
            let may_run_trap = matches!(operation, Operation::Poll | Operation::EndClause)
                && self.survey_of(function).has_call_traps;
            return if may_run_trap || operation.computes_names() {
                Clobber::Everything
            } else {
                Clobber::Nothing
            };
        };
        match callee.routine().map(|routine| &routine.scope) {
            Some(Scope::Static(scope)) => Clobber::Names(&scope.exposed),
            Some(Scope::Callers) if !self.has_detours(function) => {
                Clobber::Names(&callee.outer_names)
            }
            _ => Clobber::Everything,
        }
    }
}
