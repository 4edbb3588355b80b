//! The RexxUtil functions that have no meaning on Linux.

use crate::{
    Result, Runtime, Value,
    packages::{host::files::FILE_NOT_FOUND, unavailable},
};

/// For the functions that say whether the Workplace Shell did as it was asked.
pub fn not_done(_: &Runtime, _: &[Value]) -> bool {
    false
}

pub fn wait_named_pipe(_: &Runtime, _: &[Value]) -> i32 {
    FILE_NOT_FOUND
}

pub fn message_box(_: &Runtime, _: &[Value]) -> Result<Value> {
    Err(unavailable("RxMessageBox", "Presentation Manager"))
}

pub fn query_class_list(_: &Runtime, _: &[Value]) -> Result<Value> {
    Err(unavailable("SysQueryClassList", "the Workplace Shell"))
}

pub fn get_message(_: &Runtime, _: &[Value]) -> Result<Value> {
    Err(unavailable("SysGetMessage", "the message files of OS/2"))
}

pub fn read_screen(_: &Runtime, _: &[Value]) -> Result<Value> {
    Err(unavailable("SysTextScreenRead", "a screen that can be read back"))
}
