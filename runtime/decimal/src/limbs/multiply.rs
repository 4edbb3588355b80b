//! Products of limbs: by columns, by Karatsuba's method, or by transform, as the length grows.

use super::{BASE, BASE_DIVISOR, add, subtract, transform, trim};
use crate::word::{join, multiply_high};

/// From this length of the shorter factor on, Karatsuba's method is faster than columns. It must
/// stay below 340, the most products that a column can sum.
const KARATSUBA_LIMBS: usize = 96;
/// From this length on, the transform is faster still.
const TRANSFORM_LIMBS: usize = 1500;

/// The product of two nonempty factors, as long as both together.
pub fn product(left: &[u64], right: &[u64]) -> Vec<u64> {
    let (longer, shorter) = if left.len() >= right.len() { (left, right) } else { (right, left) };
    if let &[factor] = shorter {
        let mut product = Vec::with_capacity(longer.len() + 1);
        product.extend_from_slice(longer);
        let carry = multiply_by_limb(&mut product, factor);
        product.push(carry);
        product
    } else if shorter.len() < KARATSUBA_LIMBS {
        product_by_columns(longer, shorter)
    } else if shorter.len() >= TRANSFORM_LIMBS {
        transform::product(longer, shorter)
    } else if longer.len() + 1 >= 2 * shorter.len() {
        product_by_pieces(longer, shorter)
    } else {
        karatsuba_product(longer, shorter)
    }
}

/// Multiplies in place by a factor below the base. Returns the limb that is carried out.
pub fn multiply_by_limb(limbs: &mut [u64], factor: u64) -> u64 {
    // Shoup's method: with factor / BASE as a binary fraction, one multiplication gives the upper
    // limb of each product, or one less.
    let fraction = BASE_DIVISOR.divide(join(factor, 0)).0;
    let mut carry = 0;
    for limb in limbs {
        let upper = multiply_high(*limb, fraction);
        let lower = limb.wrapping_mul(factor).wrapping_sub(upper.wrapping_mul(BASE)) + carry;
        let excess = u64::from(lower >= BASE) + u64::from(lower >= 2 * BASE);
        *limb = lower - excess * BASE;
        carry = upper + excess;
    }
    carry
}

fn product_by_columns(longer: &[u64], shorter: &[u64]) -> Vec<u64> {
    let is_square = std::ptr::eq(longer, shorter);
    let mut product = Vec::with_capacity(longer.len() + shorter.len());
    let mut carry = 0;
    for column in 0..longer.len() + shorter.len() - 1 {
        let first = (column + 1).saturating_sub(longer.len());
        let last = column.min(shorter.len() - 1);
        let (rising, falling) = (&shorter[first..=last], &longer[column - last..=column - first]);
        let sum = if is_square {
            let half = rising.len() / 2;
            let middle = if rising.len() % 2 == 1 { u128::from(rising[half]) } else { 0 };
            2 * column_sum(&rising[..half], &rising[rising.len() - half..]) + middle * middle
        } else {
            column_sum(rising, falling)
        };
        let limb;
        (carry, limb) = BASE_DIVISOR.divide_wide(sum + carry);
        product.push(limb);
    }
    product.push(carry as u64);
    product
}

/// The sum of the products of `rising` with `falling` reversed.
#[inline(always)]
fn column_sum(rising: &[u64], falling: &[u64]) -> u128 {
    let pairs = rising.iter().zip(falling.iter().rev());
    pairs.map(|(&left, &right)| u128::from(left) * u128::from(right)).sum()
}

/// Cuts a much longer factor into pieces as long as the shorter one.
fn product_by_pieces(longer: &[u64], shorter: &[u64]) -> Vec<u64> {
    let mut total = vec![0; longer.len() + shorter.len()];
    for (index, piece) in longer.chunks(shorter.len()).enumerate() {
        add(&mut total[index * shorter.len()..], &product(piece, shorter));
    }
    total
}

fn karatsuba_product(longer: &[u64], shorter: &[u64]) -> Vec<u64> {
    let half = longer.len().div_ceil(2);
    let sum_of_halves = |factor: &[u64]| {
        let mut sum = Vec::with_capacity(half + 1);
        sum.extend_from_slice(&factor[..half]);
        if add(&mut sum, &factor[half..]) {
            sum.push(1);
        }
        sum
    };
    let longer_sum = sum_of_halves(longer);
    let mut middle = if std::ptr::eq(longer, shorter) {
        product(&longer_sum, &longer_sum)
    } else {
        product(&longer_sum, &sum_of_halves(shorter))
    };
    let mut total = product(&longer[..half], &shorter[..half]);
    let upper = product(&longer[half..], &shorter[half..]);
    subtract(&mut middle, &total);
    subtract(&mut middle, &upper);
    total.extend_from_slice(&upper);
    trim(&mut middle);
    add(&mut total[half..], &middle);
    total
}
