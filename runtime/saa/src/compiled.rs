//! The entry points of code that `rexxc` has compiled with the interface in mind.

use crate::{
    asynchronous,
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
    iter, ptr,
    rc::Rc,
    sync::atomic::{AtomicPtr, Ordering::SeqCst},
};

/// The compiler writes one into each library, which is never unloaded.
#[repr(C)]
struct Library {
    module: &'static Module,
    /// The programs are the module's first files.
    program_count: usize,
    earlier: AtomicPtr<Library>,
}

/// The library that was loaded last.
#[unsafe(export_name = "rexx_saa_libraries")]
static LIBRARIES: AtomicPtr<Library> = AtomicPtr::new(ptr::null_mut());

/// One of the files that were named to make a library.
struct Program {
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

/// A library's constructor. It stays outside the gate, since the thread inside may be waiting for
/// the dynamic linker.
#[unsafe(no_mangle)]
extern "C" fn rexx_register_library(library: &'static Library) {
    LIBRARIES.update(SeqCst, SeqCst, |earlier| {
        library.earlier.store(earlier, SeqCst);
        ptr::from_ref(library).cast_mut()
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

/// The compiled program whose file has that name, in any letter case, with or without its
/// extension. Of two, the one that was loaded first wins.
pub fn find(name: &[u8]) -> Option<Rc<Unit>> {
    // SAFETY: the list holds only libraries, which last as long as the process.
    let follow = |link: &AtomicPtr<Library>| unsafe { link.load(SeqCst).as_ref() };
    let libraries = iter::successors(follow(&LIBRARIES), |library| follow(&library.earlier));
    let programs = libraries.flat_map(|&Library { module, program_count, .. }| {
        (0..program_count).map(move |file| Program { module, file })
    });
    programs.filter(|program| program.is_called(name)).last().map(|program| program.unit())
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
