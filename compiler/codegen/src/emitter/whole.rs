//! Whole numbers in machine registers.
//!
//! While operands and result all have at most DIGITS digits, REXX arithmetic is exact, and so is
//! the machine's. Each number carries the range that it is known to lie in, which removes checks.

use super::{
    Emitter,
    counting::Operand,
    flow::{Likelihood, Otherwise},
};
use cranelift_codegen::ir::{
    InstBuilder, Value,
    condcodes::IntCC,
    types::{I32, I64},
};
use rexxc_abi::{layout::runtime, word};
use rexxc_ir::{Expr, Precision, VariableId, facts::Kinds};
use rexxc_syntax::ast::Arithmetic;

/// The largest number that is exact at every precision that fast code runs at.
const LEAST_LIMIT: i128 = 10i128.pow(word::LEAST_INLINE_DIGITS) - 1;
const GREATEST_LIMIT: i128 = 10i128.pow(word::INTEGER_DIGITS) - 1;
/// Numbers up to [`LEAST_LIMIT`] have this many bits.
const NARROW_BITS: u32 = 30;

/// An untagged number within DIGITS.
#[derive(Clone, Copy)]
pub(super) struct Whole {
    pub number: Value,
    pub low: i128,
    pub high: i128,
}

impl Whole {
    fn magnitude(self) -> i128 {
        self.high.max(-self.low)
    }

    fn as_constant(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low as i64)
    }
}

impl Emitter<'_, '_> {
    /// An expression that is small, or that the facts say is.
    pub(super) fn whole(&mut self, expression: &Expr) -> Whole {
        if let Some(number) = expression.as_integer() {
            return Whole { number: self.number(number), low: number.into(), high: number.into() };
        }
        match expression {
            _ if expression.is_truth() => {
                let truth = self.truth(expression);
                Whole { number: self.builder.ins().uextend(I64, truth), low: 0, high: 1 }
            }
            Expr::Whole(operand) => self.assume_whole(operand),
            Expr::WholeArithmetic(operator, pair) => {
                let (left, right) = (self.whole(&pair[0]), self.whole(&pair[1]));
                self.whole_arithmetic(*operator, left, right, Otherwise::FallBack)
            }
            Expr::Builtin(builtin, arguments) => {
                let arguments: Vec<_> =
                    arguments.iter().map(|argument| self.whole(argument)).collect();
                self.whole_builtin(builtin.name, &arguments)
            }
            Expr::Read(variable) if self.kinds_now(*variable) == Kinds::IN_REGISTER => {
                self.register(*variable)
            }
            _ => {
                let word = self.value(expression).word;
                let number = self.untagged(word);
                self.any_whole(number)
            }
        }
    }

    fn assume_whole(&mut self, expression: &Expr) -> Whole {
        let operand = match expression {
            Expr::Read(variable) | Expr::Tail(variable) => {
                return self.whole_variable(*variable, Otherwise::FallBack);
            }
            Expr::Element(stem, tail) if !tail.is_empty() => self.peek_element(*stem, tail),
            Expr::Updated(_) => self.peek_updated_element(),
            Expr::Argument(index, guess) => {
                Operand::lent(self.argument(*index), Kinds::ANYTHING, *guess)
            }
            _ => self.value(expression),
        };
        let whole = self.check_whole(operand, Otherwise::FallBack);
        // It is not counted after all.
        self.current.owned.retain(|&word| word != operand.word);
        whole
    }

    /// Checks the variable, unless the facts vouch for it, and puts it in its register.
    pub(super) fn whole_variable(&mut self, variable: VariableId, otherwise: Otherwise) -> Whole {
        let kinds = self.kinds_now(variable);
        if kinds != Kinds::IN_REGISTER {
            let operand = Operand::lent(
                self.stored_word(variable),
                kinds,
                self.function.variables[variable].guess,
            );
            let whole = self.check_whole(operand, otherwise);
            self.set_register(variable, whole.number);
            self.current.checked.push(variable);
        }
        self.register(variable)
    }

    fn register_of(&mut self, variable: VariableId) -> cranelift_frontend::Variable {
        *self.registers[variable].get_or_insert_with(|| self.builder.declare_var(I64))
    }

    fn register(&mut self, variable: VariableId) -> Whole {
        let register = self.register_of(variable);
        let number = self.builder.use_var(register);
        self.any_whole(number)
    }

    pub(super) fn set_register(&mut self, variable: VariableId, number: Value) {
        let register = self.register_of(variable);
        self.builder.def_var(register, number);
    }

    pub(super) fn tagged(&mut self, number: Value) -> Value {
        self.builder.ins().ishl_imm_u(number, i64::from(word::INTEGER_SHIFT))
    }

    pub(super) fn untagged(&mut self, word: Value) -> Value {
        self.builder.ins().sshr_imm_u(word, i64::from(word::INTEGER_SHIFT))
    }

    fn greatest(&self) -> i128 {
        if self.survey.precision == Precision::Default { LEAST_LIMIT } else { GREATEST_LIMIT }
    }

    fn any_whole(&self, number: Value) -> Whole {
        Whole { number, low: -self.greatest(), high: self.greatest() }
    }

    /// The untagged number, if the operand is an integer word of any size.
    pub(super) fn check_integer(&mut self, operand: Operand, otherwise: Otherwise) -> Value {
        if !operand.kinds.is_only(Kinds::INTEGER) {
            let is_other = self.mask(operand.word, word::INTEGER_MASK);
            self.leave_if(is_other, otherwise);
        }
        self.untagged(operand.word)
    }

    pub(super) fn check_whole(&mut self, operand: Operand, otherwise: Otherwise) -> Whole {
        if !operand.kinds.is_only(Kinds::SMALL) {
            // Rotation brings any tag to the top, so one comparison checks the form and the range.
            let (limit, span) =
                (self.limit(runtime::INTEGER_LIMIT), self.limit(runtime::INTEGER_SPAN));
            let bias = self.tagged(limit);
            let raised = self.builder.ins().iadd(operand.word, bias);
            let rotated = self.builder.ins().rotr_imm_u(raised, i64::from(word::INTEGER_SHIFT));
            let is_other = self.builder.ins().icmp(IntCC::UnsignedGreaterThan, rotated, span);
            self.leave_if(is_other, otherwise);
        }
        let number = self.untagged(operand.word);
        self.any_whole(number)
    }

    /// The limit at `INTEGER_LIMIT`, or twice it at `INTEGER_SPAN`.
    fn limit(&mut self, field: i32) -> Value {
        match self.survey.precision {
            Precision::Default => {
                self.number(LEAST_LIMIT as i64 * if field == runtime::INTEGER_SPAN { 2 } else { 1 })
            }
            _ => self.load(self.frame.runtime, field),
        }
    }

    fn check_range(
        &mut self,
        number: Value,
        may_be_low: bool,
        may_be_high: bool,
        otherwise: Otherwise,
    ) {
        if !may_be_low && !may_be_high {
            return;
        }
        let limit = self.limit(runtime::INTEGER_LIMIT);
        let is_outside = if !may_be_low {
            self.builder.ins().icmp(IntCC::SignedGreaterThan, number, limit)
        } else if !may_be_high {
            let least = self.builder.ins().ineg(limit);
            self.builder.ins().icmp(IntCC::SignedLessThan, number, least)
        } else {
            let (raised, span) =
                (self.builder.ins().iadd(number, limit), self.limit(runtime::INTEGER_SPAN));
            self.builder.ins().icmp(IntCC::UnsignedGreaterThan, raised, span)
        };
        self.leave_if(is_outside, otherwise);
    }

    /// Not for powers. A division must come out exactly.
    pub(super) fn whole_arithmetic(
        &mut self,
        operator: Arithmetic,
        left: Whole,
        right: Whole,
        otherwise: Otherwise,
    ) -> Whole {
        // The last two say whether the result can be further from zero than both operands.
        let (number, low, high, can_fall, can_rise) = match operator {
            Arithmetic::Add => {
                let sum = self.builder.ins().iadd(left.number, right.number);
                (
                    sum,
                    left.low + right.low,
                    left.high + right.high,
                    left.low < 0 && right.low < 0,
                    left.high > 0 && right.high > 0,
                )
            }
            Arithmetic::Subtract => {
                let difference = self.builder.ins().isub(left.number, right.number);
                (
                    difference,
                    left.low - right.high,
                    left.high - right.low,
                    left.low < 0 && right.high > 0,
                    left.high > 0 && right.low < 0,
                )
            }
            Arithmetic::Multiply => {
                let corners = [
                    left.low * right.low,
                    left.low * right.high,
                    left.high * right.low,
                    left.high * right.high,
                ];
                let (low, high) = corners
                    .iter()
                    .fold((corners[0], corners[0]), |(low, high), &it| (low.min(it), high.max(it)));
                let product = self.multiply(left, right, otherwise);
                (product, if left.number == right.number { 0 } else { low }, high, true, true)
            }
            Arithmetic::Divide => {
                let quotient = self.divide(Arithmetic::IntegerDivide, left, right, otherwise);
                let product = self.builder.ins().imul(quotient.number, right.number);
                let is_inexact = self.builder.ins().icmp(IntCC::NotEqual, product, left.number);
                self.leave_if(is_inexact, otherwise);
                return quotient;
            }
            _ => return self.divide(operator, left, right, otherwise),
        };
        self.check_range(
            number,
            can_fall && low < -LEAST_LIMIT,
            can_rise && high > LEAST_LIMIT,
            otherwise,
        );
        let greatest = self.greatest();
        // A constant beyond the limit never gets here, so its range need only be sane.
        if low > greatest || high < -greatest {
            self.any_whole(number)
        } else {
            Whole { number, low: low.max(-greatest), high: high.min(greatest) }
        }
    }

    fn multiply(&mut self, left: Whole, right: Whole, otherwise: Otherwise) -> Value {
        if left.magnitude() * right.magnitude() <= i128::from(i64::MAX) {
            return self.builder.ins().imul(left.number, right.number);
        }
        let (product, overflowed) = self.builder.ins().smul_overflow(left.number, right.number);
        self.leave_if(overflowed, otherwise);
        product
    }

    /// `%` and `//`, which round toward zero as the machine does.
    fn divide(
        &mut self,
        operator: Arithmetic,
        left: Whole,
        right: Whole,
        otherwise: Otherwise,
    ) -> Whole {
        let wants_quotient = operator == Arithmetic::IntegerDivide;
        let number = match right.as_constant() {
            Some(divisor @ 1..) => self.divide_by_constant(wants_quotient, left, divisor),
            _ => {
                let is_zero = self.test(IntCC::Equal, right.number, 0);
                self.leave_if(is_zero, otherwise);
                self.divide_by_variable(wants_quotient, left, right)
            }
        };
        let (magnitude, can_be_negative) = match wants_quotient {
            true => (left.magnitude() / right.low.max(1), left.low < 0 || right.low < 0),
            false => (left.magnitude().min((right.magnitude() - 1).max(1)), left.low < 0),
        };
        Whole { number, low: if can_be_negative { -magnitude } else { 0 }, high: magnitude }
    }

    /// Granlund and Montgomery, "Division by invariant integers using multiplication". A narrow
    /// dividend and divisor need only the low half of the product.
    fn divide_by_constant(&mut self, wants_quotient: bool, left: Whole, divisor: i64) -> Value {
        if left.magnitude().max(divisor.into()) > LEAST_LIMIT || divisor.count_ones() == 1 {
            let (divisor, instructions) = (self.number(divisor), self.builder.ins());
            return match (wants_quotient, left.low < 0) {
                (true, true) => instructions.sdiv(left.number, divisor),
                (true, false) => instructions.udiv(left.number, divisor),
                (false, true) => instructions.srem(left.number, divisor),
                (false, false) => instructions.urem(left.number, divisor),
            };
        }
        let shift = NARROW_BITS + divisor.ilog2() + 1;
        let product = self
            .builder
            .ins()
            .imul_imm_s(left.number, ((1i128 << shift) / i128::from(divisor) + 1) as i64);
        let mut quotient = self.builder.ins().sshr_imm_u(product, i64::from(shift));
        if left.low < 0 {
            let sign = self.builder.ins().sshr_imm_u(left.number, 63);
            quotient = self.builder.ins().isub(quotient, sign);
        }
        if wants_quotient {
            return quotient;
        }
        let multiple = self.builder.ins().imul_imm_s(quotient, divisor);
        self.builder.ins().isub(left.number, multiple)
    }

    /// Many processors divide 32-bit numbers several times faster than 64-bit ones.
    fn divide_by_variable(&mut self, wants_quotient: bool, left: Whole, right: Whole) -> Value {
        let narrow = |emitter: &mut Self, otherwise| {
            let both = emitter.builder.ins().bor(left.number, right.number);
            let is_wide = emitter.builder.ins().ushr_imm_u(both, 32);
            emitter.leave_if(is_wide, otherwise);
            let (left, right) = (
                emitter.builder.ins().ireduce(I32, left.number),
                emitter.builder.ins().ireduce(I32, right.number),
            );
            let result = if wants_quotient {
                emitter.builder.ins().udiv(left, right)
            } else {
                emitter.builder.ins().urem(left, right)
            };
            emitter.builder.ins().uextend(I64, result)
        };
        self.either(I64, Likelihood::Rare, narrow, |emitter| match wants_quotient {
            true => emitter.builder.ins().sdiv(left.number, right.number),
            false => emitter.builder.ins().srem(left.number, right.number),
        })
    }

    fn whole_builtin(&mut self, name: &str, arguments: &[Whole]) -> Whole {
        let first = arguments[0];
        match name {
            "ABS" => Whole {
                number: self.builder.ins().iabs(first.number),
                low: 0,
                high: first.magnitude(),
            },
            "SIGN" => {
                let (least, most) = (self.number(-1), self.number(1));
                let raised = self.builder.ins().smax(first.number, least);
                Whole { number: self.builder.ins().smin(raised, most), low: -1, high: 1 }
            }
            _ => arguments[1..].iter().fold(first, |best, next| match name {
                "MAX" => Whole {
                    number: self.builder.ins().smax(best.number, next.number),
                    low: best.low.max(next.low),
                    high: best.high.max(next.high),
                },
                _ => Whole {
                    number: self.builder.ins().smin(best.number, next.number),
                    low: best.low.min(next.low),
                    high: best.high.min(next.high),
                },
            }),
        }
    }
}
