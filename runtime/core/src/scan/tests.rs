//! Compares each vectorised search with a model that looks at one byte at a time.

use super::*;
use crate::{Runtime, Scratch, Value, value::vectors::with_each_kind};
use fastrand::Rng;
use rexxc_syntax::Dialect;
use std::ops::Range;

const PAGE_SIZE: usize = 4096;

/// Few letters, so that near misses are common; lengths on both sides of every threshold.
fn random_text(rng: &mut Rng, longest: usize) -> Vec<u8> {
    let alphabets: [&[u8]; 5] =
        [b"ab", b"ab  \t", b"abcdefgh \0\xFF", b"aaaaaaaaaaaaaaaaaaaaaaaaaaaaab ", b"         a"];
    let alphabet = alphabets[rng.usize(..alphabets.len())];
    let length = rng.usize(..=longest) >> rng.u32(..4);
    (0..length).map(|_| alphabet[rng.usize(..alphabet.len())]).collect()
}

fn random_needle(rng: &mut Rng, text: &[u8]) -> Vec<u8> {
    let rest = &text[rng.usize(..=text.len())..];
    let length = rng.usize(..80) >> rng.u32(..6);
    if rng.bool() { rest[..length.min(rest.len())].to_vec() } else { random_text(rng, 6) }
}

/// Texts lie among other letters, and often at the end of a page.
fn for_random_texts(check: impl Fn(&mut Rng, &[u8])) {
    with_each_kind(|| {
        let mut rng = Rng::with_seed(1979);
        let mut pages = b"ab ".repeat(PAGE_SIZE);
        let boundary = pages.as_ptr().align_offset(PAGE_SIZE) + PAGE_SIZE;
        for _ in 0..500 {
            let text = random_text(&mut rng, 1200);
            let end = boundary - rng.usize(..80);
            pages[end - text.len()..end].copy_from_slice(&text);
            check(&mut rng, &pages[end - text.len()..end]);
        }
    });
}

fn model_words(text: &[u8], separators: &[u8]) -> Vec<Range<usize>> {
    let words = text.split(|byte| separators.contains(byte)).filter(|word| !word.is_empty());
    let start = |word: &[u8]| word.as_ptr() as usize - text.as_ptr() as usize;
    words.map(|word| start(word)..start(word) + word.len()).collect()
}

#[test]
fn needles_are_found_where_the_model_finds_them() {
    for_random_texts(|rng, text| {
        let needle = random_needle(rng, text);
        let occurs = |at: &usize| !needle.is_empty() && text[*at..].starts_with(&needle);
        let all: Vec<usize> = (0..text.len()).filter(occurs).collect();
        assert_eq!(find(text, &needle), all.first().copied());
        assert_eq!(find_caseless(text, &needle.to_ascii_uppercase()), all.first().copied());
        assert_eq!(find_last(text, &needle), all.last().copied());

        let mut apart: Vec<u32> = all.iter().map(|&at| at as u32).collect();
        apart.dedup_by(|later, kept| *later < *kept + needle.len() as u32);
        let mut places = [0; 3];
        assert_eq!(count_matches(text, &needle, &mut places), apart.len());
        assert!(apart.iter().zip(places).all(|(&expected, found)| expected == found));

        let same = text.iter().zip(&needle).take_while(|(left, right)| left == right).count();
        assert_eq!(common_prefix(text, &needle), same);
    });
}

#[test]
fn sets_and_translations_agree_with_the_model() {
    for_random_texts(|rng, text| {
        let (set, to) = (random_text(rng, 100), random_text(rng, 100));
        for wants_member in [false, true] {
            let expected = text.iter().position(|byte| set.contains(byte) == wants_member);
            assert_eq!(find_in_set(text, &set, wants_member), expected);
        }
        let replace = |&byte: &u8| match set.iter().position(|&member| member == byte) {
            Some(index) => to.get(index).copied().unwrap_or(b'*'),
            None => byte,
        };
        let mut translated = text.to_vec();
        translate(&mut translated, &Translation { from: &set, to: &to, pad: b'*' });
        assert_eq!(translated, text.iter().map(replace).collect::<Vec<u8>>());
    });
}

#[test]
fn words_are_found_in_any_order_and_after_any_change() {
    for_random_texts(|rng, start| {
        let runtime = Runtime::new();
        let (dialect, separators) =
            if rng.bool() { (Dialect::Classic, &b" \t"[..]) } else { (Dialect::Os2, &b" "[..]) };
        runtime.set_dialect(dialect);
        let mut list = Value::from(start);
        for _ in 0..3 {
            let mut scratch = Scratch::new();
            let text = list.text(&mut scratch);
            let (words, model) = (Words::new(&runtime, text), model_words(&text, separators));
            let mut number = 0;
            for _ in 0..8 {
                number = if rng.bool() { number + 1 } else { rng.usize(1..model.len() + 3) };
                let expected = model.get(number - 1).cloned().unwrap_or(text.len()..text.len());
                assert_eq!(words.nth(number), expected);
                if rng.bool() {
                    assert_eq!(words.count(), model.len());
                    list.string_hash().inspect(|&hash| assert_eq!(hash, Value::hash_bytes(&text)));
                }
            }
            let trimmed = Separators::of(&runtime).trimmed_length(&text);
            assert_eq!(trimmed, model.last().map_or(0, |last| last.end));

            let (at, added) = (rng.usize(..=text.len()), random_text(rng, 70));
            if rng.bool() || !list.overwrite(at, &added) {
                list.append(&[&added]).unwrap();
            }
        }
    });
}

#[test]
fn phrases_are_found_where_the_model_finds_them() {
    fn split(text: &[u8]) -> Vec<&[u8]> {
        model_words(text, b" \t").into_iter().map(|word| &text[word]).collect()
    }
    for_random_texts(|rng, text| {
        let (runtime, list, phrase) = (Runtime::new(), Value::from(text), random_needle(rng, text));
        let (all, wanted) = (split(text), split(&phrase));
        for start in [1, rng.usize(1..all.len() + 3)] {
            let expected = (start..=all.len())
                .find(|number| !wanted.is_empty() && all[number - 1..].starts_with(&wanted));
            let found = Words::new(&runtime, list.as_text().unwrap()).position(&phrase, start);
            assert_eq!(found, expected);
        }
    });
}
