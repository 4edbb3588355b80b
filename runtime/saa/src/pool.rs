//! RexxVariablePool: a handler's view of the running program.

use crate::{Api, gate, strings::RxString};
use rexxc_runtime::{
    Scratch, Value, instructions, queue::Choice, runtime::runtime, variables::Named,
};
use std::{ffi::c_ulong, ptr::NonNull};

/// `SHVBLOCK`. A request may leave unused fields unwritten.
#[repr(C)]
struct Block {
    next: Option<NonNull<Block>>,
    name: RxString,
    value: RxString,
    name_room: c_ulong,
    value_room: c_ulong,
    request: u8,
    flags: Flags,
}

type Flags = u8;

const DONE: Flags = 0x00;
const NEW_VARIABLE: Flags = 0x01;
const LAST_VARIABLE: Flags = 0x02;
const TRUNCATED: Flags = 0x04;
const BAD_NAME: Flags = 0x08;
const NO_MEMORY: Flags = 0x10;
const BAD_REQUEST: Flags = 0x80;
/// The flags that add up to the result of the call.
const COMPOSITE: Flags = 0x3F;
const NOT_AVAILABLE: Flags = 0x90;

const SET: u8 = 0;
const FETCH: u8 = 1;
const DROP: u8 = 2;
const SYMBOLIC_SET: u8 = 3;
const SYMBOLIC_FETCH: u8 = 4;
const SYMBOLIC_DROP: u8 = 5;
const NEXT: u8 = 6;
const PRIVATE: u8 = 7;
const EXIT: u8 = 8;

#[unsafe(no_mangle)]
unsafe extern "C" fn RexxVariablePool(mut list: Option<NonNull<Block>>) -> c_ulong {
    let serve_all = |api: &Api| {
        let access = api.with_callout(|callout| callout.access)?;
        let mut composite = DONE;
        while let Some(mut block) = list {
            // SAFETY: the caller lends each block of its list.
            let block = unsafe { block.as_mut() };
            if !access.variables && block.request != EXIT {
                return None;
            }
            block.flags = block.serve(api).unwrap_or_else(|flags| flags);
            composite |= block.flags;
            list = block.next.filter(|_| block.flags & NO_MEMORY == 0);
        }
        Some(composite & COMPOSITE)
    };
    gate::enter_from_handler(serve_all).flatten().unwrap_or(NOT_AVAILABLE).into()
}

/// The flags of a request, which are an error if it could not be carried out.
type Served = Result<Flags, Flags>;

impl Block {
    fn serve(&mut self, api: &Api) -> Served {
        match self.request {
            SET | SYMBOLIC_SET => {
                let variable = self.variable(api)?;
                Ok(replace(&variable, self.value.to_value().or(Err(NO_MEMORY))?))
            }
            DROP | SYMBOLIC_DROP => Ok(replace(&self.variable(api)?, Value::UNSET)),
            FETCH | SYMBOLIC_FETCH => {
                let variable = self.variable(api)?;
                match variable.get() {
                    Some(value) => self.give_value(&value),
                    None => Ok(NEW_VARIABLE | self.give_value(&variable.derived_name())?),
                }
            }
            NEXT => self.give_next(api),
            PRIVATE => self.give_value(&self.name.get().and_then(private_item).ok_or(BAD_NAME)?),
            EXIT => self.set_result(api),
            _ => Err(BAD_REQUEST),
        }
    }

    /// Naming a variable makes RXSHV_NEXTV start again.
    fn variable(&self, api: &Api) -> Result<Named, Flags> {
        api.with_callout(|callout| callout.listing = None);
        let name = self.name.get().ok_or(BAD_NAME)?;
        match self.request {
            SET | FETCH | DROP => runtime().direct_variable(name),
            _ => runtime().symbolic_variable(name),
        }
        .ok_or(BAD_NAME)
    }

    fn give_value(&mut self, value: &Value) -> Served {
        give(value, &mut self.value, &mut self.value_room)
    }

    fn give_next(&mut self, api: &Api) -> Served {
        let next = api.with_callout(|callout| {
            let all = || runtime().visible_variables().into_iter();
            let next = callout.listing.get_or_insert_with(all).next();
            callout.listing.take_if(|_| next.is_none());
            next
        });
        let (name, value) = next.flatten().ok_or(LAST_VARIABLE)?;
        Ok(give(&name, &mut self.name, &mut self.name_room)? | self.give_value(&value)?)
    }

    fn set_result(&self, api: &Api) -> Served {
        let value = self.value.to_value().or(Err(NO_MEMORY))?;
        let is_taken = api.with_callout(|callout| {
            let is_wanted = callout.access.result && callout.result.is_none();
            if is_wanted {
                callout.result = Some(value.if_set().cloned().unwrap_or_default());
            }
            is_wanted
        });
        if is_taken == Some(true) { Ok(DONE) } else { Err(BAD_REQUEST) }
    }
}

fn replace(variable: &Named, value: Value) -> Flags {
    let flags = if variable.get().is_some() { DONE } else { NEW_VARIABLE };
    variable.set(value);
    flags
}

/// Fills the caller's buffer, or allocates one if there is none.
fn give(value: &Value, string: &mut RxString, room: &mut c_ulong) -> Served {
    let mut scratch = Scratch::new();
    let bytes = value.text(&mut scratch).bytes();
    if string.is_present() {
        *string = string.filled(bytes, *room as usize);
    } else {
        (*string, *room) = (RxString::allocated(bytes).ok_or(NO_MEMORY)?, bytes.len() as c_ulong);
    }
    Ok(if bytes.len() > *room as usize { TRUNCATED } else { DONE })
}

fn private_item(name: &[u8]) -> Option<Value> {
    // SAFETY: the arguments last as long as the file runs.
    let arguments = unsafe { &*runtime().running().arguments };
    Some(match &name.to_ascii_uppercase()[..] {
        b"PARM" => arguments.len().into(),
        b"QUENAME" => Choice::current(runtime()).name().into(),
        b"SOURCE" => instructions::source_text(runtime()),
        b"VERSION" => instructions::VERSION_TEXT.into(),
        other => {
            let position: usize =
                str::from_utf8(other.strip_prefix(b"PARM.")?).ok()?.parse().ok()?;
            arguments
                .get(position.checked_sub(1)?)
                .and_then(Value::if_set)
                .cloned()
                .unwrap_or_default()
        }
    })
}
