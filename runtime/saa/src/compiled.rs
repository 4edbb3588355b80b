//! The entry points of code that `rexxc` has compiled with the interface in mind.

use crate::{
    Api, asynchronous,
    exits::Exits,
    gate,
    run::Request,
    start::{self, Results},
    strings::{self, RxString},
};
use rexxc_runtime::{
    launch,
    module::Module,
    runtime::runtime,
    unit::{CallType, Unit},
};
use std::{
    cell::Cell,
    ffi::{c_char, c_int, c_long},
    rc::Rc,
};

/// One of the files that were named to make a library.
#[derive(Clone, Copy)]
pub struct Program {
    module: &'static Module,
    file: usize,
}

/// `main` of an executable that can load native packages.
#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_main_with_packages(
    module: &'static Module,
    count: c_int,
    words: *const *const c_char,
) -> usize {
    // SAFETY: these are the arguments of C's `main`.
    let run = || unsafe { launch::run_executable(module, count, words) };
    gate::enter_for_life(|| asynchronous::accepting_requests(run)).into()
}

/// A library's constructor. Its programs are the first `count` files of its module.
#[unsafe(no_mangle)]
extern "C" fn rexx_register_library(module: &'static Module, count: usize) {
    gate::enter(|api| {
        api.compiled.borrow_mut().extend((0..count).map(|file| Program { module, file }))
    });
}

/// The body of the C function that a library has for each program.
#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_call_program(
    module: &'static Module,
    file: usize,
    count: c_long,
    arguments: *const RxString,
    result: Option<&Cell<RxString>>,
) -> c_long {
    Results { number: None, string: result }.of(|api| {
        // SAFETY: the caller passes that many arguments.
        let arguments = unsafe { strings::array(arguments, count) }?;
        Some(start::with_values(arguments, |arguments| {
            let request = Request {
                call_type: CallType::Function,
                arguments,
                environment: None,
                exits: Exits::NONE,
                is_check: false,
            };
            api.run(&request, || Ok(Program { module, file }.unit()), |_| {})
        }))
    })
}

impl Api {
    /// The compiled program whose file has that name, in any letter case, with or without its
    /// extension. Of two, the one that was loaded first wins.
    pub fn compiled_unit(&self, name: &[u8]) -> Option<Rc<Unit>> {
        self.compiled.borrow().iter().find(|program| program.is_called(name)).map(Program::unit)
    }
}

impl Program {
    fn is_called(&self, name: &[u8]) -> bool {
        let file = &*self.module.files[self.file].name;
        let stem = file.iter().rposition(|&byte| byte == b'.').map_or(file, |end| &file[..end]);
        name.eq_ignore_ascii_case(file) || name.eq_ignore_ascii_case(stem)
    }

    fn unit(&self) -> Rc<Unit> {
        runtime().units_of(self.module, None)[self.file].clone()
    }
}
