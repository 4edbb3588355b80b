//! The way in from C: one lock, which the thread that holds it may take again.

use crate::{Api, escape};
use rexxc_runtime::{embedding, runtime::runtime};
use std::sync::{
    Mutex, PoisonError,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

struct Shared(Api);

// SAFETY: only the thread that holds `LOCK` is lent the interface.
unsafe impl Sync for Shared {}

#[unsafe(export_name = "rexx_saa_api")]
static API: Shared = Shared(Api::new());
#[unsafe(export_name = "rexx_saa_lock")]
static LOCK: Mutex<()> = Mutex::new(());
/// The thread that holds `LOCK`, or 0. No other thread can ever read its own number here.
#[unsafe(export_name = "rexx_saa_holder")]
static HOLDER: AtomicUsize = AtomicUsize::new(0);

/// Runs `act` once no other thread is inside the interface. `None` if the library has broken down,
/// now or earlier; see [`escape`].
pub fn enter<Answer>(act: impl FnOnce(&'static Api) -> Answer) -> Option<Answer> {
    if is_inside() {
        prepare_allocator();
        return escape::guarded(|| act(&API.0));
    }
    holding_lock(|| {
        escape::guarded(|| {
            prepare_allocator();
            runtime().set_host(&API.0);
            let answer = act(&API.0);
            runtime().drop_packages();
            embedding::release_spare_memory();
            answer
        })
    })
}

/// Any call may be the first into this copy of the allocator. An executable's own allocator stays
/// as it is, even for a package's destructor that calls in after the program has ended.
fn prepare_allocator() {
    if !API.0.is_executable.get() {
        embedding::share_process();
    }
}

/// For the calls that only a handler may make. Any other thread is refused without a wait.
pub fn enter_from_handler<Answer>(act: impl FnOnce(&'static Api) -> Answer) -> Option<Answer> {
    is_inside().then(|| enter(act))?
}

/// Runs the whole life of an executable, which keeps the process to itself.
pub fn enter_for_life<Answer>(act: impl FnOnce() -> Answer) -> Answer {
    holding_lock(|| {
        API.0.is_executable.set(true);
        runtime().set_host(&API.0);
        act()
    })
}

/// Whether the calling thread holds the lock.
pub fn is_inside() -> bool {
    HOLDER.load(Relaxed) == this_thread()
}

/// The interface, for code that the runtime calls, which is inside already.
pub fn api() -> &'static Api {
    assert!(is_inside());
    &API.0
}

fn holding_lock<Answer>(act: impl FnOnce() -> Answer) -> Answer {
    let _held = LOCK.lock().unwrap_or_else(PoisonError::into_inner);
    HOLDER.store(this_thread(), Relaxed);
    let answer = act();
    HOLDER.store(0, Relaxed);
    answer
}

pub fn this_thread() -> usize {
    // SAFETY: the call has no requirements.
    unsafe { libc::pthread_self() as usize }
}
