//! Clauses that are host commands only by accident.

use rexxc_abi::builtins::Yields;
use rexxc_syntax::ast::{ClauseKind, Expr, ExprKind, Variable};

use super::{Report, Subject, did_you_mean};
use crate::Lint;
use crate::facts::first_term;
use crate::spelling::is_one_slip;

const KEYWORDS: [&str; 29] = [
    "ADDRESS",
    "ARG",
    "CALL",
    "DO",
    "DROP",
    "ELSE",
    "END",
    "EXIT",
    "IF",
    "INTERPRET",
    "ITERATE",
    "LEAVE",
    "NOP",
    "NUMERIC",
    "OPTIONS",
    "OTHERWISE",
    "PARSE",
    "PROCEDURE",
    "PULL",
    "PUSH",
    "QUEUE",
    "RETURN",
    "SAY",
    "SELECT",
    "SIGNAL",
    "THEN",
    "TRACE",
    "UPPER",
    "WHEN",
];

/// Real commands that are one slip from a keyword.
const COMMANDS: [&str; 16] = [
    "ARC", "ARJ", "ARP", "CAL", "DTRACE", "EDIT", "ENQ", "ENV", "LTRACE", "PAUSE", "PUSHD", "SAR",
    "SQUEUE", "STRACE", "TOP", "WALL",
];

/// Keywords of other languages, and what REXX has instead.
const FOREIGN_KEYWORDS: [(&[&str], &str); 7] = [
    (&["ELSEIF", "ELSIF", "ELIF"], "REXX has ELSE IF, and SELECT"),
    (&["ENDIF", "ENDDO", "ENDSELECT", "FI"], "END closes DO and SELECT; IF needs nothing"),
    (&["WHILE", "UNTIL", "FOREVER", "LOOP"], "every loop starts with DO"),
    (&["CONTINUE"], "the instruction is ITERATE"),
    (&["GOTO"], "the instruction is SIGNAL"),
    (&["EXPOSE"], "EXPOSE goes in the same clause as PROCEDURE"),
    (&["USE"], "USE ARG is Object Rexx; write PARSE ARG"),
];

pub(super) fn check(subject: &Subject, report: &mut Report) {
    for (id, clause) in subject.facts.numbered() {
        let ClauseKind::Command(command) = &clause.kind else { continue };
        if let Some((word, hint)) = misspelt_keyword(subject, command) {
            let written = subject.written(word.span);
            let message = format!("`{written}` is not a keyword, so this clause is a host command");
            report.add(Lint::MisspeltKeyword, word.span, message, hint);
        } else if let ExprKind::Call(call) = &command.kind
            && let Some(builtin) = subject.facts.builtin_of(id, call)
            && !matches!(builtin.result, Yields::Any | Yields::Text)
        {
            let message =
                format!("the number that {} returns is run as a host command", builtin.name);
            let hint = "use CALL, without the parentheses, or assign the result";
            report.add(Lint::ResultAsCommand, command.span, message, hint);
        }
    }
}

/// The first word of a command that was meant as an instruction, and a hint.
pub(super) fn misspelt_keyword<'a>(
    subject: &Subject,
    command: &'a Expr,
) -> Option<(&'a Variable, String)> {
    let ExprKind::Variable(word) = &first_term(command).kind else { return None };
    let name = &*word.name;
    let is_among = |words: &[&str]| words.iter().any(|word| word.as_bytes() == name);
    if word.has_stem() || subject.set_variables.contains(name) || is_among(&COMMANDS) {
        return None;
    }
    if let Some((_, hint)) = FOREIGN_KEYWORDS.iter().find(|(words, _)| is_among(words)) {
        return Some((word, (*hint).into()));
    }
    // Nearly every short command is one slip from DO or IF, so for those only a doubled letter counts.
    let is_meant = |keyword: &&[u8]| {
        name != *keyword
            && is_one_slip(name, keyword)
            && (keyword.len() > 2
                || (name.len() == 3 && name.iter().all(|it| keyword.contains(it))))
    };
    KEYWORDS
        .iter()
        .map(|keyword| keyword.as_bytes())
        .find(is_meant)
        .map(|it| (word, did_you_mean(it)))
}
