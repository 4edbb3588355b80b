//! Functions: graphs of blocks of instructions, whose operands are expression trees.
//!
//! A variable's value is always in its home in memory, so a failing instruction leaves nothing to
//! write back, and a fast block can fall back to its general twin between any two instructions.
//! Whatever has an effect is an instruction of its own; results wait on a stack of temporaries.

use crate::{Const, Expr, Guess, NameId};
use cranelift_entity::{PrimaryMap, entity_impl};
use rexxc_abi::{builtins::Builtin, helpers::Helper};
use rexxc_syntax::ast::ClauseId;
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(u32);
entity_impl!(FunctionId, "function");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BlockId(u32);
entity_impl!(BlockId, "block");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariableId(u32);
entity_impl!(VariableId, "variable");

pub struct Function {
    /// For people: debuggers, profilers and listings.
    pub name: String,
    pub file: usize,
    pub first_clause: ClauseId,
    pub role: Role,
    pub variables: PrimaryMap<VariableId, Variable>,
    pub blocks: PrimaryMap<BlockId, Block>,
    pub entry: BlockId,
    /// The greatest number of temporaries held at once.
    pub temporary_count: u32,
    /// The clauses that may call a routine while one of their own CALL traps is waiting.
    pub holds_traps_at: BTreeSet<ClauseId>,
    /// The slots that the function and its callees use in the scope that it is entered from.
    pub outer_names: BTreeSet<NameId>,
}

pub enum Role {
    /// It runs one whole activation.
    Routine(Routine),
    /// It is a run of clauses that any activation can enter.
    Piece,
}

pub struct Routine {
    pub scope: Scope,
    pub saves: Saves,
    /// Callers pass at least this many arguments, with unset ones to make up the number.
    pub padded_count: u32,
    /// Cells in the frame: named variables, then hidden outer values, then loop state.
    pub cell_count: u32,
}

pub enum Scope {
    /// There is no PROCEDURE.
    Callers,
    Static(StaticScope),
    /// The EXPOSE `list` is worked out at run time, and then `names` are bound.
    Dynamic {
        list: Const,
        names: BTreeSet<NameId>,
    },
}

#[derive(Default)]
pub struct StaticScope {
    pub exposed: BTreeSet<NameId>,
    /// Names that no callee sees, in the order of their cells.
    pub private: Vec<NameId>,
    /// Names that stay in their slots, whose outer values wait in the next cells.
    pub hidden: Vec<NameId>,
    /// The runtime must be able to find the scope while a callee or a helper runs.
    pub is_linked: bool,
}

/// The settings that a routine may change, and so must put back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Saves {
    Nothing,
    Numeric,
    Everything,
}

#[derive(Clone, Copy)]
pub struct Variable {
    /// `None` for the state of loops.
    pub name: Option<NameId>,
    pub home: Home,
    /// For a stem, this is about its elements.
    pub guess: Guess,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Home {
    Slot(NameId),
    Cell(u32),
    /// A limit, step or count in the activation that a piece is given.
    LoopCell(u32),
    /// That activation's count of inactive blocks.
    Floor,
}

#[derive(Clone)]
pub struct Block {
    pub instructions: Vec<Instruction<Operation>>,
    pub exit: Instruction<Exit>,
    pub tier: Tier,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tier {
    /// Calls of helpers, which are small and quick to compile.
    Compact,
    /// Common cases inline, each with a call for the rest.
    Inline,
    /// As `Inline`, but it runs only at nine digits or more, and may speculate.
    Fast,
}

#[derive(Clone)]
pub struct Instruction<Action> {
    pub action: Action,
    pub site: ClauseId,
    /// Temporaries below this number have values. The instruction uses up those that it names,
    /// which are the topmost.
    pub held: u32,
    /// Where to start this instruction again, if a speculation in it fails.
    pub fallback: Option<BlockId>,
}

/// A simple variable, a whole stem (with an empty tail) or an element.
#[derive(Clone, PartialEq)]
pub enum Target {
    Simple(VariableId),
    Element(VariableId, Vec<Expr>),
}

#[derive(Clone)]
pub enum Operation {
    /// The value is evaluated before the tail. An unset one drops the variable.
    Assign(Target, Expr),
    /// As `Assign`, but it finds the element once, and the value reads it as [`Expr::Updated`].
    Update(Target, Expr),
    /// Assigns the concatenation, in place if the first part is the target's own value.
    Append(Target, Vec<Expr>),
    /// Assigns OVERLAY of these five arguments, in place likewise.
    Overlay(Target, Vec<Expr>),
    /// Pushes a temporary.
    Hold(Expr),
    Discard(Expr),
    Call(Call),
    /// Checks the stack and for HALT.
    Poll,
    /// Runs the CALL traps that are waiting.
    EndClause,
    /// In a fast block, falls back unless DIGITS is still high enough.
    CheckPrecision,
}

#[derive(Clone)]
pub struct Call {
    pub callee: Callee,
    pub operands: Vec<Expr>,
    /// Passed last, as an address and a count.
    pub array: Option<Vec<Expr>>,
    pub result: CallResult,
}

#[derive(Clone, Copy)]
pub enum Callee {
    Routine(FunctionId),
    Builtin(&'static Builtin),
    Helper(Helper),
}

#[derive(Clone)]
pub enum CallResult {
    /// A helper's, which means nothing.
    Ignored,
    /// Pushed as a temporary, which may be unset.
    Pushed,
    /// Pushed; if it is unset, the function of this name has failed.
    Required(Const),
}

#[derive(Clone)]
pub enum Exit {
    Jump(BlockId),
    /// The condition is always 0 or 1.
    Branch {
        condition: Expr,
        then: BlockId,
        otherwise: BlockId,
    },
    /// Goes to `done` if the count is zero, and else takes one from it.
    Countdown {
        count: VariableId,
        more: BlockId,
        done: BlockId,
    },
    /// Goes to `fast` if DIGITS is high enough, the variables hold small whole numbers, and the
    /// constants have their values.
    Guard {
        variables: Vec<VariableId>,
        constants: Vec<(VariableId, Const)>,
        fast: BlockId,
        otherwise: BlockId,
    },
    /// The entry of a piece: goes to the block for the activation's clause.
    Dispatch(Vec<(ClauseId, BlockId)>),
    /// Leaves a piece for the one that has this clause.
    Continue(ClauseId),
    /// The value may be unset.
    Return(Expr),
    /// The last call left an interruption pending.
    Interrupted,
}

impl Function {
    pub fn routine(&self) -> Option<&Routine> {
        match &self.role {
            Role::Routine(routine) => Some(routine),
            Role::Piece => None,
        }
    }

    /// Whether it starts with PROCEDURE.
    pub fn has_own_scope(&self) -> bool {
        self.routine().is_some_and(|routine| !matches!(routine.scope, Scope::Callers))
    }

    pub fn operations(&self) -> impl Iterator<Item = &Operation> {
        self.blocks.values().flat_map(|block| &block.instructions).map(|it| &it.action)
    }

    pub fn callees(&self) -> impl Iterator<Item = FunctionId> {
        self.operations().filter_map(Operation::called_routine)
    }
}

impl Target {
    pub fn variable(&self) -> VariableId {
        let (Self::Simple(variable) | Self::Element(variable, _)) = self;
        *variable
    }
}

/// What an instruction evaluates, whichever kind of action it has.
pub trait Operands {
    /// In the order of evaluation.
    fn operands(&self) -> impl Iterator<Item = &Expr>;
    fn operands_mut(&mut self) -> impl Iterator<Item = &mut Expr>;

    /// Every node of every operand.
    fn visit(&self, visit: &mut impl FnMut(&Expr)) {
        self.operands().for_each(|operand| operand.visit(visit));
    }

    fn any(&self, test: impl Fn(&Expr) -> bool) -> bool {
        let mut found = false;
        self.visit(&mut |node| found |= test(node));
        found
    }

    fn temporaries_used(&self) -> u32 {
        let mut count = 0;
        self.visit(&mut |node| count += u32::from(matches!(node, Expr::Temporary(..))));
        count
    }
}

/// The same match serves shared and mutable borrows.
macro_rules! operands_of {
    ($operation:expr, $one:path, $($borrow:tt)+) => {{
        let (first, second): ($($borrow)+ [Expr], $($borrow)+ [Expr]) = match $operation {
            Operation::Assign(Target::Element(_, tail), value) | Operation::Update(Target::Element(_, tail), value) => ($one(value), tail),
            Operation::Append(Target::Element(_, tail), parts) | Operation::Overlay(Target::Element(_, tail), parts) => (parts, tail),
            Operation::Assign(_, value) | Operation::Update(_, value) | Operation::Hold(value) | Operation::Discard(value) => ($one(value), $($borrow)+ []),
            Operation::Append(_, parts) | Operation::Overlay(_, parts) => (parts, $($borrow)+ []),
            Operation::Call(Call { operands, array: Some(array), .. }) => (operands, array),
            Operation::Call(Call { operands, .. }) => (operands, $($borrow)+ []),
            Operation::Poll | Operation::EndClause | Operation::CheckPrecision => ($($borrow)+ [], $($borrow)+ []),
        };
        first.into_iter().chain(second)
    }};
}

impl Operands for Operation {
    fn operands(&self) -> impl Iterator<Item = &Expr> {
        operands_of!(self, std::slice::from_ref, &)
    }

    fn operands_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        operands_of!(self, std::slice::from_mut, &mut)
    }
}

impl Operands for Exit {
    fn operands(&self) -> impl Iterator<Item = &Expr> {
        match self {
            Self::Branch { condition: value, .. } | Self::Return(value) => Some(value).into_iter(),
            _ => None.into_iter(),
        }
    }

    fn operands_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        match self {
            Self::Branch { condition: value, .. } | Self::Return(value) => Some(value).into_iter(),
            _ => None.into_iter(),
        }
    }
}

impl Operation {
    pub fn target(&self) -> Option<&Target> {
        match self {
            Self::Assign(target, _)
            | Self::Update(target, _)
            | Self::Append(target, _)
            | Self::Overlay(target, _) => Some(target),
            _ => None,
        }
    }

    pub fn called_routine(&self) -> Option<FunctionId> {
        match self {
            Self::Call(Call { callee: Callee::Routine(routine), .. }) => Some(*routine),
            _ => None,
        }
    }

    pub fn pushes(&self) -> bool {
        matches!(
            self,
            Self::Hold(_)
                | Self::Call(Call { result: CallResult::Pushed | CallResult::Required(_), .. })
        )
    }

    pub fn helper(helper: Helper, operands: Vec<Expr>) -> Self {
        Self::Call(Call {
            callee: Callee::Helper(helper),
            operands,
            array: None,
            result: CallResult::Ignored,
        })
    }
}

impl Exit {
    pub fn successors(&self) -> Vec<BlockId> {
        match *self {
            Self::Jump(target) => vec![target],
            Self::Branch { then: first, otherwise: second, .. }
            | Self::Countdown { more: first, done: second, .. }
            | Self::Guard { fast: first, otherwise: second, .. } => vec![first, second],
            Self::Dispatch(ref entries) => entries.iter().map(|&(_, block)| block).collect(),
            Self::Continue(_) | Self::Return(_) | Self::Interrupted => Vec::new(),
        }
    }

    pub fn redirect(&mut self, mut change: impl FnMut(BlockId) -> BlockId) {
        match self {
            Self::Jump(target) => *target = change(*target),
            Self::Branch { then: first, otherwise: second, .. }
            | Self::Countdown { more: first, done: second, .. }
            | Self::Guard { fast: first, otherwise: second, .. } => {
                (*first, *second) = (change(*first), change(*second))
            }
            Self::Dispatch(entries) => {
                entries.iter_mut().for_each(|(_, block)| *block = change(*block))
            }
            Self::Continue(_) | Self::Return(_) | Self::Interrupted => {}
        }
    }
}

impl Block {
    /// Every node of every operand in the block.
    pub fn visit(&self, visit: &mut impl FnMut(&Expr)) {
        self.instructions.iter().for_each(|instruction| instruction.action.visit(visit));
        self.exit.action.visit(visit);
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        let inner =
            self.instructions.iter_mut().flat_map(|instruction| instruction.action.operands_mut());
        inner.chain(self.exit.action.operands_mut())
    }

    /// The exit's targets, then the fallbacks.
    pub fn successors(&self) -> Vec<BlockId> {
        let mut all = self.exit.action.successors();
        all.extend(self.instructions.iter().filter_map(|it| it.fallback).chain(self.exit.fallback));
        all
    }
}
