//! Expressions, by operator precedence with an explicit stack: nesting costs no machine stack.

use super::operator::Infix;
use super::{Parser, Parsing};
use crate::ast::{
    Arguments, Call, Expr, ExprKind, Joint, PrefixOperator, ReservedSymbol, Span, SyntaxError,
};
use crate::lexer::TokenKind;
use crate::symbol;

/// The deepest that parentheses nest and that an expression's tree grows, so that code which
/// walks the tree may recurse. Beyond it is error 39.
pub const MAX_EXPRESSION_DEPTH: usize = 5_000;

/// Something begun that waits for the operand being read.
pub(super) enum Pending {
    Prefix(PrefixOperator, Span),
    Infix(Operand, Infix),
    Group { open: Span },
    Call { call: Box<Call>, open: Span, depth: usize },
}

pub(super) struct Operand {
    expr: Expr,
    depth: usize,
}

impl Parser<'_> {
    /// The rest of the clause as one expression.
    pub(super) fn final_expression(&mut self) -> Parsing<Expr> {
        self.expression_before(&[])
    }

    pub(super) fn optional_final_expression(&mut self) -> Parsing<Option<Expr>> {
        if self.at_end() { Ok(None) } else { self.final_expression().map(Some) }
    }

    pub(super) fn final_expression_or_null(&mut self) -> Parsing<Expr> {
        if self.at_end() { Ok(self.null_string()) } else { self.final_expression() }
    }

    /// Stands for an expression left out after the last token.
    pub(super) fn null_string(&self) -> Expr {
        let end = self.previous().span.end;
        Expr::literal(b"", Span { start: end, end })
    }

    /// An expression that ends with the clause or at one of `keywords`.
    pub(super) fn expression_before(&mut self, keywords: &[&str]) -> Parsing<Expr> {
        let expr = self.expression(keywords)?;
        if self.at(b',') || self.at(b')') { Err(self.stray_delimiter()) } else { Ok(expr) }
    }

    /// The rest of the clause as the arguments of a CALL.
    pub(super) fn final_arguments(&mut self) -> Parsing<Arguments> {
        let mut arguments = Vec::new();
        while !self.at_end() {
            arguments.push(if self.at(b',') { None } else { Some(self.expression(&[])?) });
            if self.at(b')') {
                return Err(self.stray_delimiter());
            }
            self.eat(b',');
        }
        drop_omitted_at_end(&mut arguments);
        Ok(arguments)
    }

    /// Stops outside parentheses, at the end of the clause, a comma, a `)` or one of `keywords`.
    pub(super) fn expression(&mut self, keywords: &[&str]) -> Parsing<Expr> {
        self.pending.clear();
        let mut open_parentheses = 0;
        let mut operand = self.operand(keywords, &mut open_parentheses)?;
        loop {
            let infix = self.infix(if open_parentheses == 0 { keywords } else { &[] })?;
            operand = self.reduce(operand, infix.map_or(0, Infix::precedence))?;
            if let Some(infix) = infix {
                self.pending.push(Pending::Infix(operand, infix));
                operand = self.operand(keywords, &mut open_parentheses)?;
                continue;
            }
            operand = match self.pending.pop() {
                Some(Pending::Group { open }) => {
                    let close = self.close_parenthesis(open)?;
                    open_parentheses -= 1;
                    Operand { expr: Expr { span: open.to(close), ..operand.expr }, ..operand }
                }
                Some(Pending::Call { mut call, open, depth }) => {
                    let depth = depth.max(operand.depth);
                    call.arguments.push(Some(operand.expr));
                    let more = self.eat(b',');
                    open_parentheses -= 1;
                    if more && self.find_argument(&mut call) {
                        self.open(Pending::Call { call, open, depth }, &mut open_parentheses)?;
                        self.operand(keywords, &mut open_parentheses)?
                    } else {
                        self.close_call(call, open, depth)?
                    }
                }
                _ => return Ok(operand.expr),
            };
        }
    }

    /// Reads up to the end of the next term, leaving on the stack all that opens before it.
    fn operand(&mut self, keywords: &[&str], open_parentheses: &mut usize) -> Parsing<Operand> {
        loop {
            let token = self.peek();
            let prefix = match token.kind {
                TokenKind::Symbol if *open_parentheses == 0 && self.at_any_word(keywords) => {
                    return Err(self.expected(35, 1, "a value").with_hint(
                        "that word is a keyword here; for the variable, put it in parentheses",
                    ));
                }
                TokenKind::Symbol | TokenKind::String(_) => {
                    let open = self.peek_second();
                    if open.kind != TokenKind::Special(b'(') || open.blank_before {
                        return Ok(Operand { expr: self.simple_term()?, depth: 1 });
                    }
                    let (name, quoted) = (self.constant()?, token.kind != TokenKind::Symbol);
                    let mut call = Box::new(Call { name, quoted, arguments: Vec::new() });
                    let open = self.advance().span;
                    if !self.find_argument(&mut call) {
                        return self.close_call(call, open, 0);
                    }
                    self.open(Pending::Call { call, open, depth: 0 }, open_parentheses)?;
                    continue;
                }
                TokenKind::Special(b'(') => {
                    self.advance();
                    self.open(Pending::Group { open: token.span }, open_parentheses)?;
                    continue;
                }
                TokenKind::Special(b'+') => PrefixOperator::Plus,
                TokenKind::Special(b'-') => PrefixOperator::Minus,
                TokenKind::Special(b'\\') => PrefixOperator::Not,
                _ => return Err(self.missing_operand(*open_parentheses)),
            };
            self.advance();
            self.pending.push(Pending::Prefix(prefix, token.span));
        }
    }

    /// The next token, a symbol or a string, as a term.
    pub(super) fn simple_term(&mut self) -> Parsing<Expr> {
        let token = self.peek();
        let text = self.text(token);
        let kind = if token.kind == TokenKind::Symbol && !symbol::is_constant(text) {
            self.advance();
            ExprKind::Variable(symbol::variable(text, token.span))
        } else if text[0] == b'.'
            && let Some(reserved) = self.eat_choice(&RESERVED_SYMBOLS)
        {
            ExprKind::Reserved(reserved)
        } else {
            let constant = self.constant()?.text;
            let may_be_special = token.kind == TokenKind::Symbol && self.rules.line_symbols;
            match &*constant {
                b".LINE" if may_be_special => ExprKind::Line,
                b".ENDOFLINE" if may_be_special => ExprKind::Literal(b"\n"[..].into()),
                _ => ExprKind::Literal(constant),
            }
        };
        Ok(Expr { kind, span: token.span })
    }

    fn open(&mut self, parenthesis: Pending, open_parentheses: &mut usize) -> Parsing<()> {
        *open_parentheses += 1;
        self.pending.push(parenthesis);
        if *open_parentheses > MAX_EXPRESSION_DEPTH {
            return Err(too_deep(self.previous().span));
        }
        Ok(())
    }

    /// Passes over omitted arguments, and says whether a written one follows.
    fn find_argument(&mut self, call: &mut Call) -> bool {
        while self.eat(b',') {
            call.arguments.push(None);
        }
        !self.at(b')') && !self.at_end()
    }

    fn close_call(&mut self, mut call: Box<Call>, open: Span, depth: usize) -> Parsing<Operand> {
        let span = call.name.span.to(self.close_parenthesis(open)?);
        drop_omitted_at_end(&mut call.arguments);
        within_limit(Expr { kind: ExprKind::Call(call), span }, depth + 1)
    }

    pub(super) fn close_parenthesis(&mut self, open: Span) -> Parsing<Span> {
        if self.at(b',') {
            return Err(SyntaxError::new(
                37,
                1,
                self.peek().span,
                "unexpected comma in parentheses",
            )
            .with_hint(
                "a function's `(` must touch its name, and CALL takes its arguments without \
                     parentheses",
            ));
        }
        if !self.eat(b')') {
            return Err(SyntaxError::new(36, 0, open, "this `(` is never closed")
                .with_hint("add `)`, or end the line with a comma to continue the clause"));
        }
        Ok(self.previous().span)
    }

    /// Takes the operator after a term, which may be just the gap before another term.
    fn infix(&mut self, keywords: &[&str]) -> Parsing<Option<Infix>> {
        let token = self.peek();
        match token.kind {
            TokenKind::End | TokenKind::Special(b',' | b')') => return Ok(None),
            TokenKind::Symbol if self.at_any_word(keywords) => return Ok(None),
            TokenKind::Special(_) => {
                if let Some((infix, length)) = self.operator_at(self.position) {
                    self.position += length;
                    return Ok(Some(infix));
                }
                if self.text(token) == b"~" && !token.blank_before {
                    let message = "`~` sends a message here, which is Object Rexx";
                    return Err(SyntaxError::new(35, 1, token.span, message)
                        .with_hint("classic REXX has no objects; call a function instead"));
                }
            }
            _ => {}
        }
        Ok(Some(Infix::Concat(if token.blank_before { Joint::Blank } else { Joint::Abut })))
    }

    /// Applies the waiting operators that bind at least as tightly as `precedence`.
    fn reduce(&mut self, mut operand: Operand, precedence: u8) -> Parsing<Operand> {
        let applies = |pending: &mut Pending| match pending {
            Pending::Prefix(..) => true,
            Pending::Infix(_, infix) => infix.precedence() >= precedence,
            Pending::Group { .. } | Pending::Call { .. } => false,
        };
        loop {
            operand = match self.pending.pop_if(applies) {
                Some(Pending::Prefix(operator, span)) => {
                    let span = span.to(operand.expr.span);
                    let kind = ExprKind::Prefix(operator, Box::new(operand.expr));
                    within_limit(Expr { kind, span }, operand.depth + 1)?
                }
                Some(Pending::Infix(left, infix)) => {
                    let extends_chain =
                        matches!((infix, &left.expr.kind), (Infix::Concat(_), ExprKind::Concat(_)));
                    let depth = (left.depth + usize::from(!extends_chain)).max(operand.depth + 1);
                    within_limit(combine(left.expr, infix, operand.expr), depth)?
                }
                _ => return Ok(operand),
            };
        }
    }

    #[cold]
    fn missing_operand(&self, open_parentheses: usize) -> Box<SyntaxError> {
        let after_operator = matches!(self.previous().kind, TokenKind::Special(_));
        if (self.at(b',') || self.at(b')')) && open_parentheses == 0 && !after_operator {
            return self.stray_delimiter();
        }
        let hint = match (self.text(self.previous()), self.text(self.peek())) {
            _ if self.at_end() => "add one, or end the line with a comma to continue the clause",
            (_, b":") if self.peek_second().kind == TokenKind::Special(b':') => {
                "`::` starts a directive in Object Rexx; classic REXX has labels and PROCEDURE"
            }
            (_, b":") => "a label is one symbol at the start of a clause; other colons need quotes",
            (b"=", b"<" | b">") => "these comparisons are written `<=` and `>=`",
            (b"*", b"/") => "this `*/` closes no comment",
            (b"(", b")") => "a function's `(` must touch its name, and CALL needs no parentheses",
            _ => "an operator needs a value on each side; as plain text it needs quotes",
        };
        self.expected(35, 1, "a value").with_hint(hint)
    }

    #[cold]
    fn stray_delimiter(&self) -> Box<SyntaxError> {
        let span = self.peek().span;
        if self.at(b',') {
            SyntaxError::new(37, 1, span, "unexpected comma").with_hint(
                "a comma separates arguments, or continues a clause at the end of a line",
            )
        } else {
            SyntaxError::new(37, 2, span, "this `)` closes nothing")
                .with_hint("remove it, or add the missing `(`")
        }
    }
}

const RESERVED_SYMBOLS: [(&str, ReservedSymbol); 5] = [
    (".RC", ReservedSymbol::Rc),
    (".RESULT", ReservedSymbol::Result),
    (".SIGL", ReservedSymbol::Sigl),
    (".MN", ReservedSymbol::Mn),
    (".RS", ReservedSymbol::Rs),
];

pub(super) fn combine(left: Expr, infix: Infix, right: Expr) -> Expr {
    let span = left.span.to(right.span);
    let kind = match (infix, left) {
        (Infix::Binary(operator), left) => {
            ExprKind::Binary(operator, Box::new(left), Box::new(right))
        }
        (Infix::Concat(joint), Expr { kind: ExprKind::Concat(mut terms), .. }) => {
            terms.push((joint, right));
            ExprKind::Concat(terms)
        }
        (Infix::Concat(joint), left) => ExprKind::Concat(vec![(Joint::Abut, left), (joint, right)]),
    };
    Expr { kind, span }
}

fn drop_omitted_at_end(arguments: &mut Arguments) {
    while arguments.pop_if(|argument| argument.is_none()).is_some() {}
}

fn within_limit(expr: Expr, depth: usize) -> Parsing<Operand> {
    if depth > MAX_EXPRESSION_DEPTH {
        Err(too_deep(expr.span))
    } else {
        Ok(Operand { expr, depth })
    }
}

#[cold]
fn too_deep(span: Span) -> Box<SyntaxError> {
    let message = format!("this expression is more than {MAX_EXPRESSION_DEPTH} levels deep");
    SyntaxError::new(39, 0, Span { start: span.end - 1, ..span }, message)
        .with_hint("assign parts of it to variables first")
}
