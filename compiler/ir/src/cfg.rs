//! The shape of a function's graph: order, loops and tidying.

use crate::{Block, BlockId, Exit, Function};
use cranelift_entity::{PrimaryMap, SecondaryMap};
use std::collections::{BTreeMap, BTreeSet};

impl Function {
    /// The reachable blocks, each before its successors except along back edges.
    pub fn reverse_postorder(&self) -> Vec<BlockId> {
        let (mut order, mut seen) = (Vec::new(), SecondaryMap::<BlockId, bool>::new());
        let mut stack = vec![(self.entry, self.blocks[self.entry].successors())];
        seen[self.entry] = true;
        while let Some((block, successors)) = stack.last_mut() {
            match successors.pop() {
                Some(next) if !std::mem::replace(&mut seen[next], true) => {
                    stack.push((next, self.blocks[next].successors()))
                }
                Some(_) => {}
                None => {
                    order.push(*block);
                    stack.pop();
                }
            }
        }
        order.reverse();
        order
    }

    fn predecessors(&self, order: &[BlockId]) -> SecondaryMap<BlockId, Vec<BlockId>> {
        let mut predecessors = SecondaryMap::<BlockId, Vec<BlockId>>::new();
        for &block in order {
            self.blocks[block]
                .successors()
                .into_iter()
                .for_each(|next| predecessors[next].push(block));
        }
        predecessors
    }
}

/// The blocks of each loop, by its header. A loop with several entries gets the blocks between
/// its header and its back edges in reverse postorder, which is near enough for choosing tiers.
pub(crate) fn loops(function: &Function) -> BTreeMap<BlockId, BTreeSet<BlockId>> {
    let order = function.reverse_postorder();
    let predecessors = function.predecessors(&order);
    let mut rank = SecondaryMap::<BlockId, usize>::new();
    order.iter().enumerate().for_each(|(index, &block)| rank[block] = index);
    let body_of = |header: BlockId| {
        let later = |block: BlockId| {
            predecessors[block].iter().copied().filter(|&from| rank[from] >= rank[header])
        };
        let (mut body, mut waiting) = (BTreeSet::from([header]), Vec::from_iter(later(header)));
        let is_loop = !waiting.is_empty();
        while let Some(block) = waiting.pop() {
            if body.insert(block) {
                waiting.extend(later(block));
            }
        }
        is_loop.then_some((header, body))
    };
    order.iter().copied().filter_map(body_of).collect()
}

/// Skips empty blocks, joins straight runs, and drops what cannot be reached.
pub(crate) fn simplify(function: &mut Function) {
    let forward = |block: &Block| match block.exit.action {
        Exit::Jump(target) if block.instructions.is_empty() => Some(target),
        _ => None,
    };
    // Every cycle has a poll in it, so a chain of empty blocks ends. Most lead forward.
    let mut destination = SecondaryMap::<BlockId, Option<BlockId>>::new();
    for start in function.blocks.keys().rev() {
        let mut block = start;
        while let Some(next) = forward(&function.blocks[block]) {
            block = destination[next].unwrap_or(next);
        }
        destination[start] = Some(block);
    }
    for block in function.blocks.values_mut() {
        block.exit.action.redirect(|target| destination[target].unwrap_or(target));
    }

    let order = function.reverse_postorder();
    let predecessors = function.predecessors(&order);
    for &block in &order {
        while let Exit::Jump(next) = function.blocks[block].exit.action
            && predecessors[next].len() == 1
            && next != block
            && next != function.entry
            && function.blocks[next].tier == function.blocks[block].tier
        {
            let instructions = std::mem::take(&mut function.blocks[next].instructions);
            let exit = function.blocks[next].exit.clone();
            function.blocks[next].exit.action = Exit::Interrupted;
            function.blocks[block].instructions.extend(instructions);
            function.blocks[block].exit = exit;
        }
    }
    renumber(function);
}

/// Keeps only the reachable blocks, in reverse postorder.
fn renumber(function: &mut Function) {
    let order = function.reverse_postorder();
    let mut old: Vec<_> =
        std::mem::take(&mut function.blocks).into_iter().map(|(_, block)| Some(block)).collect();
    let (mut blocks, mut renamed) =
        (PrimaryMap::new(), SecondaryMap::<BlockId, Option<BlockId>>::new());
    for block in order {
        renamed[block] = old[block.as_u32() as usize].take().map(|kept| blocks.push(kept));
    }
    let rename = |block: BlockId| renamed[block].unwrap_or(block);
    for block in blocks.values_mut() {
        block.exit.action.redirect(rename);
        let fallbacks = block
            .instructions
            .iter_mut()
            .map(|it| &mut it.fallback)
            .chain([&mut block.exit.fallback]);
        fallbacks.for_each(|fallback| *fallback = fallback.map(rename));
    }
    (function.entry, function.blocks) = (rename(function.entry), blocks);
}
