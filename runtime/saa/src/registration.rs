//! Registering, querying and dropping subcommand handlers, exits and functions.

use crate::{
    Api, gate,
    native::{self, Missing},
    registry::{
        Added, ExitHandler, FunctionHandler, Registration, Registry, Removed, SubcommandHandler,
        UserArea,
    },
    strings::Name,
};
use std::{cell::Cell, ffi::c_ulong};

/// The codes `RXSUBCOM_...`, which `RXEXIT_...` repeat.
#[repr(u64)]
enum HandlerCode {
    Ok = 0,
    Duplicate = 10,
    NotRegistered = 30,
    CannotDrop = 40,
    LoadError = 50,
    NoProcedure = 127,
    BadType = 1003,
    NotInitialised = 1004,
}

/// The codes `RXFUNC_...`.
#[repr(u64)]
pub enum FunctionCode {
    Ok = 0,
    Defined = 10,
    NotRegistered = 30,
    ModuleNotFound = 40,
    EntryNotFound = 50,
    NotInitialised = 60,
    BadType = 70,
}

const DROPPABLE: c_ulong = 0;
const NOT_DROPPABLE: c_ulong = 1;

/// Subcommand handlers and exits have the same four calls.
macro_rules! handler_calls {
    ($registry:ident, $Handler:ty, $exe:ident, $dll:ident, $query:ident, $deregister:ident) => {
        #[unsafe(no_mangle)]
        extern "C" fn $exe(
            name: Name,
            handler: Option<$Handler>,
            area: Option<&UserArea>,
        ) -> HandlerCode {
            for_handler(|api| {
                Some(register(&api.$registry, name.get()?, Registration::new(handler?, None), area))
            })
        }

        #[unsafe(no_mangle)]
        extern "C" fn $dll(
            name: Name,
            library: Name,
            entry: Name,
            area: Option<&UserArea>,
            authority: c_ulong,
        ) -> HandlerCode {
            for_handler(|api| {
                register_from_library(
                    &api.$registry,
                    name.get()?,
                    library.get()?,
                    entry.get()?,
                    area,
                    authority,
                )
            })
        }

        #[unsafe(no_mangle)]
        extern "C" fn $query(
            name: Name,
            library: Name,
            flag: Option<&Cell<u16>>,
            area: Option<&Cell<UserArea>>,
        ) -> HandlerCode {
            for_handler(|api| Some(query(&api.$registry, name.get()?, library.get(), flag?, area)))
        }

        #[unsafe(no_mangle)]
        extern "C" fn $deregister(name: Name, library: Name) -> HandlerCode {
            for_handler(|api| Some(deregister(&api.$registry, name.get()?, library.get())))
        }
    };
}

handler_calls!(
    subcommands,
    SubcommandHandler,
    RexxRegisterSubcomExe,
    RexxRegisterSubcomDll,
    RexxQuerySubcom,
    RexxDeregisterSubcom
);
handler_calls!(
    exits,
    ExitHandler,
    RexxRegisterExitExe,
    RexxRegisterExitDll,
    RexxQueryExit,
    RexxDeregisterExit
);

/// `act` gives `None` for a bad parameter.
fn for_handler(act: impl FnOnce(&Api) -> Option<HandlerCode>) -> HandlerCode {
    gate::enter(act)
        .map_or(HandlerCode::NotInitialised, |code| code.unwrap_or(HandlerCode::BadType))
}

fn register<Handler: Copy>(
    registry: &Registry<Handler>,
    name: &[u8],
    new: Registration<Handler>,
    area: Option<&UserArea>,
) -> HandlerCode {
    match registry.add(name, Registration { user_area: area.copied().unwrap_or_default(), ..new }) {
        Added::Alone => HandlerCode::Ok,
        Added::BesideOthers => HandlerCode::Duplicate,
        Added::Refused => HandlerCode::NotRegistered,
    }
}

fn register_from_library<Handler: Copy>(
    registry: &Registry<Handler>,
    name: &[u8],
    library: &[u8],
    entry: &[u8],
    area: Option<&UserArea>,
    authority: c_ulong,
) -> Option<HandlerCode> {
    let keeper = match authority {
        DROPPABLE => None,
        NOT_DROPPABLE => Some(std::process::id()),
        _ => return None,
    };
    // SAFETY: the caller from C names a handler of the kind that it registers.
    Some(match unsafe { native::load(library, entry) } {
        Ok(handler) => {
            let new = Registration { keeper, ..Registration::new(handler, Some(library)) };
            register(registry, name, new, area)
        }
        Err(Missing::Library) => HandlerCode::LoadError,
        Err(Missing::Entry) => HandlerCode::NoProcedure,
    })
}

fn query<Handler: Copy>(
    registry: &Registry<Handler>,
    name: &[u8],
    library: Option<&[u8]>,
    flag: &Cell<u16>,
    area: Option<&Cell<UserArea>>,
) -> HandlerCode {
    let found = registry.find(name, library);
    flag.set(found.is_some().into());
    let Some(found) = found else { return HandlerCode::NotRegistered };
    area.inspect(|area| area.set(found.user_area));
    HandlerCode::Ok
}

fn deregister<Handler: Copy>(
    registry: &Registry<Handler>,
    name: &[u8],
    library: Option<&[u8]>,
) -> HandlerCode {
    match registry.remove(name, library) {
        Removed::Done => HandlerCode::Ok,
        Removed::NotFound => HandlerCode::NotRegistered,
        Removed::NotAllowed => HandlerCode::CannotDrop,
    }
}

#[unsafe(no_mangle)]
extern "C" fn RexxRegisterFunctionExe(
    name: Name,
    handler: Option<FunctionHandler>,
) -> FunctionCode {
    for_function(|api| Some(api.register_function(name.get()?, handler?)))
}

#[unsafe(no_mangle)]
extern "C" fn RexxRegisterFunctionDll(name: Name, library: Name, entry: Name) -> FunctionCode {
    for_function(|api| Some(api.load_function(name.get()?, library.get()?, entry.get()?)))
}

#[unsafe(no_mangle)]
extern "C" fn RexxQueryFunction(name: Name) -> FunctionCode {
    for_function(|api| {
        Some(
            api.functions
                .handler(name.get()?)
                .map_or(FunctionCode::NotRegistered, |_| FunctionCode::Ok),
        )
    })
}

#[unsafe(no_mangle)]
extern "C" fn RexxDeregisterFunction(name: Name) -> FunctionCode {
    for_function(|api| match api.functions.remove(name.get()?, None) {
        Removed::Done => Some(FunctionCode::Ok),
        Removed::NotFound | Removed::NotAllowed => Some(FunctionCode::NotRegistered),
    })
}

/// `act` gives `None` for a bad parameter.
fn for_function(act: impl FnOnce(&Api) -> Option<FunctionCode>) -> FunctionCode {
    gate::enter(act)
        .map_or(FunctionCode::NotInitialised, |code| code.unwrap_or(FunctionCode::BadType))
}

impl Api {
    pub fn load_function(&self, name: &[u8], library: &[u8], entry: &[u8]) -> FunctionCode {
        // SAFETY: whoever registers a function names a function's handler.
        match unsafe { native::load(library, entry) } {
            Ok(handler) => self.register_function(name, handler),
            Err(Missing::Library) => FunctionCode::ModuleNotFound,
            Err(Missing::Entry) => FunctionCode::EntryNotFound,
        }
    }

    /// A name has one function, wherever that comes from.
    fn register_function(&self, name: &[u8], handler: FunctionHandler) -> FunctionCode {
        match self.functions.add(name, Registration::new(handler, None)) {
            Added::Refused => FunctionCode::Defined,
            Added::Alone | Added::BesideOthers => FunctionCode::Ok,
        }
    }
}
