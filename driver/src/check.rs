//! The commands that read a program without compiling it: `check`, `xref` and `explain`.

use crate::{
    arguments::{self, LintChoice, Lints},
    diagnostics::{Diagnostic, Places, Reporter, Severity},
    failure::{Failure, Result},
    output,
    sources::{Bundle, File},
};
use rexxc_abi::builtins;
use rexxc_check::{Level, Levels, Linking, Lint, xref};
use rexxc_syntax::{Dialect, ast::Name, messages};
use std::{collections::HashSet, fmt::Write};

pub fn check(arguments: &arguments::Check) -> Result {
    let dialect = arguments.source.dialect.dialect;
    let linter = Linter::new(Levels::for_check(), &arguments.lints, dialect, arguments.dynamic);
    let mut reporter = Reporter::new(&arguments.messages);
    let mut checked = HashSet::new();
    for path in &arguments.files {
        match Bundle::load(path, &arguments.source) {
            Err(failure) => reporter.report_failure(&failure),
            Ok(bundle) => {
                for file in bundle.files.iter().filter(|file| checked.insert(file.input.identity)) {
                    reporter.report(file, Diagnostic::errors_of(file, Severity::Error));
                    reporter.report(file, linter.findings(file));
                }
            }
        }
    }
    reporter.finish()
}

/// The lints at the levels that the command line asks for.
pub struct Linter {
    levels: Levels,
    dialect: Dialect,
    linking: Linking,
}

impl Linter {
    /// A lint's own name overrides `warnings`, which overrides `all`, in whatever order they come.
    pub fn new(mut levels: Levels, lints: &Lints, dialect: Dialect, dynamic: bool) -> Self {
        let Lints { allow, warn, deny } = lints;
        let mut choices: Vec<_> = [(allow, Level::Allow), (warn, Level::Warn), (deny, Level::Deny)]
            .into_iter()
            .flat_map(|(choices, level)| choices.iter().map(move |&choice| (choice, level)))
            .collect();
        choices.sort_by_key(|(choice, _)| match choice {
            LintChoice::All => 0,
            LintChoice::Warnings => 1,
            LintChoice::One(_) => 2,
        });
        for (choice, level) in choices {
            for &lint in Lint::ALL {
                let is_chosen = match choice {
                    LintChoice::All => true,
                    LintChoice::Warnings => levels.get(lint) == Level::Warn,
                    LintChoice::One(one) => one == lint,
                };
                if is_chosen {
                    levels.set(lint, level);
                }
            }
        }
        Self { levels, dialect, linking: if dynamic { Linking::Dynamic } else { Linking::Static } }
    }

    pub fn findings(&self, file: &File) -> impl Iterator<Item = Diagnostic> + use<> {
        let options = rexxc_check::Options {
            dialect: self.dialect,
            levels: &self.levels,
            linking: self.linking,
            has_external_routine: &|name| has_external_routine(file, name),
        };
        let findings = rexxc_check::check(&file.source.text, &file.parsed, &options);
        findings.into_iter().map(Diagnostic::of_finding)
    }
}

fn has_external_routine(file: &File, name: &Name) -> bool {
    file.externals.contains_key(&*name.text)
}

/// Lists what could be parsed even if there are errors, and then fails.
pub fn cross_reference(arguments: &arguments::Xref) -> Result {
    let bundle = Bundle::load(&arguments.file, &arguments.source)?;
    let file = bundle.main();
    let mut reporter = Reporter::new(&arguments.messages);
    reporter.report(file, Diagnostic::errors_of(file, Severity::Error));
    let entries = xref::build(&file.parsed.program, &|name| has_external_routine(file, name));
    let places = Places::new(file);
    let listing = xref::render(&entries, &|span| match places.of(span) {
        place if place.is_included => format!("{}:{}", place.file_name, place.start.line),
        place => place.start.line.to_string(),
    });
    output::print(listing.as_bytes())?;
    reporter.finish()
}

pub fn explain(topic: Option<&str>) -> Result {
    let text = match topic {
        None => list_of_topics(),
        Some(topic) => (explain_error(topic).or_else(|| explain_lint(topic)))
            .or_else(|| explain_builtin(topic))
            .ok_or_else(|| {
                Failure::new(format!("{topic} is no REXX error, lint or built-in function"))
                    .with_advice("`rexxc explain` lists the errors and lints")
            })?,
    };
    output::print(text.as_bytes())
}

fn explain_error(number: &str) -> Option<String> {
    let (code, subcode) = number.split_once('.').unwrap_or((number, "0"));
    let (code, subcode) = (code.parse().ok()?, subcode.parse().ok()?);
    let mut text = format!("Error {code}: {}\n", messages::text(code)?);
    if let Some(detail) = messages::subcode_text(code, subcode) {
        _ = writeln!(text, "Error {code}.{subcode}: {detail}");
    }
    Some(format!("{text}\n{}\n", rexxc_check::explain(code)?))
}

fn explain_lint(name: &str) -> Option<String> {
    let lint: Lint = name.parse().ok()?;
    let shown_by = match Levels::for_compile().get(lint) {
        Level::Allow => "`rexxc check` warns of it, and so does a compile with -W.",
        _ => "`rexxc check` and every compile warn of it.",
    };
    Some(format!(
        "{lint}: {}\n\n{shown_by}\nTo allow it, pass -A {lint}, or put a comment\n  \
         /* rexxc:allow({lint}) */ on the line, or\n  \
         /* rexxc:allow-file({lint}) */ anywhere in the file.\n",
        lint.summary()
    ))
}

fn explain_builtin(name: &str) -> Option<String> {
    let builtin = builtins::find(name.to_ascii_uppercase().as_bytes())?;
    let mut text = format!("{}\n\n{}\n", builtin.signature(), builtin.summary);
    if !builtin.examples.is_empty() {
        text.push('\n');
    }
    for (expression, value) in builtin.examples {
        _ = writeln!(text, "  {expression}  /* '{value}' */");
    }
    Some(text)
}

fn list_of_topics() -> String {
    let mut text = "Errors:\n".to_owned();
    for (code, title) in (0..100).filter_map(|code| Some((code, messages::text(code)?))) {
        _ = writeln!(text, "  {code:2}  {title}");
    }
    text += "\nLints:\n";
    let width = Lint::ALL.iter().map(|lint| lint.name().len()).max().unwrap_or(0);
    for lint in Lint::ALL {
        _ = writeln!(text, "  {lint:width$}  {}", lint.summary());
    }
    text
}
