//! Sixteen bytes of text, compared at once.
//!
//! Most REXX strings are shorter than a vector, and their lengths vary too much for a branch to
//! predict. So on x86-64 a load runs past the end of its text whenever it stays in the same page,
//! as the C library's string functions do, and callers ignore the lanes beyond the end.

pub use machine::Block;
#[cfg(target_arch = "x86_64")]
pub(super) use machine::is_readable;

/// One bit for each lane of a [`Block`], the first lane lowest.
pub type Lanes = u32;

pub const WIDTH: usize = 16;

/// The lanes that a text of `length` bytes fills.
#[inline(always)]
pub fn first_lanes(length: usize) -> Lanes {
    (1 << length.min(WIDTH)) - 1
}

/// Up to eight bytes from the start of `text`, the first lowest; the others are arbitrary.
#[inline(always)]
pub(super) fn leading_bytes(text: &[u8]) -> u64 {
    machine::leading_bytes(text)
}

#[cfg_attr(target_arch = "x86_64", cold, inline(never))]
pub(super) fn padded<const SIZE: usize>(text: &[u8]) -> [u8; SIZE] {
    text.first_chunk().copied().unwrap_or_else(|| {
        let mut bytes = [0; SIZE];
        bytes[..text.len()].copy_from_slice(text);
        bytes
    })
}

#[cfg(target_arch = "x86_64")]
mod machine {
    use super::{Lanes, WIDTH, padded};
    use std::arch::{asm, x86_64::*};

    const PAGE_SIZE: usize = 4096;

    /// Whether `size` bytes from the start of `text` are certainly mapped.
    #[inline(always)]
    pub fn is_readable(text: &[u8], size: usize) -> bool {
        if cfg!(feature = "system-allocator") {
            // Valgrind could not tell a harmless overrun from a fault.
            return text.len() >= size;
        }
        !text.is_empty() && text.as_ptr() as usize % PAGE_SIZE <= PAGE_SIZE - size
    }

    #[inline(always)]
    pub(super) fn leading_bytes(text: &[u8]) -> u64 {
        if !is_readable(text, size_of::<u64>()) {
            return if text.is_empty() { 0 } else { u64::from_le_bytes(padded(text)) };
        }
        let bytes;
        // SAFETY: the load stays in the page of the text's first byte.
        unsafe {
            asm!("mov {}, qword ptr [{}]", lateout(reg) bytes, in(reg) text.as_ptr(),
                options(pure, readonly, nostack, preserves_flags));
        }
        bytes
    }

    #[derive(Clone, Copy)]
    pub struct Block(__m128i);

    impl Block {
        /// The start of `text`. Lanes beyond its end are arbitrary.
        #[inline(always)]
        pub fn load(text: &[u8]) -> Self {
            if !is_readable(text, WIDTH) {
                return Self::new(padded(text));
            }
            let bytes;
            // SAFETY: the load stays in the page of the text's first byte.
            unsafe {
                asm!("movdqu {}, xmmword ptr [{}]", lateout(xmm_reg) bytes, in(reg) text.as_ptr(),
                    options(pure, readonly, nostack, preserves_flags));
            }
            Self(bytes)
        }

        #[inline(always)]
        pub fn of_word(bytes: u64) -> Self {
            let block;
            // SAFETY: a move between registers. Unlike the intrinsic, it is not split into halves.
            unsafe {
                asm!("movq {}, {}", lateout(xmm_reg) block, in(reg) bytes,
                    options(pure, nomem, nostack, preserves_flags));
            }
            Self(block)
        }

        #[inline(always)]
        pub const fn new(bytes: [u8; WIDTH]) -> Self {
            // SAFETY: both types are sixteen plain bytes.
            Self(unsafe { std::mem::transmute::<[u8; WIDTH], __m128i>(bytes) })
        }

        #[inline(always)]
        pub fn bytes(self) -> [u8; WIDTH] {
            // SAFETY: both types are sixteen plain bytes.
            unsafe { std::mem::transmute::<__m128i, [u8; WIDTH]>(self.0) }
        }

        #[inline(always)]
        pub fn equal(self, other: Self) -> Lanes {
            // SAFETY: every x86-64 processor has SSE2.
            unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(self.0, other.0)) as Lanes }
        }
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod machine {
    use super::{Lanes, WIDTH, padded};

    #[inline(always)]
    pub(super) fn leading_bytes(text: &[u8]) -> u64 {
        match rexxc_abi::word::inline(text) {
            Some(word) => word >> rexxc_abi::word::INLINE_BYTES_SHIFT,
            None => u64::from_le_bytes(padded(text)),
        }
    }

    #[derive(Clone, Copy)]
    pub struct Block(u128);

    impl Block {
        /// The start of `text`. Lanes beyond its end are arbitrary.
        #[inline(always)]
        pub fn load(text: &[u8]) -> Self {
            Self::new(padded(text))
        }

        #[inline(always)]
        pub fn of_word(bytes: u64) -> Self {
            Self(bytes.into())
        }

        #[inline(always)]
        pub const fn new(bytes: [u8; WIDTH]) -> Self {
            Self(u128::from_le_bytes(bytes))
        }

        #[inline(always)]
        pub fn bytes(self) -> [u8; WIDTH] {
            self.0.to_le_bytes()
        }

        #[inline(always)]
        pub fn equal(self, other: Self) -> Lanes {
            let difference = self.0 ^ other.0;
            let lanes = |half: u64| {
                // The product gathers the bit of each byte into the top byte.
                (super::super::short::zero_bytes(half) >> 7).wrapping_mul(0x0102_0408_1020_4080)
                    >> 56
            };
            (lanes(difference as u64) | lanes((difference >> 64) as u64) << 8) as Lanes
        }
    }
}

impl Block {
    #[inline(always)]
    pub const fn filled(byte: u8) -> Self {
        Self::new([byte; WIDTH])
    }

    #[inline(always)]
    pub fn as_bytes(&self) -> &[u8; WIDTH] {
        // SAFETY: a block is sixteen plain bytes.
        unsafe { &*std::ptr::from_ref(self).cast() }
    }
}
