//! Numbered variables that hold a list: `LINE.1`, `LINE.2`, or under TSO also `LINE1`, `LINE2`.
//! Element 0 is the count.

use crate::{
    Result, Runtime, Text, Value,
    builtins::argument::Place,
    stem::Tail,
    variables::{Named, StemHandle},
};

pub struct Series<'a> {
    runtime: &'a Runtime,
    /// In upper case.
    prefix: Vec<u8>,
    /// The stem, if the prefix is just that.
    stem: Option<StemHandle>,
    find: FindVariable,
}

type FindVariable = fn(&Runtime, &[u8]) -> Option<Named>;

impl<'a> Series<'a> {
    /// As EXECIO and OUTTRAP name it: each number is joined to the prefix to make a symbol.
    pub fn with_prefix(runtime: &'a Runtime, prefix: &str) -> Option<Self> {
        Self::new(runtime, prefix.to_ascii_uppercase().into(), Runtime::symbolic_variable)
    }

    /// As a function's argument names it: the final period is optional, and a tail is constant.
    pub fn of_argument(runtime: &'a Runtime, name: Text<'_>, place: Place) -> Result<Self> {
        let mut prefix = name.to_ascii_uppercase();
        if !prefix.ends_with(b".") {
            prefix.push(b'.');
        }
        Self::new(runtime, prefix, Runtime::direct_variable)
            .ok_or_else(|| place.must_be(26, "the name of a stem", name.value()))
    }

    fn new(runtime: &'a Runtime, prefix: Vec<u8>, find: FindVariable) -> Option<Self> {
        let series = Self { runtime, stem: runtime.stem_named(&prefix), prefix, find };
        series.variable(0).map(|_| series)
    }

    /// `None` if the variable has no value.
    pub fn get(&self, number: usize) -> Option<Value> {
        match &self.stem {
            Some(stem) => Some(stem.get(Tail::of_index(number))).filter(|item| !item.is_unset()),
            None => self.variable(number)?.get(),
        }
    }

    pub fn set(&self, number: usize, item: Value) {
        if let Some(stem) = &self.stem {
            stem.set(Tail::of_index(number), item);
        } else if let Some(variable) = self.variable(number) {
            variable.set(item);
        }
    }

    pub fn set_count(&self, count: usize) {
        self.set(0, count.into());
    }

    pub fn fill(&self, items: impl IntoIterator<Item = Value>) {
        self.set_count(self.write_from(1, items));
    }

    /// Returns how many items there were.
    pub fn write_from(&self, first: usize, items: impl IntoIterator<Item = Value>) -> usize {
        items.into_iter().zip(first..).map(|(item, number)| self.set(number, item)).count()
    }

    /// Sets the variable that has a word in place of a number.
    pub fn set_named(&self, suffix: &str, value: impl Into<Value>) {
        if let Some(variable) = self.runtime.direct_variable(&self.name(suffix)) {
            variable.set(value.into());
        }
    }

    /// Where the values end if the stem has a default, which would go on for ever: at the last
    /// element that differs from it, or at the count in element 0.
    pub fn end_of_values(&self) -> Option<usize> {
        let stem = self.stem.as_ref().filter(|stem| !stem.default_value().is_unset())?;
        let count = self.get(0).map(|count| count.to_vec());
        let numbers = stem.entries().into_iter().map(|(tail, _)| tail).chain(count);
        Some(numbers.filter_map(|text| str::from_utf8(&text).ok()?.parse().ok()).max().unwrap_or(0))
    }

    pub fn name(&self, suffix: impl ToString) -> Vec<u8> {
        [&self.prefix, suffix.to_string().as_bytes()].concat()
    }

    fn variable(&self, number: usize) -> Option<Named> {
        (self.find)(self.runtime, &self.name(number))
    }
}
