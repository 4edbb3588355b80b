//! SysIni.

use crate::{
    Result, Runtime, Text, Value,
    builtins::argument::{self, Place},
    packages::{
        host::files::as_path,
        series::Series,
        store::{self, Stored, folders, profile::Profile},
    },
};
use std::path::PathBuf;

const NAME: &&str = &"SYSINI";
const FAILURE: &str = "ERROR:";

pub fn ini(
    runtime: &Runtime,
    file: Option<Text<'_>>,
    application: Text<'_>,
    key: Option<Text<'_>>,
    value: Option<Text<'_>>,
) -> Result<Value> {
    let file = file.map_or(&[][..], Text::bytes);
    let is = |text: Text<'_>, word: &[u8]| text.eq_ignore_ascii_case(word);
    let list_into = |stem: Option<Text<'_>>, position, application| {
        let place = Place::new(NAME, position);
        let stem = Series::of_argument(runtime, stem.ok_or_else(|| place.missing())?, place)?;
        Result::Ok(list(file, application, &stem))
    };
    let delete = |key| change(runtime, file, |profile| profile.delete(&application, key));
    let answer = match (key, value) {
        (_, Some(_)) if is(application, b"ALL:") => return Err(argument::too_many(NAME, 3)),
        (stem, None) if is(application, b"ALL:") => list_into(stem, 3, None)?,
        (Some(key), stem) if is(key, b"ALL:") => list_into(stem, 4, Some(application.bytes()))?,
        (None, Some(_)) => return Err(Place::new(NAME, 3).missing()),
        (None, None) => delete(None)?,
        (Some(key), None) if is(key, b"DELETE:") => delete(None)?,
        (Some(key), None) => get(file, &application, &key),
        (Some(key), Some(value)) if is(value, b"DELETE:") => delete(Some(key.bytes()))?,
        (Some(key), Some(value)) => change(runtime, file, |profile| {
            profile.set(&application, &key, &value);
            true
        })?,
    };
    Ok(answer.unwrap_or_else(|| FAILURE.into()))
}

fn get(file: &[u8], application: &[u8], key: &[u8]) -> Option<Value> {
    read(file).ok()?.iter().find_map(|profile| profile.get(application, key)).map(Value::from)
}

/// Lists the keys of an application, which must have some, or else the applications.
fn list(file: &[u8], application: Option<&[u8]>, stem: &Series<'_>) -> Option<Value> {
    stem.set_count(0);
    let profiles = read(file).ok()?;
    let mut seen = hashbrown::HashSet::with_hasher(foldhash::fast::FixedState::default());
    let names = profiles.iter().flat_map(|profile| profile.names(application));
    stem.fill(names.filter(|name| seen.insert(*name)).map(Value::from));
    (application.is_none() || !seen.is_empty()).then_some(Value::EMPTY)
}

/// `edit` says whether it did anything.
fn change(
    runtime: &Runtime,
    file: &[u8],
    edit: impl Fn(&mut Profile) -> bool,
) -> Result<Option<Value>> {
    let changed = store::heeding_halt(runtime, || {
        store::update(&paths(file)?[0], |old: Option<Profile>| {
            let mut profile = old.unwrap_or_default();
            edit(&mut profile).then_some(profile)
        })
    })?;
    Ok(changed.ok().flatten().map(|_| Value::EMPTY))
}

fn read(file: &[u8]) -> Stored<Vec<Profile>> {
    paths(file)?.iter().filter_map(|path| store::read(path).transpose()).collect()
}

/// The profiles to search. Changes go to the first.
fn paths(file: &[u8]) -> Stored<Vec<PathBuf>> {
    let names: &[&str] = match &file.to_ascii_uppercase()[..] {
        b"" | b"USER" => &["user.ini"],
        b"SYSTEM" => &["system.ini"],
        b"BOTH" => &["user.ini", "system.ini"],
        _ => return Ok(vec![as_path(file).to_owned()]),
    };
    let folder = folders::profiles()?;
    folders::make_private(&folder)?;
    Ok(names.iter().map(|name| folder.join(name)).collect())
}
