//! Evaluating expressions, and reading and setting variables.

use super::{
    code::{Call, Term},
    frame::{Detail, Frame},
};
use crate::{
    Result, Value,
    calls::Callee,
    concat, instructions, operators,
    unit::CallType,
    variables::{Named, Reference, Shape, Slot},
};
use rexxc_syntax::ast::{BinaryOperator, Joint};

impl Frame<'_> {
    /// The value of a whole expression of a clause.
    #[inline]
    pub(super) fn result(&self, term: &Term) -> Result<Value> {
        let value = self.evaluate(term)?;
        if self.detail == Detail::Results && !value.is_unset() {
            self.show(">>>", &value);
        }
        Ok(value)
    }

    pub(super) fn condition(&self, term: &Term, subcode: u16) -> Result<bool> {
        instructions::truth(&self.result(term)?, subcode)
    }

    #[inline]
    pub(super) fn evaluate(&self, term: &Term) -> Result<Value> {
        match term {
            Term::Constant(value) if value.is_unset() => Ok(Value::UNSET),
            Term::Constant(value) => Ok(self.intermediate(">L>", value.clone())),
            Term::Simple(slot) => self.simple(slot),
            _ => self.evaluate_compound(term),
        }
    }

    fn evaluate_compound(&self, term: &Term) -> Result<Value> {
        let runtime = self.runtime;
        let (tag, value) = match term {
            Term::Constant(_) | Term::Simple(_) => return self.evaluate(term),
            Term::Compound(reference) => return self.read(reference),
            Term::Reserved(symbol) => (">V>", runtime.reserved(*symbol)),
            Term::Line => (">V>", self.line.into()),
            Term::Prefix(operator, operand) => {
                (">P>", operators::prefix(runtime, *operator, &self.evaluate(operand)?)?)
            }
            Term::Binary(operator, operands) => {
                let left = self.evaluate(&operands[0])?;
                (">O>", self.binary(*operator, &left, &self.evaluate(&operands[1])?)?)
            }
            Term::Concat(parts) => return self.concatenate(parts),
            Term::Call(call) => match self.call(call, CallType::Function)? {
                value if value.is_unset() => return Err(runtime.no_result(&call.name)),
                value => (">F>", value),
            },
        };
        Ok(self.intermediate(tag, value))
    }

    #[inline]
    fn binary(&self, operator: BinaryOperator, left: &Value, right: &Value) -> Result<Value> {
        if let Some(result) = operators::binary_on_whole(self.runtime, operator, left, right) {
            return Ok(result);
        }
        match (operator, self.unit.interpreter) {
            (BinaryOperator::Compare(relation), Some(interpreter))
                if self.runtime.settings().double_byte =>
            {
                Ok(relation.holds((interpreter.compare)(self.runtime, left, right)?).into())
            }
            _ => operators::binary(self.runtime, operator, left, right),
        }
    }

    #[inline(never)]
    fn concatenate(&self, parts: &[(Joint, Term)]) -> Result<Value> {
        let mut values = Vec::with_capacity(2 * parts.len());
        self.push_parts(parts, &mut values)?;
        concat::concatenate(&values)
    }

    fn push_parts(&self, parts: &[(Joint, Term)], values: &mut Vec<Value>) -> Result<()> {
        for (joint, part) in parts {
            if *joint == Joint::Blank {
                values.push(Value::character(b' '));
            }
            values.push(self.evaluate(part)?);
            if self.detail == Detail::Intermediates && values.len() > 1 {
                self.show(">O>", &concat::concatenate(values)?);
            }
        }
        Ok(())
    }

    /// An assignment. Adding to the end of a variable is done in place, so that it stays linear.
    #[inline]
    pub(super) fn assign_term(&self, target: &Reference, term: &Term) -> Result<()> {
        match (term, &target.shape) {
            (Term::Concat(parts), Shape::Simple) if self.detail <= Detail::Clause => {
                self.assign_parts(target.slot, parts)
            }
            _ => self.result(term).map(|value| self.assign(target, value)),
        }
    }

    #[inline(never)]
    fn assign_parts(&self, slot: &'static Slot, parts: &[(Joint, Term)]) -> Result<()> {
        let mut values = Vec::with_capacity(2 * parts.len());
        self.push_parts(parts, &mut values)?;
        let slot = self.runtime.bind_for(self.stamp, slot);
        if slot.get().word() != values[0].word() {
            return concat::concatenate(&values).map(|value| slot.set(value));
        }
        values[0] = Value::EMPTY;
        let mut grown = slot.replace(Value::EMPTY);
        let appended = concat::append(&mut grown, &values[1..]);
        slot.set(grown);
        appended
    }

    pub(super) fn arguments(&self, terms: &[Term], style: CallType) -> Result<Vec<Value>> {
        let mut values = Vec::with_capacity(terms.len());
        for term in terms {
            values.push(if style == CallType::Function {
                self.evaluate(term)?
            } else {
                self.result(term)?
            });
        }
        Ok(values)
    }

    #[inline(never)]
    pub(super) fn call(&self, call: &Call, style: CallType) -> Result<Value> {
        self.call_with(&call.callee, &call.name, style, &self.arguments(&call.arguments, style)?)
    }

    #[inline]
    pub(super) fn call_with(
        &self,
        callee: &Callee,
        name: &Value,
        style: CallType,
        arguments: &[Value],
    ) -> Result<Value> {
        self.runtime.arguments.set(self.arguments);
        self.runtime.call(self.unit, callee, name, style, self.line, arguments)
    }

    #[inline]
    fn simple(&self, slot: &'static Slot) -> Result<Value> {
        let value = self.runtime.bind_for(self.stamp, slot).get();
        match value.is_unset() {
            true => self.unset(slot.name().clone()),
            false => Ok(self.intermediate(">V>", value)),
        }
    }

    #[cold]
    fn unset(&self, name: Value) -> Result<Value> {
        Ok(self.intermediate(">L>", self.runtime.no_value(name)?))
    }

    fn named(&self, reference: &Reference) -> Named {
        let named = reference.named(self.runtime);
        if self.detail == Detail::Intermediates && !named.tail.is_empty() {
            self.show_compound_name(reference, &named);
        }
        named
    }

    #[inline(never)]
    pub(super) fn read(&self, reference: &Reference) -> Result<Value> {
        if matches!(reference.shape, Shape::Simple) {
            return self.simple(reference.slot);
        }
        let named = self.named(reference);
        named.get().map_or_else(
            || self.unset(named.derived_name()),
            |value| Ok(self.intermediate(">V>", value)),
        )
    }

    /// Setting an unset value drops the variable.
    #[inline]
    pub(super) fn assign(&self, reference: &Reference, value: Value) {
        match reference.shape {
            Shape::Simple => self.runtime.bind_for(self.stamp, reference.slot).set(value),
            Shape::Compound(_) => self.named(reference).set(value),
        }
    }

    #[inline(always)]
    fn intermediate(&self, tag: &str, value: Value) -> Value {
        if self.detail == Detail::Intermediates {
            self.show(tag, &value);
        }
        value
    }
}
