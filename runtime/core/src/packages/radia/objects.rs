//! The object functions, which show one heap of an object at a time as REXX variables.

use super::{
    DONE, FAILED, code,
    folders::Folder,
    open_object::{OpenObject, USUAL_HEAP_SIZE},
    pool::{Pool, Refusal, children_of},
    variables::{assign, program_values, publish_shape, publish_values},
};
use crate::{
    Result, Runtime, Text, Value,
    builtins::argument::Place,
    packages::{series::Series, store::object::Object},
};
use std::{cell::RefCell, os::unix::ffi::OsStrExt};

const LARGEST_HEAP_SIZE: i64 = 6144;

pub fn get(
    runtime: &Runtime,
    name: Text<'_>,
    heap: Option<i64>,
    no_load: Option<Text<'_>>,
    folder: Option<Text<'_>>,
) -> i32 {
    with_pool(runtime, |pool| {
        let Ok((index, heap)) = pool.load(&name, heap, no_load, folder) else { return FAILED };
        pool.open[index].current = heap;
        pool.publish(runtime, index);
        DONE
    })
}

pub fn get_from_folder(
    runtime: &Runtime,
    name: Text<'_>,
    folder: Option<Text<'_>>,
    heap: Option<i64>,
    no_load: Option<Text<'_>>,
) -> i32 {
    get(runtime, name, heap, no_load, folder)
}

/// Leaves the selected heap as it is, since the program's variables still show that one.
pub fn get_variable(
    runtime: &Runtime,
    name: Text<'_>,
    variable: Text<'_>,
    heap: Option<i64>,
    no_load: Option<Text<'_>>,
    folder: Option<Text<'_>>,
) -> Result<Value> {
    let place = |position| Place::new(&"EDMGETV", position);
    with_pool(runtime, |pool| match pool.load(&name, heap, no_load, folder) {
        Ok((index, heap)) => Ok(pool.open[index].table.get(heap, &variable).unwrap_or(b"").into()),
        Err(Refusal::BadObject) => Err(place(1).must_be(36, "a readable object", name.value())),
        Err(Refusal::NoSuchHeap) => {
            Err(place(3).must_be(41, "the number of a heap", &heap.unwrap_or(0).into()))
        }
    })
}

pub fn build(
    runtime: &Runtime,
    name: Text<'_>,
    size: Option<i64>,
    folder: Option<Text<'_>>,
) -> i32 {
    with_pool(runtime, |pool| {
        let size = size.unwrap_or(USUAL_HEAP_SIZE as i64);
        let is_new = pool.find(&name).is_none() && (1..=LARGEST_HEAP_SIZE).contains(&size);
        let Some(mut object) = pool.unopened(&name, folder).filter(|_| is_new) else {
            return FAILED;
        };
        object.table = Object::new(size as u64);
        object.table.add_heap();
        (object.replaces_file, object.was_built) = (true, true);
        publish_shape(runtime, &object);
        pool.open.push(object);
        DONE
    })
}

pub fn free(runtime: &Runtime, name: Text<'_>) -> i32 {
    with_pool(runtime, |pool| code(pool.find(&name).map(|it| pool.open.remove(it)).is_some()))
}

pub fn set(runtime: &Runtime, name: Text<'_>, folder: Option<Text<'_>>) -> Result<i32> {
    with_object(runtime, &name, |object| {
        if let Some(folder) = folder.filter(|folder| !folder.is_empty() && !object.is_on_disk) {
            (object.folder, object.was_moved) = (Folder::named(&folder), true);
        }
        let values = program_values(runtime, object);
        let is_changed = |(variable, value): &(Vec<u8>, Vec<u8>)| {
            object.table.get(object.current, variable) != Some(value) || object.replaces_file
        };
        let changed: Vec<_> = values.iter().filter(|it| is_changed(it)).collect();
        let is_saved = object.save(runtime, |table, current| {
            let is_new = current.is_none();
            let heap = *current.get_or_insert_with(|| table.add_heap());
            let all = values.iter().filter(|_| is_new);
            all.chain(changed.iter().copied())
                .for_each(|(name, value)| table.set(heap, name, value));
            true
        })?;
        if is_saved {
            // What others saved in this heap must not look like a change at the next EDMSET.
            publish_values(runtime, object);
        }
        Ok(is_saved)
    })
}

pub fn add_heap(runtime: &Runtime, name: Text<'_>) -> Result<i32> {
    with_object(runtime, &name, |object| {
        object.current = object.table.add_heap();
        publish_values(runtime, object);
        Ok(true)
    })
}

pub fn reset(runtime: &Runtime, name: Text<'_>) -> Result<i32> {
    with_object(runtime, &name, |object| {
        let heaps = &mut object.table.heaps;
        *heaps = heaps.get(object.current).cloned().into_iter().collect();
        (object.current, object.replaces_file) = (0, true);
        Ok(true)
    })
}

/// The next heap becomes the selected one, or the last if there is no next.
pub fn delete_heap(runtime: &Runtime, name: Text<'_>) -> Result<i32> {
    with_object(runtime, &name, |object| {
        let is_saved = object.save(runtime, |table, current| {
            let Some(heap) = *current else { return false };
            table.heaps.remove(heap);
            *current = table.heaps.len().checked_sub(1).map(|last| heap.min(last));
            true
        })?;
        if is_saved {
            publish_values(runtime, object);
        }
        Ok(is_saved)
    })
}

pub fn delete_variable(runtime: &Runtime, name: Text<'_>, variable: Text<'_>) -> Result<i32> {
    with_object(runtime, &name, |object| {
        let is_saved = object.save(runtime, |table, _| {
            table.column(&variable).map(|column| table.delete_column(column)).is_some()
        })?;
        if is_saved {
            let variable = variable.to_ascii_uppercase();
            assign(runtime, &[&name, b".", &variable], Value::UNSET);
            assign(runtime, &[&name, b".RESOLVED.", &variable], Value::UNSET);
        }
        Ok(is_saved)
    })
}

/// The selected heap stays selected, wherever it moves to.
pub fn sort(runtime: &Runtime, name: Text<'_>, variable: Text<'_>) -> Result<i32> {
    with_object(runtime, &name, |object| {
        object.save(runtime, |table, current| {
            let Some(column) = table.column(&variable) else { return false };
            table.identify_heaps();
            let identity = current.and_then(|heap| table.heaps[heap].identity);
            table.heaps.sort_by(|left, right| left.values[column].cmp(&right.values[column]));
            *current = identity.and_then(|identity| table.find(identity));
            true
        })
    })
}

pub fn load_children(runtime: &Runtime, name: Text<'_>) -> i32 {
    with_pool(runtime, |pool| {
        let folder = match pool.find(&name) {
            Some(index) => Some(pool.open[index].folder.clone()),
            None => pool.unopened(&name, None).map(|object| object.folder),
        };
        let Some(children) = folder.and_then(|it| children_of(&name.to_ascii_uppercase(), &it))
        else {
            return FAILED;
        };
        let grandchildren = children.iter().filter_map(|(name, folder)| children_of(name, folder));
        pool.descendants.extend(children.iter().cloned().chain(grandchildren.flatten()));
        DONE
    })
}

pub fn list(runtime: &Runtime, stem: Text<'_>) -> Result<usize> {
    let list = Series::of_argument(runtime, stem, Place::new(&"NVDOBJECTS", 1))?;
    with_pool(runtime, |pool| {
        list.fill(pool.open.iter().enumerate().map(|(index, object)| describe(index, object)));
        Ok(pool.open.len())
    })
}

fn describe(index: usize, object: &OpenObject) -> Value {
    let word = |truth| if truth { "Yes" } else { "No" };
    let facts = format!(
        " VTAB={index:08X} Size={} Built={} OnDisk={} Managed=Yes PathReset={} Saves={} \
         ForcedPath={} Path=",
        object.table.heap_size,
        word(object.was_built),
        word(object.is_on_disk),
        word(object.was_moved),
        object.saves,
        word(object.folder.is_forced),
    );
    let path = object.folder.path.as_os_str().as_bytes();
    [b"Name=", &object.name[..], facts.as_bytes(), path].concat().into()
}

fn with_pool<Answer>(runtime: &Runtime, act: impl FnOnce(&mut Pool) -> Answer) -> Answer {
    act(&mut runtime.package::<RefCell<Pool>>().borrow_mut())
}

/// Changes an open object, and then the variables that describe it.
fn with_object(
    runtime: &Runtime,
    name: &[u8],
    change: impl FnOnce(&mut OpenObject) -> Result<bool>,
) -> Result<i32> {
    with_pool(runtime, |pool| {
        let Some(index) = pool.find(name) else { return Ok(FAILED) };
        let succeeded = change(&mut pool.open[index])?;
        publish_shape(runtime, &pool.open[index]);
        pool.publish_resolved(runtime, index);
        Ok(code(succeeded))
    })
}
