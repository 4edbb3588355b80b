//! Tails in one normal form, so that `a.1.2` and `a.t` with `t = '1.2'` are the same element.
//!
//! A tail that spells one, two or three whole numbers is packed into a word, as is one of up to
//! seven bytes. Two words hold up to fifteen. Only longer text is compared byte by byte.

use crate::{Scratch, Value, scan, value::Short};
use rexxc_abi::word;
use std::num::NonZeroU64;

/// Packed numbers borrow the tag of short decimals, which never stand for themselves here.
const PAIR_TAG: u64 = word::DECIMAL_TAG;
const TRIPLE_TAG: u64 = word::DECIMAL_TAG | 0b1000;
const PACKED_SHIFT: u32 = 4;
const PACKED_BITS: u32 = 60;
const PAIR_BITS: u32 = PACKED_BITS / 2;
/// Marks an inline string of seven bytes whose length field counts, from one, those that follow.
const MEDIUM_BIT: u64 = 0x80;

#[derive(Clone, Copy)]
pub enum Tail<'a> {
    /// The second word is zero unless the first has [`MEDIUM_BIT`].
    Words(u64, u64),
    /// `owner` is a counted string with exactly these bytes, if there is one.
    Long { bytes: &'a [u8], owner: Option<&'a Value> },
}

/// A tail as the table keeps it: the words, or a counted string.
pub(super) struct Key(Value, u64);

/// Lends the tail that `parts` make when joined by periods.
#[inline(always)]
pub fn with_tail<Answer>(parts: &[Value], act: impl FnOnce(Tail<'_>) -> Answer) -> Answer {
    let mut joined = None;
    let quick = match parts {
        [only] => Tail::of_one(only),
        [first, second] => pack_values([first, second], PAIR_TAG),
        [first, second, third] => pack_values([first, second, third], TRIPLE_TAG),
        _ => None,
    };
    act(
        match quick.or_else(
            #[inline(always)]
            || join_medium(parts).map(|(first, second)| Tail::Words(first.get(), second)),
        ) {
            Some(tail) => tail,
            None => Tail::of_text(joined.insert(Joined::new()).fill(parts)),
        },
    )
}

/// The words of short parts that join to at most fifteen bytes, and cannot spell numbers.
#[inline(never)]
fn join_medium(parts: &[Value]) -> Option<(NonZeroU64, u64)> {
    let (first, others) = parts.split_first()?;
    let mut last = first.as_short_text()?;
    let (mut bytes, mut length) = (u128::from(last.bytes()), last.length());
    for part in others {
        last = part.as_short_text()?;
        let start = length;
        length += 1 + last.length();
        if length > 15 {
            return None;
        }
        bytes |= u128::from(last.bytes() << 8 | u64::from(b'.')) << (8 * start);
    }
    if starts_number(bytes as u8) && (last.reversed().bytes() as u8).is_ascii_digit() {
        return None;
    }
    // The length's fourth bit moves up to become the mark.
    let header =
        ((length as u64 & 7) << word::INLINE_LENGTH_SHIFT) | ((length as u64 >> 3) * MEDIUM_BIT);
    let words = bytes << word::INLINE_BYTES_SHIFT | u128::from(header | word::INLINE_TAG);
    Some((NonZeroU64::new(words as u64)?, (words >> 64) as u64))
}

#[inline(always)]
fn starts_number(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'-')
}

/// Room to join the parts of most tails without allocating.
struct Joined {
    short: [u8; 64],
    long: Vec<u8>,
}

impl Joined {
    #[inline(always)]
    fn new() -> Self {
        Self { short: [0; 64], long: Vec::new() }
    }

    #[inline(never)]
    fn fill(&mut self, parts: &[Value]) -> &[u8] {
        let mut start = 0;
        for part in parts {
            if let Some(short) = part.as_short_text()
                && let Some(room) = self.short.get_mut(start..).and_then(<[u8]>::first_chunk_mut)
            {
                *room = (short.bytes() | u64::from(b'.') << (8 * short.length())).to_le_bytes();
                start += short.length() + 1;
                continue;
            }
            let mut scratch = Scratch::new();
            let text = part.text(&mut scratch);
            let Some(room) = self.short.get_mut(start..=start + text.len()) else {
                self.long = parts.iter().map(Value::to_vec).collect::<Vec<_>>().join(&b'.');
                return &self.long;
            };
            room[..text.len()].copy_from_slice(&text);
            room[text.len()] = b'.';
            start += text.len() + 1;
        }
        &self.short[..start.saturating_sub(1)]
    }
}

#[inline(always)]
fn pack<const COUNT: usize>(numbers: [i64; COUNT], tag: u64) -> Option<Tail<'static>> {
    let bits = PACKED_BITS / COUNT as u32;
    let mut packed = 0;
    for number in numbers {
        if number << (64 - bits) >> (64 - bits) != number {
            return None;
        }
        packed = packed << bits | number as u64 & ((1 << bits) - 1);
    }
    Some(Tail::word(packed << PACKED_SHIFT | tag))
}

#[inline(always)]
fn pack_values<const COUNT: usize>(parts: [&Value; COUNT], tag: u64) -> Option<Tail<'static>> {
    let all_integers =
        parts.iter().fold(0, |bits, part| bits | part.word()) & word::INTEGER_MASK == 0;
    let numbers = parts.map(|part| part.word() as i64 >> word::INTEGER_SHIFT);
    all_integers.then(|| pack(numbers, tag))?
}

#[inline(always)]
fn may_spell_numbers(text: &[u8]) -> bool {
    matches!(text, [b'0'..=b'9'] | [b'0'..=b'9' | b'-', .., b'0'..=b'9'])
}

#[inline(never)]
fn pack_text(text: &[u8]) -> Option<Tail<'static>> {
    let mut numbers = text.split(|&byte| byte == b'.').map(word::spelled_integer);
    let first = numbers.next()??;
    let Some(second) = numbers.next() else { return Some(Tail::word(word::integer(first))) };
    let Some(third) = numbers.next() else { return pack([first, second?], PAIR_TAG) };
    numbers.next().is_none().then(|| pack([first, second?, third?], TRIPLE_TAG))?
}

impl<'a> Tail<'a> {
    #[inline(always)]
    pub fn of_text(bytes: &'a [u8]) -> Self {
        let packed = if may_spell_numbers(bytes) { pack_text(bytes) } else { None };
        packed.unwrap_or(Self::of_bytes(bytes, None))
    }

    /// The text as it is, whether or not it spells numbers.
    #[inline(always)]
    pub(crate) fn of_bytes(bytes: &'a [u8], owner: Option<&'a Value>) -> Self {
        let (Some(&first), Some(&last), extra @ ..8) =
            (bytes.first_chunk(), bytes.last_chunk(), bytes.len().wrapping_sub(8) as u64)
        else {
            return Short::new(bytes).map_or(Self::Long { bytes, owner }, |short| {
                Self::word(Value::from(short).word())
            });
        };
        let header = MEDIUM_BIT | extra << word::INLINE_LENGTH_SHIFT | word::INLINE_TAG;
        Self::Words(
            u64::from_le_bytes(first) << word::INLINE_BYTES_SHIFT | header,
            u64::from_le_bytes(last) >> (8 * (7 - extra)),
        )
    }

    #[inline(always)]
    fn word(bits: u64) -> Self {
        Self::Words(bits, 0)
    }

    pub fn of_index(index: usize) -> Self {
        Self::word(word::integer(index as i64))
    }

    #[inline(always)]
    fn of_one(part: &'a Value) -> Option<Self> {
        if let Some(number) = part.as_integer() {
            let spellable = number.unsigned_abs() < 10u64.pow(word::INTEGER_DIGITS);
            return spellable.then_some(Self::word(part.word()));
        }
        let bytes = part.as_string()?;
        if let Some(short) = part.as_inline() {
            if !starts_number(short.bytes() as u8) {
                return Some(Self::word(part.word()));
            }
            if part.as_digits().is_some() {
                return Some(Self::word(part.clone().prefer_number().word()));
            }
        }
        let packed = may_spell_numbers(bytes).then(|| pack_text(bytes)).flatten();
        packed.or(Some(Self::of_bytes(bytes, Some(part))))
    }

    pub(super) fn of_pair(first: usize, second: usize) -> Option<Self> {
        pack([first as i64, second as i64], PAIR_TAG)
    }

    /// The number of a tail that is one whole number. A negative one is beyond any array.
    #[inline(always)]
    pub(super) fn index(self) -> Option<usize> {
        match self {
            Self::Words(bits, _) if bits & word::INTEGER_MASK == 0 => {
                Some((bits >> word::INTEGER_SHIFT) as usize)
            }
            _ => None,
        }
    }

    /// Likewise for two whole numbers.
    #[inline(always)]
    pub(super) fn pair(self) -> Option<(usize, usize)> {
        match self {
            Self::Words(bits, _) if bits & ((1 << PACKED_SHIFT) - 1) == PAIR_TAG => {
                let first = bits as i64 >> (PACKED_SHIFT + PAIR_BITS);
                let second = (bits as i64) << PAIR_BITS >> (PACKED_SHIFT + PAIR_BITS);
                Some((first as usize, second as usize))
            }
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn hash(self) -> u64 {
        let (first, second) = match self {
            Self::Words(first, second) => (first, second),
            Self::Long { bytes, owner } => {
                let hash = owner.and_then(Value::string_hash);
                (hash.unwrap_or_else(|| Value::hash_bytes(bytes)).into(), 0)
            }
        };
        let product =
            u128::from(first ^ 0x2545_F491_4F6C_DD1D) * u128::from(second ^ 0x9E37_79B9_7F4A_7C15);
        product as u64 ^ (product >> 64) as u64
    }

    #[inline(always)]
    pub(super) fn matches(self, key: &Key) -> bool {
        match self {
            Self::Words(first, second) => key.has_words(first, second),
            Self::Long { owner: Some(owner), .. } if owner.word() == key.0.word() => true,
            Self::Long { bytes, .. } => key
                .0
                .as_string()
                .is_some_and(|text| text.len() == bytes.len() && scan::starts_with(text, bytes)),
        }
    }

    pub(super) fn key(self) -> Key {
        match self {
            // SAFETY: the word is not counted, and a key never shows it as a value.
            Self::Words(first, second) => Key(unsafe { Value::from_word(first) }, second),
            Self::Long { bytes, owner } => Key(owner.cloned().unwrap_or_else(|| bytes.into()), 0),
        }
    }

    /// The tail as it is spelled in a variable's name.
    pub fn to_vec(self) -> Vec<u8> {
        let (bits, count) = match self {
            Self::Long { bytes, .. } => return bytes.to_vec(),
            Self::Words(first, second)
                if first & (MEDIUM_BIT | word::TAG_MASK) == MEDIUM_BIT | word::INLINE_TAG =>
            {
                let extra = (first >> word::INLINE_LENGTH_SHIFT) as usize & word::INLINE_CAPACITY;
                return [&first.to_le_bytes()[1..], &second.to_le_bytes()[..=extra]].concat();
            }
            Self::Words(bits, _) if bits & word::TAG_MASK != word::DECIMAL_TAG => {
                return self.key().0.to_vec();
            }
            Self::Words(bits, _) => (bits, if self.pair().is_some() { 2 } else { 3 }),
        };
        let width = PACKED_BITS / count;
        let number = |place: u32| ((bits as i64) << (place * width) >> (64 - width)).to_string();
        (0..count).map(number).collect::<Vec<_>>().join(".").into_bytes()
    }
}

impl Key {
    #[inline(always)]
    pub(super) fn has_words(&self, first: u64, second: u64) -> bool {
        (first == self.0.word()) & (second == self.1)
    }

    #[inline(always)]
    pub(super) fn tail(&self) -> Tail<'_> {
        match self.0.as_string() {
            Some(bytes) if self.0.is_counted() => Tail::Long { bytes, owner: Some(&self.0) },
            _ => Tail::Words(self.0.word(), self.1),
        }
    }
}
