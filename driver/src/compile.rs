//! The plain command, and the steps from parsed files to an executable, which `run` shares.

use crate::{
    arguments::{Build, Compile, Emit, TargetCpu},
    check::Linter,
    depfile,
    diagnostics::{Diagnostic, Reporter, Severity},
    evaluator::RuntimeEvaluator,
    failure::{Failure, Result},
    library::Library,
    link::Job,
    output::{Destination, Mode},
    sources::{Bundle, File},
    target,
};
use rexxc_check::{Level, Levels, Lint};
use rexxc_codegen::{Cpu, Listing, Output, Product};
use rexxc_ir::{Hosting, Module, SourceFile};
use std::path::{Path, PathBuf};
use target_lexicon::Triple;

pub fn compile(arguments: &Compile) -> Result {
    let Compile { emit, build, .. } = arguments;
    let target = target::choose(arguments.target.as_deref(), *emit, build.target_cpu)?;
    let (main, others) =
        arguments.files.split_first().ok_or_else(|| Failure::new("no source file was given"))?;
    let bundle = Bundle::load_with_others(main, others, &build.source)?;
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
    if emit.is_library() {
        let library = Library::new(&output, &bundle.files[..=others.len()])?;
        let header = Destination::new(&library.header_path(), &bundle.inputs)?;
        if header == destination || depfile.as_ref() == Some(&header) {
            let path = library.header_path();
            return Err(Failure::new(format!("{} is for the header", path.display()))
                .with_advice("name another file"));
        }
        let (bytes, mode) = library_bytes(bundle, &library, *emit, build)?;
        destination.write(&bytes, mode)?;
        header.write(library.header().as_bytes(), Mode::Data)?;
    } else {
        let (bytes, mode) = program_bytes(&lower(bundle, build), *emit, build, target)?;
        destination.write(&bytes, mode)?;
    }
    depfile.map_or(Ok(()), |depfile| depfile.write(&rule, Mode::Data))
}

fn program_bytes(
    module: &Module,
    emit: Emit,
    build: &Build,
    target: Triple,
) -> Result<(Vec<u8>, Mode)> {
    let output = |listing| generate(module, build, target, listing, Product::Executable);
    Ok(match emit {
        Emit::Obj => (output(None)?.object, Mode::Data),
        Emit::Ir => (module.to_string().into(), Mode::Data),
        Emit::Clif => (output(Some(Listing::Clif))?.listing.into(), Mode::Data),
        Emit::Asm => (output(Some(Listing::Assembly))?.listing.into(), Mode::Data),
        _ => (executable(module, build)?, Mode::Executable),
    })
}

fn library_bytes(
    bundle: Bundle,
    library: &Library,
    emit: Emit,
    build: &Build,
) -> Result<(Vec<u8>, Mode)> {
    let (module, functions) = (lower_for(Hosting::Application, bundle, build), library.functions());
    let product = Product::Library { functions: functions.clone() };
    let object = generate(&module, build, Triple::host(), None, product)?.object;
    let job = Job::new(build.linker.as_deref(), build.debug_info)?;
    Ok(match emit {
        Emit::Static => (job.static_library(Some(&object))?, Mode::Data),
        _ => {
            (job.shared_library(library.file_name(), Some(&object), &functions)?, Mode::Executable)
        }
    })
}

fn default_output(main: &File, emit: Emit) -> Result<PathBuf> {
    let stem = main.input.path.as_deref().and_then(Path::file_stem).map(Path::new);
    match (emit, stem) {
        (Emit::Ir | Emit::Clif | Emit::Asm, _) => Ok(Destination::STANDARD_OUTPUT.into()),
        (Emit::Exe, Some(stem)) => Ok(stem.to_owned()),
        (Emit::Obj, Some(stem)) => Ok(stem.with_added_extension("o")),
        (Emit::Shared, Some(stem)) => Ok(Library::usual_path(stem, "so")),
        (Emit::Static, Some(stem)) => Ok(Library::usual_path(stem, "a")),
        (_, None) => Err(Failure::new("a program on standard input has no name; give one with -o")),
    }
}

fn diagnose(bundle: &Bundle, arguments: &Compile) -> Result {
    let Compile { emit, build, lints, messages, .. } = arguments;
    let dialect = build.source.dialect.dialect;
    let mut levels = Levels::for_compile();
    if emit.is_library() {
        // The host may register any name.
        levels.set(Lint::MissingRoutine, Level::Allow);
    }
    let linter = Linter::new(levels, lints, dialect, build.dynamic || emit.is_library());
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
    lower_for(if build.dynamic { Hosting::Packages } else { Hosting::None }, bundle, build)
}

fn lower_for(hosting: Hosting, bundle: Bundle, build: &Build) -> Module {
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
        hosting,
    };
    rexxc_ir::compile(&files, &options, &RuntimeEvaluator)
}

pub fn executable(module: &Module, build: &Build) -> Result<Vec<u8>> {
    let object = generate(module, build, Triple::host(), None, Product::Executable)?.object;
    Job::new(build.linker.as_deref(), build.debug_info)?.executable(&object, build.dynamic)
}

fn generate(
    module: &Module,
    build: &Build,
    target: Triple,
    listing: Option<Listing>,
    product: Product,
) -> Result<Output> {
    let cpu = match build.target_cpu {
        TargetCpu::Baseline => Cpu::Baseline,
        TargetCpu::Native => Cpu::Native,
    };
    let (optimize, debug_info) = (build.level > 0, build.debug_info);
    let options = rexxc_codegen::Options { target, cpu, optimize, debug_info, listing, product };
    rexxc_codegen::emit(module, &options).map_err(Failure::internal)
}
