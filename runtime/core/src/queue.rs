//! The external data queue, which TSO/E calls the data stack.
//!
//! The program's own queue is a pile of stacks, of which only the newest can be reached. A stack
//! is a pile of buffers: QUEUE adds to the bottom of the newest, and PULL reads through them all.

pub mod buffers;

use crate::{Result, Runtime, Value, embedding::Reader, error, packages::named_queue, streams};
use std::{collections::VecDeque, fs::File, mem, rc::Rc, thread, time::Duration};

/// How often a program that waits for a shared queue looks at it.
const WAITING_STEP: Duration = Duration::from_millis(10);

/// A queue that lives outside the program.
pub trait ExternalQueue {
    fn name(&self) -> &[u8];
    fn push(&self, line: &Value) -> Result<()>;
    fn queue(&self, line: &Value) -> Result<()>;
    fn pull(&self) -> Result<Option<Value>>;
    fn count(&self) -> Result<usize>;
    /// Keeps the queue from being deleted for as long as the file stays open.
    fn mark_busy(&self) -> Option<File>;
    /// Whether a line can arrive while the program waits.
    fn is_shared(&self) -> bool {
        true
    }
}

pub struct Queue {
    stack: Stack,
    hidden: Vec<Stack>,
    external: Option<Rc<dyn ExternalQueue>>,
}

struct Stack {
    /// The next line to be pulled is at the front.
    newest: VecDeque<Value>,
    /// Oldest first, starting with buffer 0, which no MAKEBUF made.
    older: Vec<VecDeque<Value>>,
    older_lines: usize,
}

/// The program's own queue, or an external one.
#[derive(Clone)]
pub struct Choice(pub Option<Rc<dyn ExternalQueue>>);

#[inline]
pub fn push(runtime: &Runtime, line: &Value) -> Result<()> {
    match with_spare_room(runtime, |lines| lines.push_front(line.clone())) {
        Some(()) => Ok(()),
        None => Choice::current(runtime).push(runtime, line),
    }
}

#[inline]
pub fn queue(runtime: &Runtime, line: &Value) -> Result<()> {
    match with_spare_room(runtime, |lines| lines.push_back(line.clone())) {
        Some(()) => Ok(()),
        None => Choice::current(runtime).queue(runtime, line),
    }
}

/// Adds a line, if the program's own queue is current and need not grow.
#[inline(always)]
fn with_spare_room(runtime: &Runtime, add: impl FnOnce(&mut VecDeque<Value>)) -> Option<()> {
    let mut queue = runtime.queue.borrow_mut();
    queue.own_lines().filter(|lines| lines.len() != lines.capacity()).map(add)
}

/// The next line of the queue, or else of standard input.
#[inline]
pub fn pull(runtime: &Runtime) -> Result<Value> {
    let line = runtime.queue.borrow_mut().own_lines().and_then(VecDeque::pop_front);
    line.map_or_else(|| pull_from_elsewhere(runtime), Ok)
}

#[inline(never)]
fn pull_from_elsewhere(runtime: &Runtime) -> Result<Value> {
    let line = match (take(runtime)?, runtime.host()) {
        (None, Some(host)) => host.read_line(Reader::Pull)?,
        (line, _) => line,
    };
    line.map_or_else(|| streams::read_default_line(runtime), Ok)
}

/// The next line of the queue, if it has one.
#[inline]
pub fn take(runtime: &Runtime) -> Result<Option<Value>> {
    Choice::current(runtime).take(runtime)
}

#[inline]
pub fn queued(runtime: &Runtime) -> Result<usize> {
    Choice::current(runtime).count(runtime)
}

/// Waits for a line, unless the queue is the program's own, to which nothing else could add one.
pub fn wait_for_line(runtime: &Runtime) -> Result<Option<Value>> {
    let mut busy_mark = None;
    loop {
        let line = take(runtime)?;
        if line.is_some() || !selected(runtime).is_some_and(|queue| queue.is_shared()) {
            return Ok(line);
        }
        if runtime.raise_requested_halt()? {
            return Ok(Some(Value::EMPTY));
        }
        busy_mark = busy_mark.or_else(|| selected(runtime)?.mark_busy());
        streams::flush_all(runtime);
        thread::sleep(WAITING_STEP);
    }
}

/// Makes an external queue the current one, or with `None` the program's own.
pub fn select(runtime: &Runtime, external: Option<Rc<dyn ExternalQueue>>) -> Result<()> {
    let external = match runtime.host() {
        Some(host) => host.choose_queue(Choice(external))?,
        None => external,
    };
    replace_selected(runtime, external);
    Ok(())
}

/// The same without asking the host. It gives the queue that was current.
pub fn replace_selected(
    runtime: &Runtime,
    external: Option<Rc<dyn ExternalQueue>>,
) -> Option<Rc<dyn ExternalQueue>> {
    mem::replace(&mut runtime.queue.borrow_mut().external, external)
}

/// Throws away the program's own queue, with all of its buffers and stacks.
pub fn clear_own(runtime: &Runtime) {
    let mut queue = runtime.queue.borrow_mut();
    (queue.stack, queue.hidden) = (Stack::new(), Vec::new());
}

#[inline(always)]
pub fn selected(runtime: &Runtime) -> Option<Rc<dyn ExternalQueue>> {
    runtime.queue.borrow().external.clone()
}

impl Choice {
    pub const OWN: Self = Self(None);

    #[inline(always)]
    pub fn current(runtime: &Runtime) -> Self {
        Self(selected(runtime))
    }

    /// The null string names the current queue.
    pub fn named(runtime: &Runtime, name: &[u8]) -> Result<Self> {
        match name {
            [] => Ok(Self::current(runtime)),
            _ => named_queue::open(runtime, name).map(Self),
        }
    }

    #[inline(never)]
    pub fn push(&self, runtime: &Runtime, line: &Value) -> Result<()> {
        match &self.0 {
            Some(external) => return external.push(line),
            None => runtime.queue.borrow_mut().stack.with_room()?.push_front(line.clone()),
        }
        Ok(())
    }

    #[inline(never)]
    pub fn queue(&self, runtime: &Runtime, line: &Value) -> Result<()> {
        match &self.0 {
            Some(external) => return external.queue(line),
            None => runtime.queue.borrow_mut().stack.with_room()?.push_back(line.clone()),
        }
        Ok(())
    }

    #[inline(always)]
    pub fn take(&self, runtime: &Runtime) -> Result<Option<Value>> {
        match &self.0 {
            Some(external) => external.pull(),
            None => Ok(runtime.queue.borrow_mut().stack.take()),
        }
    }

    #[inline]
    pub fn count(&self, runtime: &Runtime) -> Result<usize> {
        match &self.0 {
            Some(external) => external.count(),
            None => Ok(runtime.queue.borrow().stack.len()),
        }
    }

    pub fn name(&self) -> &[u8] {
        self.0.as_ref().map_or(named_queue::SESSION, |external| external.name())
    }
}

impl Queue {
    pub(crate) const fn new() -> Self {
        Self { stack: Stack::new(), hidden: Vec::new(), external: None }
    }

    /// The newest buffer, unless an external queue is current.
    #[inline(always)]
    fn own_lines(&mut self) -> Option<&mut VecDeque<Value>> {
        self.external.is_none().then_some(&mut self.stack.newest)
    }

    /// Returns the number of the new buffer.
    pub fn make_buffer(&mut self) -> usize {
        let stack = &mut self.stack;
        stack.older_lines += stack.newest.len();
        stack.older.push(mem::take(&mut stack.newest));
        stack.older.len()
    }

    /// Drops buffer `number` and all newer ones, with their lines. Buffer 0 is only emptied.
    pub fn drop_buffers(&mut self, number: usize) {
        while self.buffers() >= number.max(1) {
            self.stack.drop_newest();
        }
        if number == 0 {
            self.stack = Stack::new();
        }
    }

    /// How many buffers have been made on the current stack.
    pub fn buffers(&self) -> usize {
        self.stack.older.len()
    }

    /// The lines of each buffer of the current stack, from buffer 0 to the newest.
    pub fn contents(&self) -> impl DoubleEndedIterator<Item = &VecDeque<Value>> {
        self.stack.older.iter().chain([&self.stack.newest])
    }

    pub fn new_stack(&mut self) {
        self.hidden.push(mem::replace(&mut self.stack, Stack::new()));
    }

    /// The original stack is only emptied.
    pub fn delete_stack(&mut self) {
        self.stack = self.hidden.pop().unwrap_or(Stack::new());
    }

    pub fn stacks(&self) -> usize {
        self.hidden.len() + 1
    }
}

impl Stack {
    const fn new() -> Self {
        Self { newest: VecDeque::new(), older: Vec::new(), older_lines: 0 }
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.newest.len() + self.older_lines
    }

    #[inline(always)]
    fn with_room(&mut self) -> Result<&mut VecDeque<Value>> {
        if self.newest.len() == self.newest.capacity() && self.newest.try_reserve(1).is_err() {
            return Err(error(5, 1, "There is no room for another line in the queue"));
        }
        Ok(&mut self.newest)
    }

    #[inline(always)]
    fn take(&mut self) -> Option<Value> {
        self.newest.pop_front().or_else(|| self.take_from_older())
    }

    /// Reading past the bottom of a buffer removes it.
    #[inline(never)]
    fn take_from_older(&mut self) -> Option<Value> {
        while self.newest.is_empty() && !self.older.is_empty() {
            self.drop_newest();
        }
        self.newest.pop_front()
    }

    fn drop_newest(&mut self) {
        self.newest = self.older.pop().unwrap_or_default();
        self.older_lines -= self.newest.len();
    }
}
