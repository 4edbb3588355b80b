//! The allocator: a free list for each small size, and `malloc` for the rest.
//!
//! Most REXX values are short-lived strings of a few dozen bytes. One thread at a time runs REXX
//! code, so taking and returning one is a few instructions with no lock.
//!
//! Every block is followed by [`OVERRUN`] bytes that can be read.
//!
//! In a library the lists only keep blocks from `malloc` for reuse, and are emptied after each run.

use crate::{launch, runtime::runtime};
use rexxc_abi::layout::string::OVERRUN;
use std::{
    alloc::{GlobalAlloc, Layout},
    cell::Cell,
    ffi::c_int,
    ptr,
};

const STEP: usize = 16;
const LARGEST_SMALL: usize = 1024;
const CHUNK_SIZE: usize = 64 << 10;
/// Freed when memory runs out, so that the program gets as far as raising error 5.
const RESERVE_SIZE: usize = 1 << 20;

struct Allocator {
    /// Each free block starts with the address of the next.
    free: [Cell<*mut u8>; LARGEST_SMALL / STEP + 1],
    unused: Cell<(*mut u8, usize)>,
    reserve: Cell<*mut u8>,
    shares_process: Cell<bool>,
    has_failed: Cell<bool>,
}

// SAFETY: one thread at a time runs REXX code.
unsafe impl Sync for Allocator {}

#[global_allocator]
static ALLOCATOR: Allocator = Allocator {
    free: [const { Cell::new(ptr::null_mut()) }; LARGEST_SMALL / STEP + 1],
    unused: Cell::new((ptr::null_mut(), 0)),
    reserve: Cell::new(ptr::null_mut()),
    shares_process: Cell::new(false),
    has_failed: Cell::new(false),
};

pub(crate) fn share_process() {
    ALLOCATOR.shares_process.set(true);
    if ALLOCATOR.reserve.get().is_null() {
        // SAFETY: a plain call of the C allocator.
        ALLOCATOR.reserve.set(unsafe { libc::malloc(RESERVE_SIZE) }.cast());
    }
}

pub(crate) fn release_spare_blocks() {
    ALLOCATOR.has_failed.set(false);
    for list in ALLOCATOR.free.iter().filter(|_| ALLOCATOR.shares_process.get()) {
        while let Some(block) = ptr::NonNull::new(list.get()) {
            // SAFETY: in a library each free block is one from `malloc`, and holds the next.
            unsafe {
                list.set(block.cast::<*mut u8>().read());
                libc::free(block.as_ptr().cast());
            }
        }
    }
}

pub(crate) fn has_failed() -> bool {
    ALLOCATOR.has_failed.get()
}

#[inline(always)]
fn is_small(layout: Layout) -> bool {
    layout.size() <= LARGEST_SMALL && layout.align() <= STEP
}

// SAFETY: a block is on at most one list, of its own size, and `malloc` aligns to `STEP`.
unsafe impl GlobalAlloc for Allocator {
    #[inline(always)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if !is_small(layout) {
            return allocate_large(layout);
        }
        let list = &self.free[layout.size().div_ceil(STEP)];
        let block = list.get();
        if block.is_null() {
            return self.carve(layout.size().next_multiple_of(STEP));
        }
        // SAFETY: a free block holds the next one's address.
        list.set(unsafe { block.cast::<*mut u8>().read() });
        block
    }

    #[inline(always)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block came from `alloc` with this layout, and is no longer used.
        unsafe {
            match is_small(layout) {
                true => block
                    .cast::<*mut u8>()
                    .write(self.free[layout.size().div_ceil(STEP)].replace(block)),
                false => libc::free(block.cast()),
            }
        }
    }

    unsafe fn realloc(&self, block: *mut u8, old: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promises about `block`, `old` and `size` carry over.
        unsafe {
            let new = Layout::from_size_align_unchecked(size, old.align());
            if !is_small(old) && !is_small(new) && old.align() <= STEP {
                return noting_failure(libc::realloc(block.cast(), size + OVERRUN).cast());
            }
            let moved = self.alloc(new);
            if !moved.is_null() {
                ptr::copy_nonoverlapping(block, moved, old.size().min(size));
                self.dealloc(block, old);
            }
            moved
        }
    }
}

impl Allocator {
    #[inline(never)]
    fn carve(&self, size: usize) -> *mut u8 {
        if self.shares_process.get() {
            return self.allocate_or_use_reserve(size);
        }
        let (mut next, mut left) = self.unused.get();
        if left < size {
            (next, left) = (self.new_chunk(), CHUNK_SIZE);
        }
        if !next.is_null() {
            self.unused.set((next.wrapping_add(size), left - size));
        }
        next
    }

    fn new_chunk(&self) -> *mut u8 {
        if self.unused.get().0.is_null() {
            // SAFETY: plain calls of the C allocator.
            unsafe {
                // Handing memory back eagerly makes programs that reuse it fault it in again.
                libc::mallopt(libc::M_TRIM_THRESHOLD, 32 << 20);
                libc::mallopt(libc::M_MMAP_THRESHOLD, 4 << 20);
                self.reserve.set(libc::malloc(RESERVE_SIZE).cast());
            }
        }
        self.allocate_or_use_reserve(CHUNK_SIZE)
    }

    fn allocate_or_use_reserve(&self, size: usize) -> *mut u8 {
        let size = size + OVERRUN;
        // SAFETY: plain calls of the C allocator; the reserve is freed once.
        unsafe {
            let block = libc::malloc(size);
            if !block.is_null() {
                return block.cast();
            }
            libc::free(self.reserve.replace(ptr::null_mut()).cast());
            runtime().memory_is_short.set(true);
            runtime().request_poll();
            noting_failure(libc::malloc(size).cast())
        }
    }
}

#[inline(never)]
fn allocate_large(layout: Layout) -> *mut u8 {
    // SAFETY: plain calls of the C allocator, with a power-of-two alignment.
    noting_failure(unsafe {
        match layout.align() <= STEP {
            true => libc::malloc(layout.size() + OVERRUN).cast(),
            false => libc::memalign(layout.align(), layout.size() + OVERRUN).cast(),
        }
    })
}

/// A caller that cannot do without the block aborts. That becomes error 5, not a signal.
fn noting_failure(block: *mut u8) -> *mut u8 {
    extern "C" fn on_abort(_: c_int) {
        launch::stop_at_once(5, "There is no memory left");
    }
    if block.is_null() && ALLOCATOR.shares_process.get() {
        ALLOCATOR.has_failed.set(true);
    } else if block.is_null() {
        // SAFETY: the handler ends the process.
        unsafe { libc::signal(libc::SIGABRT, on_abort as extern "C" fn(c_int) as usize) };
    }
    block
}
