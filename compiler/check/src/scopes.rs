//! Whose variables each clause works on.
//!
//! A label without PROCEDURE uses its caller's variables, so this is a forward data-flow problem
//! over jumps and calls. Each clause changes at most twice, which keeps it linear.

use std::collections::HashSet;

use rexxc_syntax::ast::{ClauseId, ClauseKind};
use rexxc_syntax::visit::Access;

use crate::facts::{Callee, Facts};
use crate::flow;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Scope {
    Main,
    /// Always under this PROCEDURE clause.
    Procedure(ClauseId),
    /// Run in several scopes, as a trap handler, or by no way that shows in the source.
    Shared,
}

pub(crate) struct Scopes<'a> {
    of_clause: Vec<Option<Scope>>,
    exposed: HashSet<(Scope, &'a [u8])>,
}

impl<'a> Scopes<'a> {
    pub fn find(facts: &Facts<'a>) -> Self {
        let mut called = vec![Vec::new(); facts.clauses.len()];
        for site in &facts.calls {
            if let Callee::Label(label) = site.callee {
                called[site.clause.index()].push(label);
            }
        }
        let mut waiting = vec![(ClauseId(0), Scope::Main)];
        for (id, clause) in facts.numbered() {
            match &clause.kind {
                ClauseKind::Procedure { .. } => waiting.push((id, Scope::Procedure(id))),
                ClauseKind::Trap { handler: Some((_, name)), .. } => {
                    waiting.extend(facts.label(name).map(|label| (label, Scope::Shared)));
                }
                _ => {}
            }
        }

        let mut of_clause = vec![None; facts.clauses.len()];
        while let Some((id, arriving)) = waiting.pop() {
            let Some(kind) = facts.kind(id) else { continue };
            let known = of_clause[id.index()];
            let scope = match kind {
                ClauseKind::Procedure { .. } => Scope::Procedure(id),
                _ if known.is_none_or(|known| known == arriving) => arriving,
                _ => Scope::Shared,
            };
            if known != Some(scope) {
                of_clause[id.index()] = Some(scope);
                let targets = flow::successors(facts, id).chain(called[id.index()].iter().copied());
                waiting.extend(targets.map(|target| (target, scope)));
            }
        }

        let exposures = facts.mentions.iter().filter(|(_, it)| it.access == Access::Expose);
        let exposed = exposures.map(|(id, it)| (Scope::Procedure(*id), it.name)).collect();
        Self { of_clause, exposed }
    }

    pub fn of(&self, clause: ClauseId) -> Scope {
        self.of_clause[clause.index()].unwrap_or(Scope::Shared)
    }

    /// The PROCEDURE whose own variable `name` is at this clause, if it certainly is one's own.
    pub fn owner(&self, clause: ClauseId, name: &[u8]) -> Option<ClauseId> {
        match self.of(clause) {
            scope @ Scope::Procedure(id) if !self.exposes(scope, name) => Some(id),
            _ => None,
        }
    }

    pub fn exposes(&self, scope: Scope, name: &[u8]) -> bool {
        self.exposed.contains(&(scope, name))
    }
}
