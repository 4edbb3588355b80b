//! The REXX utilities of PC DOS 7.

pub mod files;
pub mod screen;

use super::{
    host::{self, drives, keyboard, sleep},
    keyword, unavailable,
};
use crate::{Result, Runtime, Text, Value, builtins::argument::Place};

const INVALID_DRIVE: i32 = 15;

pub fn sleep(runtime: &Runtime, seconds: &Value) -> Result<Value> {
    sleep::for_seconds(runtime, seconds, &"RXSLEEP").map(|()| Value::EMPTY)
}

pub fn get_key(runtime: &Runtime, option: Option<Text<'_>>) -> Result<Value> {
    keyboard::read_key(runtime, option, &"RXGETKEY")
}

pub fn version(_: &Runtime) -> String {
    host::kernel_version()
}

pub fn free_memory(_: &Runtime) -> i64 {
    let system = rustix::system::sysinfo();
    ((system.freeram + system.bufferram) * u64::from(system.mem_unit)) as i64
}

pub fn query_system(_: &Runtime, item: Text<'_>) -> Result<Value> {
    let items =
        ["CPU", "FPU", "VIDEO", "MONITOR", "KEYBOARD", "FLOPPY", "FIXED", "SERIAL", "PARALLEL"];
    match keyword(Some(item), &items, Place::new(&"RXQSYS", 1))? {
        "CPU" => Ok(rustix::system::uname().machine().to_bytes().into()),
        // Every processor that rexxc compiles for has one.
        "FPU" => Ok(true.into()),
        item => Err(unavailable(&format!("RXQSYS('{item}')"), "the equipment list of a PC BIOS")),
    }
}

pub fn drive_info(_: &Runtime, drive: Text<'_>) -> Vec<u8> {
    drives::describe(&drive).unwrap_or_default()
}

pub fn is_network_drive(_: &Runtime, drive: Text<'_>) -> Value {
    let mount = drives::locate(&drive).and_then(|path| drives::mount_of(&path));
    mount.map(|mount| mount.is_remote().into()).unwrap_or_default()
}

pub fn change_drive(_: &Runtime, _: &[Value]) -> i32 {
    INVALID_DRIVE
}

pub fn get_drive(_: &Runtime, _: &[Value]) -> Result<Value> {
    Err(unavailable("RXGETDRV", "a current drive"))
}
