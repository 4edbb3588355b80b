//! Runs a process with caps on its time, memory and output, so that a fault fails one test rather
//! than hanging the suite or filling the machine.

use std::{
    io::{self, Read, Write},
    os::unix::process::CommandExt,
    path::Path,
    process::{Child, Command, Output, Stdio},
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

/// Far above what a test needs, even on a busy machine.
pub const PATIENCE: Duration = Duration::from_secs(300);
const PROCESSOR_SECONDS: u64 = 120;
const ADDRESS_SPACE: u64 = 8 << 30;
const FILE_SIZE: u64 = 4 << 30;
const CAPTURED_BYTES: u64 = 256 << 20;

/// A capped command that works in `folder` and keeps the user's settings and data out of reach.
pub fn isolated(program: &Path, folder: &Path) -> Command {
    let mut command = Command::new(program);
    command.current_dir(folder);
    for name in ["HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"] {
        command.env(name, folder);
    }
    command.env("XDG_RUNTIME_DIR", folder);
    for name in ["REXX_PATH", "REXX_DATASETS", "REXXC_CACHE_MB", "RXTRACE", "RXQUEUE"] {
        command.env_remove(name);
    }
    command.env_remove("NO_COLOR").env_remove("CLICOLOR").env_remove("CLICOLOR_FORCE");
    // SAFETY: the function makes only system calls that are safe between fork and exec.
    unsafe { command.pre_exec(confine) };
    command
}

/// Lowers an [`isolated`] command's caps on processor time and address space.
pub fn tighten(command: &mut Command, seconds: u64, bytes: u64) -> &mut Command {
    let lower = move || {
        set_cap(libc::RLIMIT_CPU, seconds);
        set_cap(libc::RLIMIT_AS, bytes);
        Ok(())
    };
    // SAFETY: the function makes only system calls that are safe between fork and exec.
    unsafe { command.pre_exec(lower) }
}

fn set_cap(resource: libc::__rlimit_resource_t, cap: u64) {
    // SAFETY: the limit is plain data. The call fails only where a lower cap is already in force.
    unsafe { libc::setrlimit(resource, &libc::rlimit { rlim_cur: cap, rlim_max: cap }) };
}

/// A session of its own takes the terminal away, and lets a whole tree of processes be ended.
fn confine() -> io::Result<()> {
    set_cap(libc::RLIMIT_CPU, PROCESSOR_SECONDS);
    set_cap(libc::RLIMIT_AS, ADDRESS_SPACE);
    set_cap(libc::RLIMIT_FSIZE, FILE_SIZE);
    set_cap(libc::RLIMIT_CORE, 0);
    // SAFETY: the calls have no requirements.
    unsafe {
        libc::setsid();
        // A shell ignores these in what it starts in the background.
        for signal in [libc::SIGINT, libc::SIGQUIT, libc::SIGHUP] {
            libc::signal(signal, libc::SIG_DFL);
        }
    }
    Ok(())
}

/// Runs an [`isolated`] command to its end, with pipes for all three standard streams.
pub fn run(command: &mut Command, input: &[u8]) -> io::Result<Output> {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn()?;
    let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    let watchdog = Watchdog::over(&child);
    let output = thread::scope(|scope| {
        // A program need not read all its input.
        scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(input)));
        let stderr = scope.spawn(|| capture(stderr));
        let stdout = capture(stdout)?;
        let stderr = stderr.join().expect("reading does not panic")?;
        Ok(Output { status: child.wait()?, stdout, stderr })
    });
    drop(watchdog);
    output
}

fn capture(stream: Option<impl Read>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if let Some(stream) = stream {
        stream.take(CAPTURED_BYTES).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// Kills an [`isolated`] child and its descendants unless it is dropped within [`PATIENCE`].
pub struct Watchdog {
    _alive: mpsc::Sender<()>,
}

impl Watchdog {
    pub fn over(child: &Child) -> Self {
        let group = child.id() as i32;
        let (alive, dropped) = mpsc::channel();
        thread::spawn(move || {
            if dropped.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                send_signal(-group, libc::SIGKILL);
            }
        });
        Self { _alive: alive }
    }
}

/// A negative number names a process group.
pub fn send_signal(process: i32, signal: i32) {
    // SAFETY: the call has no requirements.
    unsafe { libc::kill(process, signal) };
}
