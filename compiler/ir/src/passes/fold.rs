//! Constant folding. The rules are the runtime's own, reached through an [`Evaluator`].

use crate::{Const, Exit, Expr, Module, Precision, Survey, cfg};
use rexxc_abi::{
    builtins::{Builtin, Effect, Kind},
    helpers::Helper,
};
use rexxc_syntax::{
    Dialect,
    ast::{Arithmetic, BinaryOperator, PrefixOperator},
};

/// Folding gives up on text or counts beyond this, which would bloat the executable.
const LONGEST_TEXT: usize = 1024;

/// Computes at the default NUMERIC settings. `None` is a REXX error, which is left to run time.
pub trait Evaluator {
    fn prefix(&self, operator: PrefixOperator, operand: &[u8]) -> Option<Vec<u8>>;
    fn binary(&self, operator: BinaryOperator, left: &[u8], right: &[u8]) -> Option<Vec<u8>>;
    fn builtin(
        &self,
        dialect: Dialect,
        builtin: &Builtin,
        arguments: &[Option<Vec<u8>>],
    ) -> Option<Vec<u8>>;
}

pub(super) struct Folder<'a> {
    evaluator: &'a dyn Evaluator,
    survey: &'a Survey,
    dialect: Dialect,
}

pub(crate) fn run(module: &mut Module, evaluator: &dyn Evaluator) {
    for function in module.functions.values_mut() {
        let folder =
            Folder::new(evaluator, &module.files[function.file].survey, module.options.dialect);
        for block in function.blocks.values_mut() {
            block.operands_mut().for_each(|operand| operand.rewrite(&mut |node| folder.fold(node)));
            if let Exit::Branch { condition, then, otherwise } = &block.exit.action
                && let Some(truth) = condition.as_integer()
            {
                block.exit.action = Exit::Jump(if truth == 1 { *then } else { *otherwise });
            }
        }
        cfg::simplify(function);
    }
}

impl<'a> Folder<'a> {
    pub(super) fn new(evaluator: &'a dyn Evaluator, survey: &'a Survey, dialect: Dialect) -> Self {
        Self { evaluator, survey, dialect }
    }

    /// Its operands have been folded already.
    pub(super) fn fold(&self, node: &mut Expr) {
        if let Expr::Concat(parts) = node {
            return join_parts(parts).into_iter().for_each(|whole| *node = whole);
        }
        if let Expr::Truth(operand, _) = node
            && operand.is_truth()
        {
            return *node = operand.take();
        }
        let Some(constants) =
            node.children().iter().map(Expr::as_const).collect::<Option<Vec<_>>>()
        else {
            return;
        };
        if let Some(text) = self.value(node, &constants).filter(|text| text.len() <= LONGEST_TEXT) {
            *node = Expr::Const(Const::of(&text));
        }
    }

    fn value(&self, node: &Expr, operands: &[&Const]) -> Option<Vec<u8>> {
        let text = |index: usize| operands.get(index)?.text();
        let binary = |operator| self.evaluator.binary(operator, &text(0)?, &text(1)?);
        let prefix = |operator| self.evaluator.prefix(operator, &text(0)?);
        match node {
            Expr::Arithmetic(operator, _) => {
                let can_be_exact = match operator {
                    Arithmetic::Divide => false,
                    Arithmetic::Power => operands[1].as_integer().is_some_and(|power| power >= 0),
                    _ => true,
                };
                self.under_any_precision(
                    binary(BinaryOperator::Arithmetic(*operator))?,
                    operands,
                    can_be_exact,
                )
            }
            Expr::Compare(relation, _) if !self.survey.double_byte => self.under_any_precision(
                binary(BinaryOperator::Compare(*relation))?,
                operands,
                true,
            ),
            Expr::Helper(Helper::Minus, _) => {
                self.under_any_precision(prefix(PrefixOperator::Minus)?, operands, true)
            }
            Expr::Helper(Helper::Plus | Helper::LoopNumber, _) => {
                self.under_any_precision(prefix(PrefixOperator::Plus)?, operands, true)
            }
            Expr::Strict(relation, _) => binary(BinaryOperator::Strict(*relation)),
            Expr::Logical(operator, _) => binary(BinaryOperator::Logical(*operator)),
            Expr::Not(_) => prefix(PrefixOperator::Not),
            Expr::Builtin(builtin, _) if self.can_call(builtin, operands) => {
                self.evaluator.builtin(
                    self.dialect,
                    builtin,
                    &operands.iter().map(|it| it.text()).collect::<Vec<_>>(),
                )
            }
            _ => None,
        }
    }

    fn has_default_settings(&self) -> bool {
        self.survey.precision == Precision::Default && !self.survey.traps_lost_digits
    }

    /// `result`, if every precision that the file can have would give it.
    fn under_any_precision(
        &self,
        result: Vec<u8>,
        operands: &[&Const],
        can_be_exact: bool,
    ) -> Option<Vec<u8>> {
        let limit = if self.survey.precision == Precision::Unknown { 10 } else { i64::MAX };
        let is_exact = |value: &Const| value.as_small().is_some_and(|number| number.abs() < limit);
        let all_exact = can_be_exact
            && operands.iter().all(|operand| is_exact(operand))
            && is_exact(&Const::of(&result));
        (all_exact || self.has_default_settings()).then_some(result)
    }

    fn can_call(&self, builtin: &Builtin, arguments: &[&Const]) -> bool {
        let is_modest = |argument: &Const| {
            argument.is_never_number()
                || argument.text().is_none_or(|text| {
                    text.len() <= 4 && !text.to_ascii_uppercase().contains(&b'E')
                })
        };
        let sizes_are_modest =
            builtin.parameters.iter().zip(arguments).all(|(parameter, argument)| {
                !matches!(parameter.kind, Kind::Count | Kind::Positive | Kind::Number)
                    || is_modest(argument)
            });
        sizes_are_modest
            && !self.survey.double_byte
            && (builtin.effect < Effect::Numeric || self.has_default_settings())
    }
}

/// Flattens a concatenation and joins neighbouring constants. Gives what should replace it, if
/// that is one constant.
fn join_parts(parts: &mut Vec<Expr>) -> Option<Expr> {
    let mut joined = Vec::new();
    let mut constant = Vec::new();
    let flattened = std::mem::take(parts).into_iter().flat_map(|part| match part {
        Expr::Concat(inner) => inner,
        other => vec![other],
    });
    for part in flattened {
        if let Some(text) = part.as_const().and_then(Const::text) {
            constant.extend(text);
            continue;
        }
        joined.extend((!constant.is_empty()).then(|| Expr::string(&std::mem::take(&mut constant))));
        joined.push(part);
    }
    if joined.is_empty() {
        return Some(Expr::Const(Const::of(&constant)));
    }
    joined.extend((!constant.is_empty()).then(|| Expr::string(&constant)));
    *parts = joined;
    (parts.len() == 1).then(|| parts.remove(0))
}
