//! Runs the lints, one module to a subject, over what they share.

mod arguments;
mod calls;
mod commands;
mod control;
mod dialect;
mod labels;
mod literals;
mod variables;

use std::collections::HashSet;

use rexxc_syntax::ast::{ClauseKind, Expr};
use rexxc_syntax::visit::{self, Access};
use rexxc_syntax::{Parsed, Span, SymbolKind, classify_symbol};

use crate::facts::Facts;
use crate::{Finding, Level, Levels, Lint, Options};

pub(crate) fn run(source: &[u8], parsed: &Parsed, options: &Options) -> Vec<Finding> {
    let facts = Facts::gather(&parsed.program, options.has_external_routine);
    let sets = facts.mentions.iter().filter(|(_, mention)| mention.access == Access::Set);
    let subject = Subject {
        source,
        options,
        set_variables: sets.map(|(_, mention)| mention.name).collect(),
        quoted_words: quoted_words(&facts),
        interprets: facts.clauses.iter().any(|it| matches!(it.kind, ClauseKind::Interpret(_))),
        facts,
    };
    let mut report = Report { levels: options.levels, findings: Vec::new() };
    for warning in &parsed.warnings {
        report.add(Lint::MinusComment, warning.span, warning.message, warning.hint);
    }
    // A comment left open may have swallowed any label.
    if !parsed.errors.iter().any(|error| (error.code, error.subcode) == (6, 1)) {
        labels::missing(&subject, &mut report);
        calls::check(&subject, &mut report);
        arguments::check(&subject, &mut report);
    }
    commands::check(&subject, &mut report);
    literals::check(&subject, &mut report);
    dialect::check(&subject, &mut report);
    if parsed.errors.is_empty() {
        labels::duplicate_and_unused(&subject, &mut report);
        control::check(&subject, &mut report);
        variables::check(&subject, &mut report);
    }
    report.findings
}

/// The program being checked.
struct Subject<'a> {
    source: &'a [u8],
    options: &'a Options<'a>,
    facts: Facts<'a>,
    /// Simple variables and stems that some clause sets by name.
    set_variables: HashSet<&'a [u8]>,
    /// The symbols inside strings, in upper case, with a compound one also as its stem. INTERPRET,
    /// VALUE, commands and lists of names can make any of them a variable or a label.
    quoted_words: HashSet<Vec<u8>>,
    interprets: bool,
}

impl Subject<'_> {
    /// Source text as it is written.
    fn written(&self, span: Span) -> std::borrow::Cow<'_, str> {
        crate::shown(&self.source[span.range()])
    }
}

fn quoted_words(facts: &Facts) -> HashSet<Vec<u8>> {
    let is_separator = |byte: &u8| classify_symbol(&[*byte]) == SymbolKind::Bad;
    let mut words = HashSet::new();
    let mut collect = |expr: &Expr| {
        for word in expr.as_literal().unwrap_or_default().split(is_separator) {
            let stem = word.split_inclusive(|&byte| byte == b'.').next().unwrap_or_default();
            words.extend([word, stem].map(<[u8]>::to_ascii_uppercase));
        }
    };
    for clause in facts.clauses.iter().filter(|clause| !matches!(clause.kind, ClauseKind::Say(_))) {
        visit::clause_subexpressions(&clause.kind, &mut collect);
    }
    words
}

struct Report<'a> {
    levels: &'a Levels,
    findings: Vec<Finding>,
}

impl Report<'_> {
    fn wants(&self, lint: Lint) -> bool {
        self.levels.get(lint) != Level::Allow
    }

    fn add(&mut self, lint: Lint, span: Span, message: impl Into<String>, hint: impl Into<String>) {
        self.add_related(lint, span, message.into(), hint.into(), None);
    }

    fn add_related(
        &mut self,
        lint: Lint,
        span: Span,
        message: String,
        hint: String,
        related: Option<(Span, &'static str)>,
    ) {
        if self.wants(lint) {
            let level = self.levels.get(lint);
            self.findings.push(Finding { lint, level, span, message, hint, related });
        }
    }
}

fn did_you_mean(name: &[u8]) -> String {
    format!("did you mean `{}`?", crate::shown(name))
}
