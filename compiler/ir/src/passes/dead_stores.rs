//! Removes assignments that nothing can read. Most are to SIGL and RESULT, which every call sets.

use crate::{
    Call, Callee, Expr, Function, Module, NameId, Operation, Scope, Target, passes::scopes,
};
use rexxc_abi::helpers::Helper;
use std::collections::BTreeSet;

pub(crate) fn run(module: &mut Module) {
    let mut read_in_file = vec![BTreeSet::new(); module.files.len()];
    let mut is_handed_on = vec![false; module.files.len()];
    for function in module.functions.values() {
        read_in_file[function.file].extend(names_read(function));
        is_handed_on[function.file] |= function.operations().any(hands_activation_on);
    }
    let read_in_scope = scopes::names_in_scope(module, names_read);
    let computes_names = scopes::computes_names(module);
    let sigl = module.names.iter().find(|(_, name)| ***name == *b"SIGL").map(|(id, _)| id);

    for (id, function) in module.functions.iter_mut() {
        let survey = &module.files[function.file].survey;
        // A trap or a computed SIGNAL sets SIGL itself, so only the routine's own scope can see
        // this store.
        let keeps_sigl_to_itself = match function.routine().map(|routine| &routine.scope) {
            Some(Scope::Static(scope)) => {
                !computes_names[id]
                    && !is_handed_on[function.file]
                    && sigl.is_some_and(|sigl| {
                        !scope.exposed.contains(&sigl) && !read_in_scope[id].contains(&sigl)
                    })
            }
            _ => false,
        };
        let is_dead = |name: NameId| {
            survey.hides_no_reads() && !read_in_file[function.file].contains(&name)
                || Some(name) == sigl && keeps_sigl_to_itself
        };
        for block in function.blocks.values_mut() {
            block.instructions.retain_mut(|instruction| {
                let Operation::Assign(Target::Simple(variable), value) = &mut instruction.action
                else {
                    return true;
                };
                if !function.variables[*variable].name.is_some_and(is_dead) {
                    return true;
                }
                instruction.action = match value.take() {
                    Expr::Const(_) | Expr::Argument(..) | Expr::Helper(Helper::ParseRest, _) => {
                        return false;
                    }
                    Expr::Helper(Helper::ParseWord, cursor) => {
                        Operation::helper(Helper::ParseSkipWord, cursor)
                    }
                    value => Operation::Discard(value),
                };
                true
            });
        }
    }
}

/// Whether shared code or the interpreter takes over, with SIGL as it is.
fn hands_activation_on(operation: &Operation) -> bool {
    matches!(operation, Operation::Call(Call { callee: Callee::Helper(Helper::Continue), .. }))
}

fn names_read(function: &Function) -> BTreeSet<NameId> {
    let mut names = BTreeSet::new();
    for block in function.blocks.values() {
        block.visit(&mut |node| {
            names.extend(node.variable().and_then(|variable| function.variables[variable].name))
        });
    }
    names
}
