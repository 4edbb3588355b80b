//! Variables whose names are computed: for VALUE, `(list)` forms, function packages, commands
//! and the C API. A built-in that uses these must have `Effect::Variables`.

use super::{Slot, StemHandle};
use crate::{Runtime, Value, stem::with_tail};
use rexxc_syntax::{SymbolKind, classify_symbol};

/// One variable of the current scope, or with no tail a whole stem.
pub struct Named {
    pub(crate) slot: &'static Slot,
    pub(crate) tail: Vec<Value>,
}

impl Runtime {
    /// The variable that `symbol` would mean in a program: in any letter case, with the parts of
    /// its tail substituted. `None` if it is not a variable's name.
    #[inline]
    pub fn symbolic_variable(&self, symbol: &[u8]) -> Option<Named> {
        Some(self.names().recall_reference(symbol)?.named(self))
    }

    /// The variable whose tail is exactly the bytes after the first period. The rest of the name
    /// may be in any letter case. `None` if that is not a variable's name.
    pub fn direct_variable(&self, name: &[u8]) -> Option<Named> {
        let (name, tail) = split_stem(name);
        let tail = if tail.is_empty() { Vec::new() } else { vec![tail.into()] };
        matches!(classify_symbol(name), SymbolKind::Simple | SymbolKind::Stem)
            .then(|| Named { slot: self.bound_slot(&name.to_ascii_uppercase()), tail })
    }

    /// The stem called `name`, which ends with its only period.
    pub fn stem_named(&self, name: &[u8]) -> Option<StemHandle> {
        (classify_symbol(name) == SymbolKind::Stem)
            .then(|| self.bound_slot(&name.to_ascii_uppercase()).stem())
    }
}

pub(super) fn split_stem(name: &[u8]) -> (&[u8], &[u8]) {
    name.split_at(
        name.iter().position(|&byte| byte == b'.').map_or(name.len(), |period| period + 1),
    )
}

impl Named {
    fn has_stem(&self) -> bool {
        self.slot.name.as_string().is_some_and(|name| name.ends_with(b"."))
    }

    /// `None` if the variable has no value.
    pub fn get(&self) -> Option<Value> {
        let value = match (self.has_stem(), self.tail.as_slice()) {
            (false, _) => self.slot.get(),
            (true, []) => self.slot.stem().default_value(),
            (true, parts) => with_tail(parts, |tail| self.slot.stem().get(tail)),
        };
        (!value.is_unset()).then_some(value)
    }

    /// Setting an unset value drops the variable.
    pub fn set(&self, value: Value) {
        match (self.has_stem(), self.tail.as_slice()) {
            (false, _) => self.slot.set(value),
            (true, []) => self.slot.stem().reset(value),
            (true, parts) => with_tail(parts, |tail| self.slot.stem().set(tail, value)),
        }
    }

    /// The name with its tail substituted, which is also the value when there is no other.
    pub fn derived_name(&self) -> Value {
        derived_name(&self.slot.name, &self.tail)
    }
}

#[cold]
pub fn derived_name(stem: &Value, tail: &[Value]) -> Value {
    let parts: Vec<_> = tail.iter().map(Value::to_vec).collect();
    [stem.to_vec(), parts.join(&b'.')].concat().into()
}
