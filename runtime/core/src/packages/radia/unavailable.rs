//! The functions that need Windows.

use crate::{Result, Runtime, Value, packages::unavailable};

/// The Win32 code ERROR_NOT_SUPPORTED.
const NOT_SUPPORTED: i32 = 50;

pub fn registry(_: &Runtime, _: &[Value]) -> i32 {
    NOT_SUPPORTED
}

pub fn file_version(_: &Runtime, _: &[Value]) -> i32 {
    super::FAILED
}

pub fn message_box(_: &Runtime, _: &[Value]) -> Result<Value> {
    Err(unavailable("WinMessageBox", "Windows"))
}

pub fn windows_version(_: &Runtime, _: &[Value]) -> Result<Value> {
    Err(unavailable("WinGetVersion", "Windows"))
}
