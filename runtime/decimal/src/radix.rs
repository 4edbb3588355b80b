//! Conversion between whole numbers and big-endian bytes. The time grows with the square of the
//! length.

use crate::limbs;
use crate::long::Long;
use crate::number::Number;

/// The most bytes whose value is always below the base of a limb.
const GROUP_BYTES: usize = 7;
const GROUP_BASE: u64 = 1 << (8 * GROUP_BYTES);

impl Number {
    /// The unsigned value of `bytes`.
    pub fn from_bytes(bytes: &[u8]) -> Number {
        let mut limbs = Vec::with_capacity(bytes.len() / GROUP_BYTES + 1);
        for group in bytes.rchunks(GROUP_BYTES).rev() {
            let carry = limbs::multiply_by_limb(&mut limbs, GROUP_BASE);
            limbs.push(carry);
            limbs::add(
                &mut limbs,
                &[group.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte))],
            );
            limbs::trim(&mut limbs);
        }
        Long::new(limbs, 0, 0, false).into()
    }

    /// The magnitude of the whole part, without leading zero bytes.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut limbs = self.as_long(&mut None).limbs_from(0, 0);
        let mut bytes = Vec::with_capacity(8 * limbs.len());
        while !limbs.is_empty() {
            let group = limbs::divide_by_limb(&mut limbs, GROUP_BASE);
            bytes.extend_from_slice(&group.to_le_bytes()[..GROUP_BYTES]);
            limbs::trim(&mut limbs);
        }
        while bytes.pop_if(|byte| *byte == 0).is_some() {}
        bytes.reverse();
        bytes
    }
}
