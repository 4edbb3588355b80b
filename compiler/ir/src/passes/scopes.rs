//! Gives each variable its home.
//!
//! A PROCEDURE must hide every name that it or a callee can touch and that it does not expose.
//! One that no callee sees gets a cell in the frame. The others stay in their slots, and their
//! outer values wait in cells. A scope that is reached by computed names keeps all in their slots.

use crate::{Function, FunctionId, Home, Module, NameId, Operation, Role, Scope, VariableId};
use cranelift_entity::SecondaryMap;
use std::collections::BTreeSet;

type NameSets = SecondaryMap<FunctionId, BTreeSet<NameId>>;

pub(crate) fn run(module: &mut Module) {
    let in_scope = names_in_scope(module, names_touched);
    let computes_names = computes_names(module);
    for id in module.functions.keys() {
        let function = &module.functions[id];
        let callees: BTreeSet<_> = function.callees().collect();
        let seen_by_callees: BTreeSet<_> = callees
            .iter()
            .flat_map(|&it| seen_from_outside(&module.functions[it], &in_scope[it]))
            .copied()
            .collect();
        let shares_scope = callees.iter().any(|&callee| !module.functions[callee].has_own_scope());
        let outlives_traps = module.survey_of(function).has_call_traps
            && (!module.survey_of(function).interprets
                || function.operations().any(|it| matches!(it, Operation::EndClause)));
        let is_linked =
            computes_names[id] || shares_scope && module.has_detours(function) || outlives_traps;

        let function = &mut module.functions[id];
        function.outer_names = seen_from_outside(function, &in_scope[id]).copied().collect();
        let used = variables_used(function);
        let Role::Routine(routine) = &mut function.role else { continue };
        let mut private = Vec::new();
        match &mut routine.scope {
            Scope::Callers => {}
            Scope::Dynamic { names, .. } => names.clone_from(&in_scope[id]),
            Scope::Static(scope) => {
                let stays_in_slot =
                    |name: &NameId| computes_names[id] || seen_by_callees.contains(name);
                (scope.hidden, scope.private) =
                    in_scope[id].difference(&scope.exposed).copied().partition(stays_in_slot);
                scope.is_linked = is_linked;
                routine.cell_count = (scope.private.len() + scope.hidden.len()) as u32;
                private.clone_from(&scope.private);
            }
        }
        for variable in used {
            let home = &mut function.variables[variable].home;
            match *home {
                Home::Slot(name) => {
                    *home =
                        private.binary_search(&name).map_or(*home, |cell| Home::Cell(cell as u32))
                }
                _ => {
                    (*home, routine.cell_count) =
                        (Home::Cell(routine.cell_count), routine.cell_count + 1)
                }
            }
        }
    }
}

/// Of the names in a function's scope, those that are its caller's.
fn seen_from_outside<'a>(
    function: &'a Function,
    in_scope: &'a BTreeSet<NameId>,
) -> impl Iterator<Item = &'a NameId> {
    match function.routine().map(|routine| &routine.scope) {
        Some(Scope::Static(scope)) => Some(&scope.exposed),
        Some(Scope::Dynamic { .. }) => None,
        _ => Some(in_scope),
    }
    .into_iter()
    .flatten()
}

/// Repeats `update` for each caller and callee, until it stops reporting changes.
fn propagate_to_callers(module: &Module, mut update: impl FnMut(FunctionId, FunctionId) -> bool) {
    let mut callers = SecondaryMap::<FunctionId, BTreeSet<FunctionId>>::new();
    for (id, function) in &module.functions {
        function.callees().for_each(|callee| _ = callers[callee].insert(id));
    }
    let mut waiting: BTreeSet<_> = module.functions.keys().collect();
    while let Some(callee) = waiting.pop_last() {
        waiting.extend(callers[callee].iter().filter(|&&caller| update(caller, callee)));
    }
}

/// For each function, its `own` names and those of its callees that are in the same scope.
pub(crate) fn names_in_scope(module: &Module, own: fn(&Function) -> BTreeSet<NameId>) -> NameSets {
    let mut names = NameSets::new();
    module.functions.iter().for_each(|(id, function)| names[id] = own(function));
    propagate_to_callers(module, |caller, callee| {
        let seen = seen_from_outside(&module.functions[callee], &names[callee]);
        let new: Vec<_> = seen.filter(|name| !names[caller].contains(name)).copied().collect();
        names[caller].extend(&new);
        !new.is_empty()
    });
    names
}

/// For each function, whether it or a callee reaches its scope by computed names.
pub(crate) fn computes_names(module: &Module) -> SecondaryMap<FunctionId, bool> {
    let mut computes = SecondaryMap::new();
    module.functions.iter().for_each(|(id, function)| {
        computes[id] = function.operations().any(Operation::computes_names)
    });
    propagate_to_callers(module, |caller, callee| {
        let reaches_out = match module.functions[callee].routine().map(|routine| &routine.scope) {
            Some(Scope::Static(_)) => false,
            Some(Scope::Dynamic { .. }) => true,
            _ => computes[callee],
        };
        reaches_out && !std::mem::replace(&mut computes[caller], true)
    });
    computes
}

fn variables_used(function: &Function) -> BTreeSet<VariableId> {
    let mut used: BTreeSet<_> =
        function.operations().filter_map(|it| Some(it.target()?.variable())).collect();
    for block in function.blocks.values() {
        block.visit(&mut |node| used.extend(node.variable()));
        if let crate::Exit::Countdown { count, .. } = block.exit.action {
            used.insert(count);
        }
    }
    used
}

fn names_touched(function: &Function) -> BTreeSet<NameId> {
    variables_used(function)
        .into_iter()
        .filter_map(|variable| function.variables[variable].name)
        .collect()
}
