//! Expressions whose value is wanted as a word.

use super::{
    Emitter,
    counting::{Holder, Operand},
    flow::Likelihood,
};
use crate::data::Word;
use cranelift_codegen::ir::{InstBuilder, Value, condcodes::IntCC, types::I64};
use rexxc_abi::{
    helpers::Helper,
    layout::{WORD, activation},
    word,
};
use rexxc_ir::{Const, Expr, Guess, NameId, Raw, Tier, VariableId, facts::Kinds};

impl Emitter<'_, '_> {
    pub(super) fn value(&mut self, expression: &Expr) -> Operand {
        let kinds = self.analysis.kinds(&self.facts, expression, self.tier);
        let result = match expression {
            Expr::Const(constant) => {
                return Operand {
                    guess: self.function.guess(expression),
                    ..self.constant(constant)
                };
            }
            _ if expression.is_truth() || self.tier == Tier::Fast && expression.is_small() => {
                let number = self.whole(expression).number;
                return Operand::lent(self.tagged(number), kinds, Guess::WHOLE);
            }
            Expr::Read(variable) => return self.read(*variable, kinds, self.survey.traps_no_value),
            Expr::Tail(variable) => return self.read(*variable, kinds, false),
            Expr::Stored(variable) => {
                return Operand::lent(self.stored_word(*variable), kinds, Guess::NOTHING);
            }
            Expr::Temporary(index, guess) => return self.temporary(*index, *guess),
            Expr::Argument(index, guess) => {
                let (given, empty) = (self.argument(*index), self.bits(word::EMPTY));
                let is_omitted = self.test(IntCC::Equal, given, word::UNSET);
                return Operand::lent(
                    self.builder.ins().select(is_omitted, empty, given),
                    kinds,
                    *guess,
                );
            }
            Expr::Raw(raw) => return self.raw_operand(*raw),
            Expr::ArgumentCount => {
                let count = self.argument_field(activation::ARGUMENT_COUNT);
                self.tagged(count)
            }
            Expr::Element(stem, tail) => self.element(*stem, tail),
            Expr::Updated(stem) => self.updated_element(*stem),
            Expr::Arithmetic(operator, pair) => self.arithmetic(*operator, pair),
            Expr::Concat(parts) => self.concatenate(parts),
            Expr::Builtin(builtin, arguments) => self.builtin(builtin, arguments),
            Expr::Helper(helper, _) if expression.is_parse_piece() => self.parse_piece(*helper),
            Expr::Helper(
                helper @ (Helper::Plus
                | Helper::Minus
                | Helper::LoopNumber
                | Helper::LoopCount
                | Helper::Position),
                operands,
            ) => self.numeric_helper(*helper, operands),
            Expr::Helper(helper, operands) => {
                let operands = self.values(operands);
                self.apply(*helper, &operands)
            }
            Expr::PreferNumber(operand) => self.prefer_number(operand),
            _ => unreachable!("the other expressions are truth values, or small in a fast block"),
        };
        self.owned(result, kinds, self.function.guess(expression))
    }

    pub(super) fn values(&mut self, expressions: &[Expr]) -> Vec<Operand> {
        expressions.iter().map(|expression| self.value(expression)).collect()
    }

    pub(super) fn constant(&mut self, constant: &Const) -> Operand {
        let word = match self.object.data.constant(constant) {
            Word::Data(_, offset) => self.data_address(offset),
            Word::Number(bits) => self.bits(bits),
            Word::Function(_) => unreachable!("no constant is code"),
        };
        Operand::lent(word, Kinds::of_const(constant), Guess::TEXT)
    }

    pub(super) fn name_word(&mut self, name: NameId) -> Value {
        self.constant(&Const::string(&self.module.names[name])).word
    }

    /// The facts, and what this instruction has checked since.
    pub(super) fn kinds_now(&self, variable: VariableId) -> Kinds {
        if self.current.checked.contains(&variable) {
            Kinds::IN_REGISTER
        } else {
            self.facts.variable(variable)
        }
    }

    /// The word in the variable's home, which may be unset.
    pub(super) fn stored_word(&mut self, variable: VariableId) -> Value {
        let place = self.place_of(variable);
        self.load(place, 0)
    }

    fn read(&mut self, variable: VariableId, kinds: Kinds, raises_no_value: bool) -> Operand {
        let (known, guess) = (self.kinds_now(variable), self.function.variables[variable].guess);
        let stored = self.stored_word(variable);
        let Some(name) =
            self.function.variables[variable].name.filter(|_| known.may_be(Kinds::UNSET))
        else {
            return Operand::lent(
                stored,
                if known.is_only(Kinds::SMALL) { Kinds::SMALL } else { kinds },
                guess,
            );
        };
        let is_unset = self.test(IntCC::Equal, stored, word::UNSET);
        let word = if raises_no_value {
            let quick = |emitter: &mut Self, otherwise| {
                emitter.leave_if(is_unset, otherwise);
                stored
            };
            self.either(I64, Likelihood::Rare, quick, |emitter| {
                let name = emitter.name_word(name);
                emitter.call_for_word(Helper::NoValue, &[name])
            })
        } else {
            let name = self.name_word(name);
            self.builder.ins().select(is_unset, name, stored)
        };
        Operand::lent(word, kinds, guess)
    }

    pub(super) fn temporary(&mut self, index: u32, guess: Guess) -> Operand {
        let word = self.pushed[index as usize].unwrap_or_else(|| {
            let address = self.temporary_address(index);
            self.load(address, 0)
        });
        Operand {
            word,
            kinds: self.facts.temporary(index),
            guess,
            holder: Holder::Temporary(index),
        }
    }

    /// Unset if it was omitted.
    pub(super) fn argument(&mut self, index: u32) -> Value {
        let load = |emitter: &mut Self| {
            let arguments = emitter.argument_field(activation::ARGUMENTS);
            let address =
                emitter.builder.ins().iadd_imm_s(arguments, i64::from(index) * i64::from(WORD));
            emitter.load(address, 0)
        };
        if self.function.routine().is_some_and(|routine| index < routine.padded_count) {
            return load(self);
        }
        let quick = |emitter: &mut Self, otherwise| {
            let count = emitter.argument_field(activation::ARGUMENT_COUNT);
            let is_beyond = emitter.test(IntCC::UnsignedLessThanOrEqual, count, index.into());
            emitter.leave_if(is_beyond, otherwise);
            load(emitter)
        };
        self.either(I64, Likelihood::Usual, quick, |emitter| emitter.bits(word::UNSET))
    }

    fn raw_operand(&mut self, raw: Raw) -> Operand {
        let word = match raw {
            Raw::Number(number) => self.number(number.into()),
            Raw::Site => self.number(self.current.site.0.into()),
            Raw::Cursor => self.cursor(),
            Raw::Arguments => self.argument_field(activation::ARGUMENTS),
            Raw::ArgumentCount => self.argument_field(activation::ARGUMENT_COUNT),
        };
        self.raw(word)
    }

    fn prefer_number(&mut self, operand: &Expr) -> Value {
        let operand = self.value(operand);
        if let Holder::Temporary(_) = operand.holder {
            // The temporary keeps its own count, in case the instruction falls back.
            self.retain(operand);
        } else {
            self.give(operand);
        }
        let convert =
            |emitter: &mut Self| emitter.call_for_word(Helper::PreferNumber, &[operand.word]);
        if self.tier != Tier::Fast {
            return convert(self);
        }
        let quick = |emitter: &mut Self, otherwise| {
            let digit = emitter.digit_of(operand.word, otherwise);
            emitter.tagged(digit)
        };
        self.either(I64, Likelihood::Usual, quick, convert)
    }
}
