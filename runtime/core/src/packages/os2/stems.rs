//! The RexxUtil functions that rearrange lists in stems. Each checks everything before it
//! changes anything.

use crate::{
    Result, Runtime, Scratch, Text, Value, builtins::argument::Place, packages::stem_list::StemList,
};

#[expect(clippy::too_many_arguments, reason = "one for each argument of SysStemSort")]
pub fn sort(
    runtime: &Runtime,
    stem: Text<'_>,
    order: Option<u8>,
    case: Option<u8>,
    first: Option<usize>,
    last: Option<usize>,
    first_column: Option<usize>,
    last_column: Option<usize>,
) -> Result<i32> {
    let place = |position| Place::new(&"SYSSTEMSORT", position);
    let list = StemList::named(runtime, stem, place(1))?;
    let count = list.count()?;
    let last = at_most(last.unwrap_or(count), count, place(5))?;
    let first = at_most(first.unwrap_or(1), last.max(1), place(4))?;
    let last_column = last_column.unwrap_or(usize::MAX);
    let first_column = at_most(first_column.unwrap_or(1), last_column, place(6))?;
    let with_key = |item: Value| {
        let mut scratch = Scratch::new();
        let text = item.text(&mut scratch);
        let columns =
            text[..last_column.min(text.len())].get(first_column - 1..).unwrap_or_default();
        (if case == Some(b'I') { columns.to_ascii_lowercase() } else { columns.to_vec() }, item)
    };
    let mut keyed: Vec<_> = list.items(first, last)?.into_iter().map(with_key).collect();
    keyed.sort_by(|(left, _), (right, _)| match order {
        Some(b'D') => right.cmp(left),
        _ => left.cmp(right),
    });
    list.write_from(first, keyed.into_iter().map(|(_, item)| item));
    Ok(0)
}

pub fn copy(
    runtime: &Runtime,
    source: Text<'_>,
    target: Text<'_>,
    from: Option<usize>,
    to: Option<usize>,
    count: Option<usize>,
    mode: Option<u8>,
) -> Result<i32> {
    let place = |position| Place::new(&"SYSSTEMCOPY", position);
    let source = StemList::named(runtime, source, place(1))?;
    let target = StemList::named(runtime, target, place(2))?;
    let source_count = source.count()?;
    let target_count = if target.get(0).is_some() { target.count()? } else { 0 };
    let from = at_most(from.unwrap_or(1), source_count.max(1), place(3))?;
    let to = at_most(to.unwrap_or(1), target_count + 1, place(4))?;
    let available = source_count + 1 - from;
    let count = at_most(count.unwrap_or(available), available, place(5))?;
    let mut items = source.items(from, from + count - 1)?;
    if mode == Some(b'I') {
        items.extend(target.items(to, target_count)?);
    }
    let last = to - 1 + target.write_from(to, items);
    target.set_count(last.max(target_count));
    Ok(0)
}

pub fn insert(runtime: &Runtime, stem: Text<'_>, position: usize, item: &Value) -> Result<i32> {
    let place = |position| Place::new(&"SYSSTEMINSERT", position);
    let list = StemList::named(runtime, stem, place(1))?;
    let count = list.count()?;
    let position = at_most(position, count + 1, place(2))?;
    list.write_from(position + 1, list.items(position, count)?);
    list.set(position, item.clone());
    list.set_count(count + 1);
    Ok(0)
}

pub fn delete(runtime: &Runtime, stem: Text<'_>, first: usize, many: Option<usize>) -> Result<i32> {
    let place = |position| Place::new(&"SYSSTEMDELETE", position);
    let list = StemList::named(runtime, stem, place(1))?;
    let count = list.count()?;
    let first = at_most(first, count, place(2))?;
    let many = at_most(many.unwrap_or(1), count + 1 - first, place(3))?;
    let later = list.items(first + many, count)?;
    list.write_from(first, later.into_iter().chain(std::iter::repeat_n(Value::UNSET, many)));
    list.set_count(count - many);
    Ok(0)
}

fn at_most(number: usize, most: usize, place: Place) -> Result<usize> {
    let refusal = || place.must_be(12, &format!("at most {most}"), &number.into());
    (number <= most).then_some(number).ok_or_else(refusal)
}
