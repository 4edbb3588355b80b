//! Handlers by name, in any letter case.

use crate::strings::RxString;
use std::{
    cell::RefCell,
    collections::BTreeMap,
    ffi::{c_long, c_ulong, c_void},
};

pub type SubcommandHandler =
    unsafe extern "C" fn(command: *mut RxString, flags: *mut u16, rc: *mut RxString) -> c_ulong;

pub type FunctionHandler = unsafe extern "C" fn(
    name: *const u8,
    count: c_ulong,
    arguments: *mut RxString,
    queue: *const u8,
    result: *mut RxString,
) -> c_ulong;

pub type ExitHandler =
    unsafe extern "C" fn(exit: c_long, subfunction: c_long, parameters: *mut c_void) -> c_long;

pub type UserArea = [u8; 8];

/// A name has at most one handler from the application, which comes first, and one from each
/// library, oldest first.
pub struct Registry<Handler>(RefCell<BTreeMap<Vec<u8>, Vec<Registration<Handler>>>>);

#[derive(Clone)]
pub struct Registration<Handler> {
    pub handler: Handler,
    /// As it was named. `None` for a handler in the application.
    pub library: Option<Vec<u8>>,
    pub user_area: UserArea,
    /// The only process that may drop it, which a fork's child is not.
    pub keeper: Option<u32>,
}

pub enum Added {
    Alone,
    BesideOthers,
    /// The name has a handler from the same place.
    Refused,
}

pub enum Removed {
    Done,
    NotFound,
    NotAllowed,
}

impl<Handler: Copy> Registry<Handler> {
    pub const fn new() -> Self {
        Self(RefCell::new(BTreeMap::new()))
    }

    pub fn add(&self, name: &[u8], new: Registration<Handler>) -> Added {
        let mut all = self.0.borrow_mut();
        let known = all.entry(name.to_ascii_uppercase()).or_default();
        if known.iter().any(|old| old.library == new.library) {
            return Added::Refused;
        }
        known.insert(if new.library.is_some() { known.len() } else { 0 }, new);
        if known.len() == 1 { Added::Alone } else { Added::BesideOthers }
    }

    pub fn handler(&self, name: &[u8]) -> Option<Handler> {
        Some(self.0.borrow().get(&name.to_ascii_uppercase())?.first()?.handler)
    }

    /// The registration from `library`, or with `None` the first.
    pub fn find(&self, name: &[u8], library: Option<&[u8]>) -> Option<Registration<Handler>> {
        let all = self.0.borrow();
        all.get(&name.to_ascii_uppercase())?.iter().find(|it| it.is_from(library)).cloned()
    }

    /// Removes what [`Self::find`] would find.
    pub fn remove(&self, name: &[u8], library: Option<&[u8]>) -> Removed {
        let (mut all, name) = (self.0.borrow_mut(), name.to_ascii_uppercase());
        let Some(known) = all.get_mut(&name) else { return Removed::NotFound };
        let Some(index) = known.iter().position(|it| it.is_from(library)) else {
            return Removed::NotFound;
        };
        if known[index].keeper.is_some_and(|keeper| keeper != std::process::id()) {
            return Removed::NotAllowed;
        }
        known.remove(index);
        if known.is_empty() {
            all.remove(&name);
        }
        Removed::Done
    }
}

impl<Handler> Registration<Handler> {
    pub fn new(handler: Handler, library: Option<&[u8]>) -> Self {
        Self { handler, library: library.map(Vec::from), user_area: [0; _], keeper: None }
    }

    fn is_from(&self, library: Option<&[u8]>) -> bool {
        library.is_none() || self.library.as_deref() == library
    }
}
