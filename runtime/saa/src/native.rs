//! Finding a handler in a shared library.

use std::{
    ffi::{CString, c_char, c_int, c_void},
    mem::MaybeUninit,
    ptr::NonNull,
};

type Dlopen = unsafe extern "C" fn(*const c_char, c_int) -> *mut c_void;

pub enum Missing {
    Library,
    Entry,
}

/// The library stays loaded, since a handler may be dropped while it runs.
///
/// # Safety
/// `Handler` is the type of a pointer to that function.
pub unsafe fn load<Handler>(library: &[u8], entry: &[u8]) -> Result<Handler, Missing> {
    const { assert!(size_of::<Handler>() == size_of::<*mut c_void>()) };
    export_interface();
    let handle = file_names(library).into_iter().find_map(open).ok_or(Missing::Library)?.as_ptr();
    // SAFETY: the handle is open, the name is a C string, and the caller vouches for the type.
    unsafe {
        match CString::new(entry).map(|entry| libc::dlsym(handle, entry.as_ptr())) {
            Ok(address) if !address.is_null() => Ok(std::mem::transmute_copy(&address)),
            _ => {
                libc::dlclose(handle);
                Err(Missing::Entry)
            }
        }
    }
}

/// Programs from other systems say `RxSock` or `RXSOCK.DLL` where the file is `librxsock.so`.
fn file_names(library: &[u8]) -> Vec<Vec<u8>> {
    let (folder, name) =
        library.split_at(library.iter().rposition(|&byte| byte == b'/').map_or(0, |at| at + 1));
    if name.is_empty() {
        return Vec::new();
    }
    let lower = name.to_ascii_lowercase();
    let length = lower.strip_suffix(b".dll").unwrap_or(&lower).len();
    let mut names = vec![library.to_vec()];
    for base in [&name[..length], &lower[..length]] {
        names.extend([&b"lib"[..], b""].map(|prefix| [folder, prefix, base, b".so"].concat()));
    }
    names
}

/// Symbols are bound at once, so that one that is missing fails here and not in a later call.
fn open(file: Vec<u8>) -> Option<NonNull<c_void>> {
    let file = CString::new(file).ok()?;
    // SAFETY: the name is a C string. Running the library's code is what was asked for.
    NonNull::new(unsafe { dlopen()?(file.as_ptr(), libc::RTLD_NOW | libc::RTLD_LOCAL) })
}

/// `None` in a static program. Naming the function would draw a warning from every static link.
fn dlopen() -> Option<Dlopen> {
    // SAFETY: that is the function's type, and null becomes `None`.
    unsafe { std::mem::transmute(libc::dlsym(libc::RTLD_DEFAULT, c"dlopen".as_ptr())) }
}

/// A package expects to find RexxVariablePool in the process, even where this library was itself
/// loaded privately, as Python loads it.
fn export_interface() {
    let mut found = MaybeUninit::<libc::Dl_info>::uninit();
    // SAFETY: `found` is read only if it was filled, and nothing new is loaded.
    unsafe {
        if let Some(dlopen) = dlopen()
            && libc::dladdr(export_interface as *const c_void, found.as_mut_ptr()) != 0
        {
            let flags = libc::RTLD_NOW | libc::RTLD_NOLOAD | libc::RTLD_GLOBAL;
            dlopen(found.assume_init().dli_fname, flags);
        }
    }
}
