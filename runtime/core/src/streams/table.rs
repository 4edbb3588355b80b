//! The streams that a program has used, by name.

use super::{
    names::{self, Meaning},
    stream::{Direction, Medium, Stream},
};
use crate::{Runtime, Scratch, Value};
use foldhash::fast::FixedState;
use hashbrown::HashMap;

/// These indices are also the numbers of the descriptors.
pub const STANDARD_INPUT: usize = 0;
pub const STANDARD_OUTPUT: usize = 1;
pub const STANDARD_ERROR: usize = 2;

/// Many programs never close a file. Beyond this many, files give up their descriptors.
const MOST_ACTIVE: usize = 200;
const RECENT_NAMES: usize = 4;

type Names = HashMap<Vec<u8>, usize, FixedState>;

/// The name of a stream, and the error number with which its output was lost.
pub type Loss = (Box<[u8]>, i32);

pub struct Table {
    /// Empty until first used; then it starts with the standard streams.
    streams: Vec<Stream>,
    /// Names that were used lately, of active streams. Holding the values keeps their words
    /// from being reused for other text.
    recent: [(Value, usize); RECENT_NAMES],
    by_path: Names,
    /// Names as the program spelled them, in the current directory.
    by_spelling: Names,
    /// The streams, other than the standard ones, that may hold descriptors.
    active: Vec<usize>,
    vacant: Vec<usize>,
    losses: Vec<Loss>,
    pub(super) before_finishing: Option<fn(&Runtime) -> bool>,
}

impl Table {
    pub const fn new() -> Self {
        Self {
            streams: Vec::new(),
            recent: [const { (Value::UNSET, 0) }; RECENT_NAMES],
            by_path: HashMap::with_hasher(FixedState::with_seed(0)),
            by_spelling: HashMap::with_hasher(FixedState::with_seed(0)),
            active: Vec::new(),
            vacant: Vec::new(),
            losses: Vec::new(),
            before_finishing: None,
        }
    }

    #[inline(always)]
    pub(super) fn existing(&mut self, index: usize) -> Option<&mut Stream> {
        self.streams.get_mut(index)
    }

    /// The stream, if it is the default one or its name was used lately.
    #[inline(always)]
    pub(super) fn quickly(&mut self, name: Option<&Value>, side: Direction) -> Option<&mut Stream> {
        let index = match name.map(Value::word) {
            None | Some(rexxc_abi::word::EMPTY) => names::console(side),
            Some(word) => self.recent.iter().find(|(known, _)| known.word() == word)?.1,
        };
        self.existing(index)
    }

    /// The stream called `name`, or else the full path that it would have.
    pub(super) fn find(
        &mut self,
        runtime: &Runtime,
        name: &[u8],
        side: Direction,
    ) -> Result<usize, Vec<u8>> {
        self.add_standard_streams();
        if let Some(index) = names::standard_index(name, side) {
            return Ok(index);
        }
        self.by_spelling.get(name).copied().map(Ok).unwrap_or_else(|| {
            let name = names::translated(runtime, name);
            let mut path = names::qualified(&name);
            // A final slash says that the name is not a file's.
            path.extend(name.last().filter(|&&last| last == b'/' && name.len() > 1));
            self.by_path.get(&path[..]).copied().ok_or(path)
        })
    }

    pub(super) fn find_or_add(
        &mut self,
        runtime: &Runtime,
        name: &Value,
        side: Direction,
    ) -> usize {
        if let Some((_, index)) = self.recent.iter().find(|(known, _)| known.word() == name.word())
        {
            return *index;
        }
        let mut scratch = Scratch::new();
        let spelling = name.text(&mut scratch).bytes();
        let index = self.find(runtime, spelling, side).unwrap_or_else(|path| self.add(&path));
        if index > STANDARD_ERROR {
            self.by_spelling.entry_ref(spelling).or_insert(index);
            self.activate(runtime, index);
        }
        if names::meaning(spelling) != Meaning::Console {
            self.recent.rotate_right(1);
            self.recent[0] = (name.clone(), index);
        }
        index
    }

    fn add_standard_streams(&mut self) {
        if self.streams.is_empty() {
            self.streams.extend([&b"STDIN"[..], b"STDOUT", b"STDERR"].map(Stream::standard));
        }
    }

    fn add(&mut self, path: &[u8]) -> usize {
        let index = self.add_unnamed(path);
        self.by_path.insert(path.into(), index);
        index
    }

    pub(super) fn add_unnamed(&mut self, path: &[u8]) -> usize {
        self.add_standard_streams();
        let index = self.vacant.pop().unwrap_or(self.streams.len());
        match self.streams.get_mut(index) {
            Some(vacancy) => *vacancy = Stream::new(path),
            None => self.streams.push(Stream::new(path)),
        }
        index
    }

    /// Notes that a stream may be about to take descriptors.
    pub(super) fn activate(&mut self, runtime: &Runtime, index: usize) {
        let is_open = |stream: &Stream| stream.reader.is_some() || stream.writer.is_some();
        if index <= STANDARD_ERROR || is_open(&self.streams[index]) || self.active.contains(&index)
        {
            return;
        }
        if self.active.len() >= MOST_ACTIVE {
            self.forget_spellings();
            self.active.retain(|&other| {
                let stream = &mut self.streams[other];
                // A pipe cannot be opened again where it left off.
                let stays = matches!(stream.medium, Medium::Pipe | Medium::Terminal);
                if !stays {
                    // A failure is kept as the stream's loss.
                    let _ = stream.release(runtime);
                }
                stays
            });
        }
        self.active.push(index);
    }

    /// The stream at `index`, after flushing whatever must come before an operation on it.
    pub(super) fn prepare(
        &mut self,
        runtime: &Runtime,
        index: usize,
        side: Direction,
    ) -> &mut Stream {
        self.add_standard_streams();
        let stream = &mut self.streams[index];
        if stream.is_standard && stream.medium == Medium::Unknown {
            stream.attach(runtime, index as i32);
        }
        let is_private = match (stream.medium, side) {
            (Medium::File, _) => true,
            (_, Direction::Write) => stream.output.is_buffered,
            (_, Direction::Read) => false,
        };
        if !is_private {
            self.for_each_active(|stream| stream.flush_quietly(runtime));
        }
        &mut self.streams[index]
    }

    pub(super) fn synchronise(&mut self, runtime: &Runtime) {
        self.for_each_active(|stream| {
            stream.flush_quietly(runtime);
            stream.forget_read_ahead();
        });
    }

    /// Files come first, so that what a message says of one is true by the time it is seen.
    fn for_each_active(&mut self, mut act: impl FnMut(&mut Stream)) {
        for &index in self.active.iter().chain(&[STANDARD_INPUT, STANDARD_OUTPUT]) {
            self.streams.get_mut(index).map(&mut act);
        }
    }

    /// Relative names are about to mean other files, or one of the streams is going.
    pub(super) fn forget_spellings(&mut self) {
        self.recent.fill((Value::UNSET, 0));
        self.by_spelling.clear();
    }

    /// Forgets a stream that has been released.
    pub(super) fn remove(&mut self, index: usize) {
        if index <= STANDARD_ERROR {
            return;
        }
        let stream = std::mem::replace(&mut self.streams[index], Stream::new(b""));
        self.forget_spellings();
        if self.by_path.get(&stream.path[..]) == Some(&index) {
            self.by_path.remove(&stream.path[..]);
        }
        self.active.retain(|&other| other != index);
        self.vacant.push(index);
        let loss = stream.loss.map(|code| (stream.path, code));
        self.losses.extend(loss.filter(|loss| !self.losses.contains(loss)));
    }

    pub(super) fn close_all(&mut self, runtime: &Runtime) -> Vec<Loss> {
        self.synchronise(runtime);
        for stream in &mut self.streams {
            // A failure is kept as the stream's loss.
            let _ = stream.release(runtime);
            self.losses.extend(stream.loss.take().map(|code| (stream.path.clone(), code)));
        }
        std::mem::take(&mut self.losses)
    }
}
