//! Expressions whose value is wanted as a condition.

mod texts;

use super::{Emitter, counting::Operand, flow::Likelihood};
use cranelift_codegen::ir::{
    InstBuilder, Value,
    condcodes::IntCC,
    types::{I8, I64},
};
use rexxc_abi::{helpers::Helper, layout::runtime, word};
use rexxc_ir::{Const, Expr, Guess, Tier, facts::Kinds};
use rexxc_syntax::ast::{Arithmetic, Logical, Relation};
use texts::Comparison;

fn signed(relation: Relation) -> IntCC {
    match relation {
        Relation::Equal => IntCC::Equal,
        Relation::NotEqual => IntCC::NotEqual,
        Relation::Less => IntCC::SignedLessThan,
        Relation::LessOrEqual => IntCC::SignedLessThanOrEqual,
        Relation::Greater => IntCC::SignedGreaterThan,
        Relation::GreaterOrEqual => IntCC::SignedGreaterThanOrEqual,
    }
}

fn is_equality(relation: Relation) -> bool {
    matches!(relation, Relation::Equal | Relation::NotEqual)
}

/// A constant among two operands, with the index of the other.
fn constant_side(pair: &[Expr; 2]) -> Option<(&Const, usize)> {
    pair[1].as_const().map(|constant| (constant, 0)).or_else(|| Some((pair[0].as_const()?, 1)))
}

/// An operand of a logical operator, which may have yet to be checked.
enum Logic {
    Checked(Value),
    Unchecked(Operand),
}

impl Emitter<'_, '_> {
    /// An expression for which `is_truth` holds, as one byte.
    pub(super) fn truth(&mut self, expression: &Expr) -> Value {
        match expression {
            Expr::WholeCompare(relation, pair) => self.compare_whole(*relation, pair),
            Expr::Compare(relation, pair) => self.compare(*relation, pair),
            Expr::Strict(relation, pair) => self.compare_strictly(*relation, pair),
            Expr::Logical(operator, pair) => {
                let (left, right) = (self.logic(&pair[0]), self.logic(&pair[1]));
                let (left, right) = (self.check_logic(left, 5), self.check_logic(right, 6));
                match operator {
                    Logical::And => self.builder.ins().band(left, right),
                    Logical::Or => self.builder.ins().bor(left, right),
                    Logical::ExclusiveOr => self.builder.ins().bxor(left, right),
                }
            }
            Expr::Not(operand) => {
                let operand = self.logic(operand);
                let truth = self.check_logic(operand, 6);
                self.test(IntCC::Equal, truth, 0)
            }
            Expr::Truth(operand, subcode) => {
                let operand = self.logic(operand);
                self.check_logic(operand, *subcode)
            }
            Expr::ArgumentExists(index) => {
                let argument = self.argument(*index);
                self.test(IntCC::NotEqual, argument, word::UNSET)
            }
            Expr::IsTracing => self.flag(runtime::IS_TRACING),
            Expr::Builtin(builtin, arguments) => {
                let word = self.builtin(builtin, arguments);
                self.test(IntCC::NotEqual, word, 0)
            }
            _ => self.builder.ins().iconst(I8, i64::from(expression.as_integer() == Some(1))),
        }
    }

    fn logic(&mut self, expression: &Expr) -> Logic {
        if expression.is_truth() {
            Logic::Checked(self.truth(expression))
        } else {
            Logic::Unchecked(self.value(expression))
        }
    }

    fn check_logic(&mut self, logic: Logic, subcode: u16) -> Value {
        let operand = match logic {
            Logic::Checked(truth) => return truth,
            Logic::Unchecked(operand) => operand,
        };
        let quick = |emitter: &mut Self, otherwise| {
            let is_other = emitter.mask(operand.word, !word::integer(1));
            emitter.leave_if(is_other, otherwise);
            operand.word
        };
        let word = self.either(I64, Likelihood::Rare, quick, |emitter| {
            let subcode = emitter.bits(word::integer(subcode.into()));
            emitter.call_for_word(Helper::Truth, &[operand.word, subcode])
        });
        // Neither spelling of 0 or 1 is counted.
        self.current.owned.retain(|&word| word != operand.word);
        self.test(IntCC::NotEqual, word, 0)
    }

    fn compare_whole(&mut self, relation: Relation, pair: &[Expr; 2]) -> Value {
        // A remainder by a power of two is zero just when the low bits are, whatever the sign.
        if let Expr::WholeArithmetic(Arithmetic::Remainder, division) = &pair[0]
            && let Some(divisor) =
                division[1].as_integer().filter(|divisor| *divisor > 0 && divisor.count_ones() == 1)
            && is_equality(relation)
            && pair[1].as_integer() == Some(0)
        {
            let dividend = self.whole(&division[0]).number;
            let low_bits = self.mask(dividend, divisor as u64 - 1);
            return self.test(signed(relation), low_bits, 0);
        }
        let (left, right) = (self.whole(&pair[0]), self.whole(&pair[1]));
        self.builder.ins().icmp(signed(relation), left.number, right.number)
    }

    /// The relation, from a helper that tests for equality or from one that gives an order.
    fn ask(
        &mut self,
        relation: Relation,
        [equal, order]: [Helper; 2],
        operands: &[Operand],
    ) -> Value {
        let answer = self.call_for_word(
            if is_equality(relation) { equal } else { order },
            &[operands[0].word, operands[1].word],
        );
        match relation {
            Relation::Equal => self.test(IntCC::NotEqual, answer, 0),
            Relation::NotEqual => self.test(IntCC::Equal, answer, 0),
            _ => self.test(signed(relation), answer, 0),
        }
    }

    fn compare(&mut self, relation: Relation, pair: &[Expr; 2]) -> Value {
        let mut operands = match pair.iter().any(Expr::is_computed_number) {
            true => pair.iter().map(|operand| self.numeric_operand(operand)).collect(),
            false => self.values(pair),
        };
        let helpers = if self.survey.double_byte {
            [Helper::EqualDoubleByte, Helper::CompareDoubleByte]
        } else {
            [Helper::Equal, Helper::Compare]
        };
        let may_be_whole = |operand: &Operand| {
            operand.kinds.may_be(Kinds::INTEGER) && operand.guess.may_be(Guess::WHOLE | Guess::DATA)
        };
        let tries_whole = self.tier > Tier::Compact && operands.iter().all(may_be_whole);
        for (operand, expression) in operands.iter_mut().zip(pair) {
            if self.is_precise() && expression.is_small() {
                operand.kinds = Kinds::SMALL;
            }
        }
        let comparison = Comparison { relation, helpers, pair, operands: &operands };
        let truth = if tries_whole {
            let quick = |emitter: &mut Self, otherwise| {
                let [left, right] =
                    [0, 1].map(|index| emitter.check_whole(operands[index], otherwise));
                emitter.builder.ins().icmp(signed(relation), left.number, right.number)
            };
            self.either(I8, Likelihood::Usual, quick, |emitter| emitter.compare_as_text(comparison))
        } else {
            self.compare_as_text(comparison)
        };
        self.finish_with(&operands);
        truth
    }

    fn compare_strictly(&mut self, relation: Relation, pair: &[Expr; 2]) -> Value {
        let operands = self.values(pair);
        let helpers = [Helper::StrictEqual, Helper::StrictCompare];
        let spellings =
            constant_side(pair).and_then(|(constant, other)| Some((spellings(constant)?, other)));
        let truth = match spellings {
            _ if !is_equality(relation) => self.ask(relation, helpers, &operands),
            Some(([first, second], other)) => {
                let matches =
                    [first, second].map(|bits| self.test(IntCC::Equal, operands[other].word, bits));
                let is_equal = if first == second {
                    matches[0]
                } else {
                    self.builder.ins().bor(matches[0], matches[1])
                };
                if relation == Relation::Equal {
                    is_equal
                } else {
                    self.test(IntCC::Equal, is_equal, 0)
                }
            }
            None if self.tier == Tier::Compact => self.ask(relation, helpers, &operands),
            None => {
                let quick = |emitter: &mut Self, otherwise| {
                    for operand in &operands {
                        emitter.require_tag(operand.word, word::INLINE_TAG, otherwise);
                    }
                    emitter.builder.ins().icmp(signed(relation), operands[0].word, operands[1].word)
                };
                self.either(I8, Likelihood::Usual, quick, |emitter| {
                    emitter.ask(relation, helpers, &operands)
                })
            }
        };
        self.finish_with(&operands);
        truth
    }
}

/// The only words that can have the constant's text, if it is short and no fraction.
fn spellings(constant: &Const) -> Option<[u64; 2]> {
    let as_string = word::inline(&constant.text()?)?;
    match Const::of(&constant.text()?).as_integer() {
        Some(number) => Some([word::integer(number), as_string]),
        None => constant.is_never_number().then_some([as_string; 2]),
    }
}
