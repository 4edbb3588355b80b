//! Guesses what each variable holds, and which are used as numbers.
//!
//! Guesses flow forward from constants and operators, through assignments, arguments and results,
//! with no regard to order. Numeric use flows the other way; text that is assigned to a variable
//! with such a use is turned into a number word once, rather than read as a number many times.

use crate::{
    Call, Callee, Const, Exit, Expr, Function, FunctionId, Guess, Home, Instruction, Module,
    NameId, Operands, Operation, Target, VariableId, facts::constant_length, heat::Heat,
};
use rexxc_abi::{
    builtins::{Builtin, Kind, Yields},
    helpers::Helper,
    word,
};
use rexxc_syntax::ast::{Arithmetic, Relation};
use std::collections::{HashMap, HashSet};

/// Long chains of calls need not be followed to the end: these are only guesses.
const MOST_ROUNDS: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Holder {
    Slot(NameId),
    Own(FunctionId, VariableId),
    Argument(FunctionId, u32),
    Result(FunctionId),
}

#[derive(Default)]
struct Knowledge {
    guesses: HashMap<Holder, Guess>,
    numeric: HashSet<Holder>,
    has_changed: bool,
    /// The guesses that the block being studied does not pass on.
    withheld: Guess,
}

pub(crate) fn run(module: &mut Module, heat: &Heat) {
    let mut knowledge = Knowledge::default();
    for _ in 0..MOST_ROUNDS {
        knowledge.has_changed = false;
        module.functions.iter_mut().for_each(|(id, function)| knowledge.study(id, function, heat));
        if !knowledge.has_changed {
            break;
        }
    }
    for (id, function) in module.functions.iter_mut() {
        let is_numeric: Vec<_> = function
            .variables
            .keys()
            .map(|variable| knowledge.numeric.contains(&holder(id, function, variable)))
            .collect();
        for block in function.blocks.values_mut() {
            // For each temporary, whether a routine made it, and so has had its chance.
            let mut is_result = vec![false; function.temporary_count as usize];
            for instruction in &mut block.instructions {
                if let Operation::Assign(target, value) = &mut instruction.action
                    && is_numeric[target.variable().as_u32() as usize]
                    && makes_text(value, &is_result)
                {
                    *value = Expr::PreferNumber(Box::new(value.take()));
                }
                if let Some(index) = pushed_index(instruction) {
                    is_result[index] = instruction.action.called_routine().is_some();
                }
            }
        }
    }
}

fn pushed_index(instruction: &Instruction<Operation>) -> Option<usize> {
    instruction
        .action
        .pushes()
        .then(|| (instruction.held - instruction.action.temporaries_used()) as usize)
}

fn makes_text(value: &Expr, is_result: &[bool]) -> bool {
    match value {
        Expr::Helper(Helper::Uppercase, operand) => !matches!(operand[0], Expr::Argument(..)),
        Expr::Helper(Helper::ParseWord | Helper::ParseRest | Helper::FirstWord, _)
        | Expr::Concat(_) => true,
        Expr::Builtin(builtin, _) => matches!(builtin.result, Yields::Any | Yields::Text),
        Expr::Temporary(index, guess) => {
            guess.may_be(Guess::TEXT | Guess::DATA)
                || !is_result[*index as usize] && *guess == Guess::NOTHING
        }
        _ => false,
    }
}

fn holder(id: FunctionId, function: &Function, variable: VariableId) -> Holder {
    match function.variables[variable].home {
        Home::Slot(name) => Holder::Slot(name),
        _ => Holder::Own(id, variable),
    }
}

impl Knowledge {
    fn guess(&self, holder: Holder) -> Guess {
        self.guesses.get(&holder).copied().unwrap_or_default()
    }

    fn add(&mut self, holder: Holder, guess: Guess) {
        let guess = guess.without(self.withheld);
        let known = self.guesses.entry(holder).or_default();
        self.has_changed |= *known | guess != *known;
        *known = *known | guess;
    }

    fn study(&mut self, id: FunctionId, function: &mut Function, heat: &Heat) {
        for variable in function.variables.keys() {
            function.variables[variable].guess = self.guess(holder(id, function, variable));
        }
        let mut blocks = std::mem::take(&mut function.blocks);
        let mut temporaries = vec![Guess::NOTHING; function.temporary_count as usize];
        for (block_id, block) in blocks.iter_mut() {
            let is_hot = heat.hot_blocks(id).contains(&block_id);
            self.withheld = if is_hot { Guess::NOTHING } else { Guess::FIELD };
            for instruction in &mut block.instructions {
                self.annotate(id, function, &mut instruction.action, &temporaries);
                let pushed = self.study_operation(id, function, &instruction.action);
                pushed_index(instruction).into_iter().for_each(|index| temporaries[index] = pushed);
            }
            self.annotate(id, function, &mut block.exit.action, &temporaries);
            if let Exit::Return(value) = &block.exit.action {
                self.add(Holder::Result(id), function.guess(value));
            }
        }
        function.blocks = blocks;
    }

    /// Writes what is known into the leaves that name no variable, and notes numeric uses.
    fn annotate(
        &mut self,
        id: FunctionId,
        function: &Function,
        action: &mut impl Operands,
        temporaries: &[Guess],
    ) {
        for operand in action.operands_mut() {
            operand.rewrite(&mut |node| match node {
                Expr::Temporary(index, guess) => *guess = temporaries[*index as usize],
                Expr::Argument(index, guess) => *guess = self.guess(Holder::Argument(id, *index)),
                _ => numeric_operands(function, node)
                    .for_each(|operand| self.note_numeric(id, function, operand)),
            });
        }
    }

    fn note_numeric(&mut self, id: FunctionId, function: &Function, value: &Expr) {
        let holder = match (value, value.variable()) {
            (_, Some(variable)) => holder(id, function, variable),
            (Expr::Argument(index, _), _) => Holder::Argument(id, *index),
            (Expr::Helper(Helper::Uppercase | Helper::FirstWord, operand), _) => {
                return self.note_numeric(id, function, &operand[0]);
            }
            _ => return,
        };
        self.has_changed |= self.numeric.insert(holder);
    }

    fn flow(&mut self, id: FunctionId, function: &Function, value: &Expr, into: Holder) {
        self.add(into, function.guess(value));
        if self.numeric.contains(&into) {
            self.note_numeric(id, function, value);
        }
    }

    /// Gives the guess for the temporary that the operation pushes.
    fn study_operation(
        &mut self,
        id: FunctionId,
        function: &Function,
        operation: &Operation,
    ) -> Guess {
        let of = |target: &Target| holder(id, function, target.variable());
        match operation {
            Operation::Assign(target, value) | Operation::Update(target, value) => {
                self.flow(id, function, value, of(target))
            }
            Operation::Append(target, _) | Operation::Overlay(target, _) => {
                self.add(of(target), Guess::TEXT | Guess::FIELD)
            }
            Operation::Hold(value) => return function.guess(value),
            Operation::Call(Call { callee: Callee::Routine(callee), array, .. }) => {
                for (index, argument) in array.iter().flatten().enumerate() {
                    self.flow(id, function, argument, Holder::Argument(*callee, index as u32));
                }
                return self.guess(Holder::Result(*callee));
            }
            Operation::Call(Call { callee: Callee::Builtin(builtin), operands, .. }) => {
                return function.guess_result(builtin, operands);
            }
            Operation::Call(_) => return Guess::DATA | Guess::FIELD,
            _ => {}
        }
        Guess::NOTHING
    }
}

fn numeric_operands<'a>(function: &Function, node: &'a Expr) -> impl Iterator<Item = &'a Expr> {
    let is_number = |value| {
        function.guess(value).may_be(Guess::WHOLE | Guess::FRACTION)
            && !function.guess(value).may_be(Guess::TEXT)
    };
    let is_numeric = |index: usize| match node {
        Expr::Arithmetic(..) | Expr::Truth(..) => true,
        Expr::Helper(helper, _) => matches!(
            helper,
            Helper::Plus
                | Helper::Minus
                | Helper::LoopNumber
                | Helper::LoopCount
                | Helper::Position
        ),
        Expr::Compare(Relation::Equal | Relation::NotEqual, pair) => is_number(&pair[1 - index]),
        Expr::Compare(_, pair) => !function.guess(&pair[1 - index]).may_be(Guess::TEXT),
        Expr::Builtin(builtin, _) => {
            let parameter = builtin.parameters.get(index).or(builtin.parameters.last());
            parameter.is_some_and(|it| {
                matches!(
                    it.kind,
                    Kind::Number | Kind::Positive | Kind::Count | Kind::Whole | Kind::Rest
                )
            })
        }
        _ => false,
    };
    let chosen: Vec<_> = node
        .children()
        .iter()
        .enumerate()
        .filter(|(index, _)| is_numeric(*index))
        .map(|(_, it)| it)
        .collect();
    chosen.into_iter()
}

impl Function {
    pub fn guess(&self, value: &Expr) -> Guess {
        match value {
            Expr::Const(Const::Word(word::UNSET)) | Expr::Raw(_) => Guess::NOTHING,
            Expr::Const(constant) if constant.as_integer().is_some() => Guess::WHOLE,
            Expr::Const(constant) if constant.is_never_number() => Guess::TEXT,
            Expr::Const(constant)
                if constant
                    .text()
                    .is_some_and(|text| text.iter().any(|byte| b".Ee".contains(byte))) =>
            {
                Guess::FRACTION
            }
            Expr::Const(_) => Guess::DATA,
            Expr::Read(variable)
            | Expr::Tail(variable)
            | Expr::Stored(variable)
            | Expr::Element(variable, _)
            | Expr::Updated(variable) => self.variables[*variable].guess,
            Expr::Temporary(_, guess) | Expr::Argument(_, guess) => *guess,
            Expr::Arithmetic(Arithmetic::Divide, pair) => {
                self.guess_number(&**pair) | Guess::FRACTION
            }
            Expr::Arithmetic(Arithmetic::IntegerDivide, _) => Guess::WHOLE,
            Expr::Arithmetic(Arithmetic::Remainder, pair) => {
                self.guess_number(&**pair).without(Guess::FIELD)
            }
            Expr::Arithmetic(_, pair) => self.guess_number(&**pair),
            Expr::Helper(Helper::Plus | Helper::Minus | Helper::LoopNumber, operands) => {
                self.guess_number(operands)
            }
            Expr::Helper(Helper::LoopCount | Helper::Position, _) => Guess::WHOLE,
            Expr::Helper(Helper::Uppercase, operand) => self.guess(&operand[0]),
            Expr::Helper(Helper::FirstWord, operand) => match self.guess(&operand[0]) {
                number if number != Guess::NOTHING && !number.may_be(Guess::TEXT) => number,
                _ => Guess::DATA,
            },
            Expr::Helper(..) => Guess::DATA | Guess::FIELD,
            Expr::PreferNumber(operand) => self.guess(operand),
            Expr::Concat(_) => Guess::TEXT | Guess::FIELD,
            Expr::Builtin(builtin, arguments) => self.guess_result(builtin, arguments),
            _ => Guess::WHOLE,
        }
    }

    fn guess_number(&self, operands: &[Expr]) -> Guess {
        let guesses: Vec<_> = operands.iter().map(|operand| self.guess(operand)).collect();
        let passed_on = |guess: Guess| match guesses.iter().any(|it| it.may_be(guess)) {
            true => guess,
            false => Guess::NOTHING,
        };
        let is_fraction =
            guesses.iter().any(|guess| guess.without(Guess::FIELD) == Guess::FRACTION);
        let usual = if is_fraction { Guess::FRACTION } else { Guess::WHOLE };
        usual | passed_on(Guess::FRACTION) | passed_on(Guess::FIELD)
    }

    fn guess_result(&self, builtin: &Builtin, arguments: &[Expr]) -> Guess {
        // One character that is a number is a whole one.
        let field = match constant_length(builtin, arguments) {
            Some(1) => Guess::NOTHING,
            _ => Guess::FIELD,
        };
        match (builtin.name, builtin.result) {
            ("ABS" | "MAX" | "MIN", _) => self.guess_number(arguments),
            ("TRUNC", _) if arguments[1].is_unset() => Guess::WHOLE,
            (_, Yields::Whole | Yields::Count | Yields::Truth) => Guess::WHOLE,
            (_, Yields::Number) => Guess::FRACTION,
            (_, Yields::Text) => Guess::TEXT | field,
            (_, Yields::Any) => Guess::DATA | field,
        }
    }
}
