//! The lints by name, and how seriously each is taken.

use std::fmt;
use std::str::FromStr;

#[derive(Clone, Copy, PartialEq, Eq)]
enum ShownBy {
    /// Every compile, since it is nearly always a bug.
    Compile,
    Check,
}

macro_rules! lints {
    ($($lint:ident $name:literal $shown_by:ident $summary:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Lint {
            $(#[doc = $summary] $lint,)*
        }

        impl Lint {
            pub const ALL: &[Self] = &[$(Self::$lint,)*];
        }

        const ROWS: &[(&str, ShownBy, &str)] = &[$(($name, ShownBy::$shown_by, $summary),)*];
    };
}

lints! {
    MissingLabel "missing-label" Compile "SIGNAL or a trap names a label that does not exist",
    MissingRoutine "missing-routine" Compile "a call names no label, built-in or external routine",
    DuplicateLabel "duplicate-label" Compile "a label that is used appears twice",
    StrayLeave "stray-leave" Compile "LEAVE or ITERATE has no loop to act on",
    MisplacedProcedure "misplaced-procedure" Compile "control falls or jumps into PROCEDURE",
    BuiltinArguments "builtin-arguments" Compile "a built-in is given arguments that it rejects",
    UnavailableFunction "unavailable-function" Compile "a function has no meaning on Linux",
    NativeLibrary "native-library" Compile "a static executable asks for a native library",
    LinesAsCount "lines-as-count" Compile "a DO counts to LINES(), which is 0 or 1",
    MisspeltKeyword "misspelt-keyword" Compile "a misspelt keyword becomes a host command",
    MinusComment "minus-comment" Compile "`--` starts a comment but looks like arithmetic",
    UnsetVariable "unset-variable" Check "a variable is read but never set",
    UnexposedVariable "unexposed-variable" Check "PROCEDURE hides a variable that is read under it",
    UnusedLabel "unused-label" Check "nothing calls, signals or falls into a label",
    UnreachableCode "unreachable-code" Check "control cannot reach a clause",
    AccidentalHex "accidental-hex" Check "a variable X or B after a string changes its meaning",
    ResultAsCommand "result-as-command" Check "a built-in's number is run as a host command",
    OutsideDialect "outside-dialect" Check "the system of the chosen dialect lacks a feature",
}

impl Lint {
    /// The stable name by which users allow or deny it.
    pub fn name(self) -> &'static str {
        ROWS[self as usize].0
    }

    pub fn summary(self) -> &'static str {
        ROWS[self as usize].2
    }
}

impl fmt::Display for Lint {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Lint {
    /// A message that lists the names.
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL.iter().copied().find(|lint| lint.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|lint| lint.name()).collect();
            format!("there is no lint `{name}`; the lints are {}", names.join(", "))
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Allow,
    Warn,
    Deny,
}

/// A level for each lint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Levels([Level; ROWS.len()]);

impl Levels {
    /// Warns of what is nearly always a bug, and allows the rest.
    pub fn for_compile() -> Self {
        Self(std::array::from_fn(|lint| match ROWS[lint].1 {
            ShownBy::Compile => Level::Warn,
            ShownBy::Check => Level::Allow,
        }))
    }

    /// Warns of everything.
    pub fn for_check() -> Self {
        Self([Level::Warn; ROWS.len()])
    }

    pub fn get(&self, lint: Lint) -> Level {
        self.0[lint as usize]
    }

    pub fn set(&mut self, lint: Lint, level: Level) {
        self.0[lint as usize] = level;
    }
}
