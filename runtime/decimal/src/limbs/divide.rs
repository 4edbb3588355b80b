//! Quotients of limbs: by one limb, by Knuth's algorithm D, or by Burnikel and Ziegler's recursion.

use std::hint::select_unpredictable;

use super::{BASE, BASE_DIVISOR, add, multiply_by_limb, product, subtract, trim};
use crate::double_word::WideDivisor;
use crate::word::{Divisor, join, multiply_high};

/// From this length of both divisor and quotient on, recursion is faster than algorithm D.
const RECURSIVE_LIMBS: usize = 16;

/// The quotient, and the remainder without leading zeros. The last limb of `dividend` must be
/// zero, and that of `divisor` must not.
pub fn divide(mut dividend: Vec<u64>, divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    if let &[divisor] = divisor {
        dividend.pop();
        let remainder = divide_by_limb(&mut dividend, divisor);
        return (dividend, if remainder == 0 { Vec::new() } else { vec![remainder] });
    }
    let mut quotient = vec![0; dividend.len().saturating_sub(divisor.len())];
    if quotient.len().min(divisor.len()) < RECURSIVE_LIMBS {
        divide_limb_by_limb(&mut dividend, divisor, &mut quotient);
    } else {
        // A leading limb of at least half the base keeps each estimate within two of the truth.
        let scale = BASE / (divisor[divisor.len() - 1] + 1);
        let mut divisor = divisor.to_vec();
        multiply_by_limb(&mut divisor, scale);
        multiply_by_limb(&mut dividend, scale);
        divide_normalized(&mut dividend, &divisor, &mut quotient);
        dividend.truncate(divisor.len());
        divide_by_limb(&mut dividend, scale);
    }
    trim(&mut dividend);
    (quotient, dividend)
}

/// Divides in place by a nonzero word. Returns the remainder.
pub fn divide_by_limb(limbs: &mut [u64], divisor: u64) -> u64 {
    if divisor < 1 << 31 {
        return divide_by_half_word(limbs, divisor);
    }
    let prepared = Divisor::new(divisor);
    let mut remainder = 0;
    for limb in limbs.iter_mut().rev() {
        (*limb, remainder) = prepared.divide(two_limbs(remainder, *limb));
    }
    remainder
}

/// Splits the base into a multiple of the divisor and a rest, after which every step fits a word.
fn divide_by_half_word(limbs: &mut [u64], divisor: u64) -> u64 {
    let reciprocal = u64::MAX / divisor;
    let divide = |dividend: u64| {
        let quotient = multiply_high(dividend, reciprocal);
        let remainder = dividend - quotient * divisor;
        let (reduced, was_exact) = remainder.overflowing_sub(divisor);
        (quotient + u64::from(!was_exact), select_unpredictable(was_exact, remainder, reduced))
    };
    let (base_quotient, base_remainder) = divide(BASE);
    let mut remainder = 0;
    for limb in limbs.iter_mut().rev() {
        let (quotient, next) = divide(remainder * base_remainder + *limb);
        *limb = remainder * base_quotient + quotient;
        remainder = next;
    }
    remainder
}

/// Leaves the remainder in `rest`, which is as long as `divisor` and `quotient` together, and whose
/// leading limbs are less than `divisor`.
fn divide_normalized(rest: &mut [u64], divisor: &[u64], quotient: &mut [u64]) {
    if quotient.len().min(divisor.len()) < RECURSIVE_LIMBS {
        return divide_limb_by_limb(rest, divisor, quotient);
    }
    if quotient.len() >= divisor.len() {
        let (lower, upper) = quotient.split_at_mut(quotient.len() / 2);
        divide_normalized(&mut rest[lower.len()..], divisor, upper);
        return divide_normalized(&mut rest[..divisor.len() + lower.len()], divisor, lower);
    }
    // Estimate with as many leading limbs of the divisor as the quotient has, then correct.
    let (ignored, leading) = divisor.split_at(divisor.len() - quotient.len());
    if rest[divisor.len()..] == *leading {
        quotient.fill(BASE - 1);
        rest[divisor.len()..].fill(0);
        add(&mut rest[ignored.len()..], leading);
    } else {
        divide_normalized(&mut rest[ignored.len()..], leading, quotient);
    }
    let mut is_negative = subtract(rest, &product(quotient, ignored));
    while is_negative {
        subtract(quotient, &[1]);
        is_negative = !add(rest, divisor);
    }
}

fn divide_limb_by_limb(rest: &mut [u64], divisor: &[u64], quotient: &mut [u64]) {
    let length = divisor.len();
    // Three limbs divided by two give each limb of the quotient, or one too many.
    let leading = WideDivisor::new(two_limbs(divisor[length - 1], divisor[length - 2]));
    for (index, digit) in quotient.iter_mut().enumerate().rev() {
        let window = &mut rest[index..=index + length];
        if window[length] == 0 && window[length - 1] < divisor[length - 1] {
            *digit = 0;
            continue;
        }
        let upper = two_limbs(window[length], window[length - 1]) << leading.shift;
        let third = u128::from(window[length - 2]) << leading.shift;
        let low = u128::from(upper as u64) * u128::from(BASE) + u128::from(third as u64);
        let high = (upper >> 64) * u128::from(BASE) + (third >> 64) + (low >> 64);
        let mut estimate = leading.divide(high, low as u64).0.min(BASE - 1);
        if subtract_multiple(window, divisor, estimate) {
            estimate -= 1;
            add(window, divisor);
        }
        *digit = estimate;
    }
}

/// Subtracts `divisor * factor` from `window`, which is one limb longer. Returns the borrow.
fn subtract_multiple(window: &mut [u64], divisor: &[u64], factor: u64) -> bool {
    // Products are split as in `multiply_by_limb`.
    let fraction = BASE_DIVISOR.divide(join(factor, 0)).0;
    let mut owed = 0;
    for (limb, &term) in window.iter_mut().zip(divisor) {
        let upper = multiply_high(term, fraction);
        let lower = term.wrapping_mul(factor).wrapping_sub(upper.wrapping_mul(BASE));
        let shortfall = lower + (BASE - 1 - *limb) + owed;
        let borrowed = shortfall / BASE;
        *limb = BASE - 1 - (shortfall - borrowed * BASE);
        owed = upper + borrowed;
    }
    subtract(&mut window[divisor.len()..], &[owed])
}

#[inline(always)]
fn two_limbs(upper: u64, lower: u64) -> u128 {
    u128::from(upper) * u128::from(BASE) + u128::from(lower)
}
