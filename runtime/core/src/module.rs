//! The tables that the compiler writes beside its code. Every field is one or two words, in the
//! order in which `rexxc-codegen` emits them.

use crate::{
    Value, activation::Activation, builtins::table::Function, entry::Outcome,
    interpreter::Interpreter, variables::Slot,
};
use std::ops::Deref;

/// An address and a length.
#[repr(C)]
pub struct Table<Row: 'static>(*const Row, usize);

impl<Row> Deref for Table<Row> {
    type Target = [Row];

    fn deref(&self) -> &[Row] {
        // SAFETY: the compiler wrote that many rows there; an empty table has no address.
        if self.1 == 0 { &[] } else { unsafe { std::slice::from_raw_parts(self.0, self.1) } }
    }
}

/// A main program and the external routines bundled with it.
#[repr(C)]
pub struct Module {
    pub slots: Table<Slot>,
    /// The first is the main program.
    pub files: Table<File>,
    pub interpreter: Option<&'static Interpreter>,
    /// The package functions that the module calls, sorted by name, for a tracer to find.
    pub functions: Table<&'static Function>,
    /// An index into `Dialect::ALL`.
    pub dialect: usize,
    pub split_arguments: usize,
}

#[repr(C)]
pub struct File {
    pub name: Table<u8>,
    /// Empty if the source was stripped.
    pub text: Table<u8>,
    pub sites: Table<Site>,
    /// The first label of each name, sorted by name.
    pub labels: Table<Label>,
    /// Sorted by clause.
    pub entries: Table<Entry>,
    pub externals: Table<External>,
    pub main: &'static Routine,
    /// The greatest depth of blocks.
    pub depth: usize,
}

/// Where one clause is in the source.
#[repr(C)]
pub struct Site {
    pub line: u32,
    pub start: u32,
    pub end: u32,
}

#[repr(C)]
pub struct Label {
    pub name: Value,
    pub clause: u32,
    pub depth: u32,
    pub routine: Option<&'static Routine>,
}

/// Code that runs a whole activation.
#[repr(C)]
pub struct Routine {
    pub code: unsafe extern "C" fn(arguments: *const Value, count: usize) -> Outcome,
    /// It reads this many arguments without looking at the count; missing ones must be unset.
    pub padded_count: usize,
    /// The slots that must be bound in the caller's scope.
    pub names: Table<u32>,
}

/// A clause at which shared code can be entered.
#[repr(C)]
pub struct Entry {
    pub clause: usize,
    pub piece: &'static Piece,
}

/// Code for a run of clauses, which any activation can enter.
#[repr(C)]
pub struct Piece {
    pub code: unsafe extern "C" fn(activation: *mut Activation) -> Outcome,
    pub names: Table<u32>,
}

#[repr(C)]
pub struct External {
    pub name: Value,
    /// An index into [`Module::files`].
    pub file: usize,
}
