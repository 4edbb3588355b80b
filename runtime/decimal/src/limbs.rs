//! Whole numbers as slices of base-10^18 limbs, least significant first.
//!
//! Eighteen digits leave room in a word for sums, and in 128 bits for a column of 340 products.

mod divide;
mod multiply;
mod transform;

pub use divide::{divide, divide_by_limb};
pub use multiply::{multiply_by_limb, product};

use std::hint::select_unpredictable;

use crate::word::Divisor;

pub const LIMB_DIGITS: u32 = 18;
pub const BASE: u64 = 10u64.pow(LIMB_DIGITS);
pub const BASE_DIVISOR: Divisor = Divisor::new(BASE);

/// Adds `term` to `sum`, which is at least as long. Returns the carry out of its last limb.
#[inline]
pub fn add(sum: &mut [u64], term: &[u64]) -> bool {
    let (overlap, above) = sum.split_at_mut(term.len());
    let mut carry = false;
    for (limb, &addend) in overlap.iter_mut().zip(term) {
        let total = *limb + addend + u64::from(carry);
        carry = total >= BASE;
        *limb = select_unpredictable(carry, total.wrapping_sub(BASE), total);
    }
    for limb in above {
        if !carry {
            break;
        }
        carry = *limb == BASE - 1;
        *limb = if carry { 0 } else { *limb + 1 };
    }
    carry
}

/// Subtracts `term` from `rest`, which is at least as long. Returns the borrow from beyond it.
#[inline]
pub fn subtract(rest: &mut [u64], term: &[u64]) -> bool {
    let (overlap, above) = rest.split_at_mut(term.len());
    let mut borrow = false;
    for (limb, &subtrahend) in overlap.iter_mut().zip(term) {
        let difference;
        (difference, borrow) = limb.overflowing_sub(subtrahend + u64::from(borrow));
        *limb = select_unpredictable(borrow, difference.wrapping_add(BASE), difference);
    }
    for limb in above {
        if !borrow {
            break;
        }
        borrow = *limb == 0;
        *limb = if borrow { BASE - 1 } else { *limb - 1 };
    }
    borrow
}

/// Removes leading zeros.
#[inline]
pub fn trim(limbs: &mut Vec<u64>) {
    while limbs.pop_if(|limb| *limb == 0).is_some() {}
}
