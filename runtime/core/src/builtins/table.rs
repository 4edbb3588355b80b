//! The generated entry points of the built-ins, and the tables through which the interpreter
//! finds them. Only executables that name a table link all of its functions.

use super::argument;
use crate::{
    Result, Scratch, Value,
    entry::{Lent, Outcome, outcome},
    packages::dbcs,
    runtime::runtime,
};
use rexxc_abi::builtins::Origin;

pub struct Function {
    /// In upper case.
    pub name: &'static str,
    pub origin: Origin,
    pub entry: Entry,
}

pub enum Entry {
    Takes0(unsafe extern "C" fn() -> Outcome),
    Takes1(unsafe extern "C" fn(Lent) -> Outcome),
    Takes2(unsafe extern "C" fn(Lent, Lent) -> Outcome),
    Takes3(unsafe extern "C" fn(Lent, Lent, Lent) -> Outcome),
    Takes4(unsafe extern "C" fn(Lent, Lent, Lent, Lent) -> Outcome),
    Takes5(unsafe extern "C" fn(Lent, Lent, Lent, Lent, Lent) -> Outcome),
    Takes6(unsafe extern "C" fn(Lent, Lent, Lent, Lent, Lent, Lent) -> Outcome),
    Array(unsafe extern "C" fn(*const Value, usize) -> Outcome),
}

/// Looks in one table. Extensions answer to any letter case.
pub fn find(table: &[&'static Function], name: &[u8]) -> Option<&'static Function> {
    let upper = || name.iter().map(u8::to_ascii_uppercase);
    let function = table[table.binary_search_by(|it| it.name.bytes().cmp(upper())).ok()?];
    (function.origin != Origin::Standard || function.name.as_bytes() == name).then_some(function)
}

impl Function {
    /// Calls the function on the process's one runtime.
    pub fn call(&self, all: &[Value]) -> Result<Value> {
        let most = |most| argument::at_most(all, most, self.name);
        // SAFETY: the arguments outlive the call, and each entry point has the shape named.
        let outcome = unsafe {
            let at = |index| argument::nth(all, index).uncounted_copy();
            match self.entry {
                Entry::Takes0(entry) => most(0).map(|()| entry()),
                Entry::Takes1(entry) => most(1).map(|()| entry(at(0))),
                Entry::Takes2(entry) => most(2).map(|()| entry(at(0), at(1))),
                Entry::Takes3(entry) => most(3).map(|()| entry(at(0), at(1), at(2))),
                Entry::Takes4(entry) => most(4).map(|()| entry(at(0), at(1), at(2), at(3))),
                Entry::Takes5(entry) => most(5).map(|()| entry(at(0), at(1), at(2), at(3), at(4))),
                Entry::Takes6(entry) => {
                    most(6).map(|()| entry(at(0), at(1), at(2), at(3), at(4), at(5)))
                }
                Entry::Array(entry) => Ok(entry(all.as_ptr(), all.len())),
            }
        };
        outcome?.into_result()
    }
}

/// What a built-in's Rust function may return: anything that converts to a value, or a `Result`
/// of it.
pub trait Returned<T> {
    fn settle(self) -> Result<Value>;
}

macro_rules! returned {
    ($($plain:ty),*) => {$(
        impl Returned<$plain> for $plain {
            #[inline(always)]
            fn settle(self) -> Result<Value> {
                Ok(self.into())
            }
        }

        impl Returned<$plain> for Result<$plain> {
            #[inline(always)]
            fn settle(self) -> Result<Value> {
                self.map(Value::from)
            }
        }
    )*};
}

returned!(Value, bool, usize, u32, i32, i64, &'static str, String, Vec<u8>);

include!(concat!(env!("OUT_DIR"), "/entry_points.rs"));
