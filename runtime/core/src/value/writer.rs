//! Writes the bytes of a string straight into their final place.

use super::{
    Scratch, Short, Value,
    block::{Block, WIDTH},
};
use std::{marker::PhantomData, ptr};

/// Room beyond what was asked for, so that a [`Short`] is always stored as a whole word.
pub(super) const SLACK: usize = size_of::<u64>();

/// The room that [`Value::write`] or [`Value::extend`] has reserved.
pub struct Writer<'a> {
    next: *mut u8,
    /// Bytes that may be written at `next`, with the slack.
    room: usize,
    string: PhantomData<&'a mut [u8]>,
}

impl Writer<'_> {
    /// Runs `fill`, and returns how many bytes it wrote.
    ///
    /// # Safety
    /// `start` points to `room` bytes that nothing else refers to.
    #[inline(always)]
    pub(super) unsafe fn run(start: *mut u8, room: usize, fill: impl FnOnce(&mut Writer)) -> usize {
        let mut writer = Writer { next: start, room, string: PhantomData };
        fill(&mut writer);
        room - writer.room
    }

    /// Steps over `length` bytes, which the caller must write, and returns their address.
    #[inline(always)]
    fn advance(&mut self, length: usize) -> *mut u8 {
        assert!(length <= self.room, "a string outgrew the room reserved for it");
        self.room -= length;
        let start = self.next;
        self.next = start.wrapping_add(length);
        start
    }

    /// Adds `text`, and lends the copy to be changed.
    #[inline(always)]
    pub fn push(&mut self, text: &[u8]) -> &mut [u8] {
        let has_room_for_block = self.room >= WIDTH;
        let target = self.advance(text.len());
        // SAFETY: there is room for what is written, and `text` cannot borrow from that room.
        unsafe {
            match text.len() {
                0 => {}
                1..=WIDTH if has_room_for_block => {
                    target.cast::<[u8; WIDTH]>().write(Block::load(text).bytes());
                }
                _ => copy(text, target),
            }
            std::slice::from_raw_parts_mut(target, text.len())
        }
    }

    #[inline(always)]
    pub fn push_short(&mut self, short: Short) {
        assert!(SLACK <= self.room, "a string outgrew the room reserved for it");
        // SAFETY: there is room for the whole word.
        unsafe { self.advance(short.length()).cast::<u64>().write_unaligned(short.bytes()) };
    }

    #[inline(always)]
    pub fn push_byte(&mut self, byte: u8) {
        // SAFETY: `advance` has checked the room.
        unsafe { self.advance(1).write(byte) };
    }

    /// Takes no more room than [`Value::length_bound`] says.
    #[inline(always)]
    pub fn push_value(&mut self, value: &Value) {
        if let Some(short) = value.as_inline() {
            return self.push_short(short);
        }
        match value.as_counted_string() {
            // SAFETY: `advance` has checked the room, from which the value cannot borrow.
            Some(header) => unsafe { copy(header.bytes(), self.advance(header.bytes().len())) },
            None => {
                // SAFETY: the room is this writer's. A copy of the writer keeps this one in registers.
                let length = unsafe { write_number(self.next, self.room, value) };
                self.advance(length);
            }
        }
    }

    /// Adds `count` copies of `pad`, and lends them to be overwritten.
    #[inline(always)]
    pub fn pad(&mut self, pad: u8, count: usize) -> &mut [u8] {
        let has_room_for_block = self.room >= WIDTH;
        let target = self.advance(count);
        // SAFETY: there is room for what is written, which covers all that is lent.
        unsafe {
            match count {
                0 => {}
                1..=WIDTH if has_room_for_block => target.cast::<[u8; WIDTH]>().write([pad; WIDTH]),
                _ => target.write_bytes(pad, count),
            }
            std::slice::from_raw_parts_mut(target, count)
        }
    }

    /// Adds `text` with `change` applied to each block of it. The last may have arbitrary lanes.
    #[inline(always)]
    pub fn push_blocks(&mut self, text: &[u8], change: impl Fn([u8; WIDTH]) -> [u8; WIDTH]) {
        let (blocks, rest) = text.as_chunks::<WIDTH>();
        for &block in blocks {
            // SAFETY: `advance` has checked the room.
            unsafe { self.advance(WIDTH).cast::<[u8; WIDTH]>().write(change(block)) };
        }
        if !rest.is_empty() {
            self.push(&change(Block::load(rest).bytes())[..rest.len()]);
        }
    }

    /// Adds `text` with `change` applied to each byte.
    #[inline(always)]
    pub fn push_mapped(&mut self, text: &[u8], change: impl Fn(u8) -> u8) {
        let target = self.advance(text.len());
        for (index, &byte) in text.iter().enumerate() {
            // SAFETY: `advance` has checked the room.
            unsafe { target.add(index).write(change(byte)) };
        }
    }
}

/// # Safety
/// As for [`Writer::run`].
#[inline(never)]
unsafe fn write_number(start: *mut u8, room: usize, number: &Value) -> usize {
    #[inline(never)]
    fn push_long(writer: &mut Writer, number: &Value) {
        writer.push(&number.text(&mut Scratch::new()));
    }
    // SAFETY: the caller's promise.
    unsafe {
        Writer::run(start, room, |writer| match number.as_short_text() {
            Some(short) => writer.push_short(short),
            None => push_long(writer, number),
        })
    }
}

/// Copies short runs with two overlapping moves, which costs less than a call.
///
/// # Safety
/// `target` has room for `source`, and does not overlap it.
#[inline(always)]
pub(super) unsafe fn copy(source: &[u8], target: *mut u8) {
    let (length, source) = (source.len(), source.as_ptr());
    // SAFETY: every move stays inside the first `length` bytes of both.
    unsafe {
        let both_ends = |width: usize| {
            ptr::copy_nonoverlapping(source, target, width);
            ptr::copy_nonoverlapping(source.add(length - width), target.add(length - width), width);
        };
        match length {
            65.. => ptr::copy_nonoverlapping(source, target, length),
            33.. => both_ends(32),
            16.. => both_ends(16),
            8.. => both_ends(8),
            4.. => both_ends(4),
            2.. => both_ends(2),
            1 => *target = *source,
            0 => {}
        }
    }
}
