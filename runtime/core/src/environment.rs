//! The environment of the process: its variables and its user.

use crate::{Result, Runtime, Value, builtins::argument::Place};
use std::{
    env,
    ffi::OsStr,
    fs,
    os::unix::ffi::{OsStrExt, OsStringExt},
};

const POOLS: [&[u8]; 4] = [b"ENVIRONMENT", b"OS2ENVIRONMENT", b"DOSENVIRONMENT", b"SYSTEM"];

/// VALUE with a third argument. `None` if there is no such pool.
pub fn exchange(
    _: &Runtime,
    pool: &[u8],
    name: &[u8],
    new: Option<&Value>,
) -> Option<Result<Value>> {
    POOLS.iter().any(|known| known.eq_ignore_ascii_case(pool)).then(|| {
        let old = get(name).unwrap_or_default().into();
        match new {
            Some(_) if !is_name(name) => {
                let wanted = "the name of an environment variable";
                Err(Place::new(&"VALUE", 1).must_be(36, wanted, &name.into()))
            }
            Some(new) if !set(name, Some(&new.to_vec())) => {
                Err(Place::new(&"VALUE", 2).must_be(36, "free of '00'x", new))
            }
            _ => Ok(old),
        }
    })
}

pub fn get(name: &[u8]) -> Option<Vec<u8>> {
    is_name(name).then(|| env::var_os(OsStr::from_bytes(name)))?.map(OsStringExt::into_vec)
}

/// Sets or removes a variable. False if the environment cannot hold that name or value.
pub fn set(name: &[u8], value: Option<&[u8]>) -> bool {
    if !is_name(name) || value.is_some_and(|value| value.contains(&0)) {
        return false;
    }
    let name = OsStr::from_bytes(name);
    // SAFETY: one thread at a time runs REXX code. A host with other threads that read the
    // environment must keep them from doing so meanwhile, as it must for C's `setenv`.
    unsafe {
        match value {
            Some(value) => env::set_var(name, OsStr::from_bytes(value)),
            None => env::remove_var(name),
        }
    }
    true
}

fn is_name(name: &[u8]) -> bool {
    !name.is_empty() && !name.contains(&b'=') && !name.contains(&0)
}

/// The C library's look-up would load modules, which a static executable cannot do. A user who
/// is not in the local file is known by the name that login gave, or else by number.
pub fn userid(_: &Runtime) -> Value {
    // SAFETY: the call takes nothing and cannot fail.
    let number = unsafe { libc::geteuid() }.to_string();
    let users = fs::read("/etc/passwd").unwrap_or_default();
    let listed = users.split(|&byte| byte == b'\n').find_map(|user| {
        let mut fields = user.split(|&byte| byte == b':');
        fields.next().filter(|_| fields.nth(1) == Some(number.as_bytes())).map(<[u8]>::to_vec)
    });
    listed.or_else(|| get(b"LOGNAME")).or_else(|| get(b"USER")).unwrap_or(number.into()).into()
}
