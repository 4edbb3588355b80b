//! Very long products, by number-theoretic transform.
//!
//! The limbs are convolved modulo three primes, and Garner's method joins the three residues of
//! each column. The primes' product exceeds 2^185, and a column is below 2^120 times its length.

use super::BASE_DIVISOR;
use crate::word::{join, multiply_high};

/// Primes just below 2^62 of the form `k * 2^32 + 1`, in rising order, with a non-square of each.
const FIELDS: [Field; 3] = [
    Field::new(0x3FFF_FFA0_0000_0001, 3),
    Field::new(0x3FFF_FFB4_0000_0001, 17),
    Field::new(0x3FFF_FFEE_0000_0001, 3),
];

/// The product of two nonempty factors, as long as both together.
pub fn product(left: &[u64], right: &[u64]) -> Vec<u64> {
    let columns = left.len() + right.len() - 1;
    let [first, second, third] = FIELDS;
    let [mut product, second_residues, third_residues] =
        FIELDS.map(|field| field.convolve(left, right, columns.next_power_of_two()));
    product.truncate(columns);

    let first_in_second = second.inverse(second.encode(first.prime));
    let first_in_third = third.inverse(third.encode(first.prime));
    let second_in_third = third.inverse(third.encode(second.prime));
    let mut carry = 0;
    for (limb, (&by_second, &by_third)) in
        product.iter_mut().zip(second_residues.iter().zip(&third_residues))
    {
        // The column is `low + first.prime * (middle + second.prime * high)`.
        let low = *limb;
        let middle = second.multiply(second.subtract(by_second, low), first_in_second);
        let high = third.multiply(third.subtract(by_third, low), first_in_third);
        let high = third.multiply(third.subtract(high, middle), second_in_third);
        let upper = u128::from(middle) + u128::from(second.prime) * u128::from(high);
        let (upper_limbs, upper_limb) = BASE_DIVISOR.divide_wide(upper);
        let lower = u128::from(low) + u128::from(first.prime) * u128::from(upper_limb) + carry;
        (carry, *limb) = BASE_DIVISOR.divide_wide(lower);
        carry += upper_limbs * u128::from(first.prime);
    }
    product.push(carry as u64);
    product
}

/// Arithmetic modulo a prime. Constants are *encoded* in Montgomery form, so that multiplying a
/// plain residue by one gives a plain residue.
#[derive(Clone, Copy)]
struct Field {
    prime: u64,
    /// The inverse of the prime modulo 2^64.
    word_inverse: u64,
    non_square: u64,
}

impl Field {
    const fn new(prime: u64, non_square: u64) -> Field {
        // For a prime of this form, prime * (2 - prime) = 1 - k^2 * 2^64.
        Field { prime, word_inverse: 2u64.wrapping_sub(prime), non_square }
    }

    /// The cyclic convolution of the factors, extended with zeros to `length`, a power of two.
    fn convolve(self, left: &[u64], right: &[u64], length: usize) -> Vec<u64> {
        let root = self.power(self.encode(self.non_square), (self.prime - 1) / length as u64);
        let twiddles = self.twiddles(root, length);
        let transformed = |factor: &[u64]| {
            let mut values = Vec::with_capacity(length);
            values.extend_from_slice(factor);
            values.resize(length, 0);
            self.forward(&mut values, &twiddles, 0);
            values
        };
        // Encoded twice, since the product of two plain residues loses one encoding.
        let scale = self.encode(self.inverse(self.encode(length as u64)));
        let scaled_product = |left, right| self.multiply(self.multiply(left, right), scale);
        let mut values = transformed(left);
        if std::ptr::eq(left, right) {
            values.iter_mut().for_each(|value| *value = scaled_product(*value, *value));
        } else {
            for (value, other) in values.iter_mut().zip(transformed(right)) {
                *value = scaled_product(*value, other);
            }
        }
        self.backward(&mut values, &self.twiddles(self.inverse(root), length), 0);
        values
    }

    /// The first `length / 2` powers of `root`, in bit-reversed order. Each block of the transform
    /// then needs one of them, and its halves need those at twice its index and the next.
    fn twiddles(self, root: u64, length: usize) -> Vec<u64> {
        let mut twiddles = Vec::with_capacity(length / 2);
        twiddles.push(self.encode(1));
        while twiddles.len() < length / 2 {
            let step = self.power(root, (length / 4 / twiddles.len()) as u64);
            for index in 0..twiddles.len() {
                twiddles.push(self.multiply(twiddles[index], step));
            }
        }
        twiddles
    }

    fn forward(self, values: &mut [u64], twiddles: &[u64], block: usize) {
        let twiddle = twiddles[block];
        let (low, high) = values.split_at_mut(values.len() / 2);
        for (low, high) in low.iter_mut().zip(high.iter_mut()) {
            let turned = self.multiply(*high, twiddle);
            (*low, *high) = (self.add(*low, turned), self.subtract(*low, turned));
        }
        if low.len() > 1 {
            self.forward(low, twiddles, 2 * block);
            self.forward(high, twiddles, 2 * block + 1);
        }
    }

    fn backward(self, values: &mut [u64], twiddles: &[u64], block: usize) {
        let twiddle = twiddles[block];
        let (low, high) = values.split_at_mut(values.len() / 2);
        if low.len() > 1 {
            self.backward(low, twiddles, 2 * block);
            self.backward(high, twiddles, 2 * block + 1);
        }
        for (low, high) in low.iter_mut().zip(high) {
            let difference = *low + self.prime - *high;
            (*low, *high) = (self.add(*low, *high), self.multiply(difference, twiddle));
        }
    }

    #[inline(always)]
    fn add(self, left: u64, right: u64) -> u64 {
        let sum = left + right;
        sum.min(sum.wrapping_sub(self.prime))
    }

    #[inline(always)]
    fn subtract(self, left: u64, right: u64) -> u64 {
        let difference = left.wrapping_sub(right);
        difference.min(difference.wrapping_add(self.prime))
    }

    /// `left * right / 2^64`, by Montgomery reduction.
    #[inline(always)]
    fn multiply(self, left: u64, right: u64) -> u64 {
        let product = u128::from(left) * u128::from(right);
        let multiple = (product as u64).wrapping_mul(self.word_inverse);
        self.subtract((product >> 64) as u64, multiply_high(multiple, self.prime))
    }

    fn encode(self, value: u64) -> u64 {
        (join(value, 0) % u128::from(self.prime)) as u64
    }

    fn power(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.encode(1), |power, bit| {
            let square = self.multiply(power, power);
            if exponent >> bit & 1 == 1 { self.multiply(square, base) } else { square }
        })
    }

    fn inverse(self, value: u64) -> u64 {
        self.power(value, self.prime - 2)
    }
}
