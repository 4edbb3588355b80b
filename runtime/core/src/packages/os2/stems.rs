//! The RexxUtil functions that rearrange lists in stems. Each checks everything before it
//! changes anything.

use crate::{
    Result, Runtime, Scratch, Text, Value, arithmetic, builtins::argument::Place,
    packages::series::Series,
};
use std::ops::RangeInclusive;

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
    let list = Series::of_argument(runtime, stem, place(1))?;
    let count = count_of(&list, place(1))?;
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
    let mut keyed: Vec<_> =
        items_of(&list, first..=last, place(1))?.into_iter().map(with_key).collect();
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
    let source = Series::of_argument(runtime, source, place(1))?;
    let target = Series::of_argument(runtime, target, place(2))?;
    let source_count = count_of(&source, place(1))?;
    let target_count = if target.get(0).is_some() { count_of(&target, place(2))? } else { 0 };
    let from = at_most(from.unwrap_or(1), source_count.max(1), place(3))?;
    let to = at_most(to.unwrap_or(1), target_count + 1, place(4))?;
    let available = source_count + 1 - from;
    let count = at_most(count.unwrap_or(available), available, place(5))?;
    let mut items = items_of(&source, from..=from + count - 1, place(1))?;
    if mode == Some(b'I') {
        items.extend(items_of(&target, to..=target_count, place(2))?);
    }
    let last = to - 1 + target.write_from(to, items);
    target.set_count(last.max(target_count));
    Ok(0)
}

pub fn insert(runtime: &Runtime, stem: Text<'_>, position: usize, item: &Value) -> Result<i32> {
    let place = |position| Place::new(&"SYSSTEMINSERT", position);
    let list = Series::of_argument(runtime, stem, place(1))?;
    let count = count_of(&list, place(1))?;
    let position = at_most(position, count + 1, place(2))?;
    list.write_from(position + 1, items_of(&list, position..=count, place(1))?);
    list.set(position, item.clone());
    list.set_count(count + 1);
    Ok(0)
}

pub fn delete(runtime: &Runtime, stem: Text<'_>, first: usize, many: Option<usize>) -> Result<i32> {
    let place = |position| Place::new(&"SYSSTEMDELETE", position);
    let list = Series::of_argument(runtime, stem, place(1))?;
    let count = count_of(&list, place(1))?;
    let first = at_most(first, count, place(2))?;
    let many = at_most(many.unwrap_or(1), count + 1 - first, place(3))?;
    let later = items_of(&list, first + many..=count, place(1))?;
    list.write_from(first, later.into_iter().chain(std::iter::repeat_n(Value::UNSET, many)));
    list.set_count(count - many);
    Ok(0)
}

fn count_of(list: &Series<'_>, place: Place) -> Result<usize> {
    let count = list.get(0).and_then(|count| arithmetic::whole(&count, 18)?.try_into().ok());
    let refusal = || place.must_be(36, "a stem whose element 0 is a count", &list.name("").into());
    count.ok_or_else(refusal)
}

/// The items must all have values.
fn items_of(list: &Series<'_>, numbers: RangeInclusive<usize>, place: Place) -> Result<Vec<Value>> {
    let item = |number| {
        let wanted = || format!("a stem whose element {number} has a value");
        list.get(number).ok_or_else(|| place.must_be(36, &wanted(), &list.name("").into()))
    };
    numbers.map(item).collect()
}

fn at_most(number: usize, most: usize, place: Place) -> Result<usize> {
    let refusal = || place.must_be(12, &format!("at most {most}"), &number.into());
    (number <= most).then_some(number).ok_or_else(refusal)
}
