//! Elements of stems. Those in a stem's arrays are reached inline.

use super::{
    Emitter,
    counting::Operand,
    flow::{Likelihood, Otherwise},
};
use cranelift_codegen::ir::{InstBuilder, Value, condcodes::IntCC, types::I64};
use rexxc_abi::{
    helpers::Helper,
    layout::{self, row},
    word,
};
use rexxc_ir::{Expr, Guess, Tier, VariableId, facts::Kinds};

struct Tail {
    parts: Vec<Operand>,
    /// For each part, its untagged number if that is at hand.
    numbers: Vec<Option<Value>>,
}

impl Emitter<'_, '_> {
    fn tail(&mut self, parts: &[Expr]) -> Tail {
        let part = |part: &Expr| {
            if self.tier != Tier::Fast || !part.is_small() {
                return (self.value(part), None);
            }
            let number = self.whole(part).number;
            (Operand::lent(self.tagged(number), Kinds::SMALL, Guess::WHOLE), Some(number))
        };
        let (parts, numbers) = parts.iter().map(part).unzip();
        Tail { parts, numbers }
    }

    /// How likely the tail is to miss the arrays, unless it is not worth looking there.
    fn miss_likelihood(&self, tail: &Tail) -> Option<Likelihood> {
        let may_be_index = |part: &Operand| {
            part.kinds.may_be(Kinds::INTEGER) && part.guess.without(Guess::FIELD) != Guess::TEXT
        };
        let is_worth_it = self.tier > Tier::Compact
            && matches!(tail.parts.len(), 1 | 2)
            && tail.parts.iter().all(may_be_index);
        is_worth_it.then(|| {
            if tail.numbers.contains(&None) { Likelihood::Usual } else { Likelihood::Rare }
        })
    }

    fn place_in_arrays(&mut self, stem: VariableId, tail: &Tail, miss: Otherwise) -> Value {
        let indexes: Vec<_> = tail
            .parts
            .iter()
            .zip(&tail.numbers)
            .map(|(&part, number)| number.unwrap_or_else(|| self.check_integer(part, miss)))
            .collect();
        let word = self.stored_word(stem);
        if self.facts.variable(stem).may_be(Kinds::UNSET) {
            let is_unset = self.test(IntCC::Equal, word, word::UNSET);
            self.leave_if(is_unset, miss);
        }
        let start = -(word::STEM_TAG as i32);
        match indexes[..] {
            [first, second] => {
                let row = self.index(word, start + layout::stem::ROWS, first, row::SIZE, miss);
                self.index(row, 0, second, layout::WORD, miss)
            }
            _ => self.index(word, start + layout::stem::ROW, indexes[0], layout::WORD, miss),
        }
    }

    /// The address of an item of the array at `base + offset`. A negative index is a miss too.
    fn index(
        &mut self,
        base: Value,
        offset: i32,
        index: Value,
        item_size: i32,
        miss: Otherwise,
    ) -> Value {
        let length = self.load(base, offset + row::LENGTH);
        let is_beyond = self.builder.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, index, length);
        self.leave_if(is_beyond, miss);
        let (items, distance) = (
            self.load(base, offset + row::ELEMENTS),
            self.builder.ins().ishl_imm_u(index, i64::from(item_size.ilog2())),
        );
        self.builder.ins().iadd(items, distance)
    }

    /// Calls the helper for a tail of one part or that for any, with the tail between two lists.
    fn call_with_tail(
        &mut self,
        [one, any]: [Helper; 2],
        before: &[Value],
        tail: &[Operand],
        after: &[Value],
    ) -> Value {
        match tail {
            [only] => self.call_for_word(one, &[before, &[only.word], after].concat()),
            _ => {
                let array = self.address_and_count(tail);
                self.call_for_word(any, &[before, &array, after].concat())
            }
        }
    }

    /// `found` gets the element's place if it is in the arrays; else `search` is used.
    fn look_up(
        &mut self,
        stem: VariableId,
        tail: &Tail,
        found: impl FnOnce(&mut Self, Value, Otherwise) -> Value,
        search: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let Some(likelihood) = self.miss_likelihood(tail) else { return search(self) };
        let quick = |emitter: &mut Self, miss| {
            let place = emitter.place_in_arrays(stem, tail, miss);
            found(emitter, place, miss)
        };
        self.either(I64, likelihood, quick, search)
    }

    fn get_element(&mut self, stem: VariableId, tail: &[Operand]) -> Value {
        let name = self.function.variables[stem].name.map(|name| self.name_word(name));
        let before: Vec<_> = [self.stored_word(stem)].into_iter().chain(name).collect();
        self.call_with_tail([Helper::GetElementOne, Helper::GetElement], &before, tail, &[])
    }

    fn copy_if_set(&mut self, stem: VariableId, place: Value, otherwise: Otherwise) -> Value {
        let element = self.load(place, 0);
        let is_unset = self.test(IntCC::Equal, element, word::UNSET);
        self.leave_if(is_unset, otherwise);
        self.retain(Operand::lent(element, Kinds::VALUE, self.function.variables[stem].guess));
        element
    }

    /// An owned word.
    pub(super) fn element(&mut self, stem: VariableId, tail: &[Expr]) -> Value {
        let tail = self.tail(tail);
        self.look_up(
            stem,
            &tail,
            |emitter, place, miss| emitter.copy_if_set(stem, place, miss),
            |emitter| emitter.get_element(stem, &tail.parts),
        )
    }

    /// The element without a count. It may be unset.
    pub(super) fn peek_element(&mut self, stem: VariableId, tail: &[Expr]) -> Operand {
        let tail = self.tail(tail);
        let search = |emitter: &mut Self| {
            let word = emitter.stored_word(stem);
            emitter.call_with_tail(
                [Helper::PeekElementOne, Helper::PeekElement],
                &[word],
                &tail.parts,
                &[],
            )
        };
        Operand::lent(
            self.look_up(stem, &tail, |emitter, place, _| emitter.load(place, 0), search),
            Kinds::ANYTHING,
            Guess::NOTHING,
        )
    }

    pub(super) fn assign_element(&mut self, stem: VariableId, tail: &[Expr], value: &Expr) {
        let value = self.value(value);
        let tail = self.tail(tail);
        let word = self.give(value);
        let found = |emitter: &mut Self, place, _| {
            emitter.replace(place, Kinds::ANYTHING, emitter.function.variables[stem].guess, word);
            word
        };
        self.look_up(stem, &tail, found, |emitter| {
            let place = emitter.place_of(stem);
            emitter.call_with_tail(
                [Helper::SetElementOne, Helper::SetElement],
                &[place],
                &tail.parts,
                &[word],
            );
            word
        });
    }

    /// The place of the element, which is made if need be, and the parts of its tail.
    pub(super) fn element_place(
        &mut self,
        stem: VariableId,
        tail: &[Expr],
    ) -> (Value, Vec<Operand>) {
        let tail = self.tail(tail);
        let search = |emitter: &mut Self| {
            let place = emitter.place_of(stem);
            emitter.call_with_tail(
                [Helper::ElementPlaceOne, Helper::ElementPlace],
                &[place],
                &tail.parts,
                &[],
            )
        };
        (self.look_up(stem, &tail, |_, place, _| place, search), tail.parts)
    }

    pub(super) fn update_element(&mut self, stem: VariableId, tail: &[Expr], value: &Expr) {
        let (place, parts) = self.element_place(stem, tail);
        self.current.updated = Some((place, parts));
        let operand = self.value(value);
        let mut was_whole = false;
        value.visit(&mut |node| {
            was_whole |= matches!(node, Expr::Whole(inner) if matches!(**inner, Expr::Updated(_)))
        });
        let word = self.give(operand);
        self.replace(
            place,
            if was_whole { Kinds::SMALL } else { Kinds::ANYTHING },
            self.function.variables[stem].guess,
            word,
        );
    }

    fn updated(&self) -> (Value, Vec<Operand>) {
        self.current
            .updated
            .clone()
            .unwrap_or_else(|| unreachable!("only an update reads its own element so"))
    }

    /// An owned word.
    pub(super) fn updated_element(&mut self, stem: VariableId) -> Value {
        let (place, tail) = self.updated();
        self.either(
            I64,
            Likelihood::Rare,
            |emitter, otherwise| emitter.copy_if_set(stem, place, otherwise),
            |emitter| emitter.get_element(stem, &tail),
        )
    }

    pub(super) fn peek_updated_element(&mut self) -> Operand {
        Operand::lent(self.load(self.updated().0, 0), Kinds::ANYTHING, Guess::NOTHING)
    }
}
