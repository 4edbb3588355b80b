//! The directory, the environment, files and facts about the system.

use super::{DONE, FAILED, code};
use crate::{
    Result, Runtime, Text, Value, environment,
    packages::host::{files, listing, sleep},
    streams,
};

/// True if it failed.
pub fn change_directory(runtime: &Runtime, directory: Option<Text<'_>>) -> bool {
    let directory = directory.map(|it| it.to_vec()).or_else(|| environment::get(b"HOME"));
    directory.is_none_or(|it| streams::files::change_directory(runtime, &it).is_err())
}

pub fn current_directory(runtime: &Runtime) -> Value {
    streams::files::directory(runtime, None)
}

pub fn get_variable(_: &Runtime, name: Text<'_>) -> Vec<u8> {
    environment::get(&name).unwrap_or_default()
}

/// True if it failed.
pub fn put_variable(_: &Runtime, setting: Text<'_>) -> bool {
    let equals = memchr::memchr(b'=', &setting).filter(|&it| !setting[..it].ends_with(b" "));
    !equals.is_some_and(|it| environment::set(&setting[..it], Some(&setting[it + 1..])))
}

/// As on Windows, a name may be in lower case, and one that is not set stays as it is.
pub fn expand_variables(_: &Runtime, text: Text<'_>) -> Vec<u8> {
    let (mut expanded, mut rest) = (Vec::new(), text.bytes());
    while let [first, after @ ..] = rest {
        let name = (*first == b'%').then(|| Some(&after[..memchr::memchr(b'%', after)?])).flatten();
        let look_up =
            |name| environment::get(name).or_else(|| environment::get(&name.to_ascii_uppercase()));
        rest = match name.and_then(|name| Some((name, look_up(name)?))) {
            Some((name, value)) => {
                expanded.extend(value);
                &after[name.len() + 1..]
            }
            None => {
                expanded.push(*first);
                after
            }
        };
    }
    expanded
}

pub fn file_attributes(runtime: &Runtime, name: Text<'_>) -> Value {
    files::metadata(runtime, &name).map_or(FAILED.into(), |metadata| {
        let time = listing::modified(&metadata, "%m-%d-%y %H:%M:%S %I:%M%p");
        format!("{DONE} {} {time}", metadata.len()).into()
    })
}

pub fn locate_file(_: &Runtime, name: Text<'_>) -> i32 {
    code(files::as_path(&name).exists())
}

pub fn sleep(runtime: &Runtime, seconds: &Value) -> Result<i32> {
    sleep::for_seconds(runtime, seconds, &"RXXSLEEP").map(|()| DONE)
}

pub fn name() -> &'static str {
    "UNIX"
}

pub fn path_separator() -> &'static str {
    "/"
}

pub fn list_separator() -> &'static str {
    ":"
}

pub fn line_end() -> &'static str {
    "\n"
}
