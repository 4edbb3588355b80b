//! Clauses made ready to run: constants become values, and names become slots and routines.

use crate::{
    Interruption, Result, Scratch, Value,
    calls::Callee,
    unit::{Target, Unit},
    variables::{Entry, Reference, Shape, Slot},
};
use rexxc_syntax::ast::{
    self, Address, BinaryOperator, Clause, ClauseKind, Expr, ExprKind, Joint, Listed, ParseSource,
    PrefixOperator, ReservedSymbol, SyntaxError, Variable,
};
use std::collections::BTreeMap;

pub(super) struct Code {
    pub steps: Vec<Step>,
    /// The text, if this is an INTERPRET string rather than the unit's file.
    pub string: Option<Value>,
    pub first_error: Option<SyntaxError>,
}

/// A clause, with its expressions and its variables each in written order.
pub(super) struct Step {
    pub clause: Clause,
    pub terms: Vec<Term>,
    pub variables: Vec<Entry>,
}

pub(super) enum Term {
    /// Unset for an omitted argument.
    Constant(Value),
    Simple(&'static Slot),
    Compound(Reference),
    Reserved(ReservedSymbol),
    Line,
    Prefix(PrefixOperator, Box<Term>),
    Binary(BinaryOperator, Box<[Term; 2]>),
    Concat(Vec<(Joint, Term)>),
    Call(Box<Call>),
}

pub(super) struct Call {
    pub name: Value,
    pub callee: Callee,
    pub arguments: Vec<Term>,
}

pub(super) fn of_file(unit: &Unit) -> &Code {
    unit.parsed().code.get_or_init(|| {
        let parsed = rexxc_syntax::parse(&unit.text, unit.dialect, rexxc_syntax::Unit::File);
        let mut labels = BTreeMap::new();
        for (index, clause) in parsed.program.clauses.iter().enumerate() {
            if let ClauseKind::Label(name) = &clause.kind {
                let target = Target { clause: index as u32, depth: clause.depth, routine: None };
                labels.entry(name.text.clone()).or_insert(target);
            }
        }
        unit.parsed().labels.get_or_init(|| labels);
        Code {
            steps: steps(unit, parsed.program),
            string: None,
            first_error: parsed.errors.into_iter().next(),
        }
    })
}

pub(super) fn of_string(unit: &Unit, text: &Value) -> Result<Code> {
    let parsed = rexxc_syntax::parse(
        &text.text(&mut Scratch::new()),
        unit.dialect,
        rexxc_syntax::Unit::Interpret,
    );
    if let Some(error) = parsed.errors.first() {
        return Err(Box::new(Interruption::Error(error.into())));
    }
    Ok(Code { steps: steps(unit, parsed.program), string: Some(text.clone()), first_error: None })
}

fn steps(unit: &Unit, program: ast::Program) -> Vec<Step> {
    let step = |clause: Clause| {
        let mut resolver = Resolver { unit, terms: Vec::new(), variables: Vec::new() };
        resolver.clause(&clause.kind);
        Step { clause, terms: resolver.terms, variables: resolver.variables }
    };
    program.clauses.into_iter().map(step).collect()
}

struct Resolver<'a> {
    unit: &'a Unit,
    terms: Vec<Term>,
    variables: Vec<Entry>,
}

impl Resolver<'_> {
    fn clause(&mut self, kind: &ClauseKind) {
        use ClauseKind as Kind;
        match kind {
            Kind::Assign { target, value } => {
                self.variable(target);
                self.expression(value);
            }
            Kind::Command(value)
            | Kind::If { condition: value, .. }
            | Kind::When { condition: value, .. }
            | Kind::Interpret(value)
            | Kind::Options(value)
            | Kind::Push(value)
            | Kind::Queue(value)
            | Kind::Say(value)
            | Kind::SignalValue(value)
            | Kind::Trace(value) => self.expression(value),
            Kind::Exit(value) | Kind::Return(value) | Kind::Numeric { value, .. } => {
                self.terms.push(self.optional(value));
            }
            Kind::Address(
                Address::Set { environment: first, with }
                | Address::Command { command: first, with, .. },
            ) => {
                self.expression(first);
                with.iter().for_each(|redirection| self.expression(&redirection.name));
            }
            Kind::Call(call) => self.terms.push(self.call(call)),
            Kind::CallValue { name, arguments } => {
                self.expression(name);
                arguments.iter().for_each(|argument| self.terms.push(self.optional(argument)));
            }
            Kind::Do { repetition: Some(repetition), .. } => {
                if let Some((variable, first)) = &repetition.control {
                    self.variable(variable);
                    self.expression(first);
                }
                repetition.bounds.iter().for_each(|(_, bound)| self.expression(bound));
                repetition.condition.iter().for_each(|(_, condition)| self.expression(condition));
            }
            Kind::Drop(list) | Kind::Procedure { expose: list } => {
                self.variables.extend(list.iter().map(|listed| {
                    let (Listed::Direct(variable) | Listed::Indirect(variable)) = listed;
                    Entry {
                        reference: self.unit.names.reference(variable),
                        is_indirect: matches!(listed, Listed::Indirect(_)),
                    }
                }));
            }
            Kind::Upper(variables) => variables.iter().for_each(|variable| self.variable(variable)),
            Kind::Parse(parse) => {
                match &parse.source {
                    ParseSource::Value(value) => self.expression(value),
                    ParseSource::Var(variable) => self.variable(variable),
                    _ => {}
                }
                for section in parse.templates.iter().flatten() {
                    section.targets.iter().flatten().for_each(|target| self.variable(target));
                    section.pattern.iter().for_each(|(_, pattern)| self.expression(pattern));
                }
            }
            _ => {}
        }
    }

    fn variable(&mut self, variable: &Variable) {
        self.variables
            .push(Entry { reference: self.unit.names.reference(variable), is_indirect: false });
    }

    fn expression(&mut self, expression: &Expr) {
        self.terms.push(self.term(expression));
    }

    fn optional(&self, expression: &Option<Expr>) -> Term {
        expression.as_ref().map_or(Term::Constant(Value::UNSET), |expression| self.term(expression))
    }

    fn term(&self, expression: &Expr) -> Term {
        match &expression.kind {
            ExprKind::Literal(text) => Term::Constant(Value::literal(text)),
            ExprKind::Variable(variable) => match self.unit.names.reference(variable) {
                Reference { slot, shape: Shape::Simple } => Term::Simple(slot),
                reference => Term::Compound(reference),
            },
            ExprKind::Reserved(symbol) => Term::Reserved(*symbol),
            ExprKind::Line => Term::Line,
            ExprKind::Prefix(operator, operand) => {
                Term::Prefix(*operator, Box::new(self.term(operand)))
            }
            ExprKind::Binary(operator, left, right) => {
                Term::Binary(*operator, Box::new([self.term(left), self.term(right)]))
            }
            ExprKind::Concat(parts) => {
                Term::Concat(parts.iter().map(|(joint, part)| (*joint, self.term(part))).collect())
            }
            ExprKind::Call(call) => self.call(call),
        }
    }

    fn call(&self, call: &ast::Call) -> Term {
        Term::Call(Box::new(Call {
            name: Value::from(&*call.name.text),
            callee: self.unit.callee(&call.name.text, call.quoted),
            arguments: call.arguments.iter().map(|argument| self.optional(argument)).collect(),
        }))
    }
}
