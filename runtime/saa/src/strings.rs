//! The strings that cross the interface, and who owns each.
//!
//! A [`Name`] or an [`RxString`] that Rust code sees was filled in by C code, which vouches for its
//! pointer, or else by this module.

use crate::memory;
use rexxc_runtime::{Result, Scratch, Value, error};
use std::{
    cell::Cell,
    ffi::{CStr, c_char, c_ulong},
    ptr, slice,
};

/// `RXAUTOBUFLEN`.
const REPLY_ROOM: usize = 256;

/// A C string, or null.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Name(*const c_char);

impl Name {
    pub fn get(&self) -> Option<&[u8]> {
        // SAFETY: the caller from C keeps the string for the length of its call.
        (!self.0.is_null()).then(|| unsafe { CStr::from_ptr(self.0) }.to_bytes())
    }
}

/// `RXSTRING`. With a null pointer it is no string at all, which differs from the null string.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct RxString {
    length: c_ulong,
    start: *mut u8,
}

impl RxString {
    pub const ABSENT: Self = Self { length: 0, start: ptr::null_mut() };

    /// A copy that the C code must free, with a zero byte after it. `None` without memory.
    pub fn allocated(bytes: &[u8]) -> Option<Self> {
        let start = memory::allocate(bytes.len() + 1)?.as_ptr();
        Some(Self { length: 0, start }.filled(bytes, bytes.len() + 1))
    }

    pub fn get(&self) -> Option<&[u8]> {
        // SAFETY: whoever filled in the fields keeps that many bytes there.
        self.is_present()
            .then(|| unsafe { slice::from_raw_parts(self.start, self.length as usize) })
    }

    pub fn is_present(&self) -> bool {
        !self.start.is_null()
    }

    /// Unset if the string is absent.
    pub fn to_value(self) -> Result<Value> {
        self.get().map_or(Ok(Value::UNSET), |bytes| Value::join(&[bytes]).map(Value::prefer_number))
    }

    /// As much of `bytes` as fits the buffer, which the C code says has `room` bytes. A zero byte
    /// follows if that fits too.
    pub fn filled(self, bytes: &[u8], room: usize) -> Self {
        assert!(self.is_present());
        let length = bytes.len().min(room);
        // SAFETY: nothing is written beyond `room`.
        unsafe {
            ptr::copy(bytes.as_ptr(), self.start, length);
            if length < room {
                self.start.add(length).write(0);
            }
        }
        Self { length: length as c_ulong, ..self }
    }

    /// `bytes` in this buffer if they fit with a zero byte, and otherwise in a new one.
    pub fn filled_or_replaced(self, bytes: &[u8]) -> Option<Self> {
        match self.get().map(<[u8]>::len) {
            Some(room) if bytes.len() < room => Some(self.filled(bytes, room)),
            _ => Self::allocated(bytes),
        }
    }
}

/// The `count` items at `first`. `None` if the count is negative, or the items are missing.
///
/// # Safety
/// Unless `first` is null, that many items are there, and outlive `'a`.
pub unsafe fn array<'a, Item>(first: *const Item, count: i64) -> Option<&'a [Item]> {
    match usize::try_from(count).ok()? {
        0 => Some(&[]),
        // SAFETY: the caller's promise.
        count => (!first.is_null()).then(|| unsafe { slice::from_raw_parts(first, count) }),
    }
}

/// A copy of a string for a handler, which may write into it, and finds a zero byte after it.
pub struct Terminated(Vec<u8>);

impl Terminated {
    pub fn new(bytes: &[u8]) -> Result<Self> {
        let mut copy = Vec::new();
        let room = copy.try_reserve_exact(bytes.len() + 1);
        room.map_err(|_| error(5, 1, "There is no room to copy a string for a handler"))?;
        copy.extend_from_slice(bytes);
        copy.push(0);
        Ok(Self(copy))
    }

    pub fn start(&mut self) -> *mut u8 {
        self.0.as_mut_ptr()
    }

    /// For the fields that hold a length in 16 bits.
    pub fn short_length(&self) -> u16 {
        (self.0.len() - 1).try_into().unwrap_or(u16::MAX)
    }

    pub fn lend(&mut self) -> RxString {
        RxString { length: (self.0.len() - 1) as c_ulong, start: self.start() }
    }
}

/// The arguments of a call, as a handler takes them.
pub struct Arguments {
    pub strings: Vec<RxString>,
    _copies: Vec<Option<Terminated>>,
}

impl Arguments {
    /// Those that are omitted at the end are not counted.
    pub fn new(values: &[Value]) -> Result<Self> {
        let count = values.iter().rposition(|value| !value.is_unset()).map_or(0, |last| last + 1);
        let copy =
            |value: &Value| Some(Terminated::new(&value.if_set()?.text(&mut Scratch::new())));
        let mut copies: Vec<_> =
            values[..count].iter().map(copy).map(Option::transpose).collect::<Result<_>>()?;
        let lend = |copy: &mut Option<_>| copy.as_mut().map_or(RxString::ABSENT, Terminated::lend);
        let mut strings = Vec::with_capacity(count + 1);
        strings.extend(copies.iter_mut().map(lend));
        // Some handlers look at their first argument before they look at the count.
        strings.spare_capacity_mut()[0].write(RxString::ABSENT);
        Ok(Self { strings, _copies: copies })
    }
}

/// The buffer in which a handler answers, unless it allocates a longer one.
pub struct Reply(Cell<[u8; REPLY_ROOM + 1]>);

impl Reply {
    pub fn new() -> Self {
        Self(Cell::new([0; _]))
    }

    pub fn lend(&self) -> RxString {
        RxString { length: REPLY_ROOM as c_ulong, start: self.0.as_ptr().cast() }
    }

    /// What the handler has left in the string that it was lent, which is unset if it is absent.
    /// It frees the handler's own buffer.
    pub fn take(&self, answer: RxString) -> Result<Value> {
        let offset = (answer.start as usize).wrapping_sub(self.0.as_ptr() as usize);
        if let Some(rest) = self.0.get()[..REPLY_ROOM].get(offset..) {
            return Ok(Value::literal(&rest[..rest.len().min(answer.length as usize)]));
        }
        let value = answer.to_value();
        // SAFETY: the interface has a handler allocate any other buffer, and give it up.
        unsafe { libc::free(answer.start.cast()) };
        value
    }
}
