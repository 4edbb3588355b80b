//! The command line. The documentation comments here are the text of `--help` and the man page.

use clap::{
    Args, CommandFactory, Parser, Subcommand, ValueEnum, ValueHint,
    builder::{PossibleValuesParser, TypedValueParser},
    error::{ContextKind, ErrorKind},
};
use rexxc_check::Lint;
use rexxc_syntax::{Dialect, source::Encoding};
use std::{ffi::OsString, fmt::Display, path::PathBuf, str::FromStr};

const EXAMPLES: &str = "\
Examples:
  rexxc report.rex -o report     Compile to a standalone executable
  rexxc run report.rex may 2024  Compile, cache and run, with two words for ARG
  rexxc check *.rex              Look for mistakes without compiling
  rexxc explain 41               Say what an error number means";

/// Compile classic REXX to fast standalone executables
#[derive(Debug, Parser)]
#[command(version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(args_override_self = true, max_term_width = 100)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub compile: Compile,
}

impl Arguments {
    /// Ends the process after `--help` or a mistake.
    pub fn of_process() -> Self {
        let arguments = Self::try_parse().unwrap_or_else(|error| {
            // Clap may take a word after the file for a subcommand that is out of place.
            match error.get(ContextKind::InvalidSubcommand) {
                Some(word) if error.kind() == ErrorKind::ArgumentConflict => Self::refuse(word),
                _ => error.exit(),
            }
        });
        match arguments.compile.files.get(1) {
            Some(word) if !arguments.compile.emit.is_library() => Self::refuse(word.display()),
            _ => arguments,
        }
    }

    fn refuse(word: impl Display) -> ! {
        let message = format!(
            "unexpected argument '{word}'\n\n  \
             tip: a command, such as run or check, is the first word\n  \
             tip: name only the main program; its external routines are found and bundled"
        );
        Self::command().error(ErrorKind::UnknownArgument, message).exit()
    }
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Compile a program, or take it from the cache, and run it
    #[command(override_usage = "rexxc run [OPTIONS] <FILE> [ARGUMENT]...")]
    Run(Run),
    /// Type clauses and see them run
    Repl {
        #[command(flatten)]
        dialect: DialectChoice,
    },
    /// Report errors and likely mistakes, without compiling
    Check(Check),
    /// List each variable, label, routine and command, and where it is set and used
    Xref(Xref),
    /// Explain a REXX error number, a lint or a built-in function
    Explain {
        /// As in 41, 40.4, unset-variable or substr; without one, errors and lints are listed
        #[arg(value_name = "TOPIC")]
        topic: Option<String>,
    },
    /// Serve an editor, with the Language Server Protocol on standard input and output
    Lsp {
        #[command(flatten)]
        dialect: DialectChoice,
        /// Some editors pass this, though there is no other transport.
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Write the runtime archive, with which the object of `--emit obj` is linked
    Runtime {
        /// Where to write it
        #[arg(short, long, value_name = "FILE", default_value = "librexxc_runtime.a")]
        output: PathBuf,
    },
    /// Write rexxsaa.h, its static and shared library and a pkg-config file, to embed REXX in C
    Sdk {
        /// The prefix, which gets the folders include and lib
        #[arg(short, long, value_name = "DIR", default_value = "rexxsaa")]
        #[arg(value_hint = ValueHint::DirPath)]
        output: PathBuf,
        /// The C compiler that links, or one of bfd, gold, lld and mold for cc to use [default: cc]
        #[arg(long, value_name = "PROGRAM", value_hint = ValueHint::CommandName)]
        linker: Option<PathBuf>,
    },
    /// Print the licence notices that go with a compiled executable
    #[command(alias = "licences")]
    Licenses,
    /// Print the man page, or completions for a shell
    Generate {
        /// What to print
        document: Document,
    },
}

#[derive(Debug, Args)]
pub struct Compile {
    /// The main program, or each program of a library; - is standard input
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Where to write the result; - is standard output [default: FILE's name without its extension]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// What to write: an executable, a library and its header, an object file, or a listing on standard output
    #[arg(long, value_name = "KIND", default_value = "exe")]
    pub emit: Emit,
    /// Also write a make rule that lists every source file
    #[arg(long, value_name = "FILE")]
    pub depfile: Option<PathBuf>,
    /// Generate code for another machine, such as aarch64-unknown-linux-gnu; needs --emit
    #[arg(long, value_name = "TRIPLE")]
    pub target: Option<String>,
    #[command(flatten)]
    pub build: Build,
    #[command(flatten)]
    pub messages: Messages,
    #[command(flatten)]
    pub lints: Lints,
}

#[derive(Debug, Args)]
pub struct Run {
    /// The program, then its arguments; - or no file reads the program from standard input
    #[arg(value_name = "FILE", trailing_var_arg = true, value_hint = ValueHint::AnyPath)]
    pub words: Vec<OsString>,
    /// Use the interpreter that serves INTERPRET; it is slower, but needs no linker
    #[arg(long)]
    pub interpret: bool,
    #[command(flatten)]
    pub build: Build,
    #[command(flatten)]
    pub messages: Messages,
}

#[derive(Debug, Args)]
pub struct Check {
    /// The programs, which are checked with the external routines that they call
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Assume a --dynamic executable, which can load native function packages
    #[arg(long)]
    pub dynamic: bool,
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub messages: Messages,
    #[command(flatten)]
    pub lints: Lints,
}

#[derive(Debug, Args)]
pub struct Xref {
    /// The program; - is standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub messages: Messages,
}

/// Everything but the sources that decides what an executable holds.
#[derive(Debug, Args)]
#[command(next_help_heading = "Code")]
pub struct Build {
    /// 0 turns optimisation off; every other level is full optimisation
    #[arg(short = 'O', value_name = "LEVEL", default_value_t = 2)]
    #[arg(value_parser = clap::value_parser!(u8).range(0..=3))]
    pub level: u8,
    /// Write line tables and routine names for gdb, perf and callgrind
    #[arg(short = 'g')]
    pub debug_info: bool,
    /// Leave the source text and its comments out of the executable
    #[arg(long)]
    pub strip_source: bool,
    /// Run on any processor of the architecture, or use all that this one offers
    #[arg(long, value_name = "CPU", default_value = "baseline")]
    pub target_cpu: TargetCpu,
    /// Link the C library dynamically, so that RXFUNCADD can load native packages
    #[arg(long)]
    pub dynamic: bool,
    /// The C compiler that links, or one of bfd, gold, lld and mold for cc to use [default: cc]
    #[arg(long, value_name = "PROGRAM", value_hint = ValueHint::CommandName)]
    pub linker: Option<PathBuf>,
    /// Only warn of a syntax error, and raise it if its clause is reached
    #[arg(long)]
    pub defer_errors: bool,
    /// Give each command-line word its own ARG, rather than joining them into ARG(1)
    #[arg(long)]
    pub split_args: bool,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Source")]
pub struct Source {
    #[command(flatten)]
    pub dialect: DialectChoice,
    /// The encoding of the source files; only EBCDIC must be named
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = encoding_parser())]
    pub encoding: Option<Encoding>,
    /// Look for external routines and %INCLUDE files here too, before REXX_PATH
    #[arg(short = 'I', long = "include", value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub folders: Vec<PathBuf>,
}

#[derive(Debug, Args)]
pub struct DialectChoice {
    /// Follow this system where systems differ
    #[arg(long, value_name = "NAME", default_value = "classic")]
    #[arg(ignore_case = true, value_parser = dialect_parser())]
    pub dialect: Dialect,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Messages")]
pub struct Messages {
    /// With source excerpts, one line each, or one JSON object a line on standard output
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
    /// When to use colour; auto follows the terminal and NO_COLOR
    #[arg(long, value_name = "WHEN", default_value = "auto", alias = "colour")]
    pub color: clap::ColorChoice,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Messages")]
pub struct Lints {
    /// Say nothing of a lint; `rexxc explain` lists the lints
    #[arg(short = 'A', long, value_name = "LINT", value_delimiter = ',')]
    pub allow: Vec<LintChoice>,
    /// Warn of a lint; `all` means every lint
    #[arg(short = 'W', long, value_name = "LINT", value_delimiter = ',')]
    pub warn: Vec<LintChoice>,
    /// Make a lint an error; `warnings` means every lint that would warn
    #[arg(short = 'D', long, value_name = "LINT", value_delimiter = ',')]
    pub deny: Vec<LintChoice>,
}

/// From the widest choice to the narrowest.
#[derive(Clone, Copy, Debug)]
pub enum LintChoice {
    All,
    Warnings,
    One(Lint),
}

impl FromStr for LintChoice {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "all" => Ok(Self::All),
            "warnings" => Ok(Self::Warnings),
            _ => name.parse().map(Self::One),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    Exe,
    Shared,
    Static,
    Obj,
    Ir,
    Clif,
    Asm,
}

impl Emit {
    pub fn is_library(self) -> bool {
        matches!(self, Self::Shared | Self::Static)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum TargetCpu {
    Baseline,
    Native,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Short,
    Json,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Document {
    Man,
    Bash,
    Zsh,
    Fish,
}

fn dialect_parser() -> impl TypedValueParser<Value = Dialect> {
    let name_of = |dialect: &Dialect| dialect.rules().name;
    PossibleValuesParser::new(Dialect::ALL.iter().map(name_of)).try_map(move |name| {
        let is_meant = |dialect: &Dialect| name_of(dialect).eq_ignore_ascii_case(&name);
        Dialect::ALL.into_iter().find(is_meant).ok_or("there is no such dialect")
    })
}

fn encoding_parser() -> impl TypedValueParser<Value = Encoding> {
    PossibleValuesParser::new(Encoding::NAMES.map(|(name, _)| name))
        .try_map(|name| Encoding::from_name(&name).ok_or("there is no such encoding"))
}
