//! The wide vectors of x86-64 processors, and the test for them.

use super::{CHUNK, Vectors, filled_lanes};
use crate::value::block;
use std::{
    arch::{asm, x86_64::*},
    sync::atomic::{AtomicU8, Ordering::Relaxed},
};

pub enum Level {
    Baseline,
    Avx2(Avx2),
    Avx512(Avx512),
}

const UNKNOWN: u8 = 0;
const BASELINE: u8 = 1;
const AVX2: u8 = 2;
const AVX512: u8 = 3;

static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);

/// The first call answers `Baseline`, so that callers keep nothing in registers across detection.
#[inline(always)]
pub fn level() -> Level {
    match LEVEL.load(Relaxed) {
        AVX512 => Level::Avx512(Avx512(())),
        AVX2 => Level::Avx2(Avx2(())),
        _ => Level::Baseline,
    }
}

/// Called on the way into baseline code, which is where an unknown level leads.
#[inline(always)]
pub fn detect_once() {
    if LEVEL.load(Relaxed) == UNKNOWN {
        LEVEL.store(detect(), Relaxed);
    }
}

#[cold]
fn detect() -> u8 {
    use std::is_x86_feature_detected as has;
    if !(has!("avx2") && has!("bmi1") && has!("bmi2") && has!("lzcnt") && has!("popcnt")) {
        return BASELINE;
    }
    // Processors before those with VBMI slow their clock when they use 512-bit registers.
    if has!("avx512bw") && has!("avx512vbmi") && has!("avx512vl") { AVX512 } else { AVX2 }
}

#[cfg(test)]
pub(super) fn with_each_lower_level(check: impl Fn()) {
    static TURN: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _turn = TURN.lock();
    for level in BASELINE..detect() {
        LEVEL.store(level, Relaxed);
        check();
    }
    LEVEL.store(detect(), Relaxed);
}

#[derive(Clone, Copy)]
pub struct Avx2(());

#[inline]
#[target_feature(enable = "avx2")]
fn load_halves(text: &[u8]) -> [__m256i; 2] {
    if text.len() < CHUNK && !block::is_readable(text, CHUNK) {
        // SAFETY: both types are sixty-four plain bytes.
        return unsafe { std::mem::transmute::<[u8; CHUNK], [__m256i; 2]>(block::padded(text)) };
    }
    let (low, high);
    // SAFETY: the loads stay in the text, or in the page of its first byte.
    unsafe {
        asm!("vmovdqu {0}, ymmword ptr [{2}]", "vmovdqu {1}, ymmword ptr [{2} + 32]",
            lateout(ymm_reg) low, lateout(ymm_reg) high, in(reg) text.as_ptr(),
            options(pure, readonly, nostack, preserves_flags));
    }
    [low, high]
}

impl Avx2 {
    #[inline(always)]
    fn compare(self, half: __m256i, byte: u8) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_cmpeq_epi8(half, _mm256_set1_epi8(byte as i8)) }
    }

    #[inline(always)]
    fn lanes(self, low: __m256i, high: __m256i) -> u64 {
        // SAFETY: `self` proves that the processor has the instructions.
        let (low, high) = unsafe { (_mm256_movemask_epi8(low), _mm256_movemask_epi8(high)) };
        u64::from(low as u32) | u64::from(high as u32) << 32
    }
}

impl Vectors for Avx2 {
    type Chunk = [__m256i; 2];

    #[inline(always)]
    fn load(self, text: &[u8]) -> Self::Chunk {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { load_halves(text) }
    }

    #[inline(always)]
    fn equal(self, [low, high]: Self::Chunk, byte: u8) -> u64 {
        self.lanes(self.compare(low, byte), self.compare(high, byte))
    }

    #[inline(always)]
    fn either(self, [low, high]: Self::Chunk, [one, other]: [u8; 2]) -> u64 {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            self.lanes(
                _mm256_or_si256(self.compare(low, one), self.compare(low, other)),
                _mm256_or_si256(self.compare(high, one), self.compare(high, other)),
            )
        }
    }

    #[inline(always)]
    fn both(self, [(ones, one), (others, other)]: [(Self::Chunk, u8); 2]) -> u64 {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            self.lanes(
                _mm256_and_si256(self.compare(ones[0], one), self.compare(others[0], other)),
                _mm256_and_si256(self.compare(ones[1], one), self.compare(others[1], other)),
            )
        }
    }

    #[inline(always)]
    fn select(self, bits: u64, below: usize) -> usize {
        // SAFETY: `self` proves that the processor has the instruction.
        unsafe { _pdep_u64(1 << below, bits) }.trailing_zeros() as usize
    }
}

#[derive(Clone, Copy)]
pub struct Avx512(());

impl Vectors for Avx512 {
    type Chunk = __m512i;

    #[inline(always)]
    fn load(self, text: &[u8]) -> Self::Chunk {
        // SAFETY: `self` proves that the processor has the instructions, and they read only `text`.
        unsafe {
            match text.len() {
                CHUNK.. => _mm512_loadu_si512(text.as_ptr().cast()),
                length => _mm512_maskz_loadu_epi8(filled_lanes(length), text.as_ptr().cast()),
            }
        }
    }

    #[inline(always)]
    fn equal(self, chunk: Self::Chunk, byte: u8) -> u64 {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm512_cmpeq_epi8_mask(chunk, _mm512_set1_epi8(byte as i8)) }
    }

    #[inline(always)]
    fn look_up(self, bytes: &mut [u8], table: &[u8; 256]) {
        let (first, second) = (self.load(table), self.load(&table[CHUNK..]));
        let (third, fourth) = (self.load(&table[2 * CHUNK..]), self.load(&table[3 * CHUNK..]));
        for piece in bytes.chunks_mut(CHUNK) {
            let chunk = self.load(piece);
            // SAFETY: `self` proves that the processor has the instructions, and the store writes
            // only `piece`.
            unsafe {
                let low = _mm512_permutex2var_epi8(first, chunk, second);
                let high = _mm512_permutex2var_epi8(third, chunk, fourth);
                let found = _mm512_mask_blend_epi8(_mm512_movepi8_mask(chunk), low, high);
                _mm512_mask_storeu_epi8(
                    piece.as_mut_ptr().cast(),
                    filled_lanes(piece.len()),
                    found,
                );
            }
        }
    }

    #[inline(always)]
    fn select(self, bits: u64, below: usize) -> usize {
        Avx2(()).select(bits, below)
    }
}
