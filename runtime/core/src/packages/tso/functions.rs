//! The TSO/E functions that describe the session and its data sets, and those that need z/OS.

use super::data_set::Name;
use crate::{
    Interruption, Result, Runtime, Text, Value, builtins::argument::Place, environment, error,
    streams::system,
};
use std::io::{self, ErrorKind, IsTerminal};

/// The width of a line in a batch job.
const BATCH_WIDTH: u16 = 132;
const LISTDSI_FAILED: usize = 16;
const NO_CONSOLE_SESSION: usize = 12;

pub fn sysvar(runtime: &Runtime, name: Text<'_>) -> Result<Value> {
    let text = match &name.trim_ascii().to_ascii_uppercase()[..] {
        b"SYSUID" => return Ok(environment::userid(runtime)),
        b"SYSENV" if io::stdin().is_terminal() => "FORE",
        b"SYSENV" => "BACK",
        b"SYSLTERM" => &system::terminal_size().map_or(0, |size| size.ws_row).to_string(),
        b"SYSWTERM" => &width().to_string(),
        b"SYSCPU" => &format!("{:.2}", system::processor_time().as_secs_f64()),
        b"SYSISPF" => "NOT ACTIVE",
        b"SYSRACF" => "NOT INSTALLED",
        b"SYSJES" | b"SYSNODE" => "-INACTIVE-",
        b"SYSTSOE" => "2030",
        b"SYSSRV" => "0",
        b"SYSPLANG" | b"SYSSLANG" => "ENU",
        b"SOLNUM" | b"UNSNUM" => "1000",
        b"SOLDISP" | b"UNSDISP" | b"MFSNMJBX" => "YES",
        b"SYSNEST" | b"SYSDTERM" | b"SYSKTERM" | b"MFTIME" | b"MFOSNM" | b"MFJOB" => "NO",
        b"SYSPREF" | b"SYSPROC" | b"SYSICMD" | b"SYSPCMD" | b"SYSSCMD" | b"SYSTERMID"
        | b"SYSHSM" | b"SYSLRACF" => "",
        _ => {
            let wanted = "the name of a system variable";
            return Err(Place::new(&"SYSVAR", 1).must_be(28, wanted, name.value()));
        }
    };
    Ok(text.into())
}

pub fn sysdsn(_: &Runtime, name: Option<Text<'_>>) -> Value {
    let text = String::from_utf8_lossy(name.map_or(&[], |name| name.bytes().trim_ascii()));
    let location = match Name::parse(&text).map(|name| name.locate()) {
        _ if text.is_empty() => return "MISSING DATASET NAME".into(),
        None => return format!("INVALID DATASET NAME, {text}").into(),
        Some(Err(_)) => return "ERROR PROCESSING REQUESTED DATASET".into(),
        Some(Ok(location)) => location,
    };
    let answer = match (location.whole.metadata(), &location.member) {
        (Err(error), _) if error.kind() == ErrorKind::PermissionDenied => "PROTECTED DATASET",
        (Err(_), _) => "DATASET NOT FOUND",
        (Ok(whole), Some(_)) if !whole.is_dir() => {
            "MEMBER SPECIFIED, BUT DATASET IS NOT PARTITIONED"
        }
        (_, Some(member)) if !member.exists() => "MEMBER NOT FOUND",
        _ => "OK",
    };
    answer.into()
}

pub fn linesize(_: &Runtime) -> usize {
    usize::from(width() - 1)
}

fn width() -> u16 {
    system::terminal_size().map_or(BATCH_WIDTH, |size| size.ws_col)
}

/// TSO/E keeps no buffer of lines typed ahead.
pub fn externals() -> usize {
    0
}

pub fn listdsi(runtime: &Runtime, _: &[Value]) -> usize {
    let cause = "LISTDSI needs the catalogue of z/OS";
    for (name, value) in [("SYSREASON", "0003"), ("SYSMSGLVL1", cause), ("SYSMSGLVL2", cause)] {
        if let Some(variable) = runtime.direct_variable(name.as_bytes()) {
            variable.set(value.into());
        }
    }
    LISTDSI_FAILED
}

/// The null string says that the address cannot be reached.
pub fn storage(_: &Runtime, _: &[Value]) -> Value {
    Value::EMPTY
}

pub fn getmsg(_: &Runtime, _: &[Value]) -> usize {
    NO_CONSOLE_SESSION
}

pub fn mvsvar(_: &Runtime, _: &[Value]) -> Result<Value> {
    Err(needs_mainframe("MVSVAR"))
}

pub fn prompt(_: &Runtime, _: &[Value]) -> Result<Value> {
    Err(needs_mainframe("PROMPT"))
}

pub fn setlang(_: &Runtime, _: &[Value]) -> Result<Value> {
    Err(needs_mainframe("SETLANG"))
}

pub fn syscpus(_: &Runtime, _: &[Value]) -> Result<Value> {
    Err(needs_mainframe("SYSCPUS"))
}

fn needs_mainframe(function: &str) -> Box<Interruption> {
    error(48, 1, format!("{function} needs z/OS, and is not available on this system"))
}
