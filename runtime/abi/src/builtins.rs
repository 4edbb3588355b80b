//! The one table of built-in functions.
//!
//! A row and a safe Rust function make a built-in. The runtime's build script turns each row
//! into an entry point that checks and converts the arguments; the compiler, the checker, the
//! language server and the function reference all read the same rows.

mod buffers;
mod clock;
mod conversions;
mod dbcs;
mod dos;
mod editing;
pub mod libraries;
mod numbers;
mod os2;
mod program;
mod radia;
mod radia_objects;
mod regina;
mod rexxutil;
mod rxmath;
mod search;
mod streams;
mod strings;
mod tso;
mod words;

/// The rows, by topic.
pub const GROUPS: &[Group] = &[
    strings::GROUP,
    editing::GROUP,
    search::GROUP,
    words::GROUP,
    clock::GROUP,
    numbers::GROUP,
    conversions::GROUP,
    program::GROUP,
    streams::GROUP,
    dbcs::GROUP,
    buffers::GROUP,
    tso::GROUP,
    os2::GROUP,
    rexxutil::GROUP,
    dos::GROUP,
    radia::GROUP,
    radia_objects::GROUP,
    regina::GROUP,
    rxmath::GROUP,
];

/// Built-ins with more parameters than this, or with a [`Kind::Rest`], take an array.
pub const REGISTER_ARGUMENTS: usize = 6;

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    GROUPS.iter().flat_map(|group| group.builtins)
}

/// The built-in called `name`. Extensions answer to any letter case, as registered functions do.
pub fn find(name: &[u8]) -> Option<&'static Builtin> {
    all().find(|builtin| match builtin.origin {
        Origin::Standard => builtin.name.as_bytes() == name,
        _ => builtin.name.as_bytes().eq_ignore_ascii_case(name),
    })
}

#[derive(Debug)]
pub struct Group {
    pub title: &'static str,
    pub builtins: &'static [Builtin],
}

#[derive(Debug)]
pub struct Builtin {
    /// In upper case if standard; else as its manual spells it.
    pub name: &'static str,
    /// The path of the Rust function from the runtime's root. It takes `&Runtime` first unless
    /// the effect is [`Effect::Pure`], then one argument for each parameter.
    pub function: &'static str,
    /// The function that takes its place under OPTIONS EXMODE. It receives each string as
    /// `&[Character]`, and each [`Kind::Character`] as a `Character`.
    pub double_byte: Option<&'static str>,
    pub parameters: &'static [Parameter],
    pub result: Yields,
    pub effect: Effect,
    pub origin: Origin,
    /// False if the function has no meaning on Linux, and only reports that.
    pub available: bool,
    pub summary: &'static str,
    /// Expressions and their values, which the tests run.
    pub examples: &'static [(&'static str, &'static str)],
}

impl Builtin {
    /// Defaults for the `..Builtin::STANDARD` of a row.
    pub const STANDARD: Self = Self {
        name: "",
        function: "",
        double_byte: None,
        parameters: &[],
        result: Yields::Any,
        effect: Effect::Pure,
        origin: Origin::Standard,
        available: true,
        summary: "",
        examples: &[],
    };

    /// A row like this one for a function with no meaning on Linux, which takes any arguments.
    const fn unavailable(
        self,
        name: &'static str,
        function: &'static str,
        summary: &'static str,
    ) -> Self {
        const ANY: &[Parameter] = &[optional("arguments", Kind::Rest)];
        Self { name, function, summary, parameters: ANY, available: false, ..self }
    }

    pub fn symbol(&self) -> String {
        format!("rexx_function_{}", self.name.to_ascii_lowercase())
    }

    /// The entry point for programs that may say OPTIONS EXMODE, if that mode affects the function.
    pub fn double_byte_symbol(&self) -> Option<String> {
        self.double_byte.map(|_| self.symbol() + "_double_byte")
    }

    /// The symbol of the row through which an interpreter calls the function.
    pub fn row_symbol(&self) -> String {
        format!("rexx_row_{}", self.name.to_ascii_lowercase())
    }

    /// Whether every interpreter has the function, rather than only a full one.
    pub fn is_core(&self) -> bool {
        matches!(self.origin, Origin::Standard | Origin::Common)
    }

    pub fn is_variadic(&self) -> bool {
        self.parameters.last().is_some_and(|last| last.kind == Kind::Rest)
    }

    /// Whether the entry point takes the address and number of its arguments.
    pub fn takes_array(&self) -> bool {
        self.is_variadic() || self.parameters.len() > REGISTER_ARGUMENTS
    }

    /// As in `SUBSTR(string, start [, length] [, pad])`.
    pub fn signature(&self) -> String {
        let mut text = format!("{}(", self.name);
        for (index, parameter) in self.parameters.iter().enumerate() {
            let more = if parameter.kind == Kind::Rest { "..." } else { "" };
            let name = parameter.name;
            text += &match (index, parameter.required) {
                (0, true) => format!("{name}{more}"),
                (0, false) => format!("[{name}{more}]"),
                (_, true) => format!(", {name}{more}"),
                (_, false) => format!(" [, {name}{more}]"),
            };
        }
        text + ")"
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub kind: Kind,
    pub required: bool,
}

pub const fn required(name: &'static str, kind: Kind) -> Parameter {
    Parameter { name, kind, required: true }
}

/// The Rust function receives an `Option`, except for [`Kind::Rest`].
pub const fn optional(name: &'static str, kind: Kind) -> Parameter {
    Parameter { name, kind, required: false }
}

const STRING: Parameter = required("string", Kind::Text);
const PAD: Parameter = optional("pad", Kind::Character);

/// What an argument must be, and the Rust type that the function receives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `Text<'_>`.
    Text,
    /// `Text<'_>`: the name of a file or directory, as Linux spells it.
    FileName,
    /// `&Value`, unchecked.
    Any,
    /// `&Value`; the function checks that it is a number.
    Number,
    /// `usize`, at least 1.
    Positive,
    /// `usize`, at least 0.
    Count,
    /// `i64`.
    Whole,
    /// `u8`: a string of one character.
    Character,
    /// `u8`: the first character in upper case, which must be one of these.
    Choice(&'static str),
    /// `&[Value]`: all further arguments, omitted ones unset. Only as the last parameter.
    Rest,
}

/// What the compiler may assume about the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Yields {
    Any,
    /// Text that is rarely used as a number.
    Text,
    /// A number that often has a fraction.
    Number,
    /// Usually a whole number.
    Whole,
    /// Always the word of a whole number: the function returns `usize`.
    Count,
    /// Always the word 0 or 1: the function returns `bool`.
    Truth,
}

/// What a call depends on or disturbs, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// The result follows from the arguments.
    Pure,
    /// It follows from the arguments and the dialect.
    Dialect,
    /// It also depends on the NUMERIC settings.
    Numeric,
    /// It reads or changes other state, so each call happens once and in order.
    State,
    /// It reads the clause's frozen clock, or resets the elapsed-time clock.
    Clock,
    /// It may raise NOTREADY, or wait and be interrupted by HALT.
    Stream,
    /// It may also read, set or drop variables by name.
    Variables,
    /// It may also switch tracing on.
    Trace,
}

/// Where a function comes from. A bundled external routine wins over all but `Standard`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Standard,
    /// Small extras that several systems have, such as UPPER and FIND.
    Common,
    Tso,
    Os2,
    Dos,
    Radia,
    Regina,
}
