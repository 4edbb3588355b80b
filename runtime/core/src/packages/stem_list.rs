//! A list in a stem: element 0 is the count, and the items are numbered from 1.

use crate::{
    Result, Runtime, Text, Value, arithmetic, builtins::argument::Place, stem::Tail,
    variables::StemHandle,
};

pub struct StemList {
    stem: StemHandle,
    /// What precedes the number in each tail, as `B.` does in the list `A.B.`.
    prefix: Vec<u8>,
    name: Value,
    place: Place,
}

impl StemList {
    /// The list that an argument names, with or without the final period.
    pub fn named(runtime: &Runtime, name: Text<'_>, place: Place) -> Result<Self> {
        let mut full = name.to_ascii_uppercase();
        if !full.ends_with(b".") {
            full.push(b'.');
        }
        let prefix = full.split_off(memchr::memchr(b'.', &full).map_or(0, |period| period + 1));
        let name = name.value().clone();
        match runtime.stem_named(&full) {
            Some(stem) => Ok(Self { stem, prefix, name, place }),
            None => Err(place.must_be(26, "the name of a stem", &name)),
        }
    }

    pub fn fill(&self, items: impl IntoIterator<Item = Value>) {
        let count = self.write_from(1, items);
        self.set_count(count);
    }

    /// Returns how many items there were.
    pub fn write_from(&self, first: usize, items: impl IntoIterator<Item = Value>) -> usize {
        items.into_iter().zip(first..).map(|(item, number)| self.set(number, item)).count()
    }

    /// The items from `first` to `last`, which must all have values.
    pub fn items(&self, first: usize, last: usize) -> Result<Vec<Value>> {
        let item = |number| {
            let wanted = || format!("a stem whose element {number} has a value");
            self.get(number).ok_or_else(|| self.place.must_be(36, &wanted(), &self.name))
        };
        (first..=last).map(item).collect()
    }

    pub fn count(&self) -> Result<usize> {
        let count = self.get(0).and_then(|count| arithmetic::whole(&count, 18)?.try_into().ok());
        count.ok_or_else(|| self.place.must_be(36, "a stem whose element 0 is a count", &self.name))
    }

    pub fn set_count(&self, count: usize) {
        self.set(0, count.into());
    }

    pub fn get(&self, number: usize) -> Option<Value> {
        Some(self.with_tail(number, |tail| self.stem.get(tail))).filter(|item| !item.is_unset())
    }

    pub fn set(&self, number: usize, item: Value) {
        self.with_tail(number, |tail| self.stem.set(tail, item));
    }

    fn with_tail<Answer>(&self, number: usize, act: impl FnOnce(Tail<'_>) -> Answer) -> Answer {
        if self.prefix.is_empty() {
            return act(Tail::of_index(number));
        }
        act(Tail::of_text(&[&self.prefix, itoa::Buffer::new().format(number).as_bytes()].concat()))
    }
}
