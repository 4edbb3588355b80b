//! The processor time and peak memory of a process, as the kernel counts them.

use std::{
    io::{self, Read, Result},
    mem,
    os::unix::process::CommandExt,
    process::{Command, Stdio},
    time::Duration,
};

#[derive(Clone, Copy)]
pub struct Measurement {
    /// User and system time together.
    pub time: Duration,
    pub peak_megabytes: f64,
}

/// The run of median time; `None` if any run fails or prints something other than `expected`.
pub fn median(command: &mut Command, expected: &[u8], runs: u16) -> Result<Option<Measurement>> {
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null());
    // A hook makes the spawn a real fork. A child that shares our memory would count it as its own.
    // SAFETY: the hook does nothing.
    unsafe { command.pre_exec(|| Ok(())) };
    let mut measurements = Vec::new();
    for _ in 0..runs {
        let Some(measurement) = measure(command, expected)? else { return Ok(None) };
        measurements.push(measurement);
    }
    measurements.sort_by_key(|measurement| measurement.time);
    Ok(measurements.get(measurements.len() / 2).copied())
}

fn measure(command: &mut Command, expected: &[u8]) -> Result<Option<Measurement>> {
    let mut child = command.spawn()?;
    let mut output = Vec::new();
    child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?.read_to_end(&mut output)?;
    let mut status = 0;
    // SAFETY: the structure is plain data, and the pointers are valid for the call.
    let usage = unsafe {
        let mut usage: libc::rusage = mem::zeroed();
        if libc::wait4(child.id() as i32, &raw mut status, 0, &raw mut usage) == -1 {
            return Err(io::Error::last_os_error());
        }
        usage
    };
    let duration =
        |time: libc::timeval| Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000);
    Ok((status == 0 && output == expected).then(|| Measurement {
        time: duration(usage.ru_utime) + duration(usage.ru_stime),
        peak_megabytes: usage.ru_maxrss as f64 / 1024.0,
    }))
}
