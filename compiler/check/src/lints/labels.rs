//! Labels that are missing, written twice, or of no use.

use std::cell::LazyCell;
use std::collections::HashSet;

use rexxc_syntax::ast::{ClauseId, ClauseKind};

use super::{Report, Subject, did_you_mean};
use crate::facts::Callee;
use crate::spelling::Dictionary;
use crate::{Lint, flow, shown};

pub(super) fn missing(subject: &Subject, report: &mut Report) {
    let facts = &subject.facts;
    let dictionary = LazyCell::new(|| Dictionary::new(facts.labels.keys().copied()));
    for (clause, name) in facts.named_labels().filter(|(_, name)| facts.label(name).is_none()) {
        let hint = match (dictionary.near_miss(&name.text), &clause.kind) {
            (Some(label), _) => did_you_mean(label),
            (None, ClauseKind::Trap { .. }) => "this is error 16 when the condition arises".into(),
            (None, _) if subject.set_variables.contains(&*name.text) => {
                "to go to the label that the variable names, write SIGNAL VALUE".into()
            }
            (None, _) => "this is error 16 when it is reached".into(),
        };
        let message = format!("there is no label `{}`", shown(&name.text));
        report.add(Lint::MissingLabel, name.span, message, hint);
    }
}

pub(super) fn duplicate_and_unused(subject: &Subject, report: &mut Report) {
    let facts = &subject.facts;
    let called = facts.calls.iter().filter_map(|site| match site.callee {
        Callee::Label(label) => Some(label),
        _ => None,
    });
    let signalled = facts.named_labels().filter_map(|(_, name)| facts.label(name));
    let used: HashSet<ClauseId> = called.chain(signalled).collect();
    let computes_labels = subject.interprets
        || facts.clauses.iter().any(|clause| {
            matches!(clause.kind, ClauseKind::SignalValue(_) | ClauseKind::CallValue { .. })
        });
    // A label that control falls into serves as a heading, and shows in TRACE LABELS.
    let roots = facts.labels.values().copied().chain([ClauseId(0)]);
    let live = flow::reachable(facts, roots, |id| flow::successors(facts, id));
    let mut entered = HashSet::from([ClauseId(0)]);
    for (id, _) in facts.numbered().filter(|(id, _)| live[id.index()]) {
        entered.extend(flow::successors(facts, id));
    }

    for (id, clause) in facts.numbered() {
        let ClauseKind::Label(name) = &clause.kind else { continue };
        let first = facts.label(name).unwrap_or(id);
        let written = subject.written(name.span);
        if first != id && used.contains(&first) {
            report.add_related(
                Lint::DuplicateLabel,
                name.span,
                format!("the label `{written}` appears earlier"),
                "CALL and SIGNAL always go to the first; rename one of them".into(),
                Some((facts.clauses[first.index()].span, "the first one")),
            );
        } else if !computes_labels && !used.contains(&id) && !entered.contains(&id) {
            let message = format!("nothing calls or signals `{written}`");
            report.add(Lint::UnusedLabel, name.span, message, "remove it, with the code under it");
        }
    }
}
