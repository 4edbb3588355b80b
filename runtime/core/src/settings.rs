//! What a routine inherits from its caller, and what is put back when it returns.

use crate::{Runtime, commands::Environments, conditions::Traps, trace};
use rexxc_abi::word;
use rexxc_decimal::{Form, Settings as Numeric};
use std::{
    cell::{Ref, RefMut},
    rc::Rc,
};

pub const DEFAULT_NUMERIC: Numeric = Numeric { digits: 9, fuzz: 0, form: Form::Scientific };

/// All but the NUMERIC settings, which the runtime keeps where arithmetic finds them fastest.
/// It must stay cheap to clone.
#[derive(Clone)]
pub struct Settings {
    pub(crate) traps: Option<Rc<Traps>>,
    /// ADDRESS; `None` until it is first changed.
    pub(crate) environments: Option<Rc<Environments>>,
    /// Microseconds since 1970, read at most once in a clause. Cleared before each clause that
    /// calls a function with `Effect::Clock`.
    pub clause_time: Option<i64>,
    /// When the elapsed-time clock was started, on the same scale.
    pub elapsed_start: Option<i64>,
    pub trace: trace::Setting,
    /// OPTIONS EXMODE.
    pub double_byte: bool,
}

impl Settings {
    pub const DEFAULT: Self = Self {
        traps: None,
        environments: None,
        clause_time: None,
        elapsed_start: None,
        trace: trace::Setting::DEFAULT,
        double_byte: false,
    };

    pub(crate) fn for_external_routine(&self) -> Self {
        Self { environments: self.environments.clone(), ..Self::DEFAULT }
    }
}

pub struct Saved {
    numeric: Numeric,
    others: Settings,
}

impl Runtime {
    #[inline(always)]
    pub fn numeric(&self) -> Numeric {
        self.numeric.get()
    }

    pub fn set_numeric(&self, numeric: Numeric) {
        self.numeric.set(numeric);
        let limit = match numeric.digits - numeric.fuzz {
            ..word::LEAST_INLINE_DIGITS => 0,
            digits => 10u64.pow(digits.min(word::INTEGER_DIGITS)) - 1,
        };
        self.integer_limit.set(limit);
        self.integer_span.set(2 * limit);
    }

    /// Do not keep the borrow across anything that can run REXX code or raise a condition.
    #[inline]
    pub fn settings(&self) -> Ref<'_, Settings> {
        self.settings.borrow()
    }

    #[inline]
    pub fn settings_mut(&self) -> RefMut<'_, Settings> {
        self.settings.borrow_mut()
    }

    pub fn save_settings(&self) -> Saved {
        Saved { numeric: self.numeric(), others: self.settings().clone() }
    }

    pub fn restore_settings(&self, saved: Saved) {
        if saved.numeric != self.numeric() {
            self.set_numeric(saved.numeric);
        }
        self.replace_settings(saved.others);
    }

    pub(crate) fn replace_settings(&self, settings: Settings) {
        *self.settings_mut() = settings;
        self.note_trap_change();
        self.note_trace_change();
    }
}
