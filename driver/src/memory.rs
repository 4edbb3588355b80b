//! What happens when `rexxc` itself runs out of memory: a message and a status, never a signal.
//!
//! A program on the interpreter gets error 5, as it would in an executable.

use libc::c_int;
use rexxc_runtime::launch;
use std::{
    alloc::{GlobalAlloc, Layout, System},
    ptr,
    sync::atomic::{AtomicBool, AtomicPtr, Ordering::Relaxed},
};

/// Freed when memory runs out, so that the program gets as far as raising error 5.
static RESERVE: AtomicPtr<u8> = AtomicPtr::new(ptr::null_mut());
const RESERVE_LAYOUT: Layout = Layout::new::<[u8; 1 << 20]>();
/// A larger block may be refused while there is still plenty of memory.
const LARGEST_SMALL: usize = 1024;

static IS_INTERPRETING: AtomicBool = AtomicBool::new(false);

/// From now on, the only thread that allocates is the one that runs REXX.
pub fn prepare_to_interpret() {
    // SAFETY: the layout is not empty.
    RESERVE.store(unsafe { System.alloc(RESERVE_LAYOUT) }, Relaxed);
    IS_INTERPRETING.store(true, Relaxed);
}

struct Watched;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

// SAFETY: each method passes its caller's promises on to the system's allocator, where a request
// that fails changes nothing and may be made again.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        watch(layout.size(), || unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        watch(layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        watch(size, || unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline(always)]
fn watch(size: usize, request: impl Fn() -> *mut u8) -> *mut u8 {
    let block = request();
    if block.is_null() { after_refusal(size, &request) } else { block }
}

#[cold]
fn after_refusal(size: usize, request: &dyn Fn() -> *mut u8) -> *mut u8 {
    if size > LARGEST_SMALL {
        // The caller may manage without the block. If it cannot, it aborts.
        // SAFETY: the handler ends the process.
        unsafe { libc::signal(libc::SIGABRT, give_up as extern "C" fn(c_int) -> ! as usize) };
        return ptr::null_mut();
    }
    let reserve = RESERVE.swap(ptr::null_mut(), Relaxed);
    if reserve.is_null() {
        give_up(0);
    }
    // SAFETY: the reserve was allocated with this layout, and is freed once.
    unsafe { System.dealloc(reserve, RESERVE_LAYOUT) };
    launch::raise_memory_error_soon();
    watch(size, request)
}

extern "C" fn give_up(_: c_int) -> ! {
    if IS_INTERPRETING.load(Relaxed) {
        launch::stop_at_once(5, "There is no memory left");
    }
    let message = "rexxc: there is no memory left\n";
    // SAFETY: the bytes are valid for the call, and then the process ends.
    unsafe {
        libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
        libc::_exit(1)
    }
}
