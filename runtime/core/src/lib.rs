//! The runtime of compiled REXX programs: values, variables, built-in functions, conditions,
//! streams, commands and the interpreter. It knows nothing of the compiler's IR or of Cranelift.

pub mod arithmetic;
pub mod builtins;
pub mod calendar;
pub mod clock;
pub mod commands;
pub mod concat;
pub mod conditions;
pub mod entry;
pub mod environment;
pub mod interruption;
pub mod letter_case;
pub mod packages;
pub mod queue;
pub mod runtime;
pub mod scan;
pub mod settings;
pub mod stem;
pub mod streams;
pub mod template;
pub mod value;
pub mod variables;

pub use interruption::{Interruption, Result, error};
pub use runtime::Runtime;
pub use value::{Scratch, Text, Value};
