//! Rewrites one instruction to assume whole numbers wherever the guesses allow it.

use crate::{
    Call, Callee, Exit, Expr, Function, Guess, Operands, Operation, Precision, Survey, Target,
};
use rexxc_abi::helpers::Helper;
use rexxc_syntax::ast::{Arithmetic, Relation};

pub(super) struct Assumer<'a> {
    pub function: &'a Function,
    pub survey: &'a Survey,
}

fn can_fall_back(action: &impl Operands) -> bool {
    action.any(|node| matches!(node, Expr::Whole(_) | Expr::WholeArithmetic(..)))
}

impl Assumer<'_> {
    /// True if the operation now needs a fallback. Nothing in the middle of a PARSE has one.
    pub(super) fn operation(&self, operation: &mut Operation, is_parsing: &mut bool) -> bool {
        let was_parsing = *is_parsing;
        if let Operation::Call(Call {
            callee: Callee::Helper(helper @ (Helper::ParseBegin | Helper::ParseEnd)),
            ..
        }) = operation
        {
            *is_parsing = *helper == Helper::ParseBegin;
        }
        if was_parsing {
            return false;
        }
        operation.operands_mut().for_each(|operand| self.assume(operand));
        match operation {
            Operation::Poll | Operation::EndClause => return true,
            Operation::CheckPrecision => return self.survey.precision == Precision::Unknown,
            Operation::Assign(_, value) | Operation::Hold(value)
                if self.is_copy_of_whole(value) =>
            {
                make_whole(value)
            }
            _ => {}
        }
        if let Operation::Assign(target, _)
        | Operation::Update(target, _)
        | Operation::Append(target, _) = operation
            && let Target::Element(_, tail) = target
        {
            self.assume_tail(tail);
        }
        can_fall_back(operation)
    }

    pub(super) fn exit(&self, exit: &mut Exit) -> bool {
        exit.operands_mut().for_each(|operand| self.assume(operand));
        can_fall_back(exit)
    }

    fn is_copy_of_whole(&self, value: &Expr) -> bool {
        match value {
            Expr::Helper(Helper::Uppercase | Helper::FirstWord, operand) => {
                self.is_copy_of_whole(&operand[0])
            }
            Expr::PreferNumber(operand) => self.is_copy_of_whole(operand),
            Expr::Read(_) | Expr::Element(..) | Expr::Argument(..) => self.is_whole(value),
            _ => false,
        }
    }

    fn is_whole(&self, value: &Expr) -> bool {
        self.function.guess(value) == Guess::WHOLE && self.fits(value)
    }

    /// An operand of arithmetic must be a number, so it is whole unless there is a sign otherwise.
    fn is_likely_whole(&self, value: &Expr) -> bool {
        !self.function.guess(value).may_be(Guess::FRACTION | Guess::FIELD) && self.fits(value)
    }

    fn fits(&self, value: &Expr) -> bool {
        value.as_const().is_none_or(|constant| {
            constant.as_small().is_some()
                || constant.as_integer().is_some() && self.survey.precision != Precision::Default
        })
    }

    fn assume_tail(&self, tail: &mut [Expr]) {
        if tail.len() <= 2 && tail.iter().all(|part| self.is_whole(part)) {
            tail.iter_mut().for_each(make_whole);
        }
    }

    fn assume(&self, expression: &mut Expr) {
        expression.rewrite(&mut |node| {
            let likely_whole =
                |operands: &[Expr]| operands.iter().all(|operand| self.is_likely_whole(operand));
            let whole_pair = |operands: [Expr; 2]| {
                let mut pair = Box::new(operands);
                pair.iter_mut().for_each(make_whole);
                pair
            };
            let both = |pair: &mut [Expr; 2]| whole_pair([pair[0].take(), pair[1].take()]);
            match node {
                Expr::Arithmetic(Arithmetic::Power, pair)
                    if likely_whole(&**pair)
                        && pair[1].as_integer() == Some(2)
                        && matches!(pair[0], Expr::Read(_)) =>
                {
                    *node = Expr::WholeArithmetic(
                        Arithmetic::Multiply,
                        whole_pair([pair[0].clone(), pair[0].take()]),
                    );
                }
                Expr::Arithmetic(Arithmetic::Divide | Arithmetic::Power, _) => {}
                Expr::Arithmetic(operator, pair) if likely_whole(&**pair) => {
                    *node = Expr::WholeArithmetic(*operator, both(pair))
                }
                Expr::Compare(relation, pair)
                | Expr::Strict(relation @ (Relation::Equal | Relation::NotEqual), pair)
                    if pair.iter().all(|operand| self.is_whole(operand)) =>
                {
                    *node = Expr::WholeCompare(*relation, both(pair));
                }
                Expr::Helper(Helper::Minus, operand) if likely_whole(operand) => {
                    *node = Expr::WholeArithmetic(
                        Arithmetic::Subtract,
                        whole_pair([Expr::integer(0), operand[0].take()]),
                    );
                }
                Expr::Helper(Helper::Plus | Helper::LoopNumber, operands)
                    if likely_whole(operands) =>
                {
                    *node = operands[0].take();
                    make_whole(node);
                }
                Expr::Builtin(builtin, arguments)
                    if matches!(builtin.name, "ABS" | "MAX" | "MIN" | "SIGN")
                        && arguments.iter().all(|it| self.is_whole(it)) =>
                {
                    arguments.iter_mut().for_each(make_whole);
                }
                Expr::Element(_, tail) => self.assume_tail(tail),
                _ => {}
            }
        });
    }
}

fn make_whole(value: &mut Expr) {
    match value {
        _ if value.is_small() => {}
        // These leave a number word as it is.
        Expr::Helper(Helper::Uppercase | Helper::FirstWord, operand) => {
            *value = operand[0].take();
            make_whole(value);
        }
        Expr::PreferNumber(operand)
            if matches!(**operand, Expr::Helper(Helper::Uppercase | Helper::FirstWord, _)) =>
        {
            *value = operand.take();
            make_whole(value);
        }
        _ if value.may_spell_number() => {
            *value = Expr::Whole(Box::new(Expr::PreferNumber(Box::new(value.take()))))
        }
        _ => *value = Expr::Whole(Box::new(value.take())),
    }
}

impl Expr {
    /// Whether, in a fast block, it is sure to be a whole number within DIGITS.
    pub fn is_small(&self) -> bool {
        match self {
            Self::Const(constant) => constant.as_small().is_some(),
            Self::Whole(_) | Self::WholeArithmetic(..) => true,
            Self::Builtin(builtin, arguments)
                if matches!(builtin.name, "ABS" | "MAX" | "MIN" | "SIGN") =>
            {
                !arguments.is_empty() && arguments.iter().all(Self::is_small)
            }
            _ => self.is_truth(),
        }
    }

    fn may_spell_number(&self) -> bool {
        use rexxc_abi::builtins::Yields;
        match self {
            Self::Concat(_) => true,
            Self::Builtin(builtin, _) => matches!(builtin.result, Yields::Any | Yields::Text),
            Self::Temporary(_, guess) | Self::Argument(_, guess) => {
                guess.may_be(Guess::TEXT | Guess::DATA)
            }
            _ => false,
        }
    }
}
