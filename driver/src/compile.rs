//! The plain command, and the steps from parsed files to an executable, which `run` shares.

use crate::{
    arguments::{Build, Compile, Emit, TargetCpu},
    check::Linter,
    depfile,
    diagnostics::{Diagnostic, Reporter, Severity},
    evaluator::RuntimeEvaluator,
    failure::{Failure, Result},
    link,
    output::{Destination, Mode},
    sources::{Bundle, File},
    target,
};
use rexxc_check::Levels;
use rexxc_codegen::{Cpu, Listing, Output};
use rexxc_ir::{Module, SourceFile};
use std::path::{Path, PathBuf};
use target_lexicon::Triple;

pub fn compile(arguments: &Compile) -> Result {
    let Compile { emit, build, .. } = arguments;
    let target = target::choose(arguments.target.as_deref(), *emit, build.target_cpu)?;
    let path = arguments.file.as_deref().ok_or_else(|| Failure::new("no source file was given"))?;
    let bundle = Bundle::load(path, &build.source)?;
    let output = match &arguments.output {
        Some(output) => output.clone(),
        None => default_output(bundle.main(), *emit)?,
    };
    let destination = Destination::new(&output, &bundle.inputs)?;
    let depfile = arguments.depfile.as_deref();
    let depfile = depfile.map(|path| Destination::new(path, &bundle.inputs)).transpose()?;
    if depfile.as_ref() == Some(&destination) {
        return Err(Failure::new("the output and --depfile are the same file; name two"));
    }

    diagnose(&bundle, arguments)?;
    let rule = depfile::rule(&output, &bundle.inputs);
    let module = lower(bundle, build);
    let listing = |kind| Ok(generate(&module, build, target.clone(), Some(kind))?.listing.into());
    let (bytes, mode): (Result<Vec<u8>>, _) = match emit {
        Emit::Exe => (executable(&module, build), Mode::Executable),
        Emit::Obj => (generate(&module, build, target, None).map(|it| it.object), Mode::Data),
        Emit::Ir => (Ok(module.to_string().into()), Mode::Data),
        Emit::Clif => (listing(Listing::Clif), Mode::Data),
        Emit::Asm => (listing(Listing::Assembly), Mode::Data),
    };
    destination.write(&bytes?, mode)?;
    depfile.map_or(Ok(()), |depfile| depfile.write(&rule, Mode::Data))
}

fn default_output(main: &File, emit: Emit) -> Result<PathBuf> {
    let stem = main.input.path.as_deref().and_then(Path::file_stem).map(Path::new);
    match (emit, stem) {
        (Emit::Ir | Emit::Clif | Emit::Asm, _) => Ok(Destination::STANDARD_OUTPUT.into()),
        (Emit::Exe, Some(stem)) => Ok(stem.to_owned()),
        (Emit::Obj, Some(stem)) => Ok(stem.with_added_extension("o")),
        (_, None) => Err(Failure::new("a program on standard input has no name; give one with -o")),
    }
}

fn diagnose(bundle: &Bundle, arguments: &Compile) -> Result {
    let Compile { build, lints, messages, .. } = arguments;
    let dialect = build.source.dialect.dialect;
    let linter = Linter::new(Levels::for_compile(), lints, dialect, build.dynamic);
    let mut reporter = Reporter::new(messages);
    for file in &bundle.files {
        reporter.report(file, errors_of(file, build));
        reporter.report(file, linter.findings(file));
    }
    reporter.finish()
}

pub fn errors_of(file: &File, build: &Build) -> Vec<Diagnostic> {
    let severity = if build.defer_errors { Severity::Warning } else { Severity::Error };
    Diagnostic::errors_of(file, severity)
}

pub fn lower(bundle: Bundle, build: &Build) -> Module {
    let source_file = |file: File| SourceFile {
        name: file.input.file_name().to_vec(),
        text: file.source.text,
        program: file.parsed.program,
        externals: file.externals,
    };
    let files: Vec<_> = bundle.files.into_iter().map(source_file).collect();
    let options = rexxc_ir::Options {
        dialect: build.source.dialect.dialect,
        optimize: build.level > 0,
        strip_source: build.strip_source,
        split_arguments: build.split_args,
    };
    rexxc_ir::compile(&files, &options, &RuntimeEvaluator)
}

pub fn executable(module: &Module, build: &Build) -> Result<Vec<u8>> {
    link::link(&generate(module, build, Triple::host(), None)?.object, build)
}

fn generate(
    module: &Module,
    build: &Build,
    target: Triple,
    listing: Option<Listing>,
) -> Result<Output> {
    let cpu = match build.target_cpu {
        TargetCpu::Baseline => Cpu::Baseline,
        TargetCpu::Native => Cpu::Native,
    };
    let (optimize, debug_info) = (build.level > 0, build.debug_info);
    let options = rexxc_codegen::Options { target, cpu, optimize, debug_info, listing };
    rexxc_codegen::emit(module, &options).map_err(Failure::internal)
}
