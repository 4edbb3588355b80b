//! PARSE, ARG and PULL, and their templates.

use super::{Parser, Parsing};
use crate::ast::{
    Case, ClauseKind, Expr, Parse, ParseSource, PatternKind, Section, SyntaxError, Template,
};
use crate::lexer::TokenKind;
use crate::symbol;

const CASES: [(&str, Case); 2] = [("UPPER", Case::Upper), ("LOWER", Case::Lower)];

impl Parser<'_> {
    pub(super) fn parse_instruction(&mut self) -> Parsing<ClauseKind> {
        let caseless_first = self.eat_word("CASELESS");
        let case = self.eat_choice(&CASES);
        let caseless = caseless_first || self.eat_word("CASELESS");
        let source = self.parse_source(case)?;
        self.templates(source, case, caseless)
    }

    fn parse_source(&mut self, case: Option<Case>) -> Parsing<ParseSource> {
        Ok(if self.eat_word("ARG") {
            ParseSource::Arg
        } else if self.eat_word("VAR") {
            ParseSource::Var(self.variable()?)
        } else if self.eat_word("VALUE") {
            ParseSource::Value(self.value_before_with()?)
        } else if self.eat_word("PULL") {
            ParseSource::Pull
        } else if self.eat_word("LINEIN") || self.eat_word("EXTERNAL") {
            ParseSource::LineIn
        } else if self.eat_word("SOURCE") {
            ParseSource::Source
        } else if self.eat_word("VERSION") {
            ParseSource::Version
        } else if self.eat_word("NUMERIC") {
            ParseSource::Numeric
        } else {
            let subcode = if case.is_some() { 13 } else { 12 };
            return Err(self
                .expected(25, subcode, "ARG, LINEIN, PULL, SOURCE, VALUE, VAR or VERSION")
                .with_hint("to split a variable, write `parse var name template`"));
        })
    }

    fn value_before_with(&mut self) -> Parsing<Expr> {
        let omitted = self.at_end() || self.at_any_word(&["WITH"]);
        let value = if omitted { self.null_string() } else { self.expression_before(&["WITH"])? };
        if !self.eat_word("WITH") {
            return Err(self
                .expected(38, 3, "WITH")
                .with_hint("write `parse value expression with template`"));
        }
        Ok(value)
    }

    pub(super) fn templates(
        &mut self,
        source: ParseSource,
        case: Option<Case>,
        caseless: bool,
    ) -> Parsing<ClauseKind> {
        let mut templates = vec![self.template()?];
        while self.eat(b',') {
            templates.push(self.template()?);
        }
        Ok(ClauseKind::Parse(Box::new(Parse { source, case, caseless, templates })))
    }

    fn template(&mut self) -> Parsing<Template> {
        let mut sections = Vec::new();
        let mut targets = Vec::new();
        while !self.at_end() && !self.at(b',') {
            let text = self.text(self.peek());
            if self.eat_word(".") {
                targets.push(None);
            } else if self.peek().kind == TokenKind::Symbol && !symbol::is_constant(text) {
                targets.push(Some(self.variable()?));
            } else {
                let pattern = Some(self.pattern()?);
                sections.push(Section { targets: std::mem::take(&mut targets), pattern });
            }
        }
        if !targets.is_empty() {
            sections.push(Section { targets, pattern: None });
        }
        Ok(sections)
    }

    fn pattern(&mut self) -> Parsing<(PatternKind, Expr)> {
        let kind = match self.peek().kind {
            TokenKind::String(_) => return Ok((PatternKind::Text, self.simple_term()?)),
            TokenKind::Special(b'(') => return Ok((PatternKind::Text, self.computed_pattern()?)),
            _ if self.at_number() => return Ok((PatternKind::Absolute, self.simple_term()?)),
            TokenKind::Special(b'=') => PatternKind::Absolute,
            TokenKind::Special(b'+') => PatternKind::Forward,
            TokenKind::Special(b'-') => PatternKind::Backward,
            _ => {
                return Err(self
                    .expected(38, 1, "a variable, a period or a pattern")
                    .with_hint("text to search for goes in quotes"));
            }
        };
        self.advance();
        if self.at(b'(') {
            Ok((kind, self.computed_pattern()?))
        } else if self.at_number() {
            Ok((kind, self.simple_term()?))
        } else {
            Err(self
                .expected(38, 2, "a position")
                .with_hint("write a whole number, or a variable in parentheses: `+(width)`"))
        }
    }

    fn at_number(&self) -> bool {
        symbol::is_number(self.text(self.peek()))
    }

    /// The manuals allow only a variable between the parentheses; ooRexx allows any expression.
    fn computed_pattern(&mut self) -> Parsing<Expr> {
        let hint =
            |error: Box<SyntaxError>| error.with_hint("write a variable pattern as `(name)`");
        self.advance();
        if self.at_end() || self.at(b')') {
            return Err(hint(self.expected(19, 7, "a variable")));
        }
        let value = self.expression(&[])?;
        if self.eat(b')') { Ok(value) } else { Err(hint(self.expected(46, 1, "`)`"))) }
    }
}
