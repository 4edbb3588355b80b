//! Which code probably runs often: loops, and the routines that they call.

use crate::{BlockId, Exit, FunctionId, Hosting, Module, cfg};
use cranelift_entity::{EntityRef, SecondaryMap};
use std::collections::{BTreeMap, BTreeSet};

pub(crate) type Loops = BTreeMap<BlockId, BTreeSet<BlockId>>;

pub(crate) struct Heat {
    loops: Vec<Loops>,
    blocks: Vec<BTreeSet<BlockId>>,
    is_called_often: SecondaryMap<FunctionId, bool>,
}

impl Heat {
    pub(crate) fn of(module: &Module) -> Self {
        let loops: Vec<Loops> = module.functions.values().map(cfg::loops).collect();
        let is_called_often = called_often(module, &loops);
        let blocks =
            module.functions.iter().zip(&loops).map(
                |((id, function), loops)| match is_called_often[id] {
                    true => function.blocks.keys().collect(),
                    false => loops.values().flatten().copied().collect(),
                },
            );
        Self { blocks: blocks.collect(), loops, is_called_often }
    }

    pub(crate) fn loops(&self, function: FunctionId) -> &Loops {
        &self.loops[function.index()]
    }

    pub(crate) fn hot_blocks(&self, function: FunctionId) -> &BTreeSet<BlockId> {
        &self.blocks[function.index()]
    }

    /// How deeply its loops nest, counting frequent calls of it as one more.
    pub(crate) fn degree(&self, function: FunctionId) -> usize {
        let loops = self.loops(function);
        let depth = |header| loops.values().filter(|body| body.contains(header)).count();
        loops.keys().map(depth).max().unwrap_or(0) + usize::from(self.is_called_often[function])
    }
}

/// The routines that are called from a loop, from themselves, or from such a routine.
fn called_often(module: &Module, loops: &[Loops]) -> SecondaryMap<FunctionId, bool> {
    let mut waiting = Vec::new();
    for ((id, function), loops) in module.functions.iter().zip(loops) {
        let looped =
            loops.values().flatten().flat_map(|&block| &function.blocks[block].instructions);
        waiting.extend(looped.filter_map(|instruction| instruction.action.called_routine()));
        // Any cycle of calls has one that goes to an earlier routine or the same one.
        waiting.extend(function.callees().filter(|&callee| callee <= id));
        let (file, is_routine) = (&module.files[function.file], function.routine().is_some());
        let is_dynamic = if is_routine {
            file.survey.calls_any_label && id != file.main
        } else {
            file.survey.signals_any_label
        };
        let continues = function.blocks.values().any(
            |block| matches!(block.exit.action, Exit::Continue(to) if to <= function.first_clause),
        );
        let is_external = function.file > 0 || module.options.hosting == Hosting::Application;
        waiting.extend((is_dynamic || continues || id == file.main && is_external).then_some(id));
    }
    let mut is_hot = SecondaryMap::new();
    while let Some(id) = waiting.pop() {
        if !std::mem::replace(&mut is_hot[id], true) {
            waiting.extend(module.functions[id].callees());
        }
    }
    is_hot
}
