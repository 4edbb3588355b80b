//! RexxStart: its parameters, and how a result is handed back.

use crate::{
    Api, escape,
    exits::{Exits, Listed},
    gate,
    program::{self, InStore},
    run::{Ending, Failed, Request},
    strings::{self, Name, RxString},
};
use rexxc_runtime::{
    Scratch, Value, arithmetic, commands,
    unit::{CallType, Unit},
};
use std::{
    cell::Cell,
    ffi::{OsStr, c_long},
    os::unix::ffi::OsStrExt,
    path::Path,
};

/// `RX_START_BADP`. Errors of the program are negative.
pub const BAD_PARAMETER: c_long = 1;

/// By the number that the header gives each.
const CALL_TYPES: [CallType; 3] = [CallType::Command, CallType::Subroutine, CallType::Function];

/// Where the caller wants the outcome. It may want neither part.
#[derive(Clone, Copy)]
pub struct Results<'a> {
    pub number: Option<&'a Cell<i16>>,
    pub string: Option<&'a Cell<RxString>>,
}

#[unsafe(no_mangle)]
unsafe extern "C" fn RexxStart(
    count: c_long,
    arguments: *const RxString,
    name: Name,
    in_store: Option<&[Cell<RxString>; 2]>,
    environment: Name,
    call_type: c_long,
    exits: *const Listed,
    number: Option<&Cell<i16>>,
    string: Option<&Cell<RxString>>,
) -> c_long {
    Results { number, string }.of(|api| {
        // SAFETY: the caller passes that many arguments, and a list of exits that has an end.
        let (arguments, exits) =
            unsafe { (strings::array(arguments, count)?, Exits::from_list(api, exits)?) };
        let (name, environment) = (name.get()?, environment.get());
        if environment.is_some_and(|name| name.len() > commands::LONGEST_NAME) {
            return None;
        }
        let call_type = *CALL_TYPES.get(usize::try_from(call_type).ok()?)?;
        let first = arguments.first().and_then(RxString::get);
        let is_check = call_type == CallType::Command && first == Some(b"//T");
        let environment = environment.or_else(|| extension(name));
        Some(with_values(arguments, |arguments| {
            let request = Request { call_type, arguments, environment, exits, is_check };
            start(api, name, in_store, &request)
        }))
    })
}

fn start(
    api: &Api,
    name: &[u8],
    in_store: Option<&[Cell<RxString>; 2]>,
    request: &Request<'_>,
) -> Ending {
    let strings = in_store.map(|[source, image]| [source.get(), image.get()]);
    let stored = strings
        .as_ref()
        .map(|[source, image]| InStore { source: source.get(), image: image.get() });
    let wants_image = stored.as_ref().is_some_and(|it| it.source.is_some() && it.image.is_none());
    let give_image = |unit: &Unit| {
        if let Some([_, image]) = in_store.filter(|_| wants_image) {
            // The source serves as well, so a caller that gets no image has lost nothing.
            image.set(RxString::allocated(&program::image_of(unit)).unwrap_or(RxString::ABSENT));
        }
    };
    api.run(request, || api.find_program(name, stored.as_ref()), give_image)
}

fn extension(name: &[u8]) -> Option<&[u8]> {
    Some(Path::new(OsStr::from_bytes(name)).extension()?.as_bytes())
}

pub fn with_values(strings: &[RxString], run: impl FnOnce(&[Value]) -> Ending) -> Ending {
    let values: Result<Vec<_>, _> = strings.iter().map(|string| string.to_value()).collect();
    run(&values.map_err(|_| Failed::NO_MEMORY)?)
}

impl Results<'_> {
    /// Goes in, stores the outcome of `run`, and gives the code to return. `run` gives `None` for
    /// a bad parameter, and then nothing is stored.
    pub fn of(self, run: impl FnOnce(&'static Api) -> Option<Ending>) -> c_long {
        let code = gate::enter(|api| run(api).map_or(BAD_PARAMETER, |ending| self.store(ending)));
        code.unwrap_or_else(|| self.fail(Failed(escape::breakdown().unwrap_or_default())))
    }

    pub fn store(self, ending: Ending) -> c_long {
        let value = match ending {
            Ok(value) if value.is_unset() => {
                self.clear();
                return 0;
            }
            Ok(value) => value,
            Err(failed) => return self.fail(failed),
        };
        if let Some(string) = self.string {
            match string.get().filled_or_replaced(&value.text(&mut Scratch::new())) {
                Some(filled) => string.set(filled),
                None => return self.fail(Failed::NO_MEMORY),
            }
        }
        let whole = arithmetic::whole(&value, 18).and_then(|whole| whole.try_into().ok());
        self.number.inspect(|number| number.set(whole.unwrap_or(0)));
        0
    }

    fn fail(self, Failed(code): Failed) -> c_long {
        self.clear();
        -c_long::from(code)
    }

    fn clear(self) {
        self.number.inspect(|number| number.set(0));
        self.string.inspect(|string| string.set(RxString::ABSENT));
    }
}
