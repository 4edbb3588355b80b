//! Where control can go from each clause within one activation. Conditions are not evaluated.

use rexxc_syntax::ast::{Bound, ClauseId, ClauseKind, Loop, LoopTest};

use crate::facts::Facts;

/// The clauses that can run next. The end of the program is not among them.
pub(crate) fn successors(facts: &Facts, id: ClauseId) -> impl Iterator<Item = ClauseId> + use<> {
    let next = facts.clauses[id.index()].next;
    let end_of = |opener: ClauseId| match facts.kind(opener) {
        Some(ClauseKind::Do { end, .. }) => Some(*end),
        _ => None,
    };
    let after = |opener| end_of(opener).map(|end| facts.clauses[end.index()].next);
    let targets = match &facts.clauses[id.index()].kind {
        ClauseKind::Exit(_) | ClauseKind::Return(_) | ClauseKind::SignalValue(_) => [None, None],
        ClauseKind::Signal(label) => [facts.label(label), None],
        ClauseKind::If { otherwise, .. } => [Some(next), Some(*otherwise)],
        ClauseKind::When { otherwise, .. } => [Some(next), *otherwise],
        ClauseKind::Leave { target: Some(opener), .. } => [after(*opener), None],
        ClauseKind::Iterate { target: Some(opener), .. } => [end_of(*opener), None],
        ClauseKind::Do { repetition: Some(header), .. } if !is_endless(header) => {
            [Some(next), after(id)]
        }
        ClauseKind::End { opener } => match facts.kind(*opener) {
            Some(ClauseKind::Do { repetition: Some(header), .. }) => {
                [Some(facts.clauses[opener.index()].next), (!is_endless(header)).then_some(next)]
            }
            _ => [Some(next), None],
        },
        _ => [Some(next), None],
    };
    let count = facts.clauses.len();
    targets.into_iter().flatten().filter(move |target| target.index() < count)
}

fn is_endless(header: &Loop) -> bool {
    let test_never_ends = header.condition.as_ref().is_none_or(|(test, condition)| {
        condition.as_literal() == Some(if *test == LoopTest::While { b"1" } else { b"0" })
    });
    test_never_ends && header.bounds.iter().all(|(bound, _)| *bound == Bound::By)
}

/// For each clause, whether it is one of `roots` or can be reached from one along `edges`.
pub(crate) fn reachable<Edges: IntoIterator<Item = ClauseId>>(
    facts: &Facts,
    roots: impl IntoIterator<Item = ClauseId>,
    edges: impl Fn(ClauseId) -> Edges,
) -> Vec<bool> {
    let mut reached = vec![false; facts.clauses.len()];
    let mut waiting: Vec<ClauseId> = roots.into_iter().collect();
    while let Some(id) = waiting.pop() {
        if reached.get_mut(id.index()).is_some_and(|seen| !std::mem::replace(seen, true)) {
            waiting.extend(edges(id));
        }
    }
    reached
}

/// For each clause, whether control can get from it to a RETURN.
pub(crate) fn can_return(facts: &Facts) -> Vec<bool> {
    let mut predecessors = vec![Vec::new(); facts.clauses.len()];
    for (id, _) in facts.numbered() {
        successors(facts, id).for_each(|next| predecessors[next.index()].push(id));
    }
    let returns = facts.numbered().filter(|(_, it)| matches!(it.kind, ClauseKind::Return(_)));
    reachable(facts, returns.map(|(id, _)| id), |id| predecessors[id.index()].iter().copied())
}
