//! A variable as a program spells it, with its names already resolved to slots.

use super::{Exposure, Named, Names, Slot};
use crate::{Result, Runtime, Scratch, Value, error, interruption::quoted, stem::with_tail};
use rexxc_syntax::{
    SymbolKind,
    ast::{Condition, ReservedSymbol, TailPart, Variable},
    classify_symbol,
};
use std::rc::Rc;

/// How many lists of names are remembered.
const CACHED_LISTS: usize = 16;

pub struct Reference {
    pub slot: &'static Slot,
    pub shape: Shape,
}

pub enum Shape {
    Simple,
    /// A stem, if there are no parts.
    Compound(Box<[Part]>),
}

pub enum Part {
    Constant(Value),
    Variable(&'static Slot),
}

/// An entry of a DROP or EXPOSE list.
pub struct Entry {
    pub reference: Reference,
    /// It was written `(name)`.
    pub is_indirect: bool,
}

pub(super) type ListCache = Vec<(Value, Rc<[Entry]>)>;

impl Names {
    pub fn reference(&self, variable: &Variable) -> Reference {
        let part = |part: &TailPart| match part {
            TailPart::Constant(text) => Part::Constant(Value::literal(text)),
            TailPart::Variable(name) => Part::Variable(self.slot(name)),
        };
        let shape = match variable.has_stem() {
            true => Shape::Compound(variable.tail.iter().map(part).collect()),
            false => Shape::Simple,
        };
        Reference { slot: self.slot(&variable.name), shape }
    }

    /// `None` if `symbol`, in any letter case, is not the name of a variable.
    pub fn parse_reference(&self, symbol: &[u8]) -> Option<Reference> {
        let kind = classify_symbol(symbol);
        let mut short = [0; 32];
        if let (SymbolKind::Simple, Some(name)) = (kind, short.get_mut(..symbol.len())) {
            name.iter_mut()
                .zip(symbol)
                .for_each(|(upper, byte)| *upper = byte.to_ascii_uppercase());
            return Some(Reference { slot: self.slot(name), shape: Shape::Simple });
        }
        let symbol = symbol.to_ascii_uppercase();
        let (name, tail) = super::by_name::split_stem(&symbol);
        let part = |part: &[u8]| match part {
            [] | [b'0'..=b'9', ..] => Part::Constant(Value::literal(part)),
            _ => Part::Variable(self.slot(part)),
        };
        let shape = match kind {
            SymbolKind::Bad | SymbolKind::Constant => return None,
            SymbolKind::Simple => Shape::Simple,
            SymbolKind::Stem => Shape::Compound(Box::new([])),
            SymbolKind::Compound => {
                Shape::Compound(tail.split(|&byte| byte == b'.').map(part).collect())
            }
        };
        Some(Reference { slot: self.slot(name), shape })
    }

    /// The blank-separated names in `text`. Only the compiler's own lists may have `(name)`.
    pub fn list(&self, text: &Value, allow_indirect: bool) -> Result<Rc<[Entry]>> {
        let is_usable =
            |list: &[Entry]| allow_indirect || list.iter().all(|entry| !entry.is_indirect);
        if let Some((_, list)) = self
            .lists
            .borrow()
            .iter()
            .find(|(known, list)| known.same_text(text) && is_usable(list))
        {
            return Ok(list.clone());
        }
        let entry = |word: &[u8]| {
            let inner = word
                .strip_prefix(b"(")
                .and_then(|word| word.strip_suffix(b")"))
                .filter(|_| allow_indirect);
            let reference = self.parse_reference(inner.unwrap_or(word)).ok_or_else(|| {
                let code = if classify_symbol(word) == SymbolKind::Constant { 31 } else { 20 };
                error(
                    code,
                    1,
                    format!(
                        "A list of variables must hold only their names; found {}",
                        quoted(word)
                    ),
                )
            })?;
            Ok(Entry { reference, is_indirect: inner.is_some() })
        };
        let mut scratch = Scratch::new();
        let words = text.text(&mut scratch).bytes().split(u8::is_ascii_whitespace);
        let list: Rc<[Entry]> =
            words.filter(|word| !word.is_empty()).map(entry).collect::<Result<_>>()?;
        let mut lists = self.lists.borrow_mut();
        lists.truncate(CACHED_LISTS - 1);
        lists.insert(0, (text.clone(), list.clone()));
        Ok(list)
    }
}

impl Part {
    #[inline]
    pub fn value(&self, runtime: &Runtime) -> Value {
        match self {
            Self::Constant(value) => value.clone(),
            Self::Variable(slot) => {
                let value = runtime.bind(slot).get();
                if value.is_unset() { slot.name.clone() } else { value }
            }
        }
    }
}

impl Reference {
    pub fn parts(&self) -> &[Part] {
        match &self.shape {
            Shape::Simple => &[],
            Shape::Compound(parts) => parts,
        }
    }

    /// The variable that this means now, in the current scope.
    #[inline]
    pub fn named(&self, runtime: &Runtime) -> Named {
        let tail = match self.parts() {
            [] => Vec::new(),
            parts => parts.iter().map(|part| part.value(runtime)).collect(),
        };
        Named { slot: runtime.bind(self.slot), tail }
    }
}

impl Runtime {
    /// The value of a variable that has none: its name, unless NOVALUE is trapped.
    #[cold]
    pub fn no_value(&self, name: Value) -> Result<Value> {
        if self.is_trapped(Condition::NoValue) {
            self.raise(Condition::NoValue, name.clone())?;
        }
        Ok(name)
    }

    /// DROP of the variables named in `list`.
    pub fn drop_listed(&self, list: &Value) -> Result<()> {
        for entry in self.names().list(list, false)?.iter() {
            entry.reference.named(self).set(Value::UNSET);
        }
        Ok(())
    }

    /// Adds an EXPOSE list to `exposure`, from left to right.
    pub fn expose(&self, exposure: &mut Exposure, entries: &[Entry]) -> Result<()> {
        for Entry { reference, is_indirect } in entries {
            let value = |part: &Part| match part {
                Part::Constant(value) => value.clone(),
                Part::Variable(slot) => exposure.tail_value(slot),
            };
            let tail: Vec<_> = reference.parts().iter().map(value).collect();
            match tail.is_empty() {
                true => exposure.add(self, reference.slot),
                false => with_tail(&tail, |tail| exposure.add_element(self, reference.slot, tail)),
            }
            if *is_indirect {
                let named = Named { slot: reference.slot, tail };
                let list = named.get().map_or_else(|| self.no_value(named.derived_name()), Ok)?;
                self.expose(exposure, &self.names().list(&list, false)?)?;
            }
        }
        Ok(())
    }

    /// Sets a reserved symbol, and the special variable of the same name if there is one.
    pub fn set_special(&self, symbol: ReservedSymbol, value: Value) {
        if let Some(slot) = self.names().special(symbol) {
            self.bind(slot).set(value.clone());
        }
        self.set_reserved(symbol, value);
    }

    pub fn set_reserved(&self, symbol: ReservedSymbol, value: Value) {
        self.variables.reserved.borrow_mut()[symbol as usize] = value;
    }

    pub fn reserved(&self, symbol: ReservedSymbol) -> Value {
        let value = self.variables.reserved.borrow()[symbol as usize].clone();
        if value.is_unset() { symbol.name().into() } else { value }
    }
}
