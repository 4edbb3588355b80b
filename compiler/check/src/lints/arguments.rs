//! Calls of built-ins that are sure to be error 40, and loops that count to LINES().

use rexxc_abi::builtins::{Builtin, Kind};
use rexxc_decimal::Number;
use rexxc_syntax::ast::{Bound, Call, ClauseKind, Expr, ExprKind, PrefixOperator};

use super::{Report, Subject};
use crate::Lint;

pub(super) fn check(subject: &Subject, report: &mut Report) {
    for (call, builtin) in subject.facts.builtin_calls().filter(|(_, it)| it.available) {
        check_call(call, builtin, report);
    }
    if !subject.options.dialect.rules().lines_counts {
        lines_as_count(subject, report);
    }
}

fn check_call(call: &Call, builtin: &Builtin, report: &mut Report) {
    let Builtin { name, parameters, .. } = builtin;
    let mut add = |span, message| {
        let hint = format!("this is error 40 when it is reached; see {}", builtin.signature());
        report.add(Lint::BuiltinArguments, span, message, hint);
    };
    if let Some(extra) = call.arguments.iter().skip(parameters.len()).flatten().next()
        && !builtin.is_variadic()
    {
        let most = match parameters.len() {
            0 => "no arguments".into(),
            1 => "only one argument".into(),
            count => format!("at most {count} arguments"),
        };
        return add(extra.span, format!("{name} takes {most}"));
    }
    for (index, parameter) in parameters.iter().enumerate() {
        let which = || format!("argument {} ({})", index + 1, parameter.name);
        match call.arguments.get(index) {
            Some(Some(argument)) => {
                if let Some(need) =
                    constant(argument).and_then(|text| unmet_need(parameter.kind, &text))
                {
                    add(argument.span, format!("{name} {} must be {need}", which()));
                }
            }
            _ if parameter.required => {
                return add(call.name.span, format!("{name} needs {}", which()));
            }
            _ => {}
        }
    }
}

/// The value of a literal, or of a number with a minus sign.
fn constant(expr: &Expr) -> Option<Vec<u8>> {
    match &expr.kind {
        ExprKind::Prefix(PrefixOperator::Minus, operand) => {
            let digits = operand.as_literal().filter(|text| matches!(text, [b'1'..=b'9', ..]))?;
            Some([b"-", digits].concat())
        }
        _ => expr.as_literal().map(<[u8]>::to_vec),
    }
}

fn unmet_need(kind: Kind, text: &[u8]) -> Option<String> {
    const DEFAULT_DIGITS: u32 = 9;
    const WORD_DIGITS: u32 = 18;
    let is_whole_from = |least: i64| {
        let number = Number::parse(text);
        let whole = |digits| number.as_ref()?.to_whole(digits);
        whole(WORD_DIGITS).or_else(|| whole(DEFAULT_DIGITS)).is_some_and(|whole| whole >= least)
    };
    let starts_with_one_of = |letters: &str| {
        text.first().is_some_and(|first| letters.as_bytes().contains(&first.to_ascii_uppercase()))
    };
    Some(match kind {
        Kind::Number if !Number::is_valid(text) => "a number".into(),
        Kind::Whole if !is_whole_from(i64::MIN) => "a whole number".into(),
        Kind::Count if !is_whole_from(0) => "a whole number from 0 up".into(),
        Kind::Positive if !is_whole_from(1) => "a whole number from 1 up".into(),
        Kind::Character if text.len() != 1 && !text.is_ascii() => {
            format!("one byte, and this text takes {}", text.len())
        }
        Kind::Character if text.len() != 1 => "one character".into(),
        Kind::Choice(letters) if !starts_with_one_of(letters) => {
            format!("an option that starts with one of {letters}")
        }
        _ => return None,
    })
}

fn lines_as_count(subject: &Subject, report: &mut Report) {
    for (id, clause) in subject.facts.numbered() {
        let ClauseKind::Do { repetition: Some(header), .. } = &clause.kind else { continue };
        for (_, limit) in header.bounds.iter().filter(|(bound, _)| *bound != Bound::By) {
            if let ExprKind::Call(call) = &limit.kind
                && call.arguments.len() < 2
                && subject.facts.builtin_of(id, call).is_some_and(|it| it.name == "LINES")
            {
                report.add(
                    Lint::LinesAsCount,
                    limit.span,
                    "LINES gives only 0 or 1, so this loop runs at most once",
                    "write `do while lines(file) > 0`, or count with `lines(file, 'C')`",
                );
            }
        }
    }
}
