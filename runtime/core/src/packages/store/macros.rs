//! A saved macrospace: named REXX programs, each with its place in the search order.

use super::{
    Document, StoreError, Stored,
    format::{Fields, Kind, put_number, put_string},
};
use std::rc::Rc;

#[derive(Clone)]
pub struct Macro {
    /// In upper case.
    pub name: Vec<u8>,
    pub position: Position,
    pub text: Rc<[u8]>,
}

/// Whether a macro is found before other external routines, or only after them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    Before = 1,
    After = 2,
}

impl Position {
    pub fn from_number(number: u64) -> Option<Self> {
        [Self::Before, Self::After].into_iter().find(|&position| position as u64 == number)
    }
}

impl Document for Vec<Macro> {
    const KIND: Kind = Kind::Macros;

    fn decode(fields: &mut Fields<'_>) -> Stored<Self> {
        let mut macros = Vec::new();
        while !fields.is_empty() {
            macros.push(Macro {
                name: fields.string()?.into(),
                position: Position::from_number(fields.number()?).ok_or(StoreError::Damaged)?,
                text: fields.string()?.into(),
            });
        }
        Ok(macros)
    }

    fn encode(&self, bytes: &mut Vec<u8>) {
        for Macro { name, position, text } in self {
            put_string(bytes, name);
            put_number(bytes, *position as u64);
            put_string(bytes, text);
        }
    }
}
