//! Strings in registers: their forms, their parts, and searching them sixteen bytes at a time.
//!
//! Loads run past the end of the text, as far as `layout::string::OVERRUN` allows. What they find
//! there is masked, or gives a position that is then cut back to the end.

use super::{
    Emitter,
    flow::{Likelihood, Otherwise},
};
use cranelift_codegen::ir::{
    BlockArg, InstBuilder, MemFlagsData, Value,
    condcodes::IntCC,
    types::{I8, I8X16, I32, I64},
};
use rexxc_abi::{helpers::Helper, layout::string, word};

/// The low byte of the word of a one-character string.
const CHARACTER: u64 = 1 << word::INLINE_LENGTH_SHIFT | word::INLINE_TAG;
pub(super) const HEADER_BYTE: u64 = 0xFF;
pub(super) const LANES: i32 = 16;
/// The longest constant that is searched for inline.
pub(super) const LONGEST_NEEDLE: usize = 8;

const _: () = assert!(LANES as usize + LONGEST_NEEDLE <= string::OVERRUN);

/// What is searched for.
#[derive(Clone, Copy)]
pub(super) enum Needle<'a> {
    /// From one to [`LONGEST_NEEDLE`] bytes.
    Constant(&'a [u8]),
    Code(Value),
}

impl Emitter<'_, '_> {
    /// Picks by whether the word is a counted string or an inline one.
    pub(super) fn by_form(
        &mut self,
        word: Value,
        otherwise: Otherwise,
        counted: impl FnOnce(&mut Self) -> Value,
        inline: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let if_counted = |emitter: &mut Self, not_counted| {
            emitter.require_tag(word, word::STRING_TAG, not_counted);
            counted(emitter)
        };
        self.either(I64, Likelihood::Usual, if_counted, |emitter| {
            emitter.require_tag(word, word::INLINE_TAG, otherwise);
            inline(emitter)
        })
    }

    pub(super) fn require_tag(&mut self, word: Value, tag: u64, otherwise: Otherwise) {
        let untagged = self.offset(word, -(tag as i32));
        let is_other = self.mask(untagged, word::TAG_MASK);
        self.leave_if(is_other, otherwise);
    }

    /// One of the 32-bit fields of a counted string.
    pub(super) fn string_field(&mut self, word: Value, field: i32) -> Value {
        self.builder.ins().uload32(MemFlagsData::trusted(), word, field - word::STRING_TAG as i32)
    }

    pub(super) fn set_string_field(&mut self, word: Value, field: i32, number: Value) {
        let offset = field - word::STRING_TAG as i32;
        self.builder.ins().istore32(MemFlagsData::trusted(), number, word, offset);
    }

    pub(super) fn counted_length(&mut self, word: Value) -> Value {
        self.string_field(word, string::LENGTH)
    }

    pub(super) fn counted_bytes(&mut self, word: Value) -> Value {
        self.load(word, string::BYTES - word::STRING_TAG as i32)
    }

    pub(super) fn inline_length(&mut self, word: Value) -> Value {
        let shifted = self.builder.ins().ushr_imm_u(word, i64::from(word::INLINE_LENGTH_SHIFT));
        self.mask(shifted, word::INLINE_CAPACITY as u64)
    }

    pub(super) fn inline_bytes(&mut self, word: Value) -> Value {
        self.builder.ins().ushr_imm_u(word, i64::from(word::INLINE_BYTES_SHIFT))
    }

    pub(super) fn character(&mut self, code: Value) -> Value {
        let shifted = self.builder.ins().ishl_imm_u(code, i64::from(word::INLINE_BYTES_SHIFT));
        self.builder.ins().bor_imm_u(shifted, CHARACTER as i64)
    }

    pub(super) fn code_of(&mut self, word: Value, otherwise: Otherwise) -> Value {
        let is_other = self.lacks_bits(word, HEADER_BYTE, CHARACTER);
        self.leave_if(is_other, otherwise);
        self.inline_bytes(word)
    }

    /// The number, if the word is a string of one digit.
    pub(super) fn digit_of(&mut self, word: Value, otherwise: Otherwise) -> Value {
        let zero = u64::from(b'0') << word::INLINE_BYTES_SHIFT | CHARACTER;
        let distance = self.offset(word, -(zero as i32));
        let digit = self.builder.ins().rotr_imm_u(distance, i64::from(word::INLINE_BYTES_SHIFT));
        let is_other = self.test(IntCC::UnsignedGreaterThan, digit, 9);
        self.leave_if(is_other, otherwise);
        digit
    }

    /// The inline string of the lowest `length` of `bytes`.
    pub(super) fn inline_string(&mut self, bytes: Value, length: Value) -> Value {
        let (bits, one) = (self.builder.ins().ishl_imm_u(length, 3), self.number(1));
        const _: () = assert!(word::INLINE_LENGTH_SHIFT == 3);
        let beyond = self.builder.ins().ishl(one, bits);
        let mask = self.offset(beyond, -1);
        let kept = self.builder.ins().band(bytes, mask);
        let shifted = self.builder.ins().ishl_imm_u(kept, i64::from(word::INLINE_BYTES_SHIFT));
        let header = self.offset(bits, word::INLINE_TAG as i32);
        self.builder.ins().bor(shifted, header)
    }

    /// An owned word for `length` bytes at `address`, which lie in `string`.
    pub(super) fn part(&mut self, string: Value, address: Value, length: Value) -> Value {
        let quick = |emitter: &mut Self, otherwise| emitter.short_part(address, length, otherwise);
        self.either(I64, Likelihood::Usual, quick, |emitter| {
            emitter.call_for_word(Helper::Part, &[string, address, length])
        })
    }

    pub(super) fn short_part(
        &mut self,
        address: Value,
        length: Value,
        otherwise: Otherwise,
    ) -> Value {
        let is_long = self.test(IntCC::UnsignedGreaterThan, length, word::INLINE_CAPACITY as u64);
        self.leave_if(is_long, otherwise);
        let bytes = self.builder.ins().load(I64, unaligned(), address, 0);
        self.inline_string(bytes, length)
    }

    /// One bit for each of the sixteen bytes at `address` that is one of `wanted`.
    pub(super) fn lanes_holding(&mut self, address: Value, wanted: &[u8]) -> Value {
        let each: Vec<_> = wanted
            .iter()
            .map(|&byte| {
                let repeated = self.repeated(byte);
                self.equal_lanes(address, 0, repeated)
            })
            .collect();
        let any = each[1..].iter().fold(each[0], |any, &next| self.builder.ins().bor(any, next));
        self.lane_bits(any)
    }

    /// The address of the first match from `start` on, or else `end`.
    pub(super) fn search(&mut self, needle: Needle<'_>, start: Value, end: Value) -> Value {
        let [head, hit, miss, done] = [(); 4].map(|()| self.new_block(Likelihood::Usual));
        let (here, found) = (
            self.builder.append_block_param(head, I64),
            self.builder.append_block_param(done, I64),
        );
        self.builder.ins().jump(head, &[BlockArg::Value(start)]);
        self.builder.switch_to_block(head);
        let candidates = self.candidates(needle, here);
        self.builder.ins().brif(candidates, hit, &[], miss, &[]);

        let try_from = |emitter: &mut Self, next: Value| {
            let has_more = emitter.builder.ins().icmp(IntCC::UnsignedLessThan, next, end);
            let (again, nowhere) = ([BlockArg::Value(next)], [BlockArg::Value(end)]);
            emitter.builder.ins().brif(has_more, head, &again, done, &nowhere);
        };
        self.enter(miss);
        let next = self.offset(here, LANES);
        try_from(self, next);

        self.enter(hit);
        let lane = self.builder.ins().ctz(candidates);
        let at = self.builder.ins().iadd(here, lane);
        let text = if let Needle::Constant(text) = needle { text } else { &[0] };
        let after = self.offset(at, text.len() as i32);
        let is_beyond = self.builder.ins().icmp(IntCC::UnsignedGreaterThan, after, end);
        if text.len() > 2 {
            let (inside, mismatch) =
                (self.new_block(Likelihood::Usual), self.new_block(Likelihood::Rare));
            self.builder.ins().brif(is_beyond, done, &[BlockArg::Value(end)], inside, &[]);
            self.enter(inside);
            let differs = self.differs_from(at, text);
            self.builder.ins().brif(differs, mismatch, &[], done, &[BlockArg::Value(at)]);
            self.enter(mismatch);
            let next = self.offset(at, 1);
            try_from(self, next);
        } else {
            let answer = self.builder.ins().select(is_beyond, end, at);
            self.builder.ins().jump(done, &[BlockArg::Value(answer)]);
        }
        self.builder.seal_block(head);
        self.enter(done);
        found
    }

    /// The lanes at which the needle's first and last bytes both match (Muła's method).
    fn candidates(&mut self, needle: Needle<'_>, address: Value) -> Value {
        let first = match needle {
            Needle::Constant(text) => self.repeated(text[0]),
            Needle::Code(code) => {
                let byte = self.builder.ins().ireduce(I8, code);
                self.builder.ins().splat(I8X16, byte)
            }
        };
        let mut lanes = self.equal_lanes(address, 0, first);
        if let Needle::Constant(text @ [_, .., last]) = needle {
            let last = self.repeated(*last);
            let ends = self.equal_lanes(address, text.len() as i32 - 1, last);
            lanes = self.builder.ins().band(lanes, ends);
        }
        self.lane_bits(lanes)
    }

    fn differs_from(&mut self, address: Value, text: &[u8]) -> Value {
        let wanted = text.iter().rfold(0, |later, &byte| later << 8 | u64::from(byte));
        let bytes = self.builder.ins().load(I64, unaligned(), address, 0);
        self.lacks_bits(bytes, u64::MAX >> (64 - 8 * text.len()), wanted)
    }

    /// Loaded where it is used: a constant would be hoisted out of loops, and saved around calls.
    fn repeated(&mut self, byte: u8) -> Value {
        let offset = self.object.data.vector([byte; LANES as usize]);
        self.builder.ins().load(I8X16, MemFlagsData::trusted(), self.frame.data, offset as i32)
    }

    fn equal_lanes(&mut self, address: Value, offset: i32, wanted: Value) -> Value {
        let bytes = self.builder.ins().load(I8X16, unaligned(), address, offset);
        self.builder.ins().icmp(IntCC::Equal, bytes, wanted)
    }

    fn lane_bits(&mut self, lanes: Value) -> Value {
        let bits = self.builder.ins().vhigh_bits(I32, lanes);
        self.builder.ins().uextend(I64, bits)
    }
}

pub(super) fn unaligned() -> MemFlagsData {
    MemFlagsData::new().with_notrap()
}
