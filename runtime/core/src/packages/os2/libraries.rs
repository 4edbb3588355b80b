//! RXFUNCADD, RXFUNCDROP and RXFUNCQUERY, and the functions that load whole libraries.
//!
//! The libraries are part of the runtime, so their functions start out registered, as they would
//! be on a system whose start-up file loads them. Dropping one changes only what RXFUNCQUERY says.
//! Any other library is native code, which only a host can load.

use crate::{Runtime, Text, Value};
use rexxc_abi::builtins::libraries::{REXXUTIL, RXMATH};
use std::{cell::RefCell, collections::BTreeMap};

const DONE: i32 = 0;
const FAILED: i32 = 1;
/// RXFUNC_DEFINED, RXFUNC_MODNOTFND and RXFUNC_ENTNOTFND of the C API.
const NAME_TAKEN: i32 = 10;
const NO_LIBRARY: i32 = 40;
const NO_ENTRY: i32 = 50;

/// The names of a library's functions.
type Library = &'static [&'static str];

#[derive(Default)]
struct Dropped(RefCell<Vec<&'static str>>);

/// Other names for functions, in upper case. To the compiler a call of one is a call of a missing
/// routine, so the executable has the full interpreter and every function.
#[derive(Default)]
struct Aliases(RefCell<BTreeMap<Vec<u8>, &'static str>>);

pub fn add(runtime: &Runtime, name: Text<'_>, module: Text<'_>, entry: Option<Text<'_>>) -> i32 {
    let entry = entry.unwrap_or(name);
    let Some(library) = open_library(&module) else {
        return runtime.host().map_or(NO_LIBRARY, |host| host.add_function(&name, &module, &entry));
    };
    match find(library, &entry) {
        None => NO_ENTRY,
        Some(function) if function.as_bytes().eq_ignore_ascii_case(&name) => {
            register(runtime, &[function])
        }
        // Calls of that name were bound when the program was compiled.
        Some(_) if find_any(&name).is_some() => NAME_TAKEN,
        Some(function) => {
            runtime.package::<Aliases>().0.borrow_mut().insert(name.to_ascii_uppercase(), function);
            DONE
        }
    }
}

/// The function that RXFUNCADD has registered under another name.
pub fn behind_alias(runtime: &Runtime, name: &[u8]) -> Option<&'static str> {
    runtime.package::<Aliases>().0.borrow().get(&name.to_ascii_uppercase()).copied()
}

/// The library of that name which is part of the runtime.
fn open_library(module: &[u8]) -> Option<Library> {
    let file = module.rsplit(|byte| b"/\\".contains(byte)).next()?.to_ascii_lowercase();
    let base = file.split(|&byte| byte == b'.').next()?;
    match base.strip_prefix(b"lib").unwrap_or(base) {
        b"rexxutil" | b"regutil" => Some(REXXUTIL),
        b"rxmath" | b"rexxmath" => Some(RXMATH),
        _ => None,
    }
}

pub fn drop_function(runtime: &Runtime, name: Text<'_>) -> i32 {
    let alias = runtime.package::<Aliases>().0.borrow_mut().remove(&name.to_ascii_uppercase());
    if alias.is_some() || runtime.host().is_some_and(|host| host.drop_function(&name)) {
        return DONE;
    }
    registered(runtime, &name).map_or(FAILED, |function| deregister(runtime, &[function]))
}

/// True if the function is not registered.
pub fn query(runtime: &Runtime, name: Text<'_>) -> bool {
    registered(runtime, &name).or_else(|| behind_alias(runtime, &name)).is_none()
        && !runtime.host().is_some_and(|host| host.has_function(&name))
}

pub fn load_rexxutil(runtime: &Runtime) -> i32 {
    register(runtime, REXXUTIL)
}

pub fn drop_rexxutil(runtime: &Runtime) -> i32 {
    deregister(runtime, REXXUTIL)
}

pub fn load_rxmath(runtime: &Runtime, _quiet: Option<&Value>) -> Value {
    register(runtime, RXMATH);
    Value::EMPTY
}

pub fn drop_rxmath(runtime: &Runtime) -> Value {
    deregister(runtime, RXMATH);
    Value::EMPTY
}

fn find(library: Library, name: &[u8]) -> Option<&'static str> {
    library.iter().copied().find(|function| function.as_bytes().eq_ignore_ascii_case(name))
}

fn find_any(name: &[u8]) -> Option<&'static str> {
    find(REXXUTIL, name).or_else(|| find(RXMATH, name))
}

fn registered(runtime: &Runtime, name: &[u8]) -> Option<&'static str> {
    let function = find_any(name)?;
    (!runtime.package::<Dropped>().0.borrow().contains(&function)).then_some(function)
}

fn register(runtime: &Runtime, functions: &[&'static str]) -> i32 {
    runtime.package::<Dropped>().0.borrow_mut().retain(|dropped| !functions.contains(dropped));
    DONE
}

fn deregister(runtime: &Runtime, functions: &[&'static str]) -> i32 {
    register(runtime, functions);
    runtime.package::<Dropped>().0.borrow_mut().extend(functions);
    DONE
}
