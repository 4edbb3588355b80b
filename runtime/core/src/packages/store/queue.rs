//! A queue of lines in a file that several processes share.
//!
//! Lines are only ever appended. Pushed lines always come before queued ones, so they form a
//! linked stack, while queued lines are taken in the order of the file. A small state block says
//! where both start and where the file ends. Writing that block is the one step that makes an
//! operation happen, and a kill cannot split a write within one page.

use super::{
    StoreError, Stored,
    file::{self, StoredFile},
    format::{self, BLOCK_OVERHEAD, Fields, HEADER_SIZE, Kind},
};
use std::{
    fs::{self, File, TryLockError::WouldBlock},
    os::unix::fs::OpenOptionsExt,
    path::{Path, PathBuf},
};

/// Where the first line starts: after the header and the block of the state's five numbers.
const LINES_START: u64 = HEADER_SIZE + BLOCK_OVERHEAD + 5 * 8;

/// The link of a queued line. That of a pushed line is where the one below it starts.
const QUEUED: u64 = 0;
/// The link of the lowest pushed line, and the top of an empty stack.
const BOTTOM: u64 = 1;

/// A file is rewritten when taken lines fill half of it, and at least this much.
const TOLERATED_WASTE: u64 = 256 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Front,
    Back,
}

pub struct QueueFile {
    path: PathBuf,
    /// Open between operations, once all of it has been checked.
    file: Option<StoredFile>,
    is_changed: bool,
}

#[derive(Clone, Copy)]
struct State {
    /// Anything from here on is the remains of a write that never finished.
    end: u64,
    top: u64,
    /// Every queued line before this place has been taken.
    next_queued: u64,
    lines: u64,
    /// The size of the blocks of those lines.
    live_size: u64,
}

impl QueueFile {
    /// The queue at `path`, which need not exist yet.
    pub fn new(path: PathBuf) -> Self {
        Self { path, file: None, is_changed: false }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// False if the queue exists already.
    pub fn create(&self) -> Stored<bool> {
        file::create(&self.path, &[format::header(Kind::Queue), State::EMPTY.block()].concat())
    }

    /// False if the queue is busy, and so remains.
    pub fn delete(&mut self) -> Stored<bool> {
        let (path, mark) = (self.path.clone(), self.busy_path());
        let is_deleted = self.while_locked(|_, _| {
            if File::open(&mark).is_ok_and(|mark| matches!(mark.try_lock(), Err(WouldBlock))) {
                return Ok(false);
            }
            let _ = fs::remove_file(mark);
            Ok(fs::remove_file(path).map(|()| true)?)
        });
        self.file = None;
        is_deleted
    }

    /// The queue is busy until the file is closed, as it is when its process dies.
    pub fn mark_busy(&mut self) -> Stored<File> {
        let path = self.busy_path();
        self.while_locked(|_, _| {
            let mark =
                File::options().read(true).append(true).create(true).mode(0o600).open(path)?;
            Ok(mark.lock_shared().map(|()| mark)?)
        })
    }

    fn busy_path(&self) -> PathBuf {
        self.path.with_extension("use")
    }

    pub fn count(&mut self) -> Stored<u64> {
        self.while_locked(|_, state| Ok(state.lines))
    }

    pub fn add(&mut self, end: End, line: &[u8]) -> Stored<()> {
        self.is_changed = true;
        self.while_locked(|file, mut state| {
            file.write(state.end, &state.add(end, line))?;
            file.write(HEADER_SIZE, &state.block())
        })
    }

    pub fn take(&mut self) -> Stored<Option<Vec<u8>>> {
        let line = self.while_locked(|file, mut state| {
            let line = state.take(&|offset, length| file.read(offset, length))?;
            if line.is_some() {
                file.write(HEADER_SIZE, &state.block())?;
            }
            if line.is_some() && state.is_wasteful() {
                // The line is taken already, and the file is as good if it stays large.
                let _ = compact(file, state);
            }
            Ok(line)
        })?;
        self.is_changed |= line.is_some();
        Ok(line)
    }

    /// Waits until this process's changes are on the disk. Doing so at each line would be far too
    /// slow.
    pub fn sync(&mut self) -> std::io::Result<()> {
        let changed = self.file.as_ref().filter(|_| self.is_changed);
        changed.map_or(Ok(()), StoredFile::sync).map(|()| self.is_changed = false)
    }

    fn while_locked<Answer>(
        &mut self,
        act: impl FnOnce(&StoredFile, State) -> Stored<Answer>,
    ) -> Stored<Answer> {
        let mut kept = self.file.take();
        let is_current = kept.as_mut().map_or(Ok(false), StoredFile::lock)?;
        let file = match kept.filter(|_| is_current) {
            Some(file) => file,
            None => open_and_check(&self.path)?,
        };
        let answer = act(&file, State::read(&file)?)?;
        self.file = file.unlock().is_ok().then_some(file);
        Ok(answer)
    }
}

/// Reads every line once, so that nothing is added to a damaged file.
fn open_and_check(path: &Path) -> Stored<StoredFile> {
    let file = StoredFile::open_locked(path)?;
    for_each_line(&file, State::read(&file)?, drop)?;
    Ok(file)
}

fn compact(file: &StoredFile, old: State) -> Stored<()> {
    let (mut new, mut blocks) = (State::EMPTY, Vec::new());
    for_each_line(file, old, |line| blocks.extend(new.add(End::Back, &line)))?;
    file.replace(&[format::header(Kind::Queue), new.block(), blocks].concat())
}

fn for_each_line(file: &StoredFile, mut state: State, mut act: impl FnMut(Vec<u8>)) -> Stored<()> {
    let bytes = file.read(0, state.end)?;
    let read = |offset: u64, length: u64| {
        let part = bytes.get(offset as usize..).and_then(|rest| rest.get(..length as usize));
        part.map(<[u8]>::to_vec).ok_or(StoreError::Damaged)
    };
    while let Some(line) = state.take(&read)? {
        act(line);
    }
    Ok(())
}

impl State {
    const EMPTY: Self =
        Self { end: LINES_START, top: BOTTOM, next_queued: LINES_START, lines: 0, live_size: 0 };

    fn read(file: &StoredFile) -> Stored<Self> {
        let start = file.read(0, LINES_START.min(file.size()))?;
        let mut fields = format::check_header(&start, Kind::Queue)?.block()?;
        let state = Self {
            end: fields.number()?,
            top: fields.number()?,
            next_queued: fields.number()?,
            lines: fields.number()?,
            live_size: fields.number()?,
        };
        let is_sound = (LINES_START..=file.size()).contains(&state.end)
            && (LINES_START..=state.end).contains(&state.next_queued)
            && state.live_size <= state.end - LINES_START;
        is_sound.then_some(state).ok_or(StoreError::Damaged)
    }

    fn block(&self) -> Vec<u8> {
        let numbers = [self.end, self.top, self.next_queued, self.lines, self.live_size];
        format::block(&[numbers.map(u64::to_le_bytes).as_flattened()])
    }

    fn is_wasteful(&self) -> bool {
        self.end - self.live_size > self.live_size.max(TOLERATED_WASTE)
    }

    /// Returns the block that belongs at what was the end.
    fn add(&mut self, end: End, line: &[u8]) -> Vec<u8> {
        let link = match end {
            End::Front => std::mem::replace(&mut self.top, self.end),
            End::Back => QUEUED,
        };
        let block = format::block(&[&link.to_le_bytes(), line]);
        self.end += block.len() as u64;
        self.live_size += block.len() as u64;
        self.lines += 1;
        block
    }

    fn take(&mut self, read: &dyn Fn(u64, u64) -> Stored<Vec<u8>>) -> Stored<Option<Vec<u8>>> {
        while self.lines > 0 {
            let is_pushed = self.top != BOTTOM;
            let offset = if is_pushed { self.top } else { self.next_queued };
            let size = Fields::new(&read(offset, 8)?).number()?.saturating_add(BLOCK_OVERHEAD);
            if offset.saturating_add(size) > self.end {
                return Err(StoreError::Damaged);
            }
            let block = read(offset, size)?;
            let mut fields = Fields::new(&block).block()?;
            let link = fields.number()?;
            if is_pushed {
                self.top = link;
            } else {
                self.next_queued += size;
            }
            if is_pushed || link == QUEUED {
                self.lines -= 1;
                self.live_size = self.live_size.checked_sub(size).ok_or(StoreError::Damaged)?;
                return Ok(Some(fields.rest().to_vec()));
            }
        }
        Ok(None)
    }
}
