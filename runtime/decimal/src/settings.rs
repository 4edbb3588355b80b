//! What the NUMERIC instruction sets.

/// The largest exponent that a number may have when it is written in scientific notation.
pub const MAX_EXPONENT: i64 = 999_999_999;

/// A higher precision may be set, but an operation that would use it is refused.
pub const MAX_RESULT_DIGITS: u32 = 100_000_000;

/// The NUMERIC settings. `fuzz` is less than `digits`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    pub digits: u32,
    pub fuzz: u32,
    pub form: Form,
}

impl Settings {
    pub const DEFAULT: Settings = Settings { digits: 9, fuzz: 0, form: Form::Scientific };

    /// The precision at which numbers are compared.
    #[inline]
    pub fn comparison_digits(self) -> u32 {
        self.digits - self.fuzz
    }
}

impl Default for Settings {
    fn default() -> Settings {
        Settings::DEFAULT
    }
}

/// The exponential notation of results that are too large or too small to be written plainly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Form {
    #[default]
    Scientific,
    Engineering,
}

impl Form {
    /// The name that NUMERIC FORM takes and FORM() returns.
    pub fn name(self) -> &'static str {
        match self {
            Form::Scientific => "SCIENTIFIC",
            Form::Engineering => "ENGINEERING",
        }
    }
}
