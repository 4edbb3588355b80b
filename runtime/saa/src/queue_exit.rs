//! The current queue of a run that has the RXMSQ exit.

use crate::{
    Api,
    callout::Access,
    exits::Event,
    gate,
    strings::{RxString, Terminated},
};
use rexxc_runtime::{
    Result, Scratch, Value,
    queue::{Choice, ExternalQueue},
    runtime::runtime,
};
use std::{
    ffi::{c_uint, c_ulong},
    fs::File,
    rc::Rc,
};

/// It offers each operation to the exit, and then to the queue that the program chose.
pub struct QueueWithExit(pub Choice);

/// `RXMSQPSH_PARM`.
#[repr(C)]
struct PushParameters {
    is_last_in_first_out: c_uint,
    line: RxString,
}

impl QueueWithExit {
    /// The program's queue has the new name whether or not the exit takes the change over.
    pub fn choose(api: &Api, wanted: Choice) -> Result<Rc<dyn ExternalQueue>> {
        api.send_to_exit(Event::QUEUE_NAME, Access::NONE, wanted.name())?;
        Ok(Rc::new(Self(wanted)))
    }
}

/// True if the exit took the line.
fn offer(line: &Value, is_last_in_first_out: bool) -> Result<bool> {
    let mut line = Terminated::new(&line.text(&mut Scratch::new()))?;
    let mut parameters =
        PushParameters { is_last_in_first_out: is_last_in_first_out.into(), line: line.lend() };
    gate::api().notify_exit(Event::PUSH, Access::NONE, &mut parameters)
}

impl ExternalQueue for QueueWithExit {
    fn name(&self) -> &[u8] {
        self.0.name()
    }

    fn push(&self, line: &Value) -> Result<()> {
        if offer(line, true)? { Ok(()) } else { self.0.push(runtime(), line) }
    }

    fn queue(&self, line: &Value) -> Result<()> {
        if offer(line, false)? { Ok(()) } else { self.0.queue(runtime(), line) }
    }

    /// An exit that answers with no string says that its queue is empty.
    fn pull(&self) -> Result<Option<Value>> {
        match gate::api().receive_from_exit(Event::PULL, Access::RESULT)? {
            Some(line) => Ok(line.if_set().cloned()),
            None => self.0.take(runtime()),
        }
    }

    fn count(&self) -> Result<usize> {
        let mut size: c_ulong = 0;
        match gate::api().notify_exit(Event::QUEUE_SIZE, Access::NONE, &mut size)? {
            true => Ok(size as usize),
            false => self.0.count(runtime()),
        }
    }

    fn mark_busy(&self) -> Option<File> {
        self.0.0.as_ref()?.mark_busy()
    }

    fn is_shared(&self) -> bool {
        self.0.0.is_some()
    }
}
