//! Gives hot code a fast twin that assumes whole numbers.
//!
//! An instruction in a fast block checks its assumptions before it changes anything. If one
//! fails, the same instruction starts again in the general block, and control stays there until
//! the next loop header, where a guard lets it back in. A failed check never rejoins, so what a
//! check has proved stays proved, and values can stay in registers with no counting.

mod assume;
mod constants;

use crate::{
    Block, BlockId, Exit, Expr, Function, Instruction, Module, Operands, Operation, Target, Tier,
    VariableId, cfg,
    heat::{Heat, Loops},
    passes::fold::{Evaluator, Folder},
};
use assume::Assumer;
use constants::{Constants, Expectations};
use std::collections::{BTreeMap, BTreeSet};

/// How many instructions of a module get fast twins, the most deeply looped first. It bounds the
/// time that a very large program takes to compile.
const TWIN_BUDGET: usize = 6000;

pub(crate) fn run(module: &mut Module, heat: &Heat, evaluator: &dyn Evaluator) {
    let constants = Constants::of(module, heat);
    let mut by_heat: Vec<_> = module.functions.keys().collect();
    by_heat.sort_by_cached_key(|&id| std::cmp::Reverse(heat.degree(id)));
    let mut budget = TWIN_BUDGET;
    for id in by_heat {
        let (function, hot) = (&module.functions[id], heat.hot_blocks(id));
        let size: usize =
            hot.iter().map(|&block| function.blocks[block].instructions.len() + 1).sum();
        if (1..=budget).contains(&size) {
            budget -= size;
            let folder = Folder::new(evaluator, module.survey_of(function), module.options.dialect);
            let simplify = |node: &mut Expr| match constants.value(function, node) {
                Some(value) => *node = Expr::Const(value.clone()),
                None => folder.fold(node),
            };
            let expectations = constants.expectations(function, hot);
            let blocks =
                Twinning::new(module, function, heat.loops(id), expectations, simplify).finish();
            let function = &mut module.functions[id];
            (function.entry, function.blocks) = blocks;
            cfg::simplify(function);
        }
    }
}

struct Twinning<'a> {
    module: &'a Module,
    function: &'a Function,
    loops: &'a Loops,
    blocks: cranelift_entity::PrimaryMap<BlockId, Block>,
    /// From each hot general block to its twin.
    twins: BTreeMap<BlockId, BlockId>,
    /// For each hot block, what must hold before its twin is entered from general code.
    expectations: BTreeMap<BlockId, Expectations>,
}

impl<'a> Twinning<'a> {
    fn new(
        module: &'a Module,
        function: &'a Function,
        loops: &'a Loops,
        expectations: BTreeMap<BlockId, Expectations>,
        simplify: impl Fn(&mut Expr),
    ) -> Self {
        let hot: Vec<_> = expectations.keys().copied().collect();
        let mut twinning = Self {
            module,
            function,
            loops,
            blocks: function.blocks.clone(),
            twins: BTreeMap::new(),
            expectations,
        };
        for block in hot {
            if loops.values().any(|body| body.contains(&block)) {
                twinning.blocks[block].tier = Tier::Inline;
            }
            twinning.add_twin(block, &simplify);
        }
        twinning
    }

    fn add_twin(&mut self, general: BlockId, mut simplify: &impl Fn(&mut Expr)) {
        let assumer =
            Assumer { function: self.function, survey: self.module.survey_of(self.function) };
        let mut twin = Block { tier: Tier::Fast, ..self.blocks[general].clone() };
        twin.operands_mut().for_each(|operand| operand.rewrite(&mut simplify));
        let mut is_parsing = false;
        let mut falls_back: Vec<_> = twin
            .instructions
            .iter_mut()
            .map(|it| assumer.operation(&mut it.action, &mut is_parsing))
            .collect();
        falls_back.push(assumer.exit(&mut twin.exit.action));
        for index in (0..falls_back.len()).rev().filter(|&index| falls_back[index]) {
            let fallback = Some(self.split(general, index));
            match twin.instructions.get_mut(index) {
                Some(instruction) => instruction.fallback = fallback,
                None => twin.exit.fallback = fallback,
            }
        }
        self.twins.insert(general, self.blocks.push(twin));
    }

    /// Moves the instructions from `index` on to a new block.
    fn split(&mut self, block: BlockId, index: usize) -> BlockId {
        let rest = self.blocks.next_key();
        let head = &mut self.blocks[block];
        let tail = Block {
            instructions: head.instructions.split_off(index),
            exit: head.exit.clone(),
            tier: head.tier,
        };
        let (site, held) = tail
            .instructions
            .first()
            .map_or((tail.exit.site, tail.exit.held), |first| (first.site, first.held));
        head.exit = Instruction { action: Exit::Jump(rest), site, held, fallback: None };
        self.blocks.push(tail)
    }

    fn finish(mut self) -> (BlockId, cranelift_entity::PrimaryMap<BlockId, Block>) {
        let generals: BTreeMap<_, _> =
            self.twins.iter().map(|(&general, &twin)| (twin, general)).collect();
        let wanted: BTreeMap<_, _> =
            self.loops.keys().map(|&header| (header, self.wanted_at(header, &generals))).collect();
        // Twins and general blocks get separate guards, so that neither dilutes the other's facts.
        let mut guards = BTreeMap::new();
        for block in self.blocks.keys().collect::<Vec<_>>() {
            let mut exit = self.blocks[block].exit.action.clone();
            exit.redirect(|target| {
                match (generals.get(&block), self.twins.get(&target).copied(), wanted.get(&target))
                {
                    (_, None, _) | (None, _, None) => target,
                    (Some(_), Some(twin), None) => twin,
                    (Some(from), Some(twin), Some(_)) if self.loops[&target].contains(from) => twin,
                    (from, _, Some(variables)) => {
                        let tier = if from.is_some() { Tier::Fast } else { Tier::Compact };
                        *guards
                            .entry((target, tier))
                            .or_insert_with(|| self.guard(target, variables.clone(), tier))
                    }
                }
            });
            self.blocks[block].exit.action = exit;
        }
        let entry = self.function.entry;
        let entry = if self.twins.contains_key(&entry) {
            self.guard(entry, Vec::new(), Tier::Compact)
        } else {
            entry
        };
        (entry, self.blocks)
    }

    fn guard(&mut self, general: BlockId, variables: Vec<VariableId>, tier: Tier) -> BlockId {
        let constants =
            if tier == Tier::Fast { Vec::new() } else { self.expectations[&general].clone() };
        let action =
            Exit::Guard { variables, constants, fast: self.twins[&general], otherwise: general };
        let exit =
            Instruction { action, site: self.blocks[general].exit.site, held: 0, fallback: None };
        self.blocks.push(Block { instructions: Vec::new(), exit, tier })
    }

    /// The variables that a pass through the loop may assume to be whole before it sets them, and
    /// that no call in it can change.
    fn wanted_at(&self, header: BlockId, generals: &BTreeMap<BlockId, BlockId>) -> Vec<VariableId> {
        let body = &self.loops[&header];
        let twins: Vec<_> = generals
            .iter()
            .filter(|(_, general)| body.contains(general))
            .map(|(&twin, &general)| (general, &self.blocks[twin]))
            .collect();
        let mut wanted = BTreeMap::<BlockId, BTreeSet<VariableId>>::new();
        // General blocks are in reverse postorder, and back edges add nothing new.
        for &(general, twin) in twins.iter().rev() {
            let later =
                twin.exit.action.successors().into_iter().filter_map(|next| wanted.get(&next));
            let mut variables: BTreeSet<_> = later.flatten().copied().collect();
            note_assumed(&twin.exit.action, &mut variables);
            for instruction in twin.instructions.iter().rev() {
                if let Some(Target::Simple(variable)) = instruction.action.target() {
                    variables.remove(variable);
                }
                note_assumed(&instruction.action, &mut variables);
            }
            wanted.insert(general, variables);
        }
        let calls = twins
            .iter()
            .flat_map(|(_, twin)| &twin.instructions)
            .filter(|it| matches!(it.action, Operation::Call(_)));
        let clobbers: Vec<_> =
            calls.map(|call| self.module.clobber(self.function, &call.action)).collect();
        let survives = |variable: &VariableId| {
            !clobbers.iter().any(|clobber| clobber.reaches(&self.function.variables[*variable]))
        };
        wanted.remove(&header).into_iter().flatten().filter(survives).collect()
    }
}

fn note_assumed(action: &impl Operands, variables: &mut BTreeSet<VariableId>) {
    action.visit(&mut |node| {
        if let Expr::Whole(operand) = node
            && let Expr::Read(variable) | Expr::Tail(variable) = **operand
        {
            variables.insert(variable);
        }
    });
}
