//! Numbered variables, as EXECIO and OUTTRAP name them: `LINE.1`, `LINE.2`, or `LINE1`, `LINE2`.

use crate::{Runtime, Value, stem::with_tail, variables::StemHandle};

pub struct Series {
    /// In upper case.
    prefix: String,
    /// The stem, if the prefix is just that.
    stem: Option<StemHandle>,
}

impl Series {
    /// `None` if the prefix cannot start the name of a variable.
    pub fn new(runtime: &Runtime, prefix: &str) -> Option<Self> {
        runtime.symbolic_variable(format!("{prefix}0").as_bytes())?;
        let stem = runtime.stem_named(prefix.as_bytes());
        Some(Self { prefix: prefix.to_ascii_uppercase(), stem })
    }

    /// `None` if the variable has no value.
    pub fn get(&self, runtime: &Runtime, index: usize) -> Option<Value> {
        match &self.stem {
            Some(stem) => with_tail(&[index.into()], |tail| stem.get(tail)).if_set().cloned(),
            None => runtime.symbolic_variable(self.name(index).as_bytes())?.get(),
        }
    }

    /// Where the values end if the stem has a default, which would go on for ever: at the last
    /// element that differs from it, or at the count in element 0.
    pub fn end_of_values(&self, runtime: &Runtime) -> Option<usize> {
        let stem = self.stem.as_ref().filter(|stem| !stem.default_value().is_unset())?;
        let count = self.get(runtime, 0).map(|count| count.to_vec());
        let numbers = stem.entries().into_iter().map(|(tail, _)| tail).chain(count);
        Some(numbers.filter_map(|text| str::from_utf8(&text).ok()?.parse().ok()).max().unwrap_or(0))
    }

    pub fn set(&self, runtime: &Runtime, index: usize, value: Value) {
        if let Some(stem) = &self.stem {
            with_tail(&[index.into()], |tail| stem.set(tail, value));
        } else if let Some(variable) = runtime.symbolic_variable(self.name(index).as_bytes()) {
            variable.set(value);
        }
    }

    /// Sets the variable that has a word in place of a number.
    pub fn set_named(&self, runtime: &Runtime, suffix: &str, value: impl Into<Value>) {
        if let Some(variable) = runtime.direct_variable(self.name(suffix).as_bytes()) {
            variable.set(value.into());
        }
    }

    pub fn name(&self, suffix: impl std::fmt::Display) -> String {
        format!("{}{suffix}", self.prefix)
    }
}
