//! From parsed REXX to an optimised intermediate form.
//!
//! ```text
//! survey ─ plan ─ lower ─ fold ─ dead stores ─ scopes ─ guesses ─ in place ─ speculate ─ verify
//! ```
//!
//! The crate knows nothing of files, of Cranelift's instructions, or of the runtime's code: to
//! fold a constant it asks an [`Evaluator`].

#![forbid(unsafe_code)]

mod cfg;
mod effects;
mod expr;
pub mod facts;
mod function;
mod heat;
mod lower;
mod module;
mod passes;
mod plan;
mod survey;
mod text;
mod verify;

pub use effects::Clobber;
pub use expr::{Const, Expr, Guess, Raw};
pub use function::*;
pub use module::*;
pub use passes::fold::Evaluator;
pub use survey::{Precision, Survey, external_calls};
pub use verify::verify;

use rexxc_syntax::{Dialect, ast};
use std::collections::BTreeMap;

pub struct SourceFile {
    /// Without its folder, so that the output does not depend on where it was built.
    pub name: Vec<u8>,
    pub text: Vec<u8>,
    pub program: ast::Program,
    /// For each called name that is a bundled file, the index of that file.
    pub externals: BTreeMap<Vec<u8>, usize>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub dialect: Dialect,
    pub optimize: bool,
    pub strip_source: bool,
    pub split_arguments: bool,
    pub hosting: Hosting,
}

/// What C code may take part in a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Hosting {
    #[default]
    None,
    /// Native packages, which the program reaches by its calls and commands.
    Packages,
    /// An application that starts the program. Its exits also see the variables before the first
    /// clause, after the last, and at SAY and PULL.
    Application,
}

/// Compiles a main program, which is the first file, and the external routines bundled with it.
pub fn compile(files: &[SourceFile], options: &Options, evaluator: &dyn Evaluator) -> Module {
    let mut module = lower::lower(files, options);
    if options.optimize {
        passes::fold::run(&mut module, evaluator);
        passes::dead_stores::run(&mut module);
    }
    passes::scopes::run(&mut module);
    passes::in_place::run(&mut module);
    if options.optimize {
        let heat = heat::Heat::of(&module);
        passes::guesses::run(&mut module, &heat);
        passes::speculate::run(&mut module, &heat, evaluator);
    }
    debug_assert_eq!(verify(&module), Ok(()));
    module
}
