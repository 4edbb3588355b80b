//! Matches DO, SELECT, IF and their parts as clauses arrive, and links each clause to the next.
//!
//! Open constructs are kept on an explicit stack, so they nest to any depth. What is done about
//! clauses that do not fit is in [`recovery`].

mod recovery;

use crate::ast::{Clause, ClauseId, ClauseKind, Name, Program, Span, SyntaxError};
pub(crate) use recovery::Role;
use recovery::{Excuses, Found};

#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub span: Span,
    pub line: u32,
}

pub(crate) struct Blocks<'a> {
    source: &'a [u8],
    clauses: Vec<Clause>,
    errors: Vec<SyntaxError>,
    open: Vec<Open>,
    /// The open DO and SELECT clauses, outermost first.
    blocks: Vec<ClauseId>,
    /// Control that would fall into the first clause goes to the second instead.
    skips: Vec<(ClauseId, ClauseId)>,
    /// The name written on the END that is about to be added.
    end_name: Option<Name>,
    excuses: Excuses,
}

/// A construct that still takes clauses.
enum Open {
    Do,
    Select(Select),
    /// An IF or WHEN that waits for its THEN.
    Condition(ClauseId),
    /// The THEN of this IF or WHEN waits for its instruction.
    Then(ClauseId),
    /// An IF that is complete unless ELSE follows, and the clause after its THEN branch.
    ElseAllowed(ClauseId, ClauseId),
    /// This ELSE waits for its instruction.
    Else(ClauseId),
}

#[derive(Default)]
struct Select {
    /// Where each WHEN and the OTHERWISE start.
    alternatives: Vec<ClauseId>,
    last_when: Option<ClauseId>,
    has_otherwise: bool,
    /// An instruction has been found where a WHEN belongs, since the last WHEN.
    has_stray_instruction: bool,
}

impl<'a> Blocks<'a> {
    pub fn new(source: &'a [u8]) -> Self {
        Self {
            source,
            clauses: Vec::new(),
            errors: Vec::new(),
            open: Vec::new(),
            blocks: Vec::new(),
            skips: Vec::new(),
            end_name: None,
            excuses: Excuses::default(),
        }
    }

    pub fn add(&mut self, kind: ClauseKind, place: Place) {
        match kind {
            ClauseKind::Label(_) => {
                self.push(kind, place);
            }
            ClauseKind::Then => self.add_then(place),
            ClauseKind::Else => self.add_else(place),
            ClauseKind::When { .. } | ClauseKind::Otherwise => {
                if self.begin_alternative(matches!(kind, ClauseKind::When { .. }), place) {
                    self.push_alternative(kind, place);
                }
            }
            ClauseKind::End { .. } => {
                let name = self.end_name.take();
                self.add_end(name, place);
            }
            _ => {
                self.begin_instruction(place);
                self.push_instruction(kind, place);
            }
        }
    }

    pub fn name_next_end(&mut self, name: Option<Name>) {
        self.end_name = name;
    }

    /// Whether the last clause was an IF or a WHEN.
    pub fn follows_condition(&self) -> bool {
        matches!(self.open.last(), Some(Open::Condition(id)) if id.index() + 1 == self.clauses.len())
    }

    pub fn finish(mut self) -> (Program, Vec<SyntaxError>) {
        self.close_at_end_of_source();
        self.apply_skips();
        (Program { clauses: self.clauses }, self.errors)
    }

    fn next_id(&self) -> ClauseId {
        ClauseId(self.clauses.len() as u32)
    }

    fn push(&mut self, kind: ClauseKind, Place { span, line }: Place) -> ClauseId {
        let id = self.next_id();
        let (block, depth) = (self.blocks.last().copied(), self.blocks.len() as u32);
        self.clauses.push(Clause { kind, span, line, next: ClauseId(id.0 + 1), block, depth });
        id
    }

    fn begin_instruction(&mut self, place: Place) {
        self.supply_missing_then(place);
        self.close_ifs();
        if matches!(self.open.last(), Some(Open::Select(select)) if !select.has_otherwise) {
            self.reject_instruction_in_select(place);
        }
    }

    fn push_instruction(&mut self, mut kind: ClauseKind, place: Place) {
        if let ClauseKind::Leave { target, name } | ClauseKind::Iterate { target, name } = &mut kind
        {
            *target = self.enclosing_loop(name.as_ref());
        }
        let id = self.push(kind, place);
        match self.clauses[id.index()].kind {
            ClauseKind::If { .. } => self.open.push(Open::Condition(id)),
            ClauseKind::Do { .. } => {
                self.open.push(Open::Do);
                self.blocks.push(id);
            }
            ClauseKind::Select { .. } => {
                self.open.push(Open::Select(Select::default()));
                self.blocks.push(id);
            }
            _ => self.complete_instruction(self.next_id()),
        }
    }

    /// Ends the THEN and ELSE branches that an instruction, followed by `after`, has filled.
    fn complete_instruction(&mut self, after: ClauseId) {
        loop {
            match self.open.pop_if(|open| matches!(open, Open::Then(_) | Open::Else(_))) {
                Some(Open::Else(clause)) => self.skips.push((clause, after)),
                Some(Open::Then(owner)) => {
                    if matches!(self.clauses[owner.index()].kind, ClauseKind::If { .. }) {
                        self.open.push(Open::ElseAllowed(owner, after));
                    }
                    return;
                }
                _ => return,
            }
        }
    }

    /// Completes the IFs that could have taken an ELSE, now that something else has come.
    fn close_ifs(&mut self) {
        while let Some(&Open::ElseAllowed(owner, after)) = self.open.last() {
            self.open.pop();
            self.set_otherwise(owner, after);
            self.complete_instruction(after);
        }
    }

    fn set_otherwise(&mut self, owner: ClauseId, target: ClauseId) {
        match &mut self.clauses[owner.index()].kind {
            ClauseKind::If { otherwise, .. } => *otherwise = target,
            ClauseKind::When { otherwise, .. } => *otherwise = Some(target),
            _ => {}
        }
    }

    fn add_then(&mut self, place: Place) {
        let Some(&Open::Condition(owner)) = self.open.last() else {
            return self.reject_stray_then(place);
        };
        self.open.pop();
        self.open.push(Open::Then(owner));
        self.push(ClauseKind::Then, place);
    }

    fn add_else(&mut self, place: Place) {
        self.fill_empty_branch(place, Found::Else);
        let Some(&Open::ElseAllowed(owner, _)) = self.open.last() else {
            return self.reject_stray_else(place);
        };
        self.open.pop();
        let id = self.push(ClauseKind::Else, place);
        self.set_otherwise(owner, id);
        self.open.push(Open::Else(id));
    }

    /// Makes the next clause the start of a WHEN or OTHERWISE, if one may stand here.
    fn begin_alternative(&mut self, is_when: bool, place: Place) -> bool {
        self.fill_empty_branch(place, if is_when { Found::When } else { Found::Otherwise });
        self.close_ifs();
        if !self.accepts_alternative(is_when, place) {
            return false;
        }
        self.link_alternative();
        true
    }

    fn link_alternative(&mut self) {
        let id = self.next_id();
        if let Some(Open::Select(select)) = self.open.last_mut() {
            select.alternatives.push(id);
            if let Some(when) = select.last_when.take() {
                self.set_otherwise(when, id);
            }
        }
    }

    fn push_alternative(&mut self, kind: ClauseKind, place: Place) {
        let is_when = matches!(kind, ClauseKind::When { .. });
        let id = self.push(kind, place);
        if let Some(Open::Select(select)) = self.open.last_mut() {
            select.last_when = is_when.then_some(id);
            select.has_otherwise = !is_when;
            select.has_stray_instruction = false;
        }
        if is_when {
            self.open.push(Open::Condition(id));
        }
    }

    fn add_end(&mut self, name: Option<Name>, place: Place) {
        self.fill_empty_branch(place, Found::End);
        self.close_ifs();
        if self.accepts_end(name, place) {
            self.close_block(place);
        }
    }

    /// Adds the END of the innermost block, which has nothing open inside it.
    fn close_block(&mut self, place: Place) {
        let Some(&opener) = self.blocks.last() else { return };
        let id = self.push(ClauseKind::End { opener }, place);
        self.blocks.pop();
        if let ClauseKind::Do { end, .. } | ClauseKind::Select { end } =
            &mut self.clauses[opener.index()].kind
        {
            *end = id;
        }
        if let Some(Open::Select(select)) = self.open.pop() {
            self.skips.extend(select.alternatives.iter().skip(1).map(|&start| (start, id)));
        }
        self.complete_instruction(self.next_id());
    }

    fn enclosing_loop(&self, name: Option<&Name>) -> Option<ClauseId> {
        let is_loop = |block: &ClauseId| {
            matches!(self.clauses[block.index()].kind, ClauseKind::Do { repetition: Some(_), .. })
        };
        self.blocks.iter().rev().copied().filter(is_loop).find(|&block| {
            name.is_none_or(|name| self.is_controlled_by(block, name) || self.is_stand_in(block))
        })
    }

    /// The control variable of a block as it is written.
    fn control_variable(&self, block: ClauseId) -> Option<&'a [u8]> {
        let ClauseKind::Do { repetition, .. } = &self.clauses[block.index()].kind else {
            return None;
        };
        let (variable, _) = repetition.as_ref()?.control.as_ref()?;
        Some(&self.source[variable.span.range()])
    }

    fn is_controlled_by(&self, block: ClauseId, name: &Name) -> bool {
        self.control_variable(block).is_some_and(|text| text.eq_ignore_ascii_case(&name.text))
    }

    /// Redirects every link that would fall into an ELSE or a later WHEN.
    fn apply_skips(&mut self) {
        if self.skips.is_empty() {
            return;
        }
        let mut landings: Vec<ClauseId> = (0..=self.next_id().0).map(ClauseId).collect();
        for &(from, to) in &self.skips {
            landings[from.index()] = to;
        }
        // Every skip leads forward, so going backward finds each target already resolved.
        for index in (0..self.clauses.len()).rev() {
            landings[index] = landings[landings[index].index()];
            self.clauses[index].next = landings[index + 1];
            // An IF without an ELSE is never followed by one, since it would have taken it.
            if let ClauseKind::If { otherwise, .. } = self.clauses[index].kind
                && self.clauses.get(otherwise.index()).is_some_and(|it| it.kind != ClauseKind::Else)
            {
                self.set_otherwise(ClauseId(index as u32), landings[otherwise.index()]);
            }
        }
    }
}
