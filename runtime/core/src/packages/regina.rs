//! The extras of Regina that Unix scripts use most, and the RxMath library.

pub mod math;

use super::host::sleep;
use crate::{Result, Runtime, Value};

pub fn process_id(_: &Runtime) -> u32 {
    std::process::id()
}

pub fn uname(_: &Runtime, option: Option<u8>) -> Vec<u8> {
    let system = rustix::system::uname();
    let fields =
        [system.sysname(), system.nodename(), system.release(), system.version(), system.machine()];
    let fields = fields.map(|field| field.to_bytes());
    let chosen = b"SNRVM".iter().position(|&letter| Some(letter) == option);
    chosen.map_or_else(|| fields.join(&b' '), |index| fields[index].to_vec())
}

pub fn sleep(runtime: &Runtime, seconds: &Value) -> Result<Value> {
    sleep::for_seconds(runtime, seconds, &"SLEEP").map(|()| Value::EMPTY)
}
