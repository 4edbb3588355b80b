//! The stack that REXX code runs on. It is large, so that deep recursion works, and checked, so
//! that endless recursion is error 11.
//!
//! One word serves both that check and HALT: a signal handler raises the limit so that the next
//! check fails, and [`Runtime::poll`] works out why it did.

use crate::{Result, Runtime, error};
use std::{ptr, sync::atomic::Ordering::SeqCst};

const MEGABYTE: usize = 1 << 20;
/// Unoptimised builds of the interpreter have much larger frames.
const FRAME_FACTOR: usize = if cfg!(debug_assertions) { 6 } else { 1 };
const FULL_SIZE: usize = 256 * MEGABYTE * FRAME_FACTOR;
/// Kept for built-ins, the parser and the deepest expression, none of which check.
const RESERVE: usize = 8 * MEGABYTE * FRAME_FACTOR;
/// Lent to the handler of error 11, so that it can make calls of its own.
const HANDLER_ROOM: usize = MEGABYTE;
/// The top of a stack that is used again stays in memory.
const KEPT: usize = MEGABYTE / 4;
const PAGE: usize = 4 << 10;

/// Where the stack in use ends.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    limit: usize,
    room_is_lent: bool,
}

impl Bounds {
    pub(crate) const NONE: Self = Self { limit: 0, room_is_lent: false };
}

/// A mapped stack, which costs memory only as far as it is used.
pub struct Stack {
    base: *mut u8,
    size: usize,
}

impl Stack {
    /// As large as the address space allows. `None` if there is no room for a useful one.
    pub fn new() -> Option<Self> {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        // SAFETY: the call writes only `limit`.
        unsafe { libc::getrlimit(libc::RLIMIT_AS, &raw mut limit) };
        let wanted =
            FULL_SIZE.min(limit.rlim_cur as usize / 3).max(2 * RESERVE).next_multiple_of(MEGABYTE);
        let sizes = std::iter::successors(Some(wanted), |size| Some(size / 2));
        sizes.take_while(|&size| size >= 2 * RESERVE).find_map(|size| {
            let flags =
                libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE | libc::MAP_STACK;
            // SAFETY: a new anonymous mapping disturbs nothing.
            let base = unsafe {
                libc::mmap(ptr::null_mut(), size, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0)
            };
            (base != libc::MAP_FAILED).then(|| Self { base: base.cast(), size })
        })
    }

    /// Runs `act`, which must not unwind, on this stack.
    pub fn run<Answer>(&mut self, runtime: &Runtime, act: impl FnOnce() -> Answer) -> Answer {
        let bounds = Bounds { limit: self.base as usize + RESERVE, room_is_lent: false };
        let outer = runtime.stack.replace(bounds);
        runtime.request_poll();
        // SAFETY: the mapping is aligned, and borrowed for as long as `act` runs.
        let answer = unsafe { psm::on_stack(self.base, self.size, act) };
        runtime.stack.set(outer);
        runtime.request_poll();
        answer
    }

    /// Gives back the memory that deep recursion has used. A look at one page tells whether there
    /// was any, which costs a short run far less than a system call would.
    pub fn release_depths(&mut self) {
        let depths = self.size - KEPT;
        // SAFETY: the page is inside the mapping, and nothing runs on it.
        unsafe {
            let page = self.base.add(depths - PAGE).cast::<[u64; PAGE / 8]>();
            if (*page).iter().fold(0, |all, word| all | word) != 0 {
                libc::madvise(self.base.cast(), depths, libc::MADV_DONTNEED);
            }
        }
    }
}

impl Drop for Stack {
    fn drop(&mut self) {
        // SAFETY: nothing runs on the mapping any longer.
        unsafe { libc::munmap(self.base.cast(), self.size) };
    }
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0u8;
    ptr::from_ref(&marker) as usize
}

impl Runtime {
    #[inline(always)]
    pub(crate) fn wants_poll(&self) -> bool {
        stack_address() < self.stack_limit.load(std::sync::atomic::Ordering::Relaxed)
    }

    pub fn stack_is_full(&self) -> bool {
        stack_address() < self.stack.get().limit
    }

    /// Raises error 11, error 5 or HALT if one is due. True if a CALL handler for HALT now waits.
    #[cold]
    pub(crate) fn poll(&self) -> Result<bool> {
        let Bounds { limit, mut room_is_lent } = self.stack.get();
        let here = stack_address();
        let is_full = here < limit - if room_is_lent { HANDLER_ROOM } else { 0 };
        room_is_lent = is_full || room_is_lent && here < limit + HANDLER_ROOM;
        self.stack.set(Bounds { limit, room_is_lent });
        // While room is lent every check comes here, to see when it can be taken back.
        self.stack_limit.store(if room_is_lent { usize::MAX } else { limit }, SeqCst);
        if is_full {
            return Err(error(11, 1, "Calls or INTERPRET instructions are nested too deeply"));
        }
        if self.memory_is_short.replace(false) {
            return Err(error(5, 1, "There is no memory left"));
        }
        if self.host().map_or(Ok(false), |host| host.poll())? {
            return Ok(true);
        }
        self.raise_requested_halt()
    }
}
