//! Which clauses go into which function.
//!
//! Each label that is called gets a *routine*: a function with its own copy of every clause that
//! it reaches directly. Clauses that an activation reaches any other way (by a trap, by a computed
//! SIGNAL, or from a routine too large to copy) are also compiled once as *shared code*, in
//! pieces. So no function is large, which keeps Cranelift's time linear.

use crate::{
    Survey,
    survey::{Resolved, Resolver, calls_in},
};
use rexxc_syntax::{
    ast::{Clause, ClauseId, ClauseKind, TrapMethod},
    visit,
};
use std::collections::{BTreeMap, BTreeSet};

/// The most weight in one function. A clause weighs one, and more if its expressions are long.
const HEAVIEST_FUNCTION: usize = 700;
/// Beyond this and twice the file's own weight, routines stop getting copies of their clauses.
const FREE_WEIGHT: usize = 4000;

pub(crate) struct Plan {
    /// The first is the main program.
    pub routines: Vec<RoutinePlan>,
    pub pieces: Vec<PiecePlan>,
}

pub(crate) struct RoutinePlan {
    /// `None` for the main program.
    pub label: Option<ClauseId>,
    pub procedure: Option<ClauseId>,
    /// The first clause after the labels and the PROCEDURE.
    pub start: ClauseId,
    pub clauses: BTreeSet<ClauseId>,
}

pub(crate) struct PiecePlan {
    pub entries: BTreeSet<ClauseId>,
    pub clauses: BTreeSet<ClauseId>,
}

struct Planner<'a> {
    clauses: &'a [Clause],
    resolver: &'a Resolver<'a>,
    weights: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Signals {
    Followed,
    Ignored,
}

pub(crate) fn plan(clauses: &[Clause], resolver: &Resolver<'_>, survey: &Survey) -> Plan {
    let planner = Planner { clauses, resolver, weights: clauses.iter().map(weight).collect() };
    let (mut called, mut signalled, mut shared) =
        (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
    for clause in clauses {
        calls_in(&clause.kind, |call| {
            if let Resolved::Label(label) = resolver.resolve(call) {
                called.insert(label);
            }
        });
        match &clause.kind {
            ClauseKind::Trap { handler: Some((TrapMethod::Call, label)), .. } => {
                called.extend(resolver.label(label))
            }
            ClauseKind::Trap { handler: Some((_, label)), .. } => {
                shared.extend(resolver.label(label))
            }
            ClauseKind::Signal(label) => signalled.extend(resolver.label(label)),
            _ => {}
        }
    }
    // The interpreter can stand in for whatever is not compiled, so a label that is only ever
    // called, or only ever signalled, is compiled for just that.
    for &label in resolver.labels.values() {
        let is_jump_target = signalled.contains(&label) || shared.contains(&label);
        if survey.signals_any_label
            || survey.interprets && !called.contains(&label) && is_jump_target
        {
            shared.insert(label);
        }
        if survey.calls_any_label && !is_jump_target {
            called.insert(label);
        }
    }
    let mut budget = FREE_WEIGHT + 2 * planner.weights.iter().sum::<usize>();
    let labels = [None].into_iter().chain(called.into_iter().map(Some));
    let routines = labels.map(|label| planner.routine(label, &mut budget, &mut shared)).collect();
    Plan { routines, pieces: planner.pieces(shared) }
}

fn weight(clause: &Clause) -> usize {
    let mut nodes = 0;
    visit::clause_subexpressions(&clause.kind, &mut |_| nodes += 1);
    1 + nodes / 6
}

impl Planner<'_> {
    fn routine(
        &self,
        label: Option<ClauseId>,
        budget: &mut usize,
        shared: &mut BTreeSet<ClauseId>,
    ) -> RoutinePlan {
        let kind = |clause: ClauseId| self.clauses.get(clause.index()).map(|clause| &clause.kind);
        let mut start = label.unwrap_or(ClauseId(0));
        while label.is_some() && matches!(kind(start), Some(ClauseKind::Label(_))) {
            start = self.clauses[start.index()].next;
        }
        let procedure = label
            .map(|_| start)
            .filter(|&first| matches!(kind(first), Some(ClauseKind::Procedure { .. })));
        if procedure.is_some() {
            start = self.clauses[start.index()].next;
        }
        let most = HEAVIEST_FUNCTION.min(*budget);
        let reach = |signals| self.reach([start], signals, most);
        let clauses =
            reach(Signals::Followed).or_else(|| reach(Signals::Ignored)).unwrap_or_default();
        *budget -= clauses.iter().map(|clause| self.weights[clause.index()]).sum::<usize>();
        let wanted = clauses
            .iter()
            .flat_map(|&clause| self.successors(clause, Signals::Followed))
            .chain([start]);
        shared.extend(
            wanted
                .filter(|clause| !clauses.contains(clause) && clause.index() < self.clauses.len()),
        );
        RoutinePlan { label, procedure, start, clauses }
    }

    /// Cuts outside every block where it can, so that loops stay whole.
    fn pieces(&self, mut entries: BTreeSet<ClauseId>) -> Vec<PiecePlan> {
        let all =
            self.reach(entries.iter().copied(), Signals::Followed, usize::MAX).unwrap_or_default();
        let (mut piece_of, mut count, mut weight) = (BTreeMap::new(), 0, HEAVIEST_FUNCTION);
        for &clause in &all {
            let depth = self.clauses[clause.index()].depth as usize;
            let is_label = matches!(self.clauses[clause.index()].kind, ClauseKind::Label(_));
            let enough = if is_label { 1 } else { 2 + depth.min(2) } * HEAVIEST_FUNCTION / 4;
            if weight >= enough {
                (count, weight) = (count + 1, 0);
            }
            weight += self.weights[clause.index()];
            piece_of.insert(clause, count - 1);
        }
        for (&clause, piece) in &piece_of {
            let successors = self.successors(clause, Signals::Followed).into_iter();
            entries.extend(
                successors.filter(|next| piece_of.get(next).is_some_and(|other| other != piece)),
            );
        }
        let mut pieces: Vec<_> = (0..count)
            .map(|_| PiecePlan { entries: BTreeSet::new(), clauses: BTreeSet::new() })
            .collect();
        for (&clause, &piece) in &piece_of {
            pieces[piece].clauses.insert(clause);
            pieces[piece].entries.extend(entries.get(&clause));
        }
        pieces
    }

    /// `None` if the clauses weigh more than `most`.
    fn reach(
        &self,
        starts: impl IntoIterator<Item = ClauseId>,
        signals: Signals,
        most: usize,
    ) -> Option<BTreeSet<ClauseId>> {
        let (mut reached, mut waiting, mut weight) = (BTreeSet::new(), Vec::from_iter(starts), 0);
        while let Some(clause) = waiting.pop() {
            if clause.index() < self.clauses.len() && reached.insert(clause) {
                weight += self.weights[clause.index()];
                if weight > most {
                    return None;
                }
                waiting.extend(self.successors(clause, signals));
            }
        }
        Some(reached)
    }

    fn successors(&self, id: ClauseId, signals: Signals) -> Vec<ClauseId> {
        let clause = &self.clauses[id.index()];
        let shape = |opener: &ClauseId| loop_shape(self.clauses, *opener);
        match &clause.kind {
            ClauseKind::Return(_) | ClauseKind::Exit(_) | ClauseKind::SignalValue(_) => Vec::new(),
            ClauseKind::Invalid(_) | ClauseKind::Procedure { .. } => Vec::new(),
            ClauseKind::Signal(label) => self
                .resolver
                .label(label)
                .filter(|_| signals == Signals::Followed)
                .into_iter()
                .collect(),
            ClauseKind::If { otherwise, .. }
            | ClauseKind::When { otherwise: Some(otherwise), .. } => vec![clause.next, *otherwise],
            ClauseKind::Do { .. } => {
                shape(&id).map_or(vec![clause.next], |shape| vec![shape.body, shape.exit])
            }
            ClauseKind::End { opener } => {
                shape(opener).map_or(vec![clause.next], |shape| vec![shape.body, shape.exit])
            }
            ClauseKind::Leave { target, .. } => {
                target.iter().filter_map(shape).map(|shape| shape.exit).collect()
            }
            ClauseKind::Iterate { target, .. } => {
                target.iter().filter_map(shape).map(|shape| shape.end).collect()
            }
            _ => vec![clause.next],
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct LoopShape {
    pub body: ClauseId,
    pub end: ClauseId,
    pub exit: ClauseId,
}

/// `None` unless `opener` is a repetitive DO.
pub(crate) fn loop_shape(clauses: &[Clause], opener: ClauseId) -> Option<LoopShape> {
    let clause = &clauses[opener.index()];
    let ClauseKind::Do { repetition: Some(_), end } = clause.kind else { return None };
    Some(LoopShape {
        body: clause.next,
        end,
        exit: clauses.get(end.index()).map_or(end, |end| end.next),
    })
}
