//! Lowering DO, END, LEAVE and ITERATE.
//!
//! A loop's tests are lowered twice, at its DO and at its END. So each pass takes one backward
//! branch, and the DO and the END can be in different pieces of shared code.

use super::{Aftermath, Lowering};
use crate::{
    Const, Exit, Expr, Home, Operation, Precision, Target, VariableId,
    plan::{LoopShape, loop_shape},
};
use rexxc_abi::{helpers::Helper, layout::activation::LOOP_CELLS};
use rexxc_syntax::{
    ast::{
        self, Arithmetic, Bound, ClauseId, ClauseKind, ExprKind, Loop, LoopTest, PrefixOperator,
        Relation,
    },
    faults::Fault,
};

fn bound(repetition: &Loop, wanted: Bound) -> Option<&ast::Expr> {
    repetition.bounds.iter().find(|(bound, _)| *bound == wanted).map(|(_, value)| value)
}

/// A literal number word, and whether a minus sign stands before it.
fn signed_literal(expression: &ast::Expr) -> Option<(bool, Const)> {
    let (is_negated, literal) = match &expression.kind {
        ExprKind::Prefix(PrefixOperator::Minus, operand) => (true, operand.as_literal()?),
        _ => (false, expression.as_literal()?),
    };
    let is_positive_number =
        rexxc_abi::word::spelled_number(literal).is_some_and(|_| literal[0] != b'-');
    is_positive_number.then(|| (is_negated, Const::of(literal)))
}

impl Lowering<'_> {
    pub(super) fn begin_loop(&mut self, repetition: &Loop) {
        let first = repetition.control.as_ref().map(|(variable, first)| {
            let first = self.loop_number(first, 6);
            let is_alone = repetition
                .bounds
                .iter()
                .all(|(_, value)| self.exact_constant(value).is_some_and(|number| number >= 0));
            (variable, if is_alone { first } else { self.hold(first) })
        });
        for (bound, value) in &repetition.bounds {
            let value = match bound {
                Bound::To | Bound::By if self.exact_constant(value).is_some() => continue,
                Bound::To => self.loop_number(value, 4),
                Bound::By => self.loop_number(value, 5),
                Bound::For => match self.exact_constant(value) {
                    Some(count @ 0..) => Expr::integer(count),
                    _ => Expr::Helper(
                        Helper::LoopCount,
                        vec![
                            self.expression(value),
                            Expr::integer(if first.is_some() { 3 } else { 2 }),
                        ],
                    ),
                },
            };
            let cell = self.loop_cell(self.site, *bound);
            self.emit(Operation::Assign(Target::Simple(cell), value));
        }
        if let Some((variable, first)) = first {
            self.assign(variable, first);
        }
        self.test_loop(repetition);
    }

    fn loop_number(&mut self, value: &ast::Expr, subcode: i64) -> Expr {
        match self.exact_constant(value) {
            Some(number) => Expr::integer(number),
            None => Expr::Helper(
                Helper::LoopNumber,
                vec![self.expression(value), Expr::integer(subcode)],
            ),
        }
    }

    /// A constant whole number that no precision in this file can round.
    fn exact_constant(&self, expression: &ast::Expr) -> Option<i64> {
        let (is_negated, literal) = signed_literal(expression)?;
        let number = literal
            .as_small()
            .filter(|&number| number < 10 || self.context.survey.precision != Precision::Unknown)?;
        Some(if is_negated { -number } else { number })
    }

    fn loop_cell(&mut self, opener: ClauseId, bound: Bound) -> VariableId {
        let depth = self.context.clauses[opener.index()].depth;
        self.variable_at(Home::LoopCell(depth * LOOP_CELLS as u32 + bound as u32))
    }

    /// The current limit, step or count of the loop at `opener`; unset if it has none.
    fn bound_value(&mut self, opener: ClauseId, repetition: &Loop, wanted: Bound) -> Expr {
        match (bound(repetition, wanted).map(|value| self.exact_constant(value)), wanted) {
            (None, Bound::By) => Expr::integer(1),
            (None, _) => Expr::UNSET,
            (Some(Some(number)), Bound::To | Bound::By) => Expr::integer(number),
            _ => Expr::Read(self.loop_cell(opener, wanted)),
        }
    }

    /// Goes into the body of the loop at the current site, or past it.
    fn test_loop(&mut self, repetition: &Loop) {
        let Some(shape) = loop_shape(self.context.clauses, self.site) else { return };
        if let (Some((variable, _)), Some(_)) = (&repetition.control, bound(repetition, Bound::To))
        {
            let pair =
                Box::new([self.read(variable), self.bound_value(self.site, repetition, Bound::To)]);
            let leave_if = |lowering: &mut Self, relation| {
                lowering.when(Expr::Compare(relation, pair.clone()), |lowering| {
                    lowering.go_to(shape.exit)
                });
            };
            match bound(repetition, Bound::By).map(signed_literal) {
                Some(Some((true, step))) if step.as_integer().is_some_and(|step| step > 0) => {
                    leave_if(self, Relation::Less)
                }
                None | Some(Some((false, _))) => leave_if(self, Relation::Greater),
                _ => {
                    let goes_on = self.new_block();
                    let step = self.bound_value(self.site, repetition, Bound::By);
                    self.when(
                        Expr::Compare(Relation::Less, Box::new([step, Expr::integer(0)])),
                        |lowering| {
                            leave_if(lowering, Relation::Less);
                            lowering.end(Exit::Jump(goes_on));
                        },
                    );
                    leave_if(self, Relation::Greater);
                    self.end(Exit::Jump(goes_on));
                    self.current = goes_on;
                }
            }
        }
        if bound(repetition, Bound::For).is_some() {
            let (count, more, done) =
                (self.loop_cell(self.site, Bound::For), self.new_block(), self.new_block());
            self.end(Exit::Countdown { count, more, done });
            self.current = done;
            self.go_to(shape.exit);
            self.current = more;
        }
        if let Some((LoopTest::While, condition)) = &repetition.condition {
            let condition = self.condition(condition, 3);
            self.when(condition, |lowering| lowering.go_to(shape.body));
            return self.go_to(shape.exit);
        }
        self.go_to(shape.body);
    }

    pub(super) fn end_block(&mut self, opener: ClauseId, next: ClauseId) {
        self.require_active(opener, Fault::InactiveEnd);
        let ClauseKind::Do { repetition: Some(repetition), .. } =
            &self.context.clauses[opener.index()].kind
        else {
            return self.go_to(next);
        };
        self.emit(Operation::Poll);
        (self.site, self.aftermath) = (opener, Aftermath::default());
        if let Some((LoopTest::Until, condition)) = &repetition.condition {
            let condition = self.condition(condition, 4);
            self.when(condition, |lowering| lowering.go_to(next));
        }
        if let Some((variable, _)) = &repetition.control {
            let pair = [self.read(variable), self.bound_value(opener, repetition, Bound::By)];
            self.assign(variable, Expr::Arithmetic(Arithmetic::Add, Box::new(pair)));
        }
        self.test_loop(repetition);
    }

    pub(super) fn leave_or_iterate(
        &mut self,
        opener: Option<ClauseId>,
        fault: Fault,
        target: fn(LoopShape) -> ClauseId,
    ) {
        match opener.and_then(|opener| Some((opener, loop_shape(self.context.clauses, opener)?))) {
            Some((opener, shape)) => {
                self.require_active(opener, fault);
                self.go_to(target(shape));
            }
            None => self.raise(fault.describe()),
        }
    }

    fn require_active(&mut self, opener: ClauseId, fault: Fault) {
        if self.context.labelled_blocks.contains(&opener) {
            // The floor is always an integer word, and DIGITS has no say in this test.
            let depth = self.context.clauses[opener.index()].depth;
            let floor = Expr::Read(self.variable_at(Home::Floor));
            let is_inactive = Expr::WholeCompare(
                Relation::Greater,
                Box::new([floor, Expr::integer(depth.into())]),
            );
            self.when(is_inactive, |lowering| lowering.raise(fault.describe()));
        }
    }

    /// The floor and the loop cells with which the interpreter can go on from `clause`.
    pub(super) fn block_state(&mut self, clause: ClauseId) -> (Expr, Vec<Expr>) {
        let clauses = self.context.clauses;
        let mut block = clauses.get(clause.index()).and_then(|clause| clause.block);
        let mut cells = vec![
            Expr::UNSET;
            clauses.get(clause.index()).map_or(0, |it| it.depth) as usize
                * LOOP_CELLS
        ];
        while let Some(opener) = block {
            let header = &clauses[opener.index()];
            if let ClauseKind::Do { repetition: Some(repetition), .. } = &header.kind {
                for bound in [Bound::To, Bound::By, Bound::For] {
                    cells[header.depth as usize * LOOP_CELLS + bound as usize] =
                        self.bound_value(opener, repetition, bound);
                }
            }
            block = header.block;
        }
        let has_floor = !self.context.labelled_blocks.is_empty();
        (
            if has_floor { Expr::Read(self.variable_at(Home::Floor)) } else { Expr::integer(0) },
            cells,
        )
    }
}
