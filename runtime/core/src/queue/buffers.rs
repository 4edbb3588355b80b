//! Regina's functions for the buffers of the program's own queue.

use crate::{Runtime, Value, streams};

const NO_SUCH_BUFFER: i64 = -2;

pub fn makebuf(runtime: &Runtime) -> usize {
    runtime.queue.borrow_mut().make_buffer()
}

/// A negative number counts from the newest buffer. Returns how many buffers are left.
pub fn dropbuf(runtime: &Runtime, number: Option<i64>) -> Value {
    let mut queue = runtime.queue.borrow_mut();
    let newest = queue.buffers() as i64;
    let first = match number.unwrap_or(-1) {
        number if number > newest => return NO_SUCH_BUFFER.into(),
        number @ ..0 => (newest + 1 + number).max(0),
        number => number,
    };
    queue.drop_buffers(first as usize);
    queue.buffers().into()
}

pub fn desbuf(runtime: &Runtime) -> usize {
    runtime.queue.borrow_mut().drop_buffers(0);
    0
}

pub fn buftype(runtime: &Runtime) -> Value {
    let queue = runtime.queue.borrow();
    let mut text = format!("==> Name: SESSION\n==> Lines: {}\n", queue.stack.len()).into_bytes();
    for (number, lines) in (0..=queue.buffers()).rev().zip(queue.contents().rev()) {
        text.extend(format!("==> Buffer: {number}\n").bytes());
        for line in lines {
            text.extend([b"\"", &line.to_vec()[..], b"\"\n"].concat());
        }
    }
    text.extend(b"==> End of Stack\n");
    streams::write_error(runtime, &text);
    Value::EMPTY
}
