//! Memory that changes hands. It is the C library's, so `malloc` and `free` serve as well.

use std::{
    ffi::{c_ulong, c_void},
    ptr::NonNull,
};

/// What the interface returns for a null pointer where the manual names no code.
const BAD_TYPE: c_ulong = 70;

#[unsafe(no_mangle)]
extern "C" fn RexxAllocateMemory(size: c_ulong) -> Option<NonNull<u8>> {
    allocate(size as usize)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn RexxFreeMemory(block: *mut c_void) -> c_ulong {
    // SAFETY: the caller gives up a block that came from `allocate`, or passes null.
    unsafe { libc::free(block) };
    if block.is_null() { BAD_TYPE } else { 0 }
}

pub fn allocate(size: usize) -> Option<NonNull<u8>> {
    // SAFETY: a plain call of the C allocator.
    NonNull::new(unsafe { libc::malloc(size.max(1)) }.cast())
}
