//! From the IR to an object file, through Cranelift. The crate knows nothing of files or linkers.

#![forbid(unsafe_code)]

mod data;
mod dwarf;
mod emitter;
mod exports;
mod object;
mod tables;
mod unwind;

use cranelift_codegen::{
    isa::{self, OwnedTargetIsa},
    settings::{self, Configurable},
};
use object::Object;
use rexxc_ir::Module;
use std::fmt;
use target_lexicon::{Architecture, BinaryFormat, Triple};

#[derive(Clone, Debug)]
pub struct Options {
    pub target: Triple,
    pub cpu: Cpu,
    pub optimize: bool,
    pub debug_info: bool,
    pub listing: Option<Listing>,
    pub product: Product,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Product {
    Executable,
    /// The module's first files are its programs, and each gets a C function of one of these names.
    Library {
        functions: Vec<String>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cpu {
    Baseline,
    /// Whatever this machine has.
    Native,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listing {
    Clif,
    Assembly,
}

pub struct Output {
    /// An ELF object that defines `main`, or the functions of a library.
    pub object: Vec<u8>,
    pub listing: String,
}

#[derive(Debug)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// For `map_err`: Cranelift's debug text names the instruction at fault.
fn internal(cause: impl fmt::Debug) -> Error {
    Error(format!("code generation failed: {cause:?}"))
}

pub fn emit(module: &Module, options: &Options) -> Result<Output, Error> {
    let mut object = Object::new(module, target_isa(options)?, &options.product)?;
    let (mut listing, mut lines) = (String::new(), Vec::new());
    let mut context = cranelift_codegen::Context::new();
    let mut builder_context = cranelift_frontend::FunctionBuilderContext::new();
    for (id, function) in &module.functions {
        context.clear();
        emitter::emit(&mut object, id, &mut context.func, &mut builder_context)?;
        if options.listing == Some(Listing::Clif) {
            listing += &format!("; {}\n{}\n", function.name, context.func.display());
        }
        context.set_disasm(options.listing == Some(Listing::Assembly));
        object.define(object.functions[id], &mut context)?;
        if let Some(assembly) = context.compiled_code().and_then(|code| code.vcode.as_ref()) {
            listing += &format!("; {}\n{assembly}\n", function.name);
        }
        lines.extend(
            context
                .compiled_code()
                .filter(|_| options.debug_info)
                .map(|code| dwarf::Lines::of(id, code)),
        );
    }
    let tables = tables::define(&mut object)?;
    exports::define(&mut object, tables, &options.product)?;
    Ok(Output { object: object.finish(&lines)?, listing })
}

fn target_isa(options: &Options) -> Result<OwnedTargetIsa, Error> {
    let target = &options.target;
    let is_known = matches!(target.architecture, Architecture::X86_64 | Architecture::Aarch64(_));
    if !is_known || target.binary_format != BinaryFormat::Elf {
        return Err(Error(format!(
            "cannot compile for {target}: the targets are x86-64 and AArch64 Linux"
        )));
    }
    let mut flags = settings::builder();
    let switch = |is_on: bool| if is_on { "true" } else { "false" };
    for (name, value) in [
        ("opt_level", if options.optimize { "speed" } else { "none" }),
        ("is_pic", "true"),
        ("preserve_frame_pointers", "true"),
        // Every value is reloaded on purpose, so looking for loads to remove is wasted time.
        ("enable_alias_analysis", "false"),
        ("enable_verifier", switch(std::env::var_os("REXXC_VERIFY").is_some())),
    ] {
        flags.set(name, value).map_err(internal)?;
    }
    let mut builder = isa::lookup(target.clone()).map_err(internal)?;
    if options.cpu == Cpu::Native {
        if target.architecture != Triple::host().architecture {
            return Err(Error(format!("this machine's processor is not one for {target}")));
        }
        cranelift_native::infer_native_flags(&mut builder).map_err(internal)?;
    }
    builder.finish(settings::Flags::new(flags)).map_err(internal)
}
