//! Extensions that rexxc runs in every dialect, but that the dialect's own system would refuse.

use std::collections::HashSet;

use rexxc_abi::builtins::{Builtin, Origin};
use rexxc_syntax::Dialect::{self, Dos, Os2, Radia, Regina, Tso};
use rexxc_syntax::ast::{Address, Case, Clause, ClauseKind, Condition, ExprKind, ParseSource};
use rexxc_syntax::{Span, visit};

use super::{Report, Subject};
use crate::Lint;

/// The systems that have a feature.
type Systems = &'static [Dialect];

const ANSI: Systems = &[Radia, Regina];

/// Functions whose systems do not follow from their origin.
const FUNCTIONS: [(&[&str], Systems); 10] = [
    (&["DOSDEL", "SCRSIZE"], &[]),
    (&["CHANGESTR", "COUNTSTR", "QUALIFY"], ANSI),
    (
        &["CHARIN", "CHAROUT", "CHARS", "LINEIN", "LINEOUT", "LINES", "STREAM"],
        &[Os2, Dos, Radia, Regina],
    ),
    (&["UPPER", "LOWER", "CHDIR", "GETENV", "PUTENV", "POPEN"], &[Radia, Regina]),
    (&["FIND", "INDEX", "JUSTIFY", "USERID"], &[Tso, Radia, Regina]),
    (&["BEEP", "DIRECTORY", "FILESPEC"], &[Os2, Regina]),
    (&["SETLOCAL", "ENDLOCAL"], &[Os2]),
    (&["RXFUNCADD", "RXFUNCDROP", "RXFUNCQUERY", "RXQUEUE"], &[Os2, Regina]),
    (&["OUTTRAP"], &[Tso, Regina]),
    (&["LINESIZE", "EXTERNALS"], &[Tso]),
];

pub(super) fn check(subject: &Subject, report: &mut Report) {
    let dialect = subject.options.dialect;
    if dialect == Dialect::Classic {
        return;
    }
    let mut reported = HashSet::new();
    let mut need = |feature: &'static str, systems: Systems, span: Span| {
        if !systems.contains(&dialect) && reported.insert(feature) {
            let message = format!("{feature} is not in the {} dialect", dialect.rules().name);
            let hint = "rexxc runs it, but that system would not";
            report.add(Lint::OutsideDialect, span, message, hint);
        }
    };
    for clause in subject.facts.clauses {
        if let Some((feature, systems)) = instruction_feature(subject, clause) {
            need(feature, systems, clause.span);
        }
        visit::clause_subexpressions(&clause.kind, &mut |expr| {
            if matches!(expr.kind, ExprKind::Reserved(_)) {
                need("a reserved symbol", ANSI, expr.span);
            }
        });
    }
    for (call, builtin) in subject.facts.builtin_calls() {
        need(builtin.name, systems_with(builtin), call.name.span);
    }
}

fn instruction_feature(subject: &Subject, clause: &Clause) -> Option<(&'static str, Systems)> {
    Some(match &clause.kind {
        ClauseKind::Upper(_) => ("the UPPER instruction", &[Tso, Radia, Regina]),
        ClauseKind::CallValue { .. } => ("CALL (expression)", &[Regina]),
        ClauseKind::Trap { condition: Condition::LostDigits, .. } => ("LOSTDIGITS", ANSI),
        ClauseKind::Address(Address::Set { with, .. } | Address::Command { with, .. })
            if !with.is_empty() =>
        {
            ("ADDRESS ... WITH", ANSI)
        }
        ClauseKind::Parse(parse) => match parse.source {
            _ if parse.caseless => ("PARSE CASELESS", &[Regina]),
            _ if parse.case == Some(Case::Lower) => ("PARSE LOWER", &[Regina]),
            ParseSource::Numeric => ("PARSE NUMERIC", &[Tso]),
            ParseSource::LineIn
                if subject.written(clause.span).to_uppercase().contains(" EXTERNAL") =>
            {
                ("PARSE EXTERNAL", &[Tso, Regina])
            }
            _ => return None,
        },
        _ => return None,
    })
}

fn systems_with(builtin: &Builtin) -> Systems {
    let is_named = |names: &[&str]| names.iter().any(|it| it.eq_ignore_ascii_case(builtin.name));
    if let Some((_, systems)) = FUNCTIONS.iter().find(|(names, _)| is_named(names)) {
        return systems;
    }
    match builtin.origin {
        Origin::Standard | Origin::Common => &Dialect::ALL,
        Origin::Os2 if builtin.name.starts_with("DB") => &[Os2, Tso],
        // Regina has RexxUtil as a library.
        Origin::Os2 => &[Os2, Regina],
        Origin::Tso => &[Tso],
        Origin::Dos => &[Dos],
        Origin::Radia => &[Radia],
        Origin::Regina => &[Regina],
    }
}
