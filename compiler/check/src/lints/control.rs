//! Control that goes where it must not, and code that it never gets to.

use rexxc_syntax::ast::{ClauseId, ClauseKind};

use super::{Report, Subject};
use crate::facts::Facts;
use crate::{Lint, flow, shown};

pub(super) fn check(subject: &Subject, report: &mut Report) {
    stray_leave(&subject.facts, report);
    misplaced_procedure(&subject.facts, report);
    unreachable_code(subject, report);
}

fn stray_leave(facts: &Facts, report: &mut Report) {
    for clause in facts.clauses {
        let (keyword, name) = match &clause.kind {
            ClauseKind::Leave { target: None, name } => ("LEAVE", name),
            ClauseKind::Iterate { target: None, name } => ("ITERATE", name),
            _ => continue,
        };
        let message = match name {
            Some(name) => format!("no loop around this {keyword} is over `{}`", shown(&name.text)),
            None => format!("this {keyword} is not in a loop"),
        };
        let hint =
            "this is error 28 when it is reached; a caller's loops and plain DO do not count";
        report.add(Lint::StrayLeave, clause.span, message, hint);
    }
}

fn misplaced_procedure(facts: &Facts, report: &mut Report) {
    let can_return = flow::can_return(facts);
    // Only the certain ways on are followed: a routine may never return, and an INTERPRET may.
    let goes_on = |id: ClauseId| match facts.kind(id) {
        Some(ClauseKind::Interpret(_)) => false,
        Some(ClauseKind::Call(call)) if !call.quoted => {
            facts.label(&call.name).is_none_or(|label| can_return[label.index()])
        }
        _ => true,
    };
    let edges = |id| flow::successors(facts, id).filter(move |_| goes_on(id));
    let live = flow::reachable(facts, labels_and_start(facts), edges);

    let mut entrances = vec![(ClauseId(0), None)];
    for (id, clause) in facts.numbered() {
        if live[id.index()] && !matches!(clause.kind, ClauseKind::Label(_)) {
            entrances.extend(edges(id).map(|target| (target, Some(clause.span))));
        }
    }
    let mut reported = vec![false; facts.clauses.len()];
    for (target, from) in entrances {
        let Some(procedure) = facts.procedure_of(target) else { continue };
        if std::mem::replace(&mut reported[procedure.index()], true) {
            continue;
        }
        let hint = match target == procedure {
            true => "PROCEDURE must come directly after a label",
            false => "put EXIT or RETURN before the label, and reach it only by a call",
        };
        report.add_related(
            Lint::MisplacedProcedure,
            facts.clauses[procedure.index()].span,
            "this PROCEDURE can be reached without a call, which is error 17".into(),
            hint.into(),
            from.map(|span| (span, "control goes on from here")),
        );
    }
}

fn unreachable_code(subject: &Subject, report: &mut Report) {
    let facts = &subject.facts;
    let live = flow::reachable(facts, labels_and_start(facts), |id| flow::successors(facts, id));
    let mut last_live = None;
    for (id, clause) in facts.numbered() {
        let is_only_structure = matches!(
            clause.kind,
            ClauseKind::End { .. } | ClauseKind::Nop | ClauseKind::Exit(_) | ClauseKind::Return(_)
        );
        if live[id.index()] {
            last_live = Some(clause.span);
        } else if !is_only_structure && let Some(span) = last_live.take() {
            report.add_related(
                Lint::UnreachableCode,
                clause.span,
                "this clause can never run".into(),
                "remove it, or give it a label".into(),
                Some((span, "control does not go on from here")),
            );
        }
    }
}

fn labels_and_start(facts: &Facts) -> impl Iterator<Item = ClauseId> {
    let labels = facts.numbered().filter(|(_, it)| matches!(it.kind, ClauseKind::Label(_)));
    labels.map(|(id, _)| id).chain([ClauseId(0)])
}
