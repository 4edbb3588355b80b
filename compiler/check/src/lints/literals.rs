//! A string followed by the variable X or B, which makes it hexadecimal or binary instead.

use rexxc_syntax::ast::{ClauseKind, Expr, ExprKind};
use rexxc_syntax::visit;

use super::{Report, Subject};
use crate::Lint;

pub(super) fn check(subject: &Subject, report: &mut Report) {
    for clause in subject.facts.clauses {
        if let ClauseKind::Say(line) = &clause.kind {
            check_term(subject, line, report);
        }
        visit::clause_subexpressions(&clause.kind, &mut |expr| {
            if let ExprKind::Concat(terms) = &expr.kind {
                terms.iter().for_each(|(_, term)| check_term(subject, term, report));
            }
        });
    }
}

fn check_term(subject: &Subject, term: &Expr, report: &mut Report) {
    let written = &subject.source[term.span.range()];
    let (Some(value), [b'\'' | b'"', digits @ .., b'\'' | b'"', suffix]) =
        (term.as_literal(), written)
    else {
        return;
    };
    let variable = suffix.to_ascii_uppercase();
    if !subject.set_variables.contains(&[variable][..]) {
        return;
    }
    let (notation, is_deliberate) = match variable {
        b'X' => ("hexadecimal", is_usual_hexadecimal(digits, value)),
        _ => ("binary", digits.len() >= 4),
    };
    if !is_deliberate {
        let name = char::from(*suffix);
        let message =
            format!("this is a {notation} string, not text followed by the variable `{name}`");
        let hint = format!("for the variable, write `|| {name}`; otherwise write whole bytes");
        report.add(Lint::AccidentalHex, term.span, message, hint);
    }
}

/// Whole bytes that spell no word, or the one digit of NUL, bell, backspace or tab.
fn is_usual_hexadecimal(digits: &[u8], value: &[u8]) -> bool {
    let spells_word = digits.len() > 2
        && digits.iter().all(u8::is_ascii_alphabetic)
        && value.iter().any(|&byte| byte != value[0]);
    let count = digits.iter().filter(|byte| byte.is_ascii_hexdigit()).count();
    matches!(digits, [b'0' | b'7'..=b'9']) || (count > 0 && count % 2 == 0 && !spells_word)
}
