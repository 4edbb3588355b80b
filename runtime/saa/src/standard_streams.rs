//! Sharing standard input and output with C code, which has buffers of its own for them.

use libc::FILE;
use rexxc_runtime::{runtime::runtime, streams};
use std::io;

unsafe extern "C" {
    static stdin: *mut FILE;
    static stdout: *mut FILE;
}

/// Lets what C code has printed come out before what REXX says next.
pub fn flush_output() {
    // SAFETY: the C library keeps this stream for the life of the process.
    unsafe { libc::fflush(stdout) };
}

/// Reads through the C library's buffer, and no further than the end of a line.
pub fn read_input(room: &mut [u8]) -> io::Result<usize> {
    for (count, place) in room.iter_mut().enumerate() {
        match next_byte() {
            Ok(Some(byte)) => *place = byte,
            Err(cause) if count == 0 => return Err(cause),
            _ => return Ok(count),
        }
        if *place == b'\n' {
            return Ok(count + 1);
        }
    }
    Ok(room.len())
}

fn next_byte() -> io::Result<Option<u8>> {
    // SAFETY: the C library keeps this stream for the life of the process.
    unsafe {
        let byte = libc::fgetc(stdin).try_into().ok();
        if byte.is_some() || libc::feof(stdin) != 0 {
            return Ok(byte);
        }
        let cause = io::Error::last_os_error();
        libc::clearerr(stdin);
        Err(cause)
    }
}

/// Puts back the part of a line that REXX has looked at and not taken.
pub fn return_unused_input() {
    for &byte in streams::take_unused_input(runtime()).iter().rev() {
        // SAFETY: the C library keeps this stream for the life of the process.
        unsafe { libc::ungetc(byte.into(), stdin) };
    }
}
