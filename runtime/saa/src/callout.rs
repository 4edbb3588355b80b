//! Handing control to a handler, and what the handler may do meanwhile.

use crate::{Api, escape, standard_streams};
use rexxc_runtime::{Interruption, Result, Value, runtime::runtime, streams};
use std::vec;

/// What the variable pool offers a handler.
#[derive(Clone, Copy)]
pub struct Access {
    /// Compiled code has its variables within reach only where it expects a handler.
    pub variables: bool,
    /// The handler answers with a string, which RXSHV_EXIT may give.
    pub result: bool,
}

impl Access {
    pub const FULL: Self = Self { variables: true, result: true };
    pub const VARIABLES: Self = Self { variables: true, result: false };
    pub const RESULT: Self = Self { variables: false, result: true };
    pub const NONE: Self = Self { variables: false, result: false };
}

/// A call of a handler that has not yet returned.
pub struct Callout {
    pub access: Access,
    /// From RXSHV_EXIT.
    pub result: Option<Value>,
    /// The variables that RXSHV_NEXTV has yet to give.
    pub listing: Option<vec::IntoIter<(Value, Value)>>,
    /// What ended a routine that the handler called back. It takes effect as the handler returns.
    pub ending: Option<Box<Interruption>>,
}

pub struct Returned<Code> {
    code: Code,
    /// From RXSHV_EXIT. It stands in for the string that the handler left.
    result: Option<Value>,
    ending: Option<Box<Interruption>>,
}

impl Api {
    /// Runs `handler`, which calls C code. That code sees the files and the output as REXX has
    /// left them, and REXX sees what it does to them.
    pub fn call_out<Code>(&self, access: Access, handler: impl FnOnce() -> Code) -> Returned<Code> {
        streams::flush_all(runtime());
        let callout = Callout { access, result: None, listing: None, ending: None };
        let outer = self.callout.replace(Some(callout));
        let code = handler();
        escape::leave_if_broken();
        let (result, ending) =
            self.callout.replace(outer).map_or((None, None), |it| (it.result, it.ending));
        standard_streams::flush_output();
        self.heed_trace_request();
        Returned { code, result, ending }
    }

    /// `None` outside a handler.
    pub fn with_callout<Answer>(&self, act: impl FnOnce(&mut Callout) -> Answer) -> Option<Answer> {
        self.callout.borrow_mut().as_mut().map(act)
    }

    /// Runs REXX code for a handler. The pool is not that handler's again until the code has ended.
    pub fn call_in<Answer>(&self, act: impl FnOnce() -> Answer) -> Answer {
        standard_streams::flush_output();
        let callout = self.callout.take();
        let answer = act();
        self.callout.replace(callout);
        streams::flush_all(runtime());
        answer
    }
}

impl<Code> Returned<Code> {
    /// The handler's code and its string, given what it `left` in its buffer.
    pub fn with_string(self, left: Result<Value>) -> Result<(Code, Value)> {
        match self.ending {
            Some(ending) => Err(ending),
            None => Ok((self.code, self.result.map_or(left, Ok)?)),
        }
    }
}
