//! The runtime of compiled REXX programs: values, variables, built-in functions, conditions,
//! streams, commands and the interpreter. It knows nothing of the compiler's IR or of Cranelift.

pub mod activation;
#[cfg(all(feature = "standalone", not(feature = "system-allocator")))]
mod allocator;
pub mod arithmetic;
pub mod builtins;
pub mod calendar;
mod calls;
pub mod clock;
pub mod commands;
pub mod concat;
pub mod conditions;
pub mod embedding;
pub mod entry;
pub mod environment;
pub mod external;
pub mod instructions;
pub mod interpreter;
pub mod interruption;
pub mod launch;
pub mod letter_case;
pub mod module;
pub mod operators;
pub mod packages;
pub mod queue;
pub mod runtime;
pub mod scan;
pub mod settings;
pub mod stack;
pub mod stem;
pub mod streams;
pub mod template;
pub mod trace;
pub mod unit;
pub mod value;
pub mod variables;

pub use interruption::{Interruption, Result, error};
pub use runtime::Runtime;
pub use value::{Scratch, Text, Value};
