//! Errors in the block structure, and how parsing goes on after them.
//!
//! One mistake gives one error. It becomes an `Invalid` clause where control would meet it, and
//! whatever the structure lacks is made up with stand-ins, so the links always hold.

use super::{Blocks, Open, Place};
use crate::ast::{ClauseId, ClauseKind, Expr, ExprKind, Loop, Name, Span, SyntaxError};

/// The part that a clause which cannot be parsed was meant to play.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Label,
    Do,
    Select,
    If,
    When,
    End,
    Other,
}

/// What stands where a THEN or ELSE needs its instruction.
#[derive(Clone, Copy)]
pub(super) enum Found {
    Else,
    When,
    Otherwise,
    End,
    EndOfSource,
}

/// Reasons to keep quiet about errors that follow from one already reported.
#[derive(Default)]
pub(super) struct Excuses {
    /// A line with an unmatched quote, and whether that has been reported.
    garbled_line: Option<(u32, bool)>,
    /// In ascending order.
    stand_ins: Vec<ClauseId>,
    /// How many blocks may be left open.
    missing_ends: usize,
    /// How many ENDs may be left over.
    spare_ends: usize,
    /// The end of the source was swallowed by a comment.
    everything_open: bool,
    /// The first block whose END is indented less than its opener, and the line of that END.
    suspect: Option<(u32, u32)>,
}

impl Blocks<'_> {
    /// Adds a clause that could not be parsed.
    #[cold]
    pub fn add_faulty(&mut self, role: Role, error: Box<SyntaxError>, place: Place) {
        match role {
            Role::Label => self.interject(error, place),
            Role::End => {
                self.fill_empty_branch(place, Found::End);
                self.close_ifs();
                self.interject(error, place);
                self.close_block(place);
            }
            Role::When => {
                if self.begin_alternative(true, place) {
                    self.interject(error, place);
                    self.push_stand_in(role, place);
                }
            }
            Role::Other => {
                self.begin_instruction(place);
                self.interject(error, place);
                self.complete_instruction(self.next_id());
            }
            Role::Do | Role::Select | Role::If => {
                self.begin_instruction(place);
                self.interject(error, place);
                self.push_stand_in(role, place);
            }
        }
    }

    /// What follows an unmatched quote on its line may be prose, so it yields no further errors.
    pub fn report_once_on(&mut self, garbled_line: Option<u32>) {
        if garbled_line != self.excuses.garbled_line.map(|(line, _)| line) {
            self.excuses.garbled_line = garbled_line.map(|line| (line, false));
        }
    }

    pub fn excuse_everything_open(&mut self) {
        self.excuses.everything_open = true;
    }

    fn report(&mut self, error: &SyntaxError, place: Place) {
        if let Some((line, reported)) = &mut self.excuses.garbled_line {
            if *reported && *line == place.line {
                return;
            }
            *reported |= error.code == 6;
        }
        if !self.excuses.everything_open {
            self.errors.push(error.clone());
        }
    }

    /// Adds an error as a clause that, like a label, does not count as an instruction.
    fn interject(&mut self, error: Box<SyntaxError>, place: Place) {
        self.interject_unless(false, error, place);
    }

    fn interject_unless(&mut self, excused: bool, error: Box<SyntaxError>, place: Place) {
        if !excused {
            self.report(&error, place);
        }
        self.push(ClauseKind::Invalid(error), place);
    }

    fn push_stand_in(&mut self, role: Role, place: Place) {
        let id = self.next_id();
        self.excuses.stand_ins.push(id);
        let condition = Expr::literal(b"0", place.span);
        let kind = match role {
            Role::When => {
                return self
                    .push_alternative(ClauseKind::When { condition, otherwise: None }, place);
            }
            Role::If => ClauseKind::If { condition, otherwise: id },
            Role::Select => ClauseKind::Select { end: id },
            _ => {
                let forever = Loop { control: None, bounds: Vec::new(), condition: None };
                ClauseKind::Do { repetition: Some(Box::new(forever)), end: id }
            }
        };
        self.push_instruction(kind, place);
    }

    pub(super) fn is_stand_in(&self, clause: ClauseId) -> bool {
        self.excuses.stand_ins.binary_search(&clause).is_ok()
    }

    fn place_of(&self, clause: ClauseId) -> Place {
        let clause = &self.clauses[clause.index()];
        Place { span: clause.span, line: clause.line }
    }

    /// If an IF or WHEN still waits for its THEN, makes it error 18 and says so.
    pub(super) fn supply_missing_then(&mut self, next: Place) -> bool {
        let Some(&Open::Condition(owner)) = self.open.last() else { return false };
        let place = self.place_of(owner);
        if !self.is_stand_in(owner) {
            let is_if = matches!(self.clauses[owner.index()].kind, ClauseKind::If { .. });
            let (role, subcode, keyword) =
                if is_if { (Role::If, 1, "IF") } else { (Role::When, 2, "WHEN") };
            let message = format!("this {keyword} has no THEN");
            let error = SyntaxError::new(18, subcode, place.span, message)
                .with_hint("write THEN after the condition");
            self.report(&error, place);
            let clause = &mut self.clauses[owner.index()];
            let written = std::mem::replace(&mut clause.kind, ClauseKind::Invalid(error));
            self.open.pop();
            self.push_stand_in(role, place);
            if swallowed_do(&written) {
                self.add_then(place);
                self.push_stand_in(Role::Do, place);
                return true;
            }
        }
        self.add_then(next);
        true
    }

    /// Gives a THEN or ELSE the instruction that it lacks before the clause at `next`.
    pub(super) fn fill_empty_branch(&mut self, next: Place, found: Found) {
        let excused = self.supply_missing_then(next);
        let (keyword, subcode) = match self.open.last() {
            Some(Open::Then(_)) => ("THEN", 0),
            Some(Open::Else(_)) => ("ELSE", 1),
            _ => return,
        };
        let is_keyword = |kind: &ClauseKind| matches!(kind, ClauseKind::Then | ClauseKind::Else);
        let last = self.clauses.iter().rfind(|clause| is_keyword(&clause.kind));
        let span = last.map_or(next.span, |clause| clause.span);
        let (code, subcode) = match found {
            Found::Else => (8, 2),
            Found::When => (9, 1),
            Found::Otherwise => (9, 2),
            Found::End => (10, 5 + subcode),
            Found::EndOfSource => (14, 3 + subcode),
        };
        let error = SyntaxError::new(code, subcode, span, format!("{keyword} has no instruction"))
            .with_hint("write NOP to do nothing; a semicolon alone is not an instruction");
        self.interject_unless(excused, error, next);
        self.complete_instruction(self.next_id());
    }

    #[cold]
    pub(super) fn reject_stray_then(&mut self, place: Place) {
        let error = SyntaxError::new(8, 1, place.span, "this THEN follows no IF or WHEN")
            .with_hint("THEN comes directly after the condition of an IF or WHEN");
        self.begin_instruction(place);
        self.interject(error, place);
        self.push_stand_in(Role::If, place);
        self.add_then(place);
    }

    #[cold]
    pub(super) fn reject_stray_else(&mut self, place: Place) {
        let mut error = SyntaxError::new(8, 2, place.span, "this ELSE follows no IF ... THEN")
            .with_hint("THEN takes one instruction; put several between DO and END");
        match (&self.open[..], self.blocks.last()) {
            ([.., Open::Then(_), Open::Do], Some(&opener)) => {
                self.excuses.missing_ends += 1;
                let line = self.place_of(opener).line;
                error =
                    error.with_hint(format!("the DO on line {line} is still open; END it first"));
            }
            ([.., Open::Select(_)], _) => {
                error = error.with_hint("the last alternative of a SELECT is written OTHERWISE");
            }
            _ => {}
        }
        self.interject_in_select(false, error, place);
    }

    /// Makes the error an alternative of the SELECT around it, if that wants a WHEN here.
    fn interject_in_select(&mut self, excused: bool, error: Box<SyntaxError>, place: Place) {
        if let Some(Open::Select(select)) = self.open.last_mut()
            && !select.has_otherwise
        {
            select.has_stray_instruction = true;
            self.link_alternative();
        }
        self.interject_unless(excused, error, place);
    }

    #[cold]
    pub(super) fn reject_instruction_in_select(&mut self, place: Place) {
        let (Some(Open::Select(select)), Some(&opener)) = (self.open.last(), self.blocks.last())
        else {
            return;
        };
        if select.has_stray_instruction {
            return;
        }
        let error = self.when_expected(opener, select.alternatives.is_empty(), place.span);
        self.interject_in_select(self.is_stand_in(opener), error, place);
    }

    fn when_expected(&self, select: ClauseId, is_first: bool, span: Span) -> Box<SyntaxError> {
        let line = self.place_of(select).line;
        if is_first {
            SyntaxError::new(7, 1, span, format!("the SELECT on line {line} must start with WHEN"))
                .with_hint("write `when condition then instruction`")
        } else {
            let message = format!("the SELECT on line {line} needs WHEN, OTHERWISE or END here");
            SyntaxError::new(7, 2, span, message)
                .with_hint("THEN takes one instruction; put several between DO and END")
        }
    }

    /// Whether a WHEN or OTHERWISE can be added here. If not, it has been dealt with.
    pub(super) fn accepts_alternative(&mut self, is_when: bool, place: Place) -> bool {
        let (subcode, keyword) = if is_when { (1, "WHEN") } else { (2, "OTHERWISE") };
        let stray = |hint: String| {
            SyntaxError::new(9, subcode, place.span, format!("this {keyword} belongs to no SELECT"))
                .with_hint(hint)
        };
        let opener = self.blocks.last().copied().unwrap_or(ClauseId(0));
        match &self.open[..] {
            [.., Open::Select(select)] if !select.has_otherwise => {
                if !is_when && select.alternatives.is_empty() {
                    self.reject_instruction_in_select(place);
                }
                return true;
            }
            [.., Open::Select(select), Open::Then(_), Open::Do] if select.last_when.is_some() => {
                let line = self.place_of(opener).line;
                let hint = format!("the DO on line {line} is still open; END it first");
                self.interject(stray(hint), place);
                self.close_block(place);
                self.excuses.spare_ends += 1;
                return self.begin_alternative(is_when, place);
            }
            [.., Open::Select(_)] => {
                self.interject(stray("OTHERWISE must be the last alternative".into()), place);
                if is_when {
                    self.push_stand_in(Role::If, place);
                }
            }
            _ => {
                self.interject(stray("write SELECT before the first WHEN".into()), place);
                if is_when {
                    self.push_stand_in(Role::Select, place);
                    return self.begin_alternative(is_when, place);
                }
            }
        }
        false
    }

    /// Whether there is a block for an END to close. Any error has been added.
    pub(super) fn accepts_end(&mut self, name: Option<Name>, place: Place) -> bool {
        let Some(&opener) = self.blocks.last() else {
            let error = SyntaxError::new(10, 1, place.span, "this END closes no DO or SELECT")
                .with_hint("an IF has no END of its own; it needs one only after THEN DO");
            let excused = take_one(&mut self.excuses.spare_ends);
            self.interject_unless(excused, error, place);
            return false;
        };
        if matches!(self.open.last(), Some(Open::Select(select)) if select.alternatives.is_empty())
        {
            self.reject_instruction_in_select(place);
        }
        if let Some(name) = name
            && !self.is_controlled_by(opener, &name)
            && !self.is_stand_in(opener)
        {
            self.reject_end_name(opener, &name, place);
        }
        self.note_indentation(opener, place);
        true
    }

    #[cold]
    fn reject_end_name(&mut self, opener: ClauseId, name: &Name, place: Place) {
        let line = self.place_of(opener).line;
        let (subcode, message) = match (self.control_variable(opener), self.open.last()) {
            (Some(variable), _) => {
                let variable = String::from_utf8_lossy(variable);
                (2, format!("this END closes the loop over `{variable}` on line {line}"))
            }
            (None, Some(Open::Do)) => {
                (3, format!("this END closes the DO on line {line}, which has no control variable"))
            }
            (None, _) => (4, format!("this END closes the SELECT on line {line}")),
        };
        let error = SyntaxError::new(10, subcode, name.span, message);
        match self.blocks[..] {
            [.., outer, _] if self.is_controlled_by(outer, name) => {
                self.interject(
                    error.with_hint("that block seems to lack an END of its own"),
                    place,
                );
                self.close_block(place);
                self.close_ifs();
                self.excuses.spare_ends += 1;
            }
            _ => {
                self.interject(error.with_hint("correct the name, or leave it out"), place);
                self.excuses.missing_ends += 1;
            }
        }
    }

    /// A block that lacks its END takes that of the block around it, and only the layout tells.
    fn note_indentation(&mut self, opener: ClauseId, end: Place) {
        let opener = self.place_of(opener);
        if self.excuses.suspect.is_none()
            && opener.line != end.line
            && let (Some(inner), Some(outer)) = (self.indentation(opener), self.indentation(end))
            && outer < inner
        {
            self.excuses.suspect = Some((opener.line, end.line));
        }
    }

    /// The leading blanks of the line of `place`, unless that line starts far before it.
    fn indentation(&self, place: Place) -> Option<usize> {
        const REACH: usize = 120;
        let end = place.span.start as usize;
        let before = &self.source[end.saturating_sub(REACH)..end];
        let line = &before[before.iter().rposition(|&byte| byte == b'\n')? + 1..];
        Some(line.len() - line.trim_ascii_start().len())
    }

    pub(super) fn close_at_end_of_source(&mut self) {
        while !self.open.is_empty() {
            let last = self.place_of(ClauseId(self.next_id().0 - 1));
            self.fill_empty_branch(last, Found::EndOfSource);
            self.close_ifs();
            let Some(&opener) = self.blocks.last() else { return };
            let (subcode, keyword, excused) = match self.open.last() {
                Some(Open::Select(select)) => {
                    (2, "SELECT", select.has_stray_instruction || self.is_stand_in(opener))
                }
                _ => (1, "DO", false),
            };
            let place = self.place_of(opener);
            let hint = match self.excuses.suspect.take() {
                Some((inner, end)) if inner > place.line => format!(
                    "by its indentation, the END on line {end} was not meant for the block on \
                     line {inner}, which it closes"
                ),
                _ => "add END after the last instruction of the block".into(),
            };
            let message = format!("this {keyword} has no END");
            let error = SyntaxError::new(14, subcode, place.span, message).with_hint(hint);
            let excused = excused || take_one(&mut self.excuses.missing_ends);
            self.interject_unless(excused, error, place);
            self.close_block(place);
        }
    }
}

/// Whether a condition ends in the word DO, as in `if a > b do`.
fn swallowed_do(clause: &ClauseKind) -> bool {
    let (ClauseKind::If { condition, .. } | ClauseKind::When { condition, .. }) = clause else {
        return false;
    };
    let mut last = condition;
    loop {
        last = match &last.kind {
            ExprKind::Binary(_, _, right) => right,
            ExprKind::Concat(terms) => &terms[terms.len() - 1].1,
            ExprKind::Variable(variable) => return *variable.name == *b"DO",
            _ => return false,
        };
    }
}

fn take_one(count: &mut usize) -> bool {
    let had_one = *count > 0;
    *count -= usize::from(had_one);
    had_one
}
