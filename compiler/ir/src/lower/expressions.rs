//! Lowering expressions. A call with effects becomes an instruction of its own, and whatever is
//! evaluated before it is held in a temporary, which is its snapshot.

use super::Lowering;
use crate::{Const, Expr, Operation, Target, survey::Resolved};
use rexxc_abi::{builtins::Effect, helpers::Helper};
use rexxc_syntax::{
    ast::{self, BinaryOperator, ExprKind, Joint, PrefixOperator, TailPart},
    visit,
};

impl Lowering<'_> {
    pub(super) fn expression(&mut self, expression: &ast::Expr) -> Expr {
        match &expression.kind {
            ExprKind::Literal(text) => Expr::Const(Const::of(text)),
            ExprKind::Variable(variable) => self.read(variable),
            ExprKind::Reserved(symbol) => {
                Expr::Helper(Helper::Reserved, vec![Expr::integer(*symbol as i64)])
            }
            ExprKind::Line => Expr::integer(self.context.clauses[self.site.index()].line.into()),
            ExprKind::Prefix(operator, operand) => {
                let operand = self.expression(operand);
                match operator {
                    PrefixOperator::Plus => Expr::Helper(Helper::Plus, vec![operand]),
                    PrefixOperator::Minus => Expr::Helper(Helper::Minus, vec![operand]),
                    PrefixOperator::Not => Expr::Not(Box::new(operand)),
                }
            }
            ExprKind::Binary(operator, left, right) => {
                let mut left = self.expression(left);
                if self.has_effects(right) {
                    left = self.hold(left);
                }
                let pair = Box::new([left, self.expression(right)]);
                match *operator {
                    BinaryOperator::Arithmetic(operator) => Expr::Arithmetic(operator, pair),
                    BinaryOperator::Compare(relation) => Expr::Compare(relation, pair),
                    BinaryOperator::Strict(relation) => Expr::Strict(relation, pair),
                    BinaryOperator::Logical(operator) => Expr::Logical(operator, pair),
                }
            }
            ExprKind::Concat(parts) => {
                let values =
                    self.operands(&parts.iter().map(|(_, part)| Some(part)).collect::<Vec<_>>());
                let blank =
                    |(joint, _): &(Joint, _)| (*joint == Joint::Blank).then(|| Expr::string(b" "));
                Expr::Concat(
                    parts
                        .iter()
                        .zip(values)
                        .flat_map(|(part, value)| blank(part).into_iter().chain([value]))
                        .collect(),
                )
            }
            ExprKind::Call(call) => self.call_function(call),
        }
    }

    /// An absent expression is unset.
    pub(super) fn optional(&mut self, expression: Option<&ast::Expr>) -> Expr {
        expression.map_or(Expr::UNSET, |expression| self.expression(expression))
    }

    pub(super) fn condition(&mut self, expression: &ast::Expr, subcode: u16) -> Expr {
        match self.expression(expression) {
            truth if truth.is_truth() => truth,
            value => Expr::Truth(Box::new(value), subcode),
        }
    }

    /// Expressions that are evaluated in order, and then used together.
    pub(super) fn operands(&mut self, expressions: &[Option<&ast::Expr>]) -> Vec<Expr> {
        let last_effect = expressions
            .iter()
            .rposition(|it| it.is_some_and(|it| self.has_effects(it)))
            .unwrap_or(0);
        let lower = |(index, expression): (usize, &Option<&ast::Expr>)| {
            let value = self.optional(*expression);
            if index < last_effect { self.hold(value) } else { value }
        };
        expressions.iter().enumerate().map(lower).collect()
    }

    pub(super) fn hold(&mut self, value: Expr) -> Expr {
        match value {
            Expr::Const(_) | Expr::Temporary(..) | Expr::Argument(..) => value,
            _ => self.push(Operation::Hold(value)),
        }
    }

    fn has_effects(&self, expression: &ast::Expr) -> bool {
        let mut found = false;
        visit::subexpressions(expression, &mut |part| {
            if let ExprKind::Call(call) = &part.kind {
                found |= match self.context.resolver.resolve(call) {
                    Resolved::Builtin(builtin) if Self::argument_query(builtin, call).is_some() => {
                        false
                    }
                    Resolved::Builtin(builtin) => {
                        builtin.effect > Effect::Numeric || Self::has_too_many(builtin, call)
                    }
                    _ => true,
                };
            }
        });
        found
    }

    pub(super) fn read(&mut self, variable: &ast::Variable) -> Expr {
        match self.target(variable) {
            Target::Simple(simple) => Expr::Read(simple),
            Target::Element(stem, tail) => Expr::Element(stem, tail),
        }
    }

    pub(super) fn assign(&mut self, variable: &ast::Variable, value: Expr) {
        let target = self.target(variable);
        self.emit(Operation::Assign(target, value));
    }

    fn target(&mut self, variable: &ast::Variable) -> Target {
        let id = self.variable(&variable.name);
        let part = |part: &TailPart| match part {
            TailPart::Constant(text) => Expr::Const(Const::of(text)),
            TailPart::Variable(name) => Expr::Tail(self.variable(name)),
        };
        if variable.has_stem() {
            Target::Element(id, variable.tail.iter().map(part).collect())
        } else {
            Target::Simple(id)
        }
    }
}
