//! The macrospace: programs that are kept in memory under a name, for this process.

use crate::{
    Api, gate, program, run,
    strings::{self, Name},
};
use rexxc_runtime::{
    Result, Value,
    embedding::Call,
    packages::store::{
        self, StoreError,
        macros::{Macro, Position},
    },
    runtime::runtime,
    unit::Unit,
};
use std::{
    cell::{Cell, RefCell},
    collections::BTreeMap,
    ffi::{OsStr, c_ulong},
    os::unix::ffi::OsStrExt,
    path::Path,
    rc::Rc,
};

/// The codes `RXMACRO_...`.
#[repr(u64)]
enum Code {
    Ok = 0,
    NotFound = 2,
    ExtensionRequired = 3,
    AlreadyExists = 4,
    FileError = 5,
    SignatureError = 6,
    SourceNotFound = 7,
    InvalidPosition = 8,
    NotInitialised = 9,
}

type Outcome<Answer = ()> = std::result::Result<Answer, Code>;

/// The macros that have been parsed since the outermost run began, each with its source.
#[derive(Default)]
struct Parsed(RefCell<BTreeMap<Vec<u8>, ParsedMacro>>);

struct ParsedMacro {
    text: Rc<[u8]>,
    unit: Rc<Unit>,
}

fn serve(act: impl FnOnce(&mut BTreeMap<Vec<u8>, Macro>) -> Outcome) -> Code {
    let outcome = gate::enter(|api| act(&mut api.macros.borrow_mut()));
    outcome.map_or(Code::NotInitialised, |outcome| outcome.err().unwrap_or(Code::Ok))
}

fn key(name: &Name) -> Outcome<Vec<u8>> {
    name.get().map(<[u8]>::to_ascii_uppercase).ok_or(Code::NotFound)
}

fn position_from(number: c_ulong) -> Outcome<Position> {
    Position::from_number(number).ok_or(Code::InvalidPosition)
}

/// It replaces a macro of the same name.
#[unsafe(no_mangle)]
extern "C" fn RexxAddMacro(name: Name, file: Name, position: c_ulong) -> Code {
    serve(|macros| {
        let (name, position) = (key(&name)?, position_from(position)?);
        let read = file.get().and_then(|file| program::read_file(file).ok());
        let (_, text) = read.ok_or(Code::SourceNotFound)?;
        macros.insert(name.clone(), Macro { name, position, text: text.into() });
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn RexxDropMacro(name: Name) -> Code {
    serve(|macros| macros.remove(&key(&name)?).map(drop).ok_or(Code::NotFound))
}

#[unsafe(no_mangle)]
extern "C" fn RexxClearMacroSpace() -> Code {
    serve(|macros| if std::mem::take(macros).is_empty() { Err(Code::NotFound) } else { Ok(()) })
}

#[unsafe(no_mangle)]
extern "C" fn RexxQueryMacro(name: Name, position: Option<&Cell<u16>>) -> Code {
    serve(|macros| {
        let found = macros.get(&key(&name)?).ok_or(Code::NotFound)?;
        position.inspect(|position| position.set(found.position as u16));
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn RexxReorderMacro(name: Name, position: c_ulong) -> Code {
    serve(|macros| {
        let position = position_from(position)?;
        macros.get_mut(&key(&name)?).ok_or(Code::NotFound)?.position = position;
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn RexxSaveMacroSpace(count: c_ulong, names: *const Name, file: Name) -> Code {
    serve(|macros| {
        let path = path_of(&file)?;
        path.extension().ok_or(Code::ExtensionRequired)?;
        // SAFETY: the caller passes that many names.
        let chosen = choose(macros, unsafe { strings::array(names, count as i64) })?;
        store::write(path, &chosen).or(Err(Code::FileError))
    })
}

/// It loads all of the macros or none.
#[unsafe(no_mangle)]
unsafe extern "C" fn RexxLoadMacroSpace(count: c_ulong, names: *const Name, file: Name) -> Code {
    serve(|macros| {
        let saved = match store::read::<Vec<Macro>>(path_of(&file)?) {
            Ok(Some(saved)) => saved.into_iter().map(|it| (it.name.clone(), it)).collect(),
            Err(StoreError::Damaged | StoreError::NewerVersion(_)) => {
                return Err(Code::SignatureError);
            }
            Ok(None) | Err(_) => return Err(Code::FileError),
        };
        // SAFETY: the caller passes that many names.
        let chosen = choose(&saved, unsafe { strings::array(names, count as i64) })?;
        if chosen.iter().any(|it| macros.contains_key(&it.name)) {
            return Err(Code::AlreadyExists);
        }
        macros.extend(chosen.into_iter().map(|it| (it.name.clone(), it)));
        Ok(())
    })
}

fn path_of(file: &Name) -> Outcome<&Path> {
    Ok(Path::new(OsStr::from_bytes(file.get().ok_or(Code::FileError)?)))
}

/// No names means all of the macros, of which there must be one.
fn choose(macros: &BTreeMap<Vec<u8>, Macro>, names: Option<&[Name]>) -> Outcome<Vec<Macro>> {
    match names.unwrap_or_default() {
        [] if macros.is_empty() => Err(Code::NotFound),
        [] => Ok(macros.values().cloned().collect()),
        names => names
            .iter()
            .map(|name| macros.get(&key(name)?).cloned().ok_or(Code::NotFound))
            .collect(),
    }
}

impl Api {
    /// The macro called `name`, if it has that place in the search order; with `None`, either.
    pub fn macro_unit(&self, name: &[u8], position: Option<Position>) -> Option<Rc<Unit>> {
        let macros = self.macros.borrow();
        let found = macros.get(&name.to_ascii_uppercase())?;
        if position.is_some_and(|position| position != found.position) {
            return None;
        }
        let parsed = runtime().package::<Parsed>();
        let mut parsed = parsed.0.borrow_mut();
        if !parsed.get(&found.name).is_some_and(|known| Rc::ptr_eq(&known.text, &found.text)) {
            let unit = program::interpreted(&found.name, found.text.to_vec());
            parsed.insert(found.name.clone(), ParsedMacro { text: found.text.clone(), unit });
        }
        Some(parsed[&found.name].unit.clone())
    }

    pub fn call_macro(&self, call: Call<'_>, position: Position) -> Result<Option<Value>> {
        let Some(unit) = self.macro_unit(call.name, Some(position)) else { return Ok(None) };
        run::check(&unit).map_err(|fatal| runtime().offer_to_caller(fatal))?;
        runtime().call_unit(unit, call.style, call.arguments).map(Some)
    }
}
