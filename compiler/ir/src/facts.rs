//! What is known for certain about each variable and temporary at each point of a function.
//!
//! A forward dataflow analysis. The code generator takes the facts at the start of a block, and
//! steps them through its instructions with [`Analysis::step`].

use crate::{
    BlockId, Call, CallResult, Callee, Clobber, Const, Exit, Expr, Function, Home, Instruction,
    Module, Operands, Operation, Scope, Target, Tier, VariableId,
};
use cranelift_entity::{EntityRef, SecondaryMap};
use rexxc_abi::{
    builtins::{Builtin, Yields},
    helpers::Helper,
    word,
};
use std::ops::BitOr;

/// The things that a value may be. Fewer bits is more knowledge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kinds(u8);

impl Kinds {
    /// A whole number within DIGITS, which the variable's register also holds.
    pub const IN_REGISTER: Self = Self(1);
    /// A whole number within DIGITS. Only fast blocks know this much.
    pub const SMALL: Self = Self(1 | 2);
    pub const INTEGER: Self = Self(1 | 2 | 4);
    pub const DECIMAL: Self = Self(8);
    pub const INLINE: Self = Self(16);
    pub const COUNTED: Self = Self(32);
    pub const UNSET: Self = Self(64);
    pub const UNCOUNTED: Self = Self(Self::INTEGER.0 | Self::DECIMAL.0 | Self::INLINE.0);
    pub const VALUE: Self = Self(Self::UNCOUNTED.0 | Self::COUNTED.0);
    pub const ANYTHING: Self = Self(Self::VALUE.0 | Self::UNSET.0);

    pub fn may_be(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_only(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Forgets whatever is known beyond `least` about a whole number.
    fn widened(self, least: Self) -> Self {
        if self.may_be(Self::INTEGER) { self | least } else { self }
    }

    pub fn of_const(constant: &Const) -> Self {
        match *constant {
            Const::Text(_) => Self::COUNTED,
            Const::Word(word::UNSET) => Self::UNSET,
            _ if constant.as_integer().is_some() => Self::INTEGER,
            Const::Word(bits) if bits & word::TAG_MASK == word::DECIMAL_TAG => Self::DECIMAL,
            Const::Word(_) => Self::INLINE,
        }
    }

    pub fn of_builtin(builtin: &Builtin, arguments: &[Expr], is_double_byte: bool) -> Self {
        let is_short = |length| !is_double_byte && length <= word::INLINE_CAPACITY as i64;
        match builtin.result {
            Yields::Count | Yields::Truth => Self::INTEGER,
            _ if constant_length(builtin, arguments).is_some_and(is_short) => Self::UNCOUNTED,
            _ => Self::VALUE,
        }
    }
}

/// The length of the result of SUBSTR, LEFT or RIGHT, if a constant gives it.
pub(crate) fn constant_length(builtin: &Builtin, arguments: &[Expr]) -> Option<i64> {
    match builtin.name {
        "SUBSTR" => arguments[2].as_integer(),
        "LEFT" | "RIGHT" => arguments[1].as_integer(),
        _ => None,
    }
}

impl BitOr for Kinds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The kinds of the variables, then those of the temporaries.
#[derive(Clone, Default, PartialEq)]
pub struct Facts {
    kinds: Vec<Kinds>,
    variable_count: usize,
}

impl Facts {
    pub fn variable(&self, variable: VariableId) -> Kinds {
        self.kinds[variable.index()]
    }

    pub fn temporary(&self, index: u32) -> Kinds {
        self.kinds[self.variable_count + index as usize]
    }

    fn widen(&mut self, least: Kinds) {
        self.kinds.iter_mut().for_each(|kinds| *kinds = kinds.widened(least));
    }
}

pub struct Analysis<'a> {
    module: &'a Module,
    function: &'a Function,
    at_start: SecondaryMap<BlockId, Option<Facts>>,
    /// For each variable, whether code elsewhere can drop it.
    is_droppable: Vec<bool>,
}

impl<'a> Analysis<'a> {
    pub fn new(module: &'a Module, function: &'a Function) -> Self {
        let survey = module.survey_of(function);
        let is_droppable = |name| {
            let name: &[u8] = &module.names[name];
            !survey.hides_no_reads() || name == b"RESULT" || survey.dropped_names.contains(name)
        };
        let is_droppable = function
            .variables
            .values()
            .map(|variable| variable.name.is_some_and(is_droppable))
            .collect();
        let mut analysis = Self { module, function, at_start: SecondaryMap::new(), is_droppable };
        // Blocks are numbered in reverse postorder, so the lowest is the best to do next.
        let mut waiting = std::collections::BTreeSet::new();
        waiting.extend(analysis.merge(function.entry, analysis.at_entry()));
        while let Some(block) = waiting.pop_first() {
            for (target, facts) in analysis.edges_from(block) {
                waiting.extend(analysis.merge(target, facts));
            }
        }
        analysis
    }

    /// `None` if the block cannot be reached.
    pub fn at_start(&self, block: BlockId) -> Option<&Facts> {
        self.at_start[block].as_ref()
    }

    fn at_entry(&self) -> Facts {
        let kinds_of = |variable: &crate::Variable| match (
            variable.home,
            self.function.routine().map(|it| &it.scope),
        ) {
            (Home::Cell(_), _) => Kinds::UNSET,
            (Home::Floor, _) => Kinds::INTEGER,
            (Home::Slot(name), Some(Scope::Static(scope)))
                if scope.hidden.binary_search(&name).is_ok() =>
            {
                Kinds::UNSET
            }
            _ => Kinds::ANYTHING,
        };
        let temporaries = (0..self.function.temporary_count).map(|_| Kinds::UNSET);
        Facts {
            kinds: self.function.variables.values().map(kinds_of).chain(temporaries).collect(),
            variable_count: self.function.variables.len(),
        }
    }

    /// Gives the block if it must be looked at again.
    fn merge(&mut self, block: BlockId, mut facts: Facts) -> Option<BlockId> {
        if self.function.blocks[block].tier != Tier::Fast {
            facts.widen(Kinds::INTEGER);
        }
        if let Some(known) = &self.at_start[block] {
            facts.kinds.iter_mut().zip(&known.kinds).for_each(|(new, &old)| *new = *new | old);
        }
        (self.at_start[block].as_ref() != Some(&facts)).then(|| {
            self.at_start[block] = Some(facts);
            block
        })
    }

    fn edges_from(&self, id: BlockId) -> Vec<(BlockId, Facts)> {
        let block = &self.function.blocks[id];
        let (mut facts, mut edges) = (self.at_start[id].clone().unwrap_or_default(), Vec::new());
        for instruction in &block.instructions {
            edges.extend(instruction.fallback.map(|fallback| (fallback, facts.clone())));
            self.step(&mut facts, instruction, block.tier);
        }
        edges.extend(block.exit.fallback.map(|fallback| (fallback, facts.clone())));
        self.note_evaluation(&mut facts, &block.exit.action);
        if let Exit::Guard { variables, fast, otherwise, .. } = &block.exit.action {
            edges.push((*otherwise, facts.clone()));
            // Registers are for the loop that is being entered.
            facts.widen(Kinds::SMALL);
            variables
                .iter()
                .for_each(|variable| facts.kinds[variable.index()] = Kinds::IN_REGISTER);
            edges.push((*fast, facts));
            return edges;
        }
        if let Exit::Countdown { count, .. } = block.exit.action {
            facts.kinds[count.index()] = Kinds::INTEGER;
        }
        edges.extend(
            block.exit.action.successors().into_iter().map(|target| (target, facts.clone())),
        );
        edges
    }

    /// What evaluating the operands proves, and what it costs.
    fn note_evaluation(&self, facts: &mut Facts, action: &impl Operands) {
        action.visit(&mut |node| {
            if let Expr::Whole(operand) = node
                && let Expr::Read(variable) | Expr::Tail(variable) = **operand
            {
                facts.kinds[variable.index()] = Kinds::IN_REGISTER;
            }
        });
        if action.any(|node| self.calls_runtime(node)) {
            facts.widen(Kinds::SMALL);
        }
    }

    /// Whether the node usually makes a call, across which loading again is cheaper than saving.
    fn calls_runtime(&self, node: &Expr) -> bool {
        match node {
            Expr::Arithmetic(..) | Expr::Concat(_) | Expr::Helper(..) | Expr::PreferNumber(_) => {
                true
            }
            Expr::Builtin(builtin, _) => {
                !node.is_small() && !matches!(builtin.name, "LENGTH" | "C2D")
            }
            Expr::Element(_, tail) => !tail.iter().all(Expr::is_small),
            _ => false,
        }
    }

    /// Changes the facts before an instruction into those after it.
    pub fn step(&self, facts: &mut Facts, instruction: &Instruction<Operation>, tier: Tier) {
        let operation = &instruction.action;
        let made = match operation {
            Operation::Assign(_, value) | Operation::Hold(value) => self.kinds(facts, value, tier),
            Operation::Call(Call { callee: Callee::Builtin(builtin), operands, .. }) => {
                Kinds::of_builtin(builtin, operands, true)
            }
            Operation::Call(Call { result: CallResult::Pushed, .. }) => Kinds::ANYTHING,
            _ => Kinds::VALUE,
        };
        self.note_evaluation(facts, operation);
        match operation {
            Operation::Call(Call {
                callee: Callee::Helper(Helper::SetDigits | Helper::SetFuzz | Helper::Interpret),
                ..
            }) => facts.widen(Kinds::INTEGER),
            Operation::Call(_) | Operation::Append(..) | Operation::Overlay(..) => {
                facts.widen(Kinds::SMALL)
            }
            _ => {}
        }
        // A poll in a fast block leaves any trap to its general twin.
        let is_passed_on =
            tier == Tier::Fast && matches!(operation, Operation::Poll | Operation::EndClause);
        let clobber = if is_passed_on {
            Clobber::Nothing
        } else {
            self.module.clobber(self.function, operation)
        };
        if !matches!(clobber, Clobber::Nothing) {
            for (id, _) in
                self.function.variables.iter().filter(|(_, variable)| clobber.reaches(variable))
            {
                facts.kinds[id.index()] = facts.variable(id)
                    | if self.is_droppable[id.index()] { Kinds::ANYTHING } else { Kinds::VALUE };
            }
        }
        match operation.target() {
            Some(Target::Simple(variable)) => {
                facts.kinds[variable.index()] =
                    if made.is_only(Kinds::SMALL) { Kinds::IN_REGISTER } else { made }
            }
            Some(Target::Element(stem, _)) => facts.kinds[stem.index()] = Kinds::COUNTED,
            None if operation.pushes() => {
                let index = instruction.held - operation.temporaries_used();
                facts.kinds[facts.variable_count + index as usize] = made;
            }
            None => {}
        }
    }

    /// What an expression's value may be.
    pub fn kinds(&self, facts: &Facts, value: &Expr, tier: Tier) -> Kinds {
        match value {
            _ if tier == Tier::Fast && value.is_small() => Kinds::SMALL,
            _ if value.is_truth() => Kinds::INTEGER,
            Expr::Const(constant) => Kinds::of_const(constant),
            Expr::Read(variable) | Expr::Tail(variable) => {
                let kinds = facts.variable(*variable).widened(Kinds::SMALL);
                match self.function.variables[*variable].name.filter(|_| kinds.may_be(Kinds::UNSET))
                {
                    Some(name) => {
                        kinds.without(Kinds::UNSET)
                            | Kinds::of_const(&Const::string(&self.module.names[name]))
                    }
                    None => kinds,
                }
            }
            Expr::Stored(_) => Kinds::ANYTHING,
            Expr::Temporary(index, _) => facts.temporary(*index),
            // The result of a CALL may be unset.
            Expr::PreferNumber(operand)
                if self.kinds(facts, operand, tier).may_be(Kinds::UNSET) =>
            {
                Kinds::ANYTHING
            }
            Expr::ArgumentCount
            | Expr::Raw(_)
            | Expr::Helper(Helper::LoopCount | Helper::Position, _) => Kinds::INTEGER,
            Expr::Builtin(builtin, arguments) => Kinds::of_builtin(
                builtin,
                arguments,
                self.module.survey_of(self.function).double_byte,
            ),
            _ => Kinds::VALUE,
        }
    }
}
