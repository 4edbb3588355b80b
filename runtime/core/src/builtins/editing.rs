//! Built-ins that make a copy of a string with something put in, taken out or replaced.

use super::{
    argument::{self, Place},
    strings::{BLANK, push_fitted},
};
use crate::{Result, Scratch, Text, Value, scan};

#[inline]
pub fn insert(
    new: Text<'_>,
    target: Text<'_>,
    after: Option<usize>,
    length: Option<usize>,
    pad: Option<u8>,
) -> Result<Value> {
    let patch = Patch::new(&new, after.unwrap_or(0), length, pad);
    patch.apply(&target, patch.start)
}

#[inline]
pub fn overlay(
    new: Text<'_>,
    target: Text<'_>,
    start: Option<usize>,
    length: Option<usize>,
    pad: Option<u8>,
) -> Result<Value> {
    let patch = Patch::new(&new, start.unwrap_or(1) - 1, length, pad);
    patch.apply(&target, patch.end())
}

/// `target = OVERLAY(new, target, start, length, pad)`, without a copy if nothing shares the
/// string. Omitted arguments are unset. On failure the target is unchanged.
#[inline]
pub fn overlay_in_place(
    target: &mut Value,
    new: &Value,
    start: &Value,
    length: &Value,
    pad: &Value,
) -> Result<()> {
    let place = |position| Place::new(&"OVERLAY", position);
    argument::present(new, place(1))?;
    argument::present(target, place(2))?;
    let start = start.if_set().map_or(Ok(1), |start| argument::positive(start, place(3)))?;
    let length = length.if_set().map(|length| argument::count(length, place(4))).transpose()?;
    let pad = pad.if_set().map(|pad| argument::character(pad, place(5))).transpose()?;
    // Generated code may lend the target's own word as `new`, without a count.
    let is_own_patch = new.word() == target.word();
    let mut scratch = Scratch::new();
    let patch = Patch::new(new.text(&mut scratch).bytes(), start - 1, length, pad);
    if !is_own_patch && patch.length == patch.new.len() && target.overwrite(patch.start, patch.new)
    {
        return Ok(());
    }
    overlay_slowly(target, patch, is_own_patch)
}

#[inline(never)]
fn overlay_slowly(target: &mut Value, patch: Patch<'_>, is_own_patch: bool) -> Result<()> {
    let Some(old_length) = target.unique_bytes().filter(|_| !is_own_patch).map(|old| old.len())
    else {
        *target = patch.apply(&target.text(&mut Scratch::new()), patch.end())?;
        return Ok(());
    };
    if let Some(added @ 1..) = patch.end().checked_sub(old_length) {
        target.extend(added, |writer| _ = writer.pad(patch.pad, added))?;
    }
    if let Some(bytes) = target.unique_bytes() {
        let kept = patch.new.len().min(patch.length);
        let (copied, padded) = bytes[patch.start..patch.end()].split_at_mut(kept);
        copied.copy_from_slice(&patch.new[..kept]);
        padded.fill(patch.pad);
    }
    Ok(())
}

/// `new`, cut or padded to `length`, to stand at the index `start` of another string.
#[derive(Clone, Copy)]
struct Patch<'a> {
    new: &'a [u8],
    start: usize,
    length: usize,
    pad: u8,
}

impl<'a> Patch<'a> {
    #[inline(always)]
    fn new(new: &'a [u8], start: usize, length: Option<usize>, pad: Option<u8>) -> Self {
        Self { new, start, length: length.unwrap_or(new.len()), pad: pad.unwrap_or(BLANK) }
    }

    #[inline(always)]
    fn end(self) -> usize {
        self.start + self.length
    }

    /// What is before the patch in `target`, the patch, and then `target` from `resume` on.
    fn apply(self, target: &[u8], resume: usize) -> Result<Value> {
        let tail = target.get(resume..).unwrap_or_default();
        Value::write(self.end() + tail.len(), |writer| {
            push_fitted(writer, target, self.start, self.pad);
            push_fitted(writer, self.new, self.length, self.pad);
            writer.push(tail);
        })
    }
}

#[inline]
pub fn delstr(string: Text<'_>, start: Option<usize>, length: Option<usize>) -> Result<Value> {
    let start = string.len().min(start.unwrap_or(1) - 1);
    delete(string, start, length.map_or(string.len(), |length| string.len().min(start + length)))
}

/// `string` without the bytes from `start` to `end`.
pub(super) fn delete(string: Text<'_>, start: usize, end: usize) -> Result<Value> {
    match (start, string.len() - end) {
        (0, _) => Ok(string.part(end..string.len())),
        (_, 0) => Ok(string.part(0..start)),
        _ => Value::join(&[&string[..start], &string[end..]]),
    }
}

#[inline]
pub fn changestr(
    needle: Text<'_>,
    haystack: Text<'_>,
    new: Text<'_>,
    most: Option<usize>,
) -> Result<Value> {
    // The pass that counts also notes the first few places, which are usually all.
    let mut places = [0; 8];
    let count = scan::count_matches(&haystack, &needle, &mut places);
    let count = most.map_or(count, |most| most.min(count));
    if count == 0 {
        return Ok(haystack.value().clone());
    }
    if let (&[old], &[new], None) = (&*needle, &*new, most) {
        let change = |byte| if byte == old { new } else { byte };
        return Value::write(haystack.len(), |writer| writer.push_mapped(&haystack, change));
    }
    Value::write(haystack.len() - count * needle.len() + count * new.len(), |writer| {
        let mut done = 0;
        for index in 0..count {
            let rest = &haystack[done..];
            let kept =
                places.get(index).map_or_else(|| next(rest, &needle), |&at| at as usize - done);
            writer.push(&rest[..kept]);
            writer.push(&new);
            done += kept + needle.len();
        }
        writer.push(&haystack[done..]);
    })
}

#[inline(never)]
fn next(text: &[u8], needle: &[u8]) -> usize {
    scan::find(text, needle).unwrap_or(text.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn overlaying_in_place_gives_what_overlay_gives() {
        let mut rng = fastrand::Rng::with_seed(1990);
        for _ in 0..3000 {
            let mut text = || -> Vec<u8> { (0..rng.usize(..24)).map(|_| rng.u8(..)).collect() };
            let (old, new) = (text(), Value::from(text()));
            let (start, length) = (rng.usize(1..30), rng.bool().then(|| rng.usize(..20)));
            let mut target = Value::from(old.clone());
            let sharer = rng.bool().then(|| target.clone());
            let (new_text, old_text) = (new.as_text().unwrap(), target.as_text().unwrap());
            let expected = overlay(new_text, old_text, Some(start), length, None).unwrap();
            let length = length.map_or(Value::UNSET, Value::from);
            overlay_in_place(&mut target, &new, &start.into(), &length, &Value::UNSET).unwrap();
            assert!(target.same_text(&expected), "{target:?} is not {expected:?}");
            assert!(sharer.is_none_or(|sharer| sharer.to_vec() == old));
        }
    }
}
