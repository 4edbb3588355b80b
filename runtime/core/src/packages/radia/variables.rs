//! The REXX variables through which a program sees and changes an object.

use super::open_object::OpenObject;
use crate::{Runtime, Value, stem::Tail};

pub fn assign(runtime: &Runtime, name: &[&[u8]], value: Value) {
    if let Some(variable) = runtime.direct_variable(&name.concat()) {
        variable.set(value);
    }
}

/// Sets the number of heaps, and the variables that list the object's own.
pub fn publish_shape(runtime: &Runtime, object: &OpenObject) {
    let name = &object.name[..];
    assign(runtime, &[name], object.table.heaps.len().into());
    assign(runtime, &[name, b"VARS"], (object.table.variables.len() + 1).into());
    let mut offset = 0;
    for ((variable, value), number) in object.selected().zip(1usize..) {
        let (number, layout) =
            (number.to_string(), format!(" {offset} {} 00 00 00 00", value.len()));
        assign(runtime, &[name, number.as_bytes()], variable.into());
        let entry = [variable, layout.as_bytes()].concat();
        assign(runtime, &[name, b".VENTRY.", number.as_bytes()], entry.into());
        offset += value.len();
    }
}

pub fn publish_values(runtime: &Runtime, object: &OpenObject) {
    for (variable, value) in object.selected() {
        assign(runtime, &[&object.name, b".", variable], value.into());
    }
}

/// What the program holds for the object's variables, and then for new ones in order of name.
pub fn program_values(runtime: &Runtime, object: &OpenObject) -> Vec<(Vec<u8>, Vec<u8>)> {
    let Some(stem) = runtime.stem_named(&[&object.name[..], b"."].concat()) else {
        return Vec::new();
    };
    let is_new = |tail: &Vec<u8>| !tail.contains(&b'.') && object.table.column(tail).is_none();
    let mut tails: Vec<_> =
        stem.entries().into_iter().map(|(tail, _)| tail).filter(is_new).collect();
    tails.sort();
    let with_value =
        |tail: &Vec<u8>| Some((tail.clone(), stem.get(Tail::of_text(tail)).if_set()?.to_vec()));
    object.table.variables.iter().chain(&tails).filter_map(with_value).collect()
}
