//! Keeps the host alive where Rust would abort: at a panic, or when memory that the code cannot do
//! without is refused.
//!
//! Generated code cannot be unwound. So `rexxc` binds a library's calls of `abort` to
//! [`__wrap_abort`], which jumps back to the innermost call from C. What the runtime was in the
//! middle of stays half done, so from then on every call fails without looking at it.

use crate::gate;
use rexxc_runtime::embedding;
use std::{
    arch::asm,
    ffi::c_int,
    mem::MaybeUninit,
    ptr,
    sync::atomic::{AtomicPtr, AtomicU8, Ordering::Relaxed},
};

const OUT_OF_MEMORY: u8 = 5;
const INTERNAL_ERROR: u8 = 49;

/// Room for the `jmp_buf` of any C library on the supported machines.
#[repr(C, align(16))]
struct Mark([u8; 512]);

unsafe extern "C" {
    fn _setjmp(mark: *mut Mark) -> c_int;
    fn _longjmp(mark: *mut Mark, value: c_int) -> !;
}

/// Where the innermost call from C can be resumed. Only the thread inside the gate uses it.
#[unsafe(export_name = "rexx_saa_mark")]
static MARK: AtomicPtr<Mark> = AtomicPtr::new(ptr::null_mut());
#[unsafe(export_name = "rexx_saa_breakdown")]
static BREAKDOWN: AtomicU8 = AtomicU8::new(0);

/// Runs `act`. `None` if the library has broken down.
pub fn guarded<Answer>(act: impl FnOnce() -> Answer) -> Option<Answer> {
    extern "C" fn call(body: &mut &mut dyn FnMut()) {
        body();
    }
    if breakdown().is_some() {
        return None;
    }
    // After a jump neither is dropped, since the memory that they own cannot be trusted.
    let (mut act, mut answer) = (std::mem::ManuallyDrop::new(Some(act)), None);
    let mut body: &mut dyn FnMut() = &mut || answer = act.take().map(|act| act());
    let mut mark = MaybeUninit::<Mark>::uninit();
    let outer = MARK.swap(mark.as_mut_ptr(), Relaxed);
    // SAFETY: `_setjmp` returns twice, which Rust code must not see, so one block holds both it and
    // the call. Either way the block ends as a C call does, with the saved registers as they were.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!(
            "call r14", "test eax, eax", "jnz 2f", "mov rdi, r12", "call r13", "2:",
            in("rdi") mark.as_mut_ptr(), in("r12") &raw mut body,
            in("r13") call as *const (), in("r14") _setjmp as *const (),
            clobber_abi("C"),
        );
        #[cfg(target_arch = "aarch64")]
        asm!(
            "blr x22", "cbnz w0, 2f", "mov x0, x20", "blr x21", "2:",
            in("x0") mark.as_mut_ptr(), in("x20") &raw mut body,
            in("x21") call as *const (), in("x22") _setjmp as *const (),
            clobber_abi("C"),
        );
    }
    MARK.store(outer, Relaxed);
    answer
}

/// The number of the REXX error with which the library broke down, if it has.
pub fn breakdown() -> Option<u8> {
    Some(BREAKDOWN.load(Relaxed)).filter(|&code| code != 0)
}

/// Abandons a run whose handler has met a breakdown in a call of its own.
pub fn leave_if_broken() {
    if breakdown().is_some() {
        leave();
    }
}

#[unsafe(no_mangle)]
extern "C" fn __wrap_abort() -> ! {
    let is_memory = gate::is_inside() && embedding::memory_has_run_out();
    BREAKDOWN.store(if is_memory { OUT_OF_MEMORY } else { INTERNAL_ERROR }, Relaxed);
    leave()
}

fn leave() -> ! {
    let mark = MARK.load(Relaxed);
    // SAFETY: a mark lasts as long as the call that set it, and the frames that are skipped are
    // the library's own. Their destructors never run, which only leaks.
    unsafe {
        if gate::is_inside() && !mark.is_null() {
            _longjmp(mark, 1);
        }
        // Nothing outside the gate allocates or panics; `abort` itself would only lead back here.
        libc::raise(libc::SIGABRT);
        libc::_exit(128 + libc::SIGABRT)
    }
}
