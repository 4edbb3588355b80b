//! The labels, calls and variables of a program, gathered once for every analysis.

use std::collections::HashMap;

use rexxc_abi::builtins::{self, Builtin, Origin};
use rexxc_syntax::ast::{Call, Clause, ClauseId, ClauseKind, Expr, ExprKind, Name, Program};
use rexxc_syntax::visit::{self, Mention};

pub(crate) struct Facts<'a> {
    pub clauses: &'a [Clause],
    /// The first label of each name, which is the one that counts.
    pub labels: HashMap<&'a [u8], ClauseId>,
    /// CALL instructions and function calls, in source order.
    pub calls: Vec<CallSite<'a>>,
    /// In source order of their clauses.
    pub mentions: Vec<(ClauseId, Mention<'a>)>,
}

#[derive(Clone, Copy)]
pub(crate) struct CallSite<'a> {
    pub clause: ClauseId,
    pub call: &'a Call,
    pub callee: Callee,
}

#[derive(Clone, Copy)]
pub(crate) enum Callee {
    Label(ClauseId),
    Builtin(&'static Builtin),
    External,
    Unknown,
}

impl<'a> Facts<'a> {
    pub fn gather(program: &'a Program, has_external_routine: &dyn Fn(&Name) -> bool) -> Self {
        let mut facts = Self {
            clauses: &program.clauses,
            labels: HashMap::new(),
            calls: Vec::new(),
            mentions: Vec::new(),
        };
        for (id, clause) in facts.numbered() {
            if let ClauseKind::Label(name) = &clause.kind {
                facts.labels.entry(&name.text).or_insert(id);
            }
            visit::clause_variables(&clause.kind, &mut |it| facts.mentions.push((id, it)));
        }

        let mut outside: HashMap<&[u8], Callee> = HashMap::new();
        for (id, clause) in facts.numbered() {
            let mut record = |call: &'a Call| {
                let callee = match facts.labels.get(&*call.name.text) {
                    Some(&label) if !call.quoted => Callee::Label(label),
                    _ => *outside
                        .entry(&call.name.text)
                        .or_insert_with(|| find_outside(&call.name, has_external_routine)),
                };
                facts.calls.push(CallSite { clause: id, call, callee });
            };
            if let ClauseKind::Call(call) = &clause.kind {
                record(call);
            }
            visit::clause_subexpressions(&clause.kind, &mut |expr| {
                if let ExprKind::Call(call) = &expr.kind {
                    record(call);
                }
            });
        }
        facts
    }

    pub fn numbered(&self) -> impl Iterator<Item = (ClauseId, &'a Clause)> + use<'a> {
        (0..).map(ClauseId).zip(self.clauses)
    }

    pub fn kind(&self, id: ClauseId) -> Option<&'a ClauseKind> {
        self.clauses.get(id.index()).map(|clause| &clause.kind)
    }

    pub fn label(&self, name: &Name) -> Option<ClauseId> {
        self.labels.get(&*name.text).copied()
    }

    /// The labels that SIGNAL and trap instructions name.
    pub fn named_labels(&self) -> impl Iterator<Item = (&'a Clause, &'a Name)> + use<'a> {
        self.clauses.iter().filter_map(|clause| match &clause.kind {
            ClauseKind::Signal(name) | ClauseKind::Trap { handler: Some((_, name)), .. } => {
                Some((clause, name))
            }
            _ => None,
        })
    }

    pub fn builtin_calls(&self) -> impl Iterator<Item = (&'a Call, &'static Builtin)> {
        self.calls.iter().filter_map(|site| match site.callee {
            Callee::Builtin(builtin) => Some((site.call, builtin)),
            _ => None,
        })
    }

    /// The built-in that `call`, which stands in `clause`, reaches.
    pub fn builtin_of(&self, clause: ClauseId, call: &Call) -> Option<&'static Builtin> {
        let first = self.calls.partition_point(|site| site.clause < clause);
        match self.calls[first..].iter().find(|site| std::ptr::eq(site.call, call))?.callee {
            Callee::Builtin(builtin) => Some(builtin),
            _ => None,
        }
    }

    /// The PROCEDURE that a call of this label runs first, if there is one.
    pub fn procedure_of(&self, label: ClauseId) -> Option<ClauseId> {
        let mut id = label;
        while matches!(self.kind(id)?, ClauseKind::Label(_)) {
            id = self.clauses[id.index()].next;
        }
        matches!(self.kind(id)?, ClauseKind::Procedure { .. }).then_some(id)
    }
}

fn find_outside(name: &Name, has_external_routine: &dyn Fn(&Name) -> bool) -> Callee {
    match builtins::find(&name.text) {
        Some(builtin) if builtin.origin == Origin::Standard => Callee::Builtin(builtin),
        _ if has_external_routine(name) => Callee::External,
        Some(builtin) => Callee::Builtin(builtin),
        None => Callee::Unknown,
    }
}

/// The term that an expression starts with.
pub(crate) fn first_term(expr: &Expr) -> &Expr {
    let mut first = expr;
    loop {
        first = match &first.kind {
            ExprKind::Binary(_, left, _) => left,
            ExprKind::Concat(terms) => &terms[0].1,
            _ => return first,
        };
    }
}
