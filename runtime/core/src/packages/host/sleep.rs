//! Pauses that HALT can end.

use crate::{Result, Runtime, Value, builtins::argument::Place, packages::to_float, streams};
use std::time::{Duration, Instant};

/// A HALT that comes just before a pause, or from another thread, is noticed after this long.
const LONGEST_STEP: Duration = Duration::from_millis(100);

/// Pauses for the number of seconds in a function's first argument.
pub fn for_seconds(
    runtime: &Runtime,
    seconds: &Value,
    function: &'static &'static str,
) -> Result<()> {
    let place = Place::new(function, 1);
    let length = to_float(seconds).ok_or_else(|| place.must_be(11, "a number", seconds))?;
    if length < 0.0 {
        return Err(place.must_be(13, "zero or positive", seconds));
    }
    let length = Duration::try_from_secs_f64(length.abs()).unwrap_or(Duration::MAX);
    streams::flush_all(runtime);
    let start = Instant::now();
    while let Some(left) = length.checked_sub(start.elapsed())
        && step(runtime, left)?
    {}
    Ok(())
}

/// Pauses for no more than `length`. False if the handler of a HALT is waiting to run.
pub fn step(runtime: &Runtime, length: Duration) -> Result<bool> {
    let nanoseconds = length.min(LONGEST_STEP).subsec_nanos();
    let _ = rustix::thread::nanosleep(&rustix::thread::Timespec {
        tv_sec: 0,
        tv_nsec: nanoseconds.into(),
    });
    Ok(!runtime.raise_requested_halt()?)
}
