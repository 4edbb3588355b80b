//! Arithmetic that is not speculated on. Where the operands may well be whole numbers, that case is
//! tried inline, and the runtime's answer to any other rejoins it.

use super::{
    Emitter,
    counting::Operand,
    flow::{Likelihood, Otherwise},
    whole::Whole,
};
use cranelift_codegen::ir::{InstBuilder, Value, condcodes::IntCC, types::I64};
use rexxc_abi::{helpers::Helper, word};
use rexxc_decimal::Short;
use rexxc_ir::{Const, Expr, Guess, Precision, Tier, facts::Kinds};
use rexxc_syntax::ast::Arithmetic;

impl Emitter<'_, '_> {
    /// An owned word.
    pub(super) fn arithmetic(&mut self, operator: Arithmetic, pair: &[Expr; 2]) -> Value {
        let mut operands: Vec<_> = pair.iter().map(|it| self.numeric_operand(it)).collect();
        let mut helper = helper_for(operator);
        if operator == Arithmetic::Divide
            && let Some(reciprocal) = self
                .exact_constant(&pair[1])
                .and_then(Short::exact_reciprocal)
                .and_then(operand_word)
        {
            operands.push(self.constant(&reciprocal));
            helper = Helper::DivideByReciprocal;
        }
        let is_worth_trying = match operator {
            Arithmetic::Power => false,
            // A true division costs too much to be tried first.
            Arithmetic::Divide => pair[1].as_integer().is_some_and(|divisor| divisor > 0),
            _ => true,
        };
        if !is_worth_trying || !operands[..2].iter().all(|&operand| self.may_be_whole(operand)) {
            return self.apply(helper, &operands);
        }
        self.apply_unless(helper, &operands, |emitter, otherwise| {
            let left = emitter.whole_operand(&pair[0], operands[0], otherwise);
            let right = emitter.whole_operand(&pair[1], operands[1], otherwise);
            emitter.whole_arithmetic(operator, left, right, otherwise).number
        })
    }

    /// The helpers that negate a number, or check it and give it back.
    pub(super) fn numeric_helper(&mut self, helper: Helper, expressions: &[Expr]) -> Value {
        let operands = self.values(expressions);
        if !self.may_be_whole(operands[0]) {
            return self.apply(helper, &operands);
        }
        self.apply_unless(helper, &operands, |emitter, otherwise| {
            let number = emitter.check_whole(operands[0], otherwise).number;
            if matches!(helper, Helper::LoopCount | Helper::Position) {
                let is_negative = emitter.test(IntCC::SignedLessThan, number, 0);
                emitter.leave_if(is_negative, otherwise);
            }
            if helper == Helper::Minus { emitter.builder.ins().ineg(number) } else { number }
        })
    }

    /// For a place where only the number counts, so `.5` and `1e6` need not be read at run time.
    pub(super) fn numeric_operand(&mut self, expression: &Expr) -> Operand {
        match self.exact_constant(expression).and_then(operand_word) {
            Some(word) => {
                Operand { guess: self.function.guess(expression), ..self.constant(&word) }
            }
            None => self.value(expression),
        }
    }

    /// A constant number that no precision here can round.
    fn exact_constant(&self, expression: &Expr) -> Option<Short> {
        let number = Short::parse_plain(&expression.as_const()?.text()?)?;
        (self.is_precise() && number.fits(word::LEAST_INLINE_DIGITS)).then_some(number)
    }

    /// Whether DIGITS is sure to be high enough for inline arithmetic.
    pub(super) fn is_precise(&self) -> bool {
        self.tier == Tier::Fast || self.survey.precision != Precision::Unknown
    }

    fn may_be_whole(&self, operand: Operand) -> bool {
        self.tier > Tier::Compact
            && self.is_precise()
            && operand.kinds.may_be(Kinds::INTEGER)
            && operand.guess.without(Guess::FIELD) != Guess::FRACTION
    }

    fn whole_operand(
        &mut self,
        expression: &Expr,
        operand: Operand,
        otherwise: Otherwise,
    ) -> Whole {
        match expression.as_const().and_then(Const::as_small) {
            Some(_) => self.whole(expression),
            None => self.check_whole(operand, otherwise),
        }
    }

    /// As `apply`, unless `quick` gives an untagged number, in which case no operand was counted.
    fn apply_unless(
        &mut self,
        helper: Helper,
        operands: &[Operand],
        quick: impl FnOnce(&mut Self, Otherwise) -> Value,
    ) -> Value {
        let quick = |emitter: &mut Self, otherwise| {
            let number = quick(emitter, otherwise);
            emitter.tagged(number)
        };
        self.either(I64, Likelihood::Usual, quick, |emitter| emitter.apply(helper, operands))
    }
}

fn operand_word(number: Short) -> Option<Const> {
    word::operand(number.coefficient, number.exponent).map(Const::Word)
}

fn helper_for(operator: Arithmetic) -> Helper {
    match operator {
        Arithmetic::Add => Helper::Add,
        Arithmetic::Subtract => Helper::Subtract,
        Arithmetic::Multiply => Helper::Multiply,
        Arithmetic::Divide => Helper::Divide,
        Arithmetic::IntegerDivide => Helper::IntegerDivide,
        Arithmetic::Remainder => Helper::Remainder,
        Arithmetic::Power => Helper::Power,
    }
}
