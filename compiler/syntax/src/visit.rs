//! Walks over the expressions and variables of a clause, in the order in which they are written.

use crate::ast::{
    Address, ClauseKind, Expr, ExprKind, Listed, ParseSource, Redirection, Resource, Span,
    TailPart, Variable,
};

/// Visits every expression that stands directly in the clause, but not their sub-expressions.
pub fn clause_expressions<'a>(clause: &'a ClauseKind, visit: &mut impl FnMut(&'a Expr)) {
    use ClauseKind as Kind;
    match clause {
        Kind::Assign { value: expr, .. }
        | Kind::Command(expr)
        | Kind::Exit(Some(expr))
        | Kind::If { condition: expr, .. }
        | Kind::Interpret(expr)
        | Kind::Numeric { value: Some(expr), .. }
        | Kind::Options(expr)
        | Kind::Push(expr)
        | Kind::Queue(expr)
        | Kind::Return(Some(expr))
        | Kind::Say(expr)
        | Kind::SignalValue(expr)
        | Kind::Trace(expr)
        | Kind::When { condition: expr, .. } => visit(expr),
        Kind::Address(
            Address::Set { environment: expr, with } | Address::Command { command: expr, with, .. },
        ) => {
            visit(expr);
            with.iter().for_each(|redirection| visit(&redirection.name));
        }
        Kind::Call(call) => call.arguments.iter().flatten().for_each(visit),
        Kind::CallValue { name, arguments } => {
            visit(name);
            arguments.iter().flatten().for_each(visit);
        }
        Kind::Do { repetition: Some(header), .. } => {
            header.control.iter().for_each(|(_, first)| visit(first));
            header.bounds.iter().for_each(|(_, bound)| visit(bound));
            header.condition.iter().for_each(|(_, condition)| visit(condition));
        }
        Kind::Parse(parse) => {
            if let ParseSource::Value(value) = &parse.source {
                visit(value);
            }
            let sections = parse.templates.iter().flatten();
            sections.flat_map(|section| &section.pattern).for_each(|(_, pattern)| visit(pattern));
        }
        Kind::Address(Address::Swap)
        | Kind::Do { repetition: None, .. }
        | Kind::Drop(_)
        | Kind::Else
        | Kind::End { .. }
        | Kind::Exit(None)
        | Kind::Invalid(_)
        | Kind::Iterate { .. }
        | Kind::Label(_)
        | Kind::Leave { .. }
        | Kind::Nop
        | Kind::Numeric { value: None, .. }
        | Kind::Otherwise
        | Kind::Procedure { .. }
        | Kind::Return(None)
        | Kind::Select { .. }
        | Kind::Signal(_)
        | Kind::Then
        | Kind::Trap { .. }
        | Kind::Upper(_) => {}
    }
}

/// Visits `expr` and then every expression inside it, without recursion.
pub fn subexpressions<'a>(expr: &'a Expr, visit: &mut impl FnMut(&'a Expr)) {
    let mut waiting = Vec::new();
    let mut next = Some(expr);
    while let Some(expr) = next {
        visit(expr);
        match &expr.kind {
            ExprKind::Literal(_)
            | ExprKind::Variable(_)
            | ExprKind::Reserved(_)
            | ExprKind::Line => {}
            ExprKind::Prefix(_, operand) => waiting.push(&**operand),
            ExprKind::Binary(_, left, right) => waiting.extend([&**right, &**left]),
            ExprKind::Concat(terms) => waiting.extend(terms.iter().rev().map(|(_, term)| term)),
            ExprKind::Call(call) => waiting.extend(call.arguments.iter().rev().flatten()),
        }
        next = waiting.pop();
    }
}

/// Visits every expression of the clause at every depth.
pub fn clause_subexpressions<'a>(clause: &'a ClauseKind, visit: &mut impl FnMut(&'a Expr)) {
    clause_expressions(clause, &mut |expr| subexpressions(expr, visit));
}

/// One place where a program names a simple variable or a stem.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mention<'a> {
    /// A simple name, or a stem with its period.
    pub name: &'a [u8],
    /// The tail, if an element of the stem is meant.
    pub tail: &'a [TailPart],
    /// Covers just the name.
    pub span: Span,
    pub access: Access,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Read,
    /// Read as part of a tail, where a variable without a value raises no NOVALUE.
    Tail,
    Set,
    Drop,
    Expose,
}

/// Visits every variable that the expression reads.
pub fn expression_variables<'a>(expr: &'a Expr, visit: &mut impl FnMut(Mention<'a>)) {
    subexpressions(expr, &mut |expr| {
        if let ExprKind::Variable(variable) = &expr.kind {
            mention(variable, Access::Read, visit);
        }
    });
}

/// Visits every variable that the clause names: first those in its expressions, then the others.
/// RC, RESULT and SIGL count only where they are written.
pub fn clause_variables<'a>(clause: &'a ClauseKind, visit: &mut impl FnMut(Mention<'a>)) {
    clause_expressions(clause, &mut |expr| expression_variables(expr, visit));
    match clause {
        ClauseKind::Assign { target, .. } => mention(target, Access::Set, visit),
        ClauseKind::Address(Address::Set { with, .. } | Address::Command { with, .. }) => {
            with.iter().for_each(|redirection| mention_redirected_stem(redirection, visit));
        }
        ClauseKind::Do { repetition: Some(header), .. } => {
            header.control.iter().for_each(|(variable, _)| mention(variable, Access::Set, visit));
        }
        ClauseKind::Drop(list) => {
            for entry in list {
                match entry {
                    Listed::Direct(variable) => mention(variable, Access::Drop, visit),
                    Listed::Indirect(variable) => mention(variable, Access::Read, visit),
                }
            }
        }
        ClauseKind::Procedure { expose } => {
            for entry in expose {
                let (Listed::Direct(variable) | Listed::Indirect(variable)) = entry;
                mention(variable, Access::Expose, visit);
                if matches!(entry, Listed::Indirect(_)) {
                    mention(variable, Access::Read, visit);
                }
            }
        }
        ClauseKind::Parse(parse) => {
            if let ParseSource::Var(variable) = &parse.source {
                mention(variable, Access::Read, visit);
            }
            let targets = parse.templates.iter().flatten().flat_map(|section| &section.targets);
            targets.flatten().for_each(|target| mention(target, Access::Set, visit));
        }
        ClauseKind::Upper(variables) => {
            for variable in variables {
                mention(variable, Access::Read, visit);
                mention(variable, Access::Set, visit);
            }
        }
        _ => {}
    }
}

fn mention<'a>(variable: &'a Variable, access: Access, visit: &mut impl FnMut(Mention<'a>)) {
    let span_at = |start: u32, name: &[u8]| Span { start, end: start + name.len() as u32 };
    let span = span_at(variable.span.start, &variable.name);
    visit(Mention { name: &variable.name, tail: &variable.tail, span, access });
    let mut start = span.end;
    for part in &variable.tail {
        let (TailPart::Constant(name) | TailPart::Variable(name)) = part;
        let span = span_at(start, name);
        if matches!(part, TailPart::Variable(_)) {
            visit(Mention { name, tail: &[], span, access: Access::Tail });
        }
        start = span.end + 1;
    }
}

fn mention_redirected_stem<'a>(redirection: &'a Redirection, visit: &mut impl FnMut(Mention<'a>)) {
    let (Resource::Stem, Some(name)) = (redirection.resource, redirection.name.as_literal()) else {
        return;
    };
    let mut visit =
        |access| visit(Mention { name, tail: &[], span: redirection.name.span, access });
    let is_input = redirection.channel == crate::ast::Channel::Input;
    if is_input || redirection.append {
        visit(Access::Read);
    }
    if !is_input {
        visit(Access::Set);
    }
}
