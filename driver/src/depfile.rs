//! The make rule of `--depfile`.

use crate::sources::Input;
use std::{os::unix::ffi::OsStrExt, path::Path};

/// Each file but the main program also gets an empty rule, so that make goes on if it is deleted.
pub fn rule(output: &Path, inputs: &[Input]) -> Vec<u8> {
    let words = |inputs: &[Input]| -> Vec<_> {
        inputs.iter().filter_map(|input| input.path.as_deref()).map(escaped).collect()
    };
    let mut text = [&escaped(output), b": ".as_slice(), &words(inputs).join(&b' '), b"\n"].concat();
    for word in words(&inputs[1..]) {
        text.extend([word.as_slice(), b":\n"].concat());
    }
    text
}

fn escaped(path: &Path) -> Vec<u8> {
    let mut word = Vec::new();
    for &byte in path.as_os_str().as_bytes() {
        match byte {
            b'$' => word.push(b'$'),
            b' ' | b'\t' | b'#' | b':' => word.push(b'\\'),
            _ => {}
        }
        word.push(byte);
    }
    word
}
