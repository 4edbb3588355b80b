//! Counted strings: making them, sharing parts of them, and growing them in place.

use super::Value;
use crate::{Interruption, Result, error};
use rexxc_abi::{layout, word};
use std::{
    alloc::{self, Layout},
    cell::Cell,
    hash::BuildHasher,
    marker::PhantomData,
    mem::{ManuallyDrop, offset_of},
    ptr, slice,
};

pub const MAX_LENGTH: usize = 1 << 31;

/// Shorter parts are copied, which costs less than sharing and frees the whole sooner.
const LEAST_SHARED_LENGTH: usize = 64;
const SIZE_STEP: usize = 16;

#[repr(C)]
pub(super) struct Header {
    count: Cell<u32>,
    length: u32,
    bytes: *mut u8,
    /// Room after the header. Zero in a [`Slice`], and in a constant, which is never freed.
    capacity: u32,
    /// Zero until it is needed.
    hash: Cell<u32>,
    /// What the word functions last learnt about this text; zero at first.
    word_memo: Cell<u64>,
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
            hash: Cell::new(0),
            word_memo: Cell::new(0),
        }
    }

    #[inline(always)]
    pub(super) fn bytes(&self) -> &[u8] {
        // SAFETY: `bytes` points to `length` initialised bytes while the header lives.
        unsafe { slice::from_raw_parts(self.bytes, self.length as usize) }
    }

    #[inline(always)]
    fn forget_memos(&self) {
        self.hash.set(0);
        self.word_memo.set(0);
    }
}

#[inline(always)]
fn layout_for(capacity: usize) -> Layout {
    // SAFETY: the alignment is a power of two, and capacities are bounded by `MAX_LENGTH`.
    unsafe { Layout::from_size_align_unchecked(size_of::<Header>() + capacity, 8) }
}

/// A string of `length` bytes that are not yet written; `None` if it is too long for memory.
#[inline(always)]
fn allocate(length: usize, room: usize) -> Option<Value> {
    if length > MAX_LENGTH {
        return None;
    }
    let capacity = room.min(MAX_LENGTH).next_multiple_of(SIZE_STEP);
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

/// Copies short runs with two overlapping moves, which costs less than a call.
///
/// # Safety
/// `target` has room for `source`, and does not overlap it.
#[inline(always)]
unsafe fn copy(source: &[u8], target: *mut u8) {
    let (length, source) = (source.len(), source.as_ptr());
    // SAFETY: every move stays inside the first `length` bytes of both.
    unsafe {
        let both_ends = |width: usize| {
            ptr::copy_nonoverlapping(source, target, width);
            ptr::copy_nonoverlapping(source.add(length - width), target.add(length - width), width);
        };
        match length {
            33.. => ptr::copy_nonoverlapping(source, target, length),
            16.. => both_ends(16),
            8.. => both_ends(8),
            4.. => both_ends(4),
            2.. => both_ends(2),
            1 => *target = *source,
            0 => {}
        }
    }
}

#[cold]
fn too_long(length: usize) -> Box<Interruption> {
    error(5, 1, format!("There is no room for a string of {length} bytes"))
}

impl From<&[u8]> for Value {
    #[inline]
    fn from(bytes: &[u8]) -> Self {
        if let Some(word) = word::inline(bytes) {
            return Self::uncounted(word);
        }
        let Some(string) = allocate(bytes.len(), bytes.len()) else {
            alloc::handle_alloc_error(Layout::for_value(bytes))
        };
        // SAFETY: the new string has room for the bytes.
        unsafe { copy(bytes, string.header_bytes()) };
        string
    }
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

    /// A string of `length` copies of `pad`, which `fill` then overwrites as it likes.
    #[inline]
    pub fn build(length: usize, pad: u8, fill: impl FnOnce(&mut [u8])) -> Result<Self> {
        if length <= word::INLINE_CAPACITY {
            let mut bytes = [pad; word::INLINE_CAPACITY];
            fill(&mut bytes[..length]);
            return Ok(Self::from(&bytes[..length]));
        }
        let string = allocate(length, length).ok_or_else(|| too_long(length))?;
        // SAFETY: the new string has `length` bytes, which are written before they are lent.
        fill(unsafe {
            string.header_bytes().write_bytes(pad, length);
            slice::from_raw_parts_mut(string.header_bytes(), length)
        });
        Ok(string)
    }

    /// The parts, end to end, in one allocation.
    #[inline]
    pub fn join(parts: &[&[u8]]) -> Result<Self> {
        let length = parts.iter().map(|part| part.len()).sum();
        let mut inline = [0; word::INLINE_CAPACITY];
        let counted = match length > word::INLINE_CAPACITY {
            true => Some(allocate(length, length).ok_or_else(|| too_long(length))?),
            false => None,
        };
        // SAFETY: the target, counted or not, has room for all the parts.
        unsafe {
            let mut target = counted.as_ref().map_or(inline.as_mut_ptr(), |it| it.header_bytes());
            for part in parts {
                copy(part, target);
                target = target.add(part.len());
            }
        }
        Ok(counted.unwrap_or_else(|| Self::from(&inline[..length])))
    }

    /// `part`, which lies inside this value's text, as a value.
    ///
    /// A part shares the bytes only while it is a good fraction of them, so peeling a string is
    /// linear overall, and a small part never keeps a large string alive.
    #[inline]
    pub(super) fn share(&self, part: &[u8]) -> Self {
        match self.as_counted_string() {
            Some(header) if part.len() >= LEAST_SHARED_LENGTH => self.share_large(header, part),
            _ => Self::from(part),
        }
    }

    fn share_large(&self, header: &Header, part: &[u8]) -> Self {
        if part.len() == header.length as usize {
            return self.clone();
        }
        let slice = self.address().cast::<Slice>();
        // SAFETY: bytes that do not follow their header mark a slice.
        let whole = unsafe {
            let is_slice = header.bytes != self.address().add(size_of::<Header>());
            if is_slice { &(*slice).whole } else { self }
        };
        if whole.as_string().is_some_and(|whole| part.len() < whole.len() / 4) {
            return Self::from(part);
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
        header.forget_memos();
        // SAFETY: the header owns its bytes, and nothing else refers to it.
        Some(unsafe { slice::from_raw_parts_mut(header.bytes, header.length as usize) })
    }

    /// Adds the parts to the end, in place if nothing shares the string. On failure the value
    /// is unchanged.
    #[inline]
    pub fn append(&mut self, parts: &[&[u8]]) -> Result<()> {
        let added: usize = parts.iter().map(|part| part.len()).sum();
        match self.unique_header() {
            Some(header) if added <= (header.capacity - header.length) as usize => {
                for part in parts {
                    // SAFETY: there is room, and a part cannot borrow from a string held uniquely.
                    unsafe { copy(part, header.bytes.add(header.length as usize)) };
                    header.length += part.len() as u32;
                }
                header.forget_memos();
                Ok(())
            }
            _ => self.grow_and_append(parts, added),
        }
    }

    #[inline(never)]
    fn grow_and_append(&mut self, parts: &[&[u8]], added: usize) -> Result<()> {
        let room_for = |length: usize| (length + length / 2 + SIZE_STEP).min(MAX_LENGTH);
        if let Some(header) = self.unique_header() {
            let length = header.length as usize + added;
            let capacity = room_for(length).next_multiple_of(SIZE_STEP);
            let old = layout_for(header.capacity as usize);
            if length > capacity {
                return Err(too_long(length));
            }
            // SAFETY: the string was allocated with `old`, and no other word points to it.
            unsafe {
                let moved = alloc::realloc(self.address(), old, layout_for(capacity).size());
                let header = moved.cast::<Header>().as_mut().ok_or_else(|| too_long(length))?;
                header.bytes = moved.add(size_of::<Header>());
                header.capacity = capacity as u32;
                self.0 = moved as u64 | word::STRING_TAG;
            }
            return self.append(parts);
        }
        let mut scratch = super::Scratch::new();
        let old = self.text(&mut scratch).bytes();
        let length = old.len() + added;
        if length <= word::INLINE_CAPACITY {
            let mut bytes = [0; word::INLINE_CAPACITY];
            let mut end = 0;
            for part in [old].iter().chain(parts) {
                // SAFETY: all the parts together fit.
                unsafe { copy(part, bytes.as_mut_ptr().add(end)) };
                end += part.len();
            }
            *self = Self::from(&bytes[..end]);
            return Ok(());
        }
        let room = if length > MAX_LENGTH { None } else { allocate(0, room_for(length)) };
        let mut grown = room.ok_or_else(|| too_long(length))?;
        grown.append(&[old])?;
        grown.append(parts)?;
        *self = grown;
        Ok(())
    }

    /// A hash of the text of a counted string, computed once.
    #[inline]
    pub(crate) fn string_hash(&self) -> Option<u32> {
        let header = self.as_counted_string()?;
        if header.hash.get() == 0 {
            header.hash.set(Self::hash_bytes(header.bytes()));
        }
        Some(header.hash.get())
    }

    /// Never zero.
    #[inline]
    pub(crate) fn hash_bytes(bytes: &[u8]) -> u32 {
        (foldhash::fast::FixedState::default().hash_one(bytes) >> 32) as u32 | 1 << 31
    }

    /// A cell that is zeroed whenever the text changes, if this is a counted string.
    #[inline(always)]
    pub fn word_memo(&self) -> Option<&Cell<u64>> {
        self.as_counted_string().map(|header| &header.word_memo)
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
