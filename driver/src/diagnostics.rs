//! Gathers what is wrong with a file, places it in the file that the user wrote, and reports it.

mod formats;

use crate::{
    arguments::{MessageFormat, Messages},
    failure::{Failure, Result},
    sources::File,
};
use rexxc_check::{Finding, Level};
use rexxc_syntax::{
    Span, SyntaxError, messages,
    source::{IncludeError, Position, Printable},
};
use std::{
    cell::OnceCell,
    io::{self, Write},
};

/// The REXX error of a program that cannot be read.
const UNREADABLE: u8 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

pub struct Diagnostic {
    severity: Severity,
    code: Code,
    span: Span,
    message: String,
    hint: Option<String>,
    related: Option<(Span, &'static str)>,
}

#[derive(Clone, Copy)]
enum Code {
    /// A REXX error number, and its subcode or 0.
    Rexx(u8, u16),
    Lint(&'static str),
}

impl Diagnostic {
    /// What keeps `file` from compiling. Its syntax errors are only warnings under `--defer-errors`.
    pub fn errors_of(file: &File, syntax_errors: Severity) -> Vec<Self> {
        let includes = file.source.errors.iter().map(Self::of_include);
        let syntax = file.parsed.errors.iter().map(|error| Self::of_syntax(error, syntax_errors));
        includes.chain(syntax).collect()
    }

    pub fn of_finding(finding: Finding) -> Self {
        let Finding { lint, level, span, message, hint, related } = finding;
        let severity = if level == Level::Deny { Severity::Error } else { Severity::Warning };
        Self { severity, code: Code::Lint(lint.name()), span, message, hint: Some(hint), related }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    fn of_syntax(error: &SyntaxError, severity: Severity) -> Self {
        let SyntaxError { code, subcode, span, message, hint } = error.clone();
        Self { severity, code: Code::Rexx(code, subcode), span, message, hint, related: None }
    }

    fn of_include(error: &IncludeError) -> Self {
        let IncludeError { span, message } = error.clone();
        let code = Code::Rexx(UNREADABLE, 1);
        Self { severity: Severity::Error, code, span, message, hint: None, related: None }
    }
}

impl Code {
    /// As in `35.1` or `unused-label`.
    fn name(self) -> String {
        match self {
            Self::Rexx(code, 0) => code.to_string(),
            Self::Rexx(code, subcode) => format!("{code}.{subcode}"),
            Self::Lint(name) => name.to_owned(),
        }
    }

    fn standard_text(self) -> Option<&'static str> {
        match self {
            Self::Rexx(code, _) => messages::text(code.into()),
            Self::Lint(_) => None,
        }
    }
}

/// Turns spans of the text that was parsed into places in the files that it was copied from.
pub struct Places<'a> {
    file: &'a File,
    printable: Vec<OnceCell<Printable>>,
}

pub struct Place<'a> {
    pub file_name: &'a str,
    /// Whether it is in a file that %INCLUDE copied in.
    pub is_included: bool,
    pub start: Position,
    end: Position,
    /// The line on which it starts.
    line: &'a str,
}

impl<'a> Places<'a> {
    pub fn new(file: &'a File) -> Self {
        Self { file, printable: vec![OnceCell::new(); file.source.files.len()] }
    }

    pub fn of(&self, span: Span) -> Place<'_> {
        let (index, span) = self.file.source.origin(span);
        let origin = &self.file.source.files[index];
        let printable = self.printable[index].get_or_init(|| Printable::new(&origin.text));
        let (start, end) = (printable.position(span.start), printable.position(span.end));
        let line = printable.line(start.line).unwrap_or_default();
        Place { file_name: &origin.name, is_included: index > 0, start, end, line }
    }
}

/// Shows diagnostics in the chosen format, and counts them.
pub struct Reporter<'a> {
    options: &'a Messages,
    errors: usize,
    warnings: usize,
}

impl<'a> Reporter<'a> {
    pub fn new(options: &'a Messages) -> Self {
        Self { options, errors: 0, warnings: 0 }
    }

    pub fn report(&mut self, file: &File, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        let places = Places::new(file);
        for diagnostic in diagnostics {
            *if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings } += 1;
            self.write(&match self.options.message_format {
                MessageFormat::Human => formats::human(&diagnostic, &places),
                MessageFormat::Short => formats::short(&diagnostic, &places),
                MessageFormat::Json => formats::json(&diagnostic, &places),
            });
        }
    }

    /// Counts a file that could not be read at all.
    pub fn report_failure(&mut self, failure: &Failure) {
        self.errors += 1;
        failure.report();
    }

    /// Fails if there was an error.
    pub fn finish(self) -> Result {
        if self.options.message_format == MessageFormat::Human && self.errors + self.warnings > 1 {
            let counts = [(self.errors, "error"), (self.warnings, "warning")];
            let phrases = counts.into_iter().filter_map(|(count, noun)| match count {
                0 => None,
                1 => Some(format!("1 {noun}")),
                _ => Some(format!("{count} {noun}s")),
            });
            self.write(&format!("rexxc: {}\n", phrases.collect::<Vec<_>>().join(" and ")));
        }
        if self.errors == 0 { Ok(()) } else { Err(Failure::Silent) }
    }

    /// One write for each message, so that parallel compiles do not mix theirs. If it fails, the
    /// exit status still tells of any error.
    fn write(&self, text: &str) {
        _ = match self.options.message_format {
            MessageFormat::Json => io::stdout().write_all(text.as_bytes()),
            _ if self.uses_colour() => io::stderr().write_all(text.as_bytes()),
            _ => io::stderr().write_all(anstream::adapter::strip_str(text).to_string().as_bytes()),
        };
    }

    fn uses_colour(&self) -> bool {
        match self.options.color {
            clap::ColorChoice::Always => true,
            clap::ColorChoice::Never => false,
            clap::ColorChoice::Auto => {
                anstream::AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never
            }
        }
    }
}
