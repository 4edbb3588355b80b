//! Checks the invariants that the code generator relies on:
//!
//! - Temporaries form a stack. An instruction uses each at most once, and only the topmost; every
//!   edge, fallbacks included, carries as many as its target expects; a function leaves with none.
//! - Only fast blocks speculate, each speculation has a fallback, and that is a general block.
//! - A general block enters a fast one only through a guard.
//! - A PARSE begins and ends in one block, with no fallback in between.
//! - A branch's condition is a truth value, and a helper gets as many operands as it takes.
//! - Only pieces dispatch or continue, and only routines have cells.

use crate::{
    Block, BlockId, Call, Callee, Exit, Expr, Function, Home, Instruction, Module, Operands,
    Operation, Tier,
};
use rexxc_abi::helpers::Helper;

pub fn verify(module: &Module) -> Result<(), String> {
    for function in module.functions.values() {
        for (id, block) in &function.blocks {
            verify_block(function, block)
                .map_err(|fault| format!("{}, {id}: {fault}", function.name))?;
        }
    }
    Ok(())
}

type Verdict = Result<(), &'static str>;

fn require(holds: bool, fault: &'static str) -> Verdict {
    if holds { Ok(()) } else { Err(fault) }
}

fn held_at_start(function: &Function, block: BlockId) -> u32 {
    let block = &function.blocks[block];
    block.instructions.first().map_or(block.exit.held, |first| first.held)
}

fn verify_block(function: &Function, block: &Block) -> Verdict {
    let mut held = block.instructions.first().map_or(block.exit.held, |first| first.held);
    let mut is_parsing = false;
    for instruction in &block.instructions {
        require(!is_parsing || instruction.fallback.is_none(), "a fallback inside a PARSE")?;
        held = verify_instruction(function, block, instruction, held)?
            + u32::from(instruction.action.pushes());
        require(held <= function.temporary_count, "too many temporaries")?;
        if let Operation::Call(Call { callee: Callee::Helper(helper), operands, array, .. }) =
            &instruction.action
        {
            require(
                operands.len() + 2 * usize::from(array.is_some()) == helper.parameters().len(),
                "a helper's operands",
            )?;
            if matches!(helper, Helper::ParseBegin | Helper::ParseEnd) {
                require(is_parsing == (*helper == Helper::ParseEnd), "an unbalanced PARSE")?;
                is_parsing = !is_parsing;
            }
        }
    }
    require(!is_parsing, "a PARSE that leaves its block")?;
    held = verify_instruction(function, block, &block.exit, held)?;
    for target in block.exit.action.successors() {
        require(held_at_start(function, target) == held, "temporaries differ across an edge")?;
        let is_guard = matches!(block.exit.action, Exit::Guard { .. });
        require(
            function.blocks[target].tier != Tier::Fast || block.tier == Tier::Fast || is_guard,
            "an unguarded fast block",
        )?;
    }
    match &block.exit.action {
        Exit::Branch { condition, .. } => {
            require(condition.is_truth(), "a condition that is not a truth value")
        }
        Exit::Dispatch(_) | Exit::Continue(_) => {
            require(function.routine().is_none(), "a routine that acts as a piece")
        }
        Exit::Return(_) => require(held == 0, "temporaries left at a return"),
        _ => Ok(()),
    }
}

/// Gives the number of temporaries that the instruction leaves.
fn verify_instruction<Action: Operands>(
    function: &Function,
    block: &Block,
    instruction: &Instruction<Action>,
    held: u32,
) -> Result<u32, &'static str> {
    require(instruction.held == held, "a wrong count of temporaries")?;
    let (mut used, mut homes_fit) = (Vec::new(), true);
    instruction.action.visit(&mut |node| {
        used.extend(if let Expr::Temporary(index, _) = node { Some(*index) } else { None });
        homes_fit &=
            node.variable().is_none_or(|variable| match function.variables[variable].home {
                Home::Slot(_) => true,
                Home::Cell(cell) => {
                    function.routine().is_some_and(|routine| cell < routine.cell_count)
                }
                Home::LoopCell(_) | Home::Floor => function.routine().is_none(),
            });
    });
    require(homes_fit, "a variable with the wrong kind of home")?;
    used.sort_unstable();
    let left = held.checked_sub(used.len() as u32).ok_or("a temporary with no value")?;
    require(used.into_iter().eq(left..held), "temporaries used out of order")?;
    let speculates =
        instruction.action.any(|node| matches!(node, Expr::Whole(_) | Expr::WholeArithmetic(..)));
    require(!speculates || instruction.fallback.is_some(), "speculation with no fallback")?;
    if let Some(fallback) = instruction.fallback {
        require(
            block.tier == Tier::Fast && function.blocks[fallback].tier != Tier::Fast,
            "a fallback between the wrong tiers",
        )?;
        require(held_at_start(function, fallback) == held, "temporaries differ at a fallback")?;
    }
    Ok(left)
}
