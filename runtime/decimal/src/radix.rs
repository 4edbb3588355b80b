//! Conversion between whole numbers and big-endian bytes.
//!
//! A long number is split in two at a power of 256, so that it gains from fast multiplication.

use crate::limbs;
use crate::long::Long;
use crate::number::Number;

/// The most bytes whose value is always below the base of a limb.
const GROUP_BYTES: usize = 7;
const GROUP_BASE: u64 = 1 << (8 * GROUP_BYTES);
/// Up to this many bytes are converted a group at a time.
const PIECE_BYTES: usize = 64 * GROUP_BYTES;

impl Number {
    /// The unsigned value of `bytes`.
    pub fn from_bytes(bytes: &[u8]) -> Number {
        Long::new(join(bytes, &powers_for(bytes.len())), 0, 0, false).into()
    }

    /// The magnitude of the whole part, without leading zero bytes.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut limbs = self.as_long(&mut None).limbs_from(0, 0);
        limbs::trim(&mut limbs);
        // A limb has fewer than 60 bits.
        let mut bytes = vec![0; (limbs.len() * 60).div_ceil(8)];
        let powers = powers_for(bytes.len());
        split(limbs, &powers, &mut bytes);
        bytes.drain(..bytes.iter().take_while(|&&byte| byte == 0).count());
        bytes
    }
}

/// Entry `n` is 256 to the power `PIECE_BYTES << n`, for each such count below `length`.
fn powers_for(length: usize) -> Vec<Vec<u64>> {
    let mut powers: Vec<Vec<u64>> = Vec::new();
    while PIECE_BYTES << powers.len() < length {
        let mut power = match powers.last() {
            Some(last) => limbs::product(last, last),
            None => join(&[&[1][..], &[0; PIECE_BYTES]].concat(), &[]),
        };
        limbs::trim(&mut power);
        powers.push(power);
    }
    powers
}

/// The limbs of `bytes`, without leading zeros.
fn join(bytes: &[u8], powers: &[Vec<u64>]) -> Vec<u64> {
    let Some((power, lower_powers)) = powers.split_last() else {
        let mut limbs = Vec::with_capacity(bytes.len() / GROUP_BYTES + 1);
        for group in bytes.rchunks(GROUP_BYTES).rev() {
            let carry = limbs::multiply_by_limb(&mut limbs, GROUP_BASE);
            limbs.push(carry);
            let value = group.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte));
            limbs::add(&mut limbs, &[value]);
            limbs::trim(&mut limbs);
        }
        return limbs;
    };
    let (high, low) = bytes.split_at(bytes.len().saturating_sub(PIECE_BYTES << lower_powers.len()));
    let (high, low) = (join(high, lower_powers), join(low, lower_powers));
    if high.is_empty() {
        return low;
    }
    let mut sum = limbs::product(&high, power);
    limbs::add(&mut sum, &low);
    limbs::trim(&mut sum);
    sum
}

/// Writes `limbs`, which have no leading zeros, into zeroed `bytes` that have room for them.
fn split(mut limbs: Vec<u64>, powers: &[Vec<u64>], bytes: &mut [u8]) {
    let Some((power, lower_powers)) = powers.split_last() else {
        for group in bytes.rchunks_mut(GROUP_BYTES) {
            let value = limbs::divide_by_limb(&mut limbs, GROUP_BASE).to_be_bytes();
            group.copy_from_slice(&value[value.len() - group.len()..]);
            limbs::trim(&mut limbs);
        }
        return;
    };
    let (high, low) =
        bytes.split_at_mut(bytes.len().saturating_sub(PIECE_BYTES << lower_powers.len()));
    if limbs.len() < power.len() {
        return split(limbs, lower_powers, low);
    }
    limbs.push(0);
    let (mut quotient, remainder) = limbs::divide(limbs, power);
    limbs::trim(&mut quotient);
    split(quotient, lower_powers, high);
    split(remainder, lower_powers, low);
}
