//! Starting a process, feeding and draining it, and waiting for it.

use super::redirection::Plumbing;
use crate::{
    Result, Runtime,
    streams::system::{self, Descriptor},
};
use std::{
    ffi::{CString, c_char, c_int},
    io::{self, ErrorKind, Read, Write},
    mem::MaybeUninit,
    os::fd::{AsRawFd, OwnedFd},
    ptr, thread,
    time::Duration,
};

const CHUNK: usize = 64 << 10;

/// A process that is abandoned has this long to end by itself, and as long again when asked.
const GRACE_STEPS: u32 = 40;
const GRACE_STEP: Duration = Duration::from_millis(5);

unsafe extern "C" {
    static environ: *const *mut c_char;
}

pub enum Ending {
    Exited(i32),
    Killed(i32),
    /// With this error number.
    NotStarted(i32),
}

/// Our ends of the pipes. Each becomes `None` when it is finished with.
struct Pipes {
    input: Option<Descriptor>,
    outputs: Vec<Option<Descriptor>>,
}

/// Runs the program `arguments[0]`, found through PATH. A HALT with a CALL trap waits for it.
pub fn run(runtime: &Runtime, arguments: &[&[u8]], plumbing: &mut Plumbing) -> Result<Ending> {
    let (child, pipes) = match start(arguments, plumbing) {
        Ok(started) => started,
        Err(error) => return Ok(Ending::NotStarted(system::code(&error))),
    };
    let ending = exchange(runtime, pipes, plumbing).and_then(|()| wait(runtime, child));
    ending.inspect_err(|_| abandon(child))
}

fn start(arguments: &[&[u8]], plumbing: &Plumbing) -> io::Result<(libc::pid_t, Pipes)> {
    let mut pipes = Pipes { input: None, outputs: Vec::new() };
    let mut far_ends = Vec::new();
    if plumbing.input.is_some() {
        let (reader, writer) = pipe()?;
        writer.set_flags(libc::O_NONBLOCK)?;
        pipes.input = Some(writer);
        far_ends.push((reader, &[libc::STDIN_FILENO][..]));
    }
    for output in &plumbing.outputs {
        let (reader, writer) = pipe()?;
        pipes.outputs.push(Some(reader));
        far_ends.push((writer, &output.descriptors));
    }
    Ok((spawn(arguments, &far_ends)?, pipes))
}

fn pipe() -> io::Result<(Descriptor, Descriptor)> {
    let (reader, writer) = io::pipe()?;
    let descriptor = |end: OwnedFd| Descriptor::above_standard(end.into());
    Ok((descriptor(reader.into())?, descriptor(writer.into())?))
}

/// The standard library would fork to restore SIGXFSZ, which is slow for a large program.
fn spawn(arguments: &[&[u8]], far_ends: &[(Descriptor, &[c_int])]) -> io::Result<libc::pid_t> {
    let arguments = arguments.iter().map(|&argument| CString::new(argument));
    let arguments = arguments.collect::<std::result::Result<Vec<_>, _>>()?;
    let mut pointers: Vec<_> = arguments.iter().map(|it| it.as_ptr().cast_mut()).collect();
    pointers.push(ptr::null_mut());
    let mut child = 0;
    let mut storage = (MaybeUninit::uninit(), MaybeUninit::uninit(), MaybeUninit::uninit());
    let (actions, attributes, signals) =
        (storage.0.as_mut_ptr(), storage.1.as_mut_ptr(), storage.2.as_mut_ptr());
    // SAFETY: each structure is initialised before its use and destroyed after it, and both
    // lists of strings end with null and outlive the call.
    let code = unsafe {
        libc::posix_spawn_file_actions_init(actions);
        let mut code = 0;
        for (end, numbers) in far_ends {
            for &number in *numbers {
                code = code.max(libc::posix_spawn_file_actions_adddup2(
                    actions,
                    end.as_raw_fd(),
                    number,
                ));
            }
        }
        libc::sigemptyset(signals);
        libc::sigaddset(signals, libc::SIGPIPE);
        libc::sigaddset(signals, libc::SIGXFSZ);
        libc::posix_spawnattr_init(attributes);
        libc::posix_spawnattr_setsigdefault(attributes, signals);
        libc::posix_spawnattr_setflags(attributes, libc::POSIX_SPAWN_SETSIGDEF as _);
        if code == 0 {
            let (program, all) = (pointers[0], pointers.as_ptr());
            code = libc::posix_spawnp(&mut child, program, actions, attributes, all, environ);
        }
        libc::posix_spawnattr_destroy(attributes);
        libc::posix_spawn_file_actions_destroy(actions);
        code
    };
    if code == 0 { Ok(child) } else { Err(io::Error::from_raw_os_error(code)) }
}

/// Serves whichever pipe is ready, so that neither side can block the other.
fn exchange(runtime: &Runtime, mut pipes: Pipes, plumbing: &mut Plumbing) -> Result<()> {
    const IGNORED: libc::pollfd = libc::pollfd { fd: -1, events: 0, revents: 0 };
    let mut unsent = plumbing.input.as_deref().unwrap_or_default();
    let mut chunk = vec![0; if pipes.outputs.is_empty() { 0 } else { CHUNK }];
    loop {
        pipes.input.take_if(|_| unsent.is_empty());
        let waiting = |pipe: &Option<Descriptor>, events| {
            pipe.as_ref().map_or(IGNORED, |pipe| pipe.waiting_for(events))
        };
        let mut events: Vec<_> = pipes.outputs.iter().map(|it| waiting(it, libc::POLLIN)).collect();
        events.push(waiting(&pipes.input, libc::POLLOUT));
        if events.iter().all(|event| event.fd == IGNORED.fd) {
            return Ok(());
        }
        runtime.raise_requested_halt()?;
        if system::poll(&mut events).is_err() {
            continue;
        }
        if let (Some(pipe), Some(libc::pollfd { revents: 1.., .. })) = (&pipes.input, events.pop())
        {
            match system::without_signals(|| (&**pipe).write(unsent)) {
                Ok(count) => unsent = &unsent[count..],
                Err(error) if is_passing(&error) => {}
                // A command need not read all of its input.
                Err(_) => unsent = &[],
            }
        }
        for ((slot, output), event) in
            pipes.outputs.iter_mut().zip(&mut plumbing.outputs).zip(events)
        {
            let Some(pipe) = slot.as_ref().filter(|_| event.revents != 0) else { continue };
            match (&**pipe).read(&mut chunk) {
                Ok(count @ 1..) => output.receive(runtime, &chunk[..count])?,
                Err(error) if is_passing(&error) => {}
                _ => *slot = None,
            }
        }
    }
}

fn is_passing(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::Interrupted | ErrorKind::WouldBlock)
}

fn wait(runtime: &Runtime, child: libc::pid_t) -> Result<Ending> {
    loop {
        runtime.raise_requested_halt()?;
        return Ok(match reap(child, 0) {
            Ok(Some(status)) if libc::WIFSIGNALED(status) => Ending::Killed(libc::WTERMSIG(status)),
            Ok(Some(status)) => Ending::Exited(libc::WEXITSTATUS(status)),
            Err(error) if !is_passing(&error) => {
                let cause = system::describe(system::code(&error));
                return Err(crate::error(48, 1, format!("A command's status was lost: {cause}")));
            }
            _ => continue,
        });
    }
}

/// Ctrl-C reaches the child too, but a signal that was sent to this process alone does not.
fn abandon(child: libc::pid_t) {
    let ends_soon = || {
        (0..GRACE_STEPS).any(|_| {
            thread::sleep(GRACE_STEP);
            !matches!(reap(child, libc::WNOHANG), Ok(None))
        })
    };
    if !ends_soon() {
        // SAFETY: the call touches no memory, and the child has not been reaped.
        unsafe { libc::kill(child, libc::SIGTERM) };
        ends_soon();
    }
}

/// The child's status, if it has ended.
fn reap(child: libc::pid_t, options: c_int) -> io::Result<Option<c_int>> {
    let mut status = 0;
    // SAFETY: the call writes only to `status`.
    let reaped = system::checked(unsafe { libc::waitpid(child, &mut status, options) })?;
    Ok((reaped == child).then_some(status))
}
