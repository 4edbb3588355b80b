//! Keeps a signal from ending the process while it has temporary files.

use libc::c_int;
use std::{
    io, mem,
    process::{Child, Output},
    ptr,
    sync::atomic::{AtomicI32, Ordering::SeqCst},
};

const ENDING: [c_int; 4] = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT];

/// The signal that came, or 0.
static ARRIVED: AtomicI32 = AtomicI32::new(0);
/// The process group that a signal ends at once, or 0.
static GROUP: AtomicI32 = AtomicI32::new(0);

/// While this lives, a signal is only noted; it takes effect when this is dropped. Make it before
/// the temporary files, so that they are dropped first.
pub struct Postponed {
    earlier: Vec<(c_int, libc::sigaction)>,
}

impl Postponed {
    pub fn begin() -> Self {
        let mut earlier = Vec::new();
        for signal in ENDING {
            let action = exchange(signal, None);
            if action.sa_sigaction != libc::SIG_IGN {
                earlier.push((signal, exchange(signal, Some(&action_of(note)))));
            }
        }
        // A write past the limit on file size then fails like one to a full disk.
        earlier.push((libc::SIGXFSZ, exchange(libc::SIGXFSZ, Some(&action_of(disregard)))));
        Self { earlier }
    }

    pub fn has_arrived(&self) -> bool {
        ARRIVED.load(SeqCst) != 0
    }

    /// Waits for a child that leads a process group. A signal kills the whole group.
    pub fn wait_for_group(&self, leader: Child) -> io::Result<Output> {
        GROUP.store(leader.id() as i32, SeqCst);
        if self.has_arrived() {
            kill_group();
        }
        let output = leader.wait_with_output();
        GROUP.store(0, SeqCst);
        output
    }
}

impl Drop for Postponed {
    fn drop(&mut self) {
        for (signal, action) in &self.earlier {
            exchange(*signal, Some(action));
        }
        if self.has_arrived() {
            // SAFETY: the call has no requirements.
            unsafe { libc::raise(ARRIVED.swap(0, SeqCst)) };
        }
    }
}

extern "C" fn note(signal: c_int) {
    ARRIVED.store(signal, SeqCst);
    kill_group();
}

extern "C" fn disregard(_: c_int) {}

fn kill_group() {
    let group = GROUP.load(SeqCst);
    if group != 0 {
        // SAFETY: `kill` may be called from a signal handler, and the group is our child's.
        unsafe { libc::kill(-group, libc::SIGKILL) };
    }
}

fn action_of(handler: extern "C" fn(c_int)) -> libc::sigaction {
    // SAFETY: the structure is plain data, and zero means no flags and an empty mask.
    let mut action: libc::sigaction = unsafe { mem::zeroed() };
    action.sa_sigaction = handler as usize;
    action.sa_flags = libc::SA_RESTART;
    action
}

/// Gives the action that was in force.
fn exchange(signal: c_int, new: Option<&libc::sigaction>) -> libc::sigaction {
    let mut old = action_of(disregard);
    // SAFETY: both pointers are valid or null, and our handlers only use atomics and `kill`.
    unsafe { libc::sigaction(signal, new.map_or(ptr::null(), ptr::from_ref), &raw mut old) };
    old
}
