//! Named queues, which the processes of one user share, and the RXQUEUE function.

use super::store::{
    self, Stored, folders,
    queue::{End, QueueFile},
};
use crate::{
    Interruption, Result, Runtime, Scratch, Text, Value,
    builtins::argument::Place,
    error,
    interruption::quoted,
    queue::{self, ExternalQueue},
    runtime::runtime,
};
use rexxc_syntax::{SymbolKind, classify_symbol};
use std::{
    cell::RefCell,
    ffi::OsStr,
    fs::File,
    hash::{BuildHasher, RandomState},
    os::unix::ffi::OsStrExt,
    rc::Rc,
};

/// The name of the program's own queue.
pub const SESSION: &[u8] = b"SESSION";
const LONGEST_NAME: usize = 250;
/// Opening a queue reads all of it, so this many stay open.
const KEPT_OPEN: usize = 32;

const DELETED: i32 = 0;
const BAD_NAME: i32 = 5;
const NO_SUCH_QUEUE: i32 = 9;
const BUSY: i32 = 10;

struct NamedQueue {
    name: Vec<u8>,
    file: RefCell<QueueFile>,
}

/// The most recently used is last.
#[derive(Default)]
struct OpenQueues(RefCell<Vec<Rc<NamedQueue>>>);

impl Drop for OpenQueues {
    fn drop(&mut self) {
        self.0.get_mut().iter().for_each(|queue| queue.sync());
    }
}

pub fn rxqueue(runtime: &Runtime, operation: u8, name: Option<Text<'_>>) -> Result<Value> {
    let place = Place::new(&"RXQUEUE", 2);
    let name = match (operation, name) {
        (b'G', None) => return Ok(current_name(runtime)),
        (b'G', Some(_)) => return Err(crate::builtins::argument::too_many("RXQUEUE", 1)),
        (b'C', None) => return create_with_new_name(runtime),
        (_, name) => name.ok_or_else(|| place.missing())?,
    };
    match operation {
        b'D' if !is_name(&name) || is_session(&name) => Ok(BAD_NAME.into()),
        b'E' if !is_name(&name) => Ok(false.into()),
        _ if !is_name(&name) => Err(place.must_be(26, "a valid queue name", name.value())),
        b'C' if !is_session(&name) && find(runtime, &name)?.create()? => {
            Ok(name.to_ascii_uppercase().into())
        }
        b'C' => create_with_new_name(runtime),
        b'D' => {
            let deleted = find(runtime, &name)?.if_exists(QueueFile::delete)?;
            Ok(deleted.map_or(NO_SUCH_QUEUE, |is_gone| if is_gone { DELETED } else { BUSY }).into())
        }
        b'E' if is_session(&name) => Ok(true.into()),
        b'E' => Ok(find(runtime, &name)?.if_exists(QueueFile::count)?.is_some().into()),
        b'O' if is_session(&name) => Ok(0.into()),
        b'O' => find(runtime, &name)?.create().map(|_| 0.into()),
        _ => {
            let earlier = current_name(runtime);
            queue::select(runtime, open(runtime, &name)?)?;
            Ok(earlier)
        }
    }
}

/// The queue called `name` in any letter case, for [`queue::select`]: `None` is SESSION, the
/// program's own. A queue that does not exist gives error 48 when it is used.
pub fn open(runtime: &Runtime, name: &[u8]) -> Result<Option<Rc<dyn ExternalQueue>>> {
    if !is_name(name) {
        return Err(error(48, 1, format!("{} cannot be the name of a queue", quoted(name))));
    }
    Ok(if is_session(name) { None } else { Some(find(runtime, name)?) })
}

fn current_name(runtime: &Runtime) -> Value {
    queue::Choice::current(runtime).name().into()
}

/// No symbol holds a slash, so no name leads out of the folder.
pub fn is_name(name: &[u8]) -> bool {
    name.len() <= LONGEST_NAME && classify_symbol(name) != SymbolKind::Bad
}

fn is_session(name: &[u8]) -> bool {
    name.eq_ignore_ascii_case(SESSION)
}

fn create_with_new_name(runtime: &Runtime) -> Result<Value> {
    loop {
        let number = RandomState::new().hash_one(()) as u32;
        let name = format!("S{:X}Q{number:08X}", std::process::id());
        if find(runtime, name.as_bytes())?.create()? {
            return Ok(name.into());
        }
    }
}

fn find(runtime: &Runtime, name: &[u8]) -> Result<Rc<NamedQueue>> {
    let name = name.to_ascii_uppercase();
    let folder = folders::queues()
        .map_err(|cause| error(48, 1, format!("There is no place for named queues: {cause}")))?;
    let path = folder.join(OsStr::from_bytes(&[&name[..], b".que"].concat()));
    let open = runtime.package::<OpenQueues>();
    let mut open = open.0.borrow_mut();
    let queue = match open.iter().position(|queue| queue.file.borrow().path() == path) {
        Some(index) => open.remove(index),
        None => {
            folders::make_private(&folder).map_err(|cause| cause.about(&folder))?;
            Rc::new(NamedQueue { name, file: RefCell::new(QueueFile::new(path)) })
        }
    };
    if open.len() >= KEPT_OPEN
        && let Some(unused) = open.iter().position(|queue| Rc::strong_count(queue) == 1)
    {
        open.remove(unused).sync();
    }
    open.push(queue.clone());
    Ok(queue)
}

impl NamedQueue {
    /// False if it exists already.
    fn create(&self) -> Result<bool> {
        let file = self.file.borrow();
        file.create().map_err(|cause| cause.about(file.path()))
    }

    /// Other processes see the changes whether or not this works.
    fn sync(&self) {
        let _ = self.file.borrow_mut().sync();
    }

    fn if_exists<Answer>(
        &self,
        mut operation: impl FnMut(&mut QueueFile) -> Stored<Answer>,
    ) -> Result<Option<Answer>> {
        let mut file = self.file.borrow_mut();
        match store::heeding_halt(runtime(), || operation(&mut file))? {
            Ok(answer) => Ok(Some(answer)),
            Err(cause) if cause.is_missing() => Ok(None),
            Err(cause) => Err(cause.about(file.path())),
        }
    }

    fn add(&self, end: End, line: &Value) -> Result<()> {
        // The line may tell another process to read a file that this one has just written.
        crate::streams::flush_all(runtime());
        let mut scratch = Scratch::new();
        let line = line.text(&mut scratch);
        self.if_exists(|file| file.add(end, &line))?.ok_or_else(|| self.missing())
    }

    #[cold]
    fn missing(&self) -> Box<Interruption> {
        error(48, 1, format!("The queue {} does not exist", quoted(&self.name)))
    }
}

impl ExternalQueue for NamedQueue {
    fn name(&self) -> &[u8] {
        &self.name
    }

    fn push(&self, line: &Value) -> Result<()> {
        self.add(End::Front, line)
    }

    fn queue(&self, line: &Value) -> Result<()> {
        self.add(End::Back, line)
    }

    fn pull(&self) -> Result<Option<Value>> {
        Ok(self.if_exists(QueueFile::take)?.ok_or_else(|| self.missing())?.map(Value::from))
    }

    fn count(&self) -> Result<usize> {
        Ok(self.if_exists(QueueFile::count)?.ok_or_else(|| self.missing())? as usize)
    }

    fn mark_busy(&self) -> Option<File> {
        self.file.borrow_mut().mark_busy().ok()
    }
}
