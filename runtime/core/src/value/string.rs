//! Counted strings: making them, sharing parts of them, and growing them in place.

use super::{
    Scratch, Short, Value, Writer,
    writer::{SLACK, copy},
};
use crate::{Interruption, Result, error};
use rexxc_abi::{layout, word};
use std::{
    alloc::{self, Layout},
    cell::Cell,
    hash::BuildHasher,
    marker::PhantomData,
    mem::{ManuallyDrop, MaybeUninit, offset_of},
    ptr, slice,
};

pub const MAX_LENGTH: usize = 1 << 31;

/// Shorter parts are copied, which costs less than sharing and frees the whole sooner.
const LEAST_SHARED_LENGTH: usize = 64;
const SIZE_STEP: usize = 16;
/// Generated code reads past the end of a string. The runtime's own allocator allows for that.
const PADDING: usize = if cfg!(all(feature = "standalone", not(feature = "system-allocator"))) {
    0
} else {
    layout::string::OVERRUN
};

#[repr(C)]
pub(super) struct Header {
    count: Cell<u32>,
    length: u32,
    bytes: *mut u8,
    /// Room after the header. Zero in a [`Slice`], and in a constant, which is never freed.
    capacity: u32,
    /// The hash, which has [`HASH_BIT`]; or one more than the number of words; or zero.
    summary: Cell<u32>,
    word_memo: Cell<WordMemo>,
}

const HASH_BIT: u32 = 1 << 31;

/// Where the word functions last looked. It speaks only of the text before `offset`, so it
/// survives appending.
#[derive(Clone, Copy, Default)]
#[repr(C, align(8))]
pub struct WordMemo {
    pub offset: u32,
    /// How many words start before the offset.
    pub words_before: u32,
}

/// A string whose bytes lie inside another.
#[repr(C)]
pub(super) struct Slice {
    header: Header,
    whole: Value,
}

const _: () = {
    assert!(offset_of!(Header, count) == layout::string::COUNT as usize);
    assert!(offset_of!(Header, length) == layout::string::LENGTH as usize);
    assert!(offset_of!(Header, bytes) == layout::string::BYTES as usize);
    assert!(offset_of!(Header, capacity) == layout::string::CAPACITY as usize);
    assert!(offset_of!(Header, summary) == layout::string::SUMMARY as usize);
    assert!(size_of::<Header>() == layout::string::HEADER_SIZE as usize);
};

impl Header {
    #[inline(always)]
    fn new(bytes: *mut u8, length: usize, capacity: usize) -> Self {
        let (length, capacity) = (length as u32, capacity as u32);
        Self {
            count: Cell::new(1),
            length,
            bytes,
            capacity,
            summary: Cell::new(0),
            word_memo: Cell::default(),
        }
    }

    #[inline(always)]
    pub(super) fn bytes(&self) -> &[u8] {
        // SAFETY: `bytes` points to `length` initialised bytes while the header lives.
        unsafe {
            std::hint::assert_unchecked(!self.bytes.is_null());
            slice::from_raw_parts(self.bytes, self.length as usize)
        }
    }
}

#[inline(always)]
fn layout_for(capacity: usize) -> Layout {
    // SAFETY: the alignment is a power of two, and capacities are bounded by `MAX_LENGTH`.
    unsafe { Layout::from_size_align_unchecked(size_of::<Header>() + capacity + PADDING, 8) }
}

/// A string of `length` bytes that are not yet written, with room for at least `room`; `None` if
/// that is too long for memory.
#[inline(always)]
fn allocate(length: usize, room: usize) -> Option<Value> {
    if room > MAX_LENGTH + SLACK {
        return None;
    }
    let capacity = (room + SIZE_STEP - 1) & !(SIZE_STEP - 1);
    // SAFETY: the layout is not empty, and the header is written only into a real allocation.
    unsafe {
        let header = ptr::NonNull::new(alloc::alloc(layout_for(capacity)))?.cast::<Header>();
        header.write(Header::new(header.add(1).cast().as_ptr(), length, capacity));
        Some(Value(header.as_ptr() as u64 | word::STRING_TAG, PhantomData))
    }
}

/// # Safety
/// Nothing refers to the string any longer.
#[inline(always)]
pub(super) unsafe fn destroy(header: *mut Header) {
    // SAFETY: the capacity tells how the string was allocated.
    unsafe {
        match (*header).capacity {
            0 => destroy_slice(header.cast()),
            capacity => alloc::dealloc(header.cast(), layout_for(capacity as usize)),
        }
    }
}

#[inline(never)]
unsafe fn destroy_slice(slice: *mut Slice) {
    // SAFETY: slices are boxed, and the caller holds the last reference.
    drop(unsafe { Box::from_raw(slice) });
}

#[cold]
fn too_long(length: usize) -> Box<Interruption> {
    error(5, 1, format!("There is no room for a string of {length} bytes"))
}

impl From<&[u8]> for Value {
    #[inline(always)]
    fn from(bytes: &[u8]) -> Self {
        Short::new(bytes).map_or_else(|| counted_copy(bytes), Self::from)
    }
}

#[inline(never)]
fn counted_copy(bytes: &[u8]) -> Value {
    let Some(string) = allocate(bytes.len(), bytes.len()) else {
        alloc::handle_alloc_error(Layout::for_value(bytes))
    };
    // SAFETY: the new string has room for the bytes.
    unsafe { copy(bytes, string.header_bytes()) };
    string
}

impl Value {
    #[inline(always)]
    pub(super) fn as_counted_string(&self) -> Option<&Header> {
        // SAFETY: the tag says what the word points to, and this value keeps it alive.
        (self.tag() == word::STRING_TAG).then(|| unsafe { &*self.address().cast() })
    }

    /// # Safety
    /// This is a counted string.
    #[inline(always)]
    unsafe fn header_bytes(&self) -> *mut u8 {
        // SAFETY: the caller's promise.
        unsafe { (*self.address().cast::<Header>()).bytes }
    }

    /// The string that `fill` writes, which is no longer than `room`.
    #[inline(always)]
    pub fn write(room: usize, fill: impl FnOnce(&mut Writer)) -> Result<Self> {
        const SHORT_ROOM: usize = 32;
        let mut short = MaybeUninit::<[u8; SHORT_ROOM]>::uninit();
        let counted = match room > word::INLINE_CAPACITY {
            true => Some(allocate(0, room.saturating_add(SLACK)).ok_or_else(|| too_long(room))?),
            false => None,
        };
        let (start, capacity) = match counted.as_ref().and_then(Self::as_counted_string) {
            Some(header) => (header.bytes, header.capacity as usize),
            None => (short.as_mut_ptr().cast(), SHORT_ROOM),
        };
        // SAFETY: nothing else refers to the room, and the writer has initialised what it counts.
        unsafe {
            let length = Writer::run(start, capacity, fill);
            match counted {
                Some(string) if length > word::INLINE_CAPACITY => {
                    (*string.address().cast::<Header>()).length = length as u32;
                    Ok(string)
                }
                _ => Ok(Self::from(slice::from_raw_parts(start, length))),
            }
        }
    }

    /// Like [`Self::write`], and quicker where the string is seldom short.
    #[inline(always)]
    pub fn write_counted(room: usize, fill: impl FnOnce(&mut Writer)) -> Result<Self> {
        let mut string = allocate(0, room.saturating_add(SLACK)).ok_or_else(|| too_long(room))?;
        // SAFETY: the string is new, and has that much spare room.
        unsafe { string.fill_spare(fill) };
        Ok(string)
    }

    /// The first `length` of the bytes, from eight to all sixteen.
    #[inline(always)]
    pub fn medium(bytes: u128, length: usize) -> Result<Self> {
        assert!((word::INLINE_CAPACITY + 1..=size_of::<u128>()).contains(&length));
        let string = allocate(length, size_of::<u128>()).ok_or_else(|| too_long(length))?;
        // SAFETY: the new string has room for all sixteen.
        unsafe { string.header_bytes().cast::<u128>().write_unaligned(bytes) };
        Ok(string)
    }

    /// A string of `length` copies of `pad`, which `fill` then overwrites as it likes.
    #[inline]
    pub fn build(length: usize, pad: u8, fill: impl FnOnce(&mut [u8])) -> Result<Self> {
        Self::write(length, |writer| fill(writer.pad(pad, length)))
    }

    /// The parts, end to end, in one allocation.
    #[inline]
    pub fn join(parts: &[&[u8]]) -> Result<Self> {
        let length = parts.iter().map(|part| part.len()).sum();
        Self::write(length, |writer| parts.iter().for_each(|part| _ = writer.push(part)))
    }

    /// `part`, which lies inside this value's text, as a value.
    ///
    /// A part shares the bytes only while it is a good fraction of them, so peeling a string is
    /// linear overall, and a small part never keeps a large string alive.
    #[inline(always)]
    pub(super) fn share(&self, part: &[u8]) -> Self {
        Short::new(part).map_or_else(|| self.share_counted(part), Self::from)
    }

    #[inline(always)]
    pub(crate) fn share_counted(&self, part: &[u8]) -> Self {
        match self.as_counted_string() {
            Some(header) if part.len() >= LEAST_SHARED_LENGTH => Self::share_large(header, part),
            _ => counted_copy(part),
        }
    }

    #[inline(never)]
    fn share_large(header: &Header, part: &[u8]) -> Self {
        let address = ptr::from_ref(header) as usize;
        let this = ManuallyDrop::new(Self(address as u64 | word::STRING_TAG, PhantomData));
        if part.len() == header.length as usize {
            return Self::clone(&this);
        }
        let whole: &Self = match header.bytes as usize == address + size_of::<Header>() {
            true => &this,
            // SAFETY: bytes that do not follow their header mark a slice.
            false => unsafe { &(*this.address().cast::<Slice>()).whole },
        };
        if whole.as_string().is_some_and(|whole| part.len() < whole.len() / 4) {
            return counted_copy(part);
        }
        let header = Header::new(part.as_ptr().cast_mut(), part.len(), 0);
        let slice = Box::into_raw(Box::new(Slice { header, whole: whole.clone() }));
        Self(slice as u64 | word::STRING_TAG, PhantomData)
    }

    #[inline(always)]
    fn unique_header(&mut self) -> Option<&mut Header> {
        let owns_bytes = |header: &Header| header.count.get() == 1 && header.capacity > 0;
        // SAFETY: this is the only reference to the string.
        self.as_counted_string()
            .is_some_and(owns_bytes)
            .then(|| unsafe { &mut *self.address().cast() })
    }

    /// The bytes, to change in place, if nothing else shares them.
    #[inline]
    pub fn unique_bytes(&mut self) -> Option<&mut [u8]> {
        let header = self.unique_header()?;
        header.summary.set(0);
        header.word_memo.take();
        // SAFETY: the header owns its bytes, and nothing else refers to it.
        Some(unsafe { slice::from_raw_parts_mut(header.bytes, header.length as usize) })
    }

    /// Becomes `part`, which is more than seven bytes of `whole`. A small string that nothing else
    /// shares is used again.
    #[inline(always)]
    pub(crate) fn become_part(&mut self, whole: &Self, part: &[u8]) {
        match self.unique_header() {
            Some(header)
                if (part.len()..=LEAST_SHARED_LENGTH).contains(&(header.capacity as usize)) =>
            {
                *header = Header::new(header.bytes, part.len(), header.capacity as usize);
                // SAFETY: there is room, and `whole` is another string, since this one is unique.
                unsafe { copy(part, header.bytes) };
            }
            _ => self.become_new_part(whole, part),
        }
    }

    #[inline(never)]
    fn become_new_part(&mut self, whole: &Self, part: &[u8]) {
        *self = whole.share_counted(part);
    }

    /// Puts `text` at the index `start`, if that lies within a string that nothing else shares.
    #[inline(always)]
    pub fn overwrite(&mut self, start: usize, text: &[u8]) -> bool {
        let room =
            self.unique_bytes().and_then(|bytes| bytes.get_mut(start..)?.get_mut(..text.len()));
        // SAFETY: the room is as long as the text, which cannot borrow from it.
        room.map(|room| unsafe { copy(text, room.as_mut_ptr()) }).is_some()
    }

    /// Adds the parts to the end, in place if nothing shares the string. On failure the value
    /// is unchanged.
    #[inline]
    pub fn append(&mut self, parts: &[&[u8]]) -> Result<()> {
        let added = parts.iter().map(|part| part.len()).sum();
        self.extend(added, |writer| parts.iter().for_each(|part| _ = writer.push(part)))
    }

    /// Like [`Self::append`], for the at most `room` bytes that `fill` writes.
    #[inline(always)]
    pub fn extend(&mut self, room: usize, fill: impl FnOnce(&mut Writer)) -> Result<()> {
        if !self.has_room(room) {
            self.reserve(room)?;
        }
        // SAFETY: this is now a counted string that nothing shares.
        unsafe { self.fill_spare(fill) };
        Ok(())
    }

    /// # Safety
    /// This is a counted string that nothing shares, with its own bytes.
    #[inline(always)]
    unsafe fn fill_spare(&mut self, fill: impl FnOnce(&mut Writer)) {
        // SAFETY: the caller's promise.
        let length = unsafe {
            let header = &mut *self.address().cast::<Header>();
            let spare = (header.capacity - header.length) as usize;
            let end = header.bytes.add(header.length as usize);
            header.length += Writer::run(end, spare, fill) as u32;
            header.summary.set(0);
            header.length as usize
        };
        if length <= word::INLINE_CAPACITY {
            *self = self.take().into_inline();
        }
    }

    /// Whether [`Self::extend`] can add `room` bytes without moving the string.
    #[inline(always)]
    pub fn has_room(&self, room: usize) -> bool {
        self.as_counted_string().is_some_and(|header| {
            let needed = room.saturating_add(header.length as usize + SLACK);
            header.count.get() == 1 && needed <= header.capacity as usize
        })
    }

    #[cold]
    fn into_inline(self) -> Self {
        Self::from(self.as_string().unwrap_or_default())
    }

    /// Makes this an unshared counted string, however short, with `room` to spare. It grows by
    /// half, so appending is linear overall.
    #[inline(never)]
    fn reserve(&mut self, room: usize) -> Result<()> {
        let capacity_for = |length: usize| match length.saturating_add(room) {
            length @ ..=MAX_LENGTH => {
                let wanted = (length + length / 2 + SIZE_STEP).min(MAX_LENGTH);
                Ok((wanted + SLACK) / SIZE_STEP * SIZE_STEP + SIZE_STEP)
            }
            length => Err(too_long(length)),
        };
        if let Some(header) = self.unique_header() {
            let capacity = capacity_for(header.length as usize)?;
            let old = layout_for(header.capacity as usize);
            // SAFETY: the string was allocated with `old`, and no other word points to it.
            unsafe {
                let moved = alloc::realloc(self.address(), old, layout_for(capacity).size());
                let header = moved.cast::<Header>().as_mut().ok_or_else(|| too_long(capacity))?;
                header.bytes = moved.add(size_of::<Header>());
                header.capacity = capacity as u32;
                self.0 = moved as u64 | word::STRING_TAG;
            }
            return Ok(());
        }
        let mut scratch = Scratch::new();
        let old = self.text(&mut scratch).bytes();
        let capacity = capacity_for(old.len())?.min(MAX_LENGTH + SLACK);
        let grown = allocate(old.len(), capacity).ok_or_else(|| too_long(capacity))?;
        // SAFETY: the new string has room for the old bytes.
        unsafe { copy(old, grown.header_bytes()) };
        *self = grown;
        Ok(())
    }

    /// A hash of the text of a counted string, computed once.
    #[inline]
    pub(crate) fn string_hash(&self) -> Option<u32> {
        let header = self.as_counted_string()?;
        if header.summary.get() & HASH_BIT == 0 {
            header.summary.set(Self::hash_bytes(header.bytes()));
        }
        Some(header.summary.get())
    }

    /// Never zero.
    #[inline]
    pub(crate) fn hash_bytes(bytes: &[u8]) -> u32 {
        (foldhash::fast::FixedState::default().hash_one(bytes) >> 32) as u32 | HASH_BIT
    }

    /// The memo of a counted string.
    #[inline(always)]
    pub fn word_memo(&self) -> Option<&Cell<WordMemo>> {
        self.as_counted_string().map(|header| &header.word_memo)
    }

    /// The number of words, which a counted string remembers once `count` has found it.
    #[inline(always)]
    pub fn word_count(&self, count: impl FnOnce() -> usize) -> usize {
        let summary = self.as_counted_string().map(|header| &header.summary);
        if let Some(known @ 1..HASH_BIT) = summary.map(Cell::get) {
            return known as usize - 1;
        }
        let count = count();
        summary.inspect(|summary| summary.set(count as u32 + 1));
        count
    }

    /// A second handle that holds no count.
    ///
    /// # Safety
    /// The value outlives the handle.
    #[inline(always)]
    pub unsafe fn uncounted_copy(&self) -> ManuallyDrop<Self> {
        ManuallyDrop::new(Self(self.0, PhantomData))
    }
}
