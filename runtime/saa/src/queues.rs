//! The queue calls: on SESSION, which is this process's, and on the named queues of RXQUEUE.

use crate::{
    gate, standard_streams,
    strings::{Name, RxString},
};
use rexxc_runtime::{Scratch, Value, packages::named_queue, queue::Choice, runtime::runtime};
use std::{
    cell::Cell,
    ffi::c_ulong,
    fs::File,
    ptr::{self, NonNull},
    thread,
    time::Duration,
};

/// The codes `RXQUEUE_...`.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u64)]
enum Code {
    Ok = 0,
    Storage = 1,
    NoMemory = 4,
    BadName = 5,
    BadOrder = 6,
    BadWaitFlag = 7,
    Empty = 8,
    NotRegistered = 9,
    Busy = 10,
    Failure = 12,
    NotInitialised = 1000,
}

type Outcome<Answer = ()> = Result<Answer, Code>;

const FIRST_IN_FIRST_OUT: c_ulong = 0;
const LAST_IN_FIRST_OUT: c_ulong = 1;
const NO_WAIT: c_ulong = 0;
const WAIT: c_ulong = 1;
const WAITING_STEP: Duration = Duration::from_millis(10);

/// `DATETIME`, whose last field says whether the others mean anything.
#[repr(C)]
struct Timestamp([u16; 8], [c_ulong; 2], u16);

fn serve(act: impl FnOnce() -> Outcome) -> Code {
    let outcome = gate::enter(|_| {
        // A line may tell another process to look at what this one has printed.
        standard_streams::flush_output();
        act()
    });
    outcome.map_or(Code::NotInitialised, |outcome| outcome.err().unwrap_or(Code::Ok))
}

fn valid(name: &Name) -> Outcome<&[u8]> {
    name.get().filter(|name| named_queue::is_name(name)).ok_or(Code::BadName)
}

/// The RXQUEUE function.
fn operate(operation: u8, name: Option<&[u8]>) -> Outcome<Value> {
    let (name, mut scratch) = (name.map(Value::from), Scratch::new());
    let name = name.as_ref().map(|name| name.text(&mut scratch));
    named_queue::rxqueue(runtime(), operation, name).or(Err(Code::Failure))
}

fn existing(name: &Name) -> Outcome<Choice> {
    let name = valid(name)?;
    if operate(b'E', Some(name))?.as_truth() != Some(true) {
        return Err(Code::NotRegistered);
    }
    Choice::named(runtime(), name).or(Err(Code::Failure))
}

/// If the name is taken or null, the queue gets a new one.
#[unsafe(no_mangle)]
unsafe extern "C" fn RexxCreateQueue(
    buffer: Option<NonNull<u8>>,
    room: c_ulong,
    wanted: Name,
    is_duplicate: Option<&Cell<c_ulong>>,
) -> Code {
    serve(|| {
        let buffer = buffer.ok_or(Code::Storage)?;
        let wanted = wanted.get().map(|_| valid(&wanted)).transpose()?;
        let mut name = operate(b'C', wanted)?.to_vec();
        if name.len() >= room as usize {
            return operate(b'D', Some(&name)).and(Err(Code::Storage));
        }
        let was_taken = wanted.is_some_and(|wanted| !wanted.eq_ignore_ascii_case(&name));
        is_duplicate.inspect(|flag| flag.set(was_taken.into()));
        name.push(0);
        // SAFETY: the caller's buffer has `room` bytes.
        unsafe { ptr::copy_nonoverlapping(name.as_ptr(), buffer.as_ptr(), name.len()) };
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn RexxDeleteQueue(name: Name) -> Code {
    serve(|| {
        // RXQUEUE answers with these same numbers.
        let answer = operate(b'D', Some(valid(&name)?))?.as_integer();
        let refusals = [Code::BadName, Code::NotRegistered, Code::Busy];
        refusals.into_iter().find(|&code| answer == Some(code as i64)).map_or(Ok(()), Err)
    })
}

#[unsafe(no_mangle)]
extern "C" fn RexxQueryQueue(name: Name, count: Option<&Cell<c_ulong>>) -> Code {
    serve(|| {
        let lines = existing(&name)?.count(runtime()).or(Err(Code::Failure))?;
        count.inspect(|count| count.set(lines as c_ulong));
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn RexxAddQueue(name: Name, line: Option<&RxString>, order: c_ulong) -> Code {
    serve(|| {
        let add = match order {
            FIRST_IN_FIRST_OUT => Choice::queue,
            LAST_IN_FIRST_OUT => Choice::push,
            _ => return Err(Code::BadOrder),
        };
        let queue = existing(&name)?;
        let line = line.ok_or(Code::Storage)?.to_value().or(Err(Code::NoMemory))?;
        add(&queue, runtime(), &line.if_set().cloned().unwrap_or_default()).or(Err(Code::Failure))
    })
}

/// It waits outside the gate, so that other threads can add the line. It never waits for SESSION.
#[unsafe(no_mangle)]
extern "C" fn RexxPullQueue(
    name: Name,
    line: Option<&Cell<RxString>>,
    timestamp: Option<&Cell<Timestamp>>,
    wait: c_ulong,
) -> Code {
    if ![NO_WAIT, WAIT].contains(&wait) {
        return Code::BadWaitFlag;
    }
    let mut busy_mark: Option<File> = None;
    loop {
        let mut is_worth_waiting = false;
        let code = serve(|| {
            let (queue, line) = (existing(&name)?, line.ok_or(Code::Storage)?);
            if let Some(named) = queue.0.as_ref().filter(|_| wait == WAIT) {
                is_worth_waiting = true;
                busy_mark = busy_mark.take().or_else(|| named.mark_busy());
            }
            pull(&queue, line)?;
            // Queues do not record when a line was added.
            timestamp.inspect(|timestamp| timestamp.set(Timestamp([0; _], [0; _], 0)));
            Ok(())
        });
        if code != Code::Empty || !is_worth_waiting {
            return code;
        }
        thread::sleep(WAITING_STEP);
    }
}

fn pull(queue: &Choice, line: &Cell<RxString>) -> Outcome {
    let value = queue.take(runtime()).or(Err(Code::Failure))?.ok_or(Code::Empty)?;
    match line.get().filled_or_replaced(&value.text(&mut Scratch::new())) {
        Some(filled) => {
            line.set(filled);
            Ok(())
        }
        None => queue.push(runtime(), &value).or(Err(Code::Failure)).and(Err(Code::NoMemory)),
    }
}
