//! Sixty-four bytes of text, compared at once with the widest vectors that the processor has.
//!
//! Executables are built for the baseline of their architecture. [`vectorised!`] compiles a
//! function once for each kind of [`Vectors`], and picks among the copies when it is called.

use super::block::{self, Block};

pub const CHUNK: usize = 64;

/// A value of such a type proves that the processor has its instructions.
pub trait Vectors: Copy {
    type Chunk: Copy;

    /// The start of `text`. Lanes beyond its end are arbitrary.
    fn load(self, text: &[u8]) -> Self::Chunk;

    /// One bit for each lane that holds `byte`, the first lane lowest.
    fn equal(self, chunk: Self::Chunk, byte: u8) -> u64;

    #[inline(always)]
    fn either(self, chunk: Self::Chunk, [one, other]: [u8; 2]) -> u64 {
        self.equal(chunk, one) | self.equal(chunk, other)
    }

    #[inline(always)]
    fn both(self, [one, other]: [(Self::Chunk, u8); 2]) -> u64 {
        self.equal(one.0, one.1) & self.equal(other.0, other.1)
    }

    /// Replaces each byte by its entry in `table`.
    #[inline(always)]
    fn look_up(self, bytes: &mut [u8], table: &[u8; 256]) {
        for byte in bytes {
            *byte = table[usize::from(*byte)];
        }
    }

    /// The index of the set bit that has `below` set bits under it.
    #[inline(always)]
    fn select(self, bits: u64, below: usize) -> usize {
        (0..below).fold(bits, |bits, _| bits & bits.wrapping_sub(1)).trailing_zeros() as usize
    }
}

/// The lanes of a chunk that a text of `length` bytes fills.
#[inline(always)]
pub fn filled_lanes(length: usize) -> u64 {
    if length < CHUNK { (1 << length) - 1 } else { u64::MAX }
}

#[derive(Clone, Copy)]
pub struct Baseline;

impl Vectors for Baseline {
    type Chunk = [Block; CHUNK / block::WIDTH];

    #[inline(always)]
    fn load(self, text: &[u8]) -> Self::Chunk {
        std::array::from_fn(|index| match text.get(index * block::WIDTH..) {
            Some(rest @ [_, ..]) => Block::load(rest),
            _ => Block::filled(0),
        })
    }

    #[inline(always)]
    fn equal(self, chunk: Self::Chunk, byte: u8) -> u64 {
        let lanes = |block: &Block| u64::from(block.equal(Block::filled(byte)));
        chunk.iter().rfold(0, |later, block| later << block::WIDTH | lanes(block))
    }
}

/// Defines a function whose body sees a value of the best [`Vectors`] under the name in brackets.
macro_rules! vectorised {
    (
        $(#[$attribute:meta])*
        $visibility:vis fn $name:ident[$vectors:ident]($($parameter:ident: $type:ty),* $(,)?)
            -> $answer:ty $body:block
    ) => {
        $(#[$attribute])*
        #[inline(always)]
        $visibility fn $name($($parameter: $type),*) -> $answer {
            #[inline(never)]
            fn baseline($($parameter: $type),*) -> $answer {
                #[cfg(target_arch = "x86_64")]
                $crate::value::vectors::x86::detect_once();
                let $vectors = $crate::value::vectors::Baseline;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            {
                use $crate::value::vectors::x86::{Avx2, Avx512, Level, level};
                #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
                fn avx2($vectors: Avx2, $($parameter: $type),*) -> $answer $body
                #[target_feature(enable = "avx512bw,avx512vbmi,avx512vl,bmi1,bmi2,lzcnt,popcnt")]
                fn avx512($vectors: Avx512, $($parameter: $type),*) -> $answer $body
                match level() {
                    // SAFETY: the proof says that the processor has the features enabled above.
                    Level::Avx512(proof) => return unsafe { avx512(proof, $($parameter),*) },
                    // SAFETY: likewise.
                    Level::Avx2(proof) => return unsafe { avx2(proof, $($parameter),*) },
                    Level::Baseline => {}
                }
            }
            baseline($($parameter),*)
        }
    };
}

pub(crate) use vectorised;

#[cfg(target_arch = "x86_64")]
pub mod x86;

/// Runs `check` once with each kind of vectors that the processor has.
#[cfg(test)]
pub(crate) fn with_each_kind(check: impl Fn()) {
    #[cfg(target_arch = "x86_64")]
    x86::with_each_lower_level(&check);
    check();
}
