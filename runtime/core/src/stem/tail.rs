//! Tails in one normal form, so that `a.1.2` and `a.t` with `t = '1.2'` are the same element.
//!
//! A tail that spells one, two or three whole numbers is packed into a word, as is one of up to
//! seven bytes. Only longer text is compared byte by byte.

use crate::{Scratch, Value, scan};
use rexxc_abi::word;

/// Packed numbers borrow the tag of short decimals, which never stand for themselves here.
const PAIR_TAG: u64 = word::DECIMAL_TAG;
const TRIPLE_TAG: u64 = word::DECIMAL_TAG | 0b1000;
const PACKED_SHIFT: u32 = 4;
const PACKED_BITS: u32 = 60;
const PAIR_BITS: u32 = PACKED_BITS / 2;

#[derive(Clone, Copy)]
pub enum Tail<'a> {
    Word(u64),
    /// `owner` is a counted string with exactly these bytes, if there is one.
    Long {
        bytes: &'a [u8],
        owner: Option<&'a Value>,
    },
}

/// A tail as the table keeps it: the word, or a counted string.
pub(super) struct Key(Value);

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
    act(quick.unwrap_or_else(|| Tail::of_text(joined.insert(Joined::new()).fill(parts))))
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
    Some(Tail::Word(packed << PACKED_SHIFT | tag))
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
    matches!(text, [b'0'..=b'9' | b'-', ..])
}

#[inline(never)]
fn pack_text(text: &[u8]) -> Option<Tail<'static>> {
    let mut numbers = text.split(|&byte| byte == b'.').map(word::spelled_integer);
    let first = numbers.next()??;
    let Some(second) = numbers.next() else { return Some(Tail::Word(word::integer(first))) };
    let Some(third) = numbers.next() else { return pack([first, second?], PAIR_TAG) };
    numbers.next().is_none().then(|| pack([first, second?, third?], TRIPLE_TAG))?
}

impl<'a> Tail<'a> {
    #[inline]
    pub fn of_text(bytes: &'a [u8]) -> Self {
        may_spell_numbers(bytes)
            .then(|| pack_text(bytes))
            .flatten()
            .or_else(|| word::inline(bytes).map(Self::Word))
            .unwrap_or(Self::Long { bytes, owner: None })
    }

    /// A string or a key as it is, whether or not it spells numbers.
    #[inline(always)]
    pub(crate) fn of_string(string: &'a Value) -> Self {
        match string.as_string() {
            Some(bytes) if string.is_counted() => Self::Long { bytes, owner: Some(string) },
            _ => Self::Word(string.word()),
        }
    }

    pub fn of_index(index: usize) -> Self {
        Self::Word(word::integer(index as i64))
    }

    #[inline(always)]
    fn of_one(part: &'a Value) -> Option<Self> {
        if let Some(number) = part.as_integer() {
            let spellable = number.unsigned_abs() < 10u64.pow(word::INTEGER_DIGITS);
            return spellable.then_some(Self::Word(part.word()));
        }
        let bytes = part.as_string()?;
        if let Some(number) = may_spell_numbers(bytes).then(|| part.as_digits()).flatten() {
            let has_leading_zero = matches!(bytes, [b'0', _, ..]);
            return Some(Self::Word(if has_leading_zero {
                part.word()
            } else {
                word::integer(number)
            }));
        }
        let packed = may_spell_numbers(bytes).then(|| pack_text(bytes)).flatten();
        packed.or(Some(Self::of_string(part)))
    }

    pub(super) fn of_pair(first: usize, second: usize) -> Option<Self> {
        pack([first as i64, second as i64], PAIR_TAG)
    }

    /// The number of a tail that is one whole number. A negative one is beyond any array.
    #[inline(always)]
    pub(super) fn index(self) -> Option<usize> {
        match self {
            Self::Word(bits) if bits & word::INTEGER_MASK == 0 => {
                Some((bits >> word::INTEGER_SHIFT) as usize)
            }
            _ => None,
        }
    }

    /// Likewise for two whole numbers.
    #[inline(always)]
    pub(super) fn pair(self) -> Option<(usize, usize)> {
        match self {
            Self::Word(bits) if bits & ((1 << PACKED_SHIFT) - 1) == PAIR_TAG => {
                let first = bits as i64 >> (PACKED_SHIFT + PAIR_BITS);
                let second = (bits as i64) << PAIR_BITS >> (PACKED_SHIFT + PAIR_BITS);
                Some((first as usize, second as usize))
            }
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn hash(self) -> u64 {
        const MULTIPLIER: u128 = 0x9E37_79B9_7F4A_7C15;
        let bits = match self {
            Self::Word(bits) => bits,
            Self::Long { bytes, owner } => owner
                .and_then(Value::string_hash)
                .unwrap_or_else(|| Value::hash_bytes(bytes))
                .into(),
        };
        let product = u128::from(bits ^ 0x2545_F491_4F6C_DD1D) * MULTIPLIER;
        product as u64 ^ (product >> 64) as u64
    }

    #[inline(always)]
    pub(super) fn matches(self, key: &Key) -> bool {
        match self {
            Self::Word(bits) => bits == key.0.word(),
            Self::Long { owner: Some(owner), .. } if owner.word() == key.0.word() => true,
            Self::Long { bytes, .. } => {
                key.0.as_string().is_some_and(|text| same_long_text(text, bytes))
            }
        }
    }

    pub(super) fn key(self) -> Key {
        Key(match self {
            // SAFETY: the word is not counted, and a key never shows it as a value.
            Self::Word(bits) => unsafe { Value::from_word(bits) },
            Self::Long { bytes, owner } => owner.cloned().unwrap_or_else(|| bytes.into()),
        })
    }

    /// The tail as it is spelled in a variable's name.
    pub fn to_vec(self) -> Vec<u8> {
        let (bits, count) = match self {
            Self::Long { bytes, .. } => return bytes.to_vec(),
            Self::Word(bits) if bits & word::TAG_MASK != word::DECIMAL_TAG => {
                return self.key().0.to_vec();
            }
            Self::Word(bits) => (bits, if self.pair().is_some() { 2 } else { 3 }),
        };
        let width = PACKED_BITS / count;
        let number = |place: u32| ((bits as i64) << (place * width) >> (64 - width)).to_string();
        (0..count).map(number).collect::<Vec<_>>().join(".").into_bytes()
    }
}

/// Most long tails fit two overlapping words, which is quicker than a loop.
#[inline(always)]
fn same_long_text(left: &[u8], right: &[u8]) -> bool {
    match left.len() {
        length if length != right.len() => false,
        8..=16 => {
            left.first_chunk::<8>() == right.first_chunk()
                && left.last_chunk::<8>() == right.last_chunk()
        }
        length => scan::common_prefix(left, right) == length,
    }
}

impl Key {
    #[inline(always)]
    pub(super) fn tail(&self) -> Tail<'_> {
        Tail::of_string(&self.0)
    }
}
