//! Finds assignments that change a variable's own value, so that they can work in place.

use crate::{Expr, Module, Operation, Target};

pub(crate) fn run(module: &mut Module) {
    for function in module.functions.values_mut() {
        let may_overlay = !module.files[function.file].survey.double_byte;
        for block in function.blocks.values_mut() {
            // For each temporary, the variable or element of which it is a snapshot.
            let mut snapshots = vec![None; function.temporary_count as usize];
            for instruction in &mut block.instructions {
                let action = &mut instruction.action;
                if let Operation::Assign(target, value) = action {
                    let is_target = |operand: &Expr| match operand {
                        Expr::Temporary(index, _) => {
                            snapshots[*index as usize].as_ref() == Some(target)
                        }
                        other => source(other).as_ref() == Some(target),
                    };
                    let is_whole_stem =
                        matches!(&*target, Target::Element(_, tail) if tail.is_empty());
                    match value {
                        _ if is_whole_stem => {}
                        Expr::Concat(parts) if is_target(&parts[0]) => {
                            *action = Operation::Append(target.clone(), std::mem::take(parts))
                        }
                        Expr::Builtin(builtin, arguments)
                            if may_overlay
                                && builtin.name == "OVERLAY"
                                && is_target(&arguments[1]) =>
                        {
                            *action = Operation::Overlay(target.clone(), std::mem::take(arguments));
                        }
                        _ => update_element(action),
                    }
                }
                if action.pushes() {
                    let index = instruction.held - crate::Operands::temporaries_used(action);
                    snapshots[index as usize] =
                        if let Operation::Hold(value) = action { source(value) } else { None };
                }
            }
        }
    }
}

fn source(value: &Expr) -> Option<Target> {
    match value {
        Expr::Read(variable) => Some(Target::Simple(*variable)),
        Expr::Element(stem, tail) => Some(Target::Element(*stem, tail.clone())),
        _ => None,
    }
}

/// `a.k = a.k + 1` looks the element up once.
fn update_element(action: &mut Operation) {
    let Operation::Assign(target @ Target::Element(..), value) = action else { return };
    let mut is_read = false;
    value.rewrite(&mut |node| {
        if source(node).as_ref() == Some(target) {
            (*node, is_read) = (Expr::Updated(target.variable()), true);
        }
    });
    if is_read {
        *action = Operation::Update(target.clone(), value.take());
    }
}
