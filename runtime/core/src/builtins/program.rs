//! Built-ins that look at the running program: its variables, settings and source.

use super::argument::Place;
use crate::{Result, Runtime, Scratch, Text, Value};
use rexxc_syntax::{SymbolKind, classify_symbol};

pub fn value(
    runtime: &Runtime,
    name: &Value,
    new: Option<&Value>,
    pool: Option<Text<'_>>,
) -> Result<Value> {
    let mut scratch = Scratch::new();
    let symbol = name.text(&mut scratch);
    if let Some(pool) = pool {
        return Err(Place::new(&"VALUE", 3).must_be(37, "the name of a pool", pool.value()));
    }
    let Some(variable) = runtime.symbolic_variable(&symbol) else {
        return match (classify_symbol(&symbol), new) {
            (SymbolKind::Constant, None) => Ok(symbol.to_ascii_uppercase().into()),
            _ => Err(Place::new(&"VALUE", 1).must_be(26, "a valid symbol", name)),
        };
    };
    let old = variable.get().unwrap_or_else(|| variable.derived_name());
    if let Some(new) = new {
        variable.set(new.clone());
    }
    Ok(old)
}
