//! Condition traps, and raising conditions.
//!
//! A condition with a SIGNAL trap cuts its clause short as an [`Interruption`]. One with a CALL
//! trap waits until the clause ends, when the activation polls.

use crate::{Interruption, Result, Runtime, Value, error, interruption::Error};
use rexxc_syntax::ast::{Condition, TrapMethod};
use std::{rc::Rc, sync::atomic::Ordering::Relaxed};

#[derive(Clone, Default)]
pub(crate) struct Traps {
    each: [Option<Trap>; Condition::ALL.len()],
    pub current: Option<Caught>,
}

#[derive(Clone)]
pub(crate) struct Trap {
    pub method: TrapMethod,
    pub label: Value,
    /// Its CALL handler is running.
    pub delayed: bool,
}

/// What CONDITION() reports.
#[derive(Clone)]
pub(crate) struct Caught {
    pub condition: Condition,
    pub method: TrapMethod,
    pub description: Value,
    pub error: Option<Error>,
}

/// A condition whose CALL handler has yet to run.
pub(crate) struct Waiting {
    pub condition: Condition,
    pub description: Value,
}

/// Handlers that have been set aside, in one word.
#[repr(transparent)]
pub(crate) struct Held(Option<Box<Box<[Waiting]>>>);

impl Runtime {
    /// Raises a condition that is ignored unless it is trapped.
    pub fn raise(&self, condition: Condition, description: Value) -> Result<()> {
        match self.trap(condition) {
            Some(Trap { method: TrapMethod::Signal, .. }) => {
                return Err(Box::new(Interruption::Trapped { condition, description }));
            }
            Some(Trap { delayed: false, .. }) => {
                let mut waiting = self.waiting.borrow_mut();
                if waiting.iter().all(|earlier| earlier.condition != condition) {
                    waiting.push(Waiting { condition, description });
                    self.trap_is_waiting.set(true);
                }
            }
            _ => {}
        }
        Ok(())
    }

    #[inline(always)]
    pub fn watches_lost_digits(&self) -> bool {
        self.watches_digits.get()
    }

    /// Asks for HALT, or with 0 takes the request back. It is safe in a signal handler and from another thread.
    pub fn request_halt(&self, signal: i32) {
        self.halt_signal.store(signal, Relaxed);
        self.request_poll();
    }

    /// Raises HALT if it was asked for. After `Ok(true)` a CALL handler is waiting for the clause
    /// to end, so a blocked operation should give up; after `Ok(false)` it should try again.
    pub fn raise_requested_halt(&self) -> Result<bool> {
        if self.is_handling_halt() {
            return Ok(false);
        }
        let cause = match self.halt_signal.swap(0, Relaxed) {
            0 => return Ok(false),
            libc::SIGINT => "SIGINT",
            libc::SIGTERM => "SIGTERM",
            libc::SIGHUP => "SIGHUP",
            _ => "",
        };
        self.raise_halt(cause).map(|()| true)
    }

    /// Whether a CALL handler for HALT is running, so that another HALT must wait.
    pub fn is_handling_halt(&self) -> bool {
        self.trap(Condition::Halt).is_some_and(|trap| trap.delayed)
    }

    /// After `Ok`, a CALL handler is waiting for the clause to end.
    pub fn raise_halt(&self, cause: &str) -> Result<()> {
        match self.is_trapped(Condition::Halt) {
            true => self.raise(Condition::Halt, cause.into()),
            false => Err(error(4, 1, format!("Program interrupted with HALT condition {cause}"))),
        }
    }

    pub(crate) fn next_waiting(&self, only: Option<Condition>) -> Option<Waiting> {
        let mut waiting = self.waiting.borrow_mut();
        let index =
            waiting.iter().position(|it| only.is_none_or(|condition| it.condition == condition))?;
        self.trap_is_waiting.set(waiting.len() > 1);
        Some(waiting.remove(index))
    }

    /// Sets aside the handlers that wait for the current clause to end, so that a routine called
    /// later in that clause does not run them.
    #[inline]
    pub(crate) fn hold_waiting(&self) -> Held {
        Held(self.trap_is_waiting.take().then(|| Box::new(self.waiting.take().into())))
    }

    #[inline]
    pub(crate) fn resume_waiting(&self, Held(held): Held) {
        if let Some(held) = held {
            *self.waiting.borrow_mut() = held.into_vec();
            self.trap_is_waiting.set(true);
        }
    }

    /// A clause that is abandoned never reaches its end.
    pub(crate) fn forget_waiting(&self) {
        self.waiting.borrow_mut().clear();
        self.trap_is_waiting.set(false);
    }

    /// Has the running code poll soon. It is safe in a signal handler and from another thread.
    pub fn request_poll(&self) {
        self.stack_limit.store(usize::MAX, Relaxed);
    }

    pub(crate) fn trap(&self, condition: Condition) -> Option<Trap> {
        self.settings().traps.as_ref()?.each[condition as usize].clone()
    }

    #[inline]
    pub(crate) fn is_trapped(&self, condition: Condition) -> bool {
        self.settings().traps.as_ref().is_some_and(|traps| traps.each[condition as usize].is_some())
    }

    pub(crate) fn set_trap(&self, condition: Condition, trap: Option<Trap>) {
        self.change_traps(|traps| traps.each[condition as usize] = trap);
    }

    pub(crate) fn change_traps(&self, change: impl FnOnce(&mut Traps)) {
        change(Rc::make_mut(self.settings_mut().traps.get_or_insert_default()));
        self.note_trap_change();
    }

    pub(crate) fn note_trap_change(&self) {
        self.watches_digits.set(self.is_trapped(Condition::LostDigits));
        // A HALT that was held back while its trap was delayed gets another chance.
        if self.halt_signal.load(Relaxed) != 0 {
            self.request_poll();
        }
    }
}
