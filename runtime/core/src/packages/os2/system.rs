//! The terminal, the drives, and the state of the process.

use crate::{
    Result, Runtime, Text, Value,
    builtins::argument::Place,
    environment,
    packages::{
        host::{
            self, drives, keyboard,
            screen::{self, Position},
            sleep,
        },
        keyword,
    },
    streams,
};
use std::{env, ops::RangeInclusive, os::unix::ffi::OsStrExt};

/// A terminal's bell has one pitch and one length.
pub fn beep(runtime: &Runtime, frequency: i64, duration: Option<i64>) -> Result<Value> {
    let check = |position, number: i64, range: RangeInclusive<i64>| {
        let wanted = format!("from {} to {}", range.start(), range.end());
        let refusal = || Place::new(&"BEEP", position).must_be(12, &wanted, &number.into());
        range.contains(&number).then_some(()).ok_or_else(refusal)
    };
    check(1, frequency, 37..=32_767)?;
    check(2, duration.unwrap_or(1), 1..=60_000)?;
    if screen::is_terminal() {
        screen::write(runtime, b"\x07")?;
    }
    Ok(Value::EMPTY)
}

pub fn set_local(runtime: &Runtime) -> bool {
    let Ok(directory) = env::current_dir() else { return false };
    let variables: Vec<_> = env::vars_os().collect();
    runtime.undo_at_end_of_file(Box::new(move |runtime| {
        for (name, _) in env::vars_os() {
            environment::set(name.as_bytes(), None);
        }
        for (name, value) in variables {
            environment::set(name.as_bytes(), Some(value.as_bytes()));
        }
        streams::files::change_directory(runtime, directory.as_os_str().as_bytes()).is_ok()
    }));
    true
}

pub fn end_local(runtime: &Runtime) -> bool {
    runtime.undo_latest().unwrap_or(false)
}

pub fn sleep(runtime: &Runtime, seconds: &Value) -> Result<i32> {
    sleep::for_seconds(runtime, seconds, &"SYSSLEEP").map(|()| 0)
}

pub fn version(_: &Runtime) -> String {
    host::kernel_version()
}

pub fn get_key(runtime: &Runtime, option: Option<Text<'_>>) -> Result<Value> {
    keyboard::read_key(runtime, option, &"SYSGETKEY")
}

pub fn clear_screen(runtime: &Runtime) -> Result<i32> {
    screen::clear(runtime).map(|()| 0)
}

/// Gives the position that the cursor had before.
pub fn cursor_position(
    runtime: &Runtime,
    row: Option<usize>,
    column: Option<usize>,
) -> Result<Value> {
    if row.is_some() != column.is_some() {
        return Err(Place::new(&"SYSCURPOS", if row.is_none() { 1 } else { 2 }).missing());
    }
    let earlier = screen::cursor(runtime)?;
    if let Some((row, column)) = row.zip(column) {
        screen::move_cursor(runtime, Position { row, column })?;
    }
    Ok(earlier.into())
}

pub fn cursor_state(runtime: &Runtime, state: Text<'_>) -> Result<i32> {
    screen::set_cursor_state(runtime, state, &"SYSCURSTATE").map(|()| 0)
}

pub fn screen_size(_: &Runtime) -> Value {
    screen::size().into()
}

pub fn drive_info(_: &Runtime, drive: Text<'_>) -> Vec<u8> {
    drives::describe(&drive).unwrap_or_default()
}

/// Mounts have no order of letters, so there is no first drive to start from.
pub fn drive_map(_: &Runtime, _first: Option<&Value>, option: Option<Text<'_>>) -> Result<Vec<u8>> {
    let options = ["USED", "LOCAL", "REMOTE", "FREE", "DETACHED"];
    let option = keyword(option, &options, Place::new(&"SYSDRIVEMAP", 2))?;
    let mut points = Vec::new();
    for mount in drives::mounts() {
        let kind = if mount.is_remote() { "REMOTE" } else { "LOCAL" };
        if mount.is_storage() && ["USED", kind].contains(&option) && !points.contains(&mount.point)
        {
            points.push(mount.point);
        }
    }
    Ok(points.join(&b' '))
}
