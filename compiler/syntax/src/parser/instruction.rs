//! Tells the forms of clause apart, and parses those that need no file of their own.

use super::expression::combine;
use super::operator::Infix;
use super::{Parser, Parsing, Unit};
use crate::ast::{
    Call, Case, ClauseId, ClauseKind, Condition, Expr, ExprKind, Listed, Name, NumericSetting,
    ParseSource, SyntaxError, TrapMethod,
};
use crate::blocks::Role;
use crate::lexer::TokenKind;
use crate::symbol;

/// What the first tokens of a clause make it.
#[derive(Clone, Copy)]
pub(super) enum Form {
    Label,
    Assignment,
    /// `+=` or one of its kin, and how many tokens that takes.
    OperatorAssignment(Infix, usize),
    Keyword(Role, fn(&mut Parser) -> Parsing<ClauseKind>),
    /// `::class` and the like.
    Directive,
    Command,
}

impl Form {
    pub fn role(self) -> Role {
        match self {
            Self::Label => Role::Label,
            Self::Keyword(role, _) => role,
            _ => Role::Other,
        }
    }
}

/// Filled in by [`crate::blocks`].
pub(super) const UNLINKED: ClauseId = ClauseId(0);

/// The instruction that `symbol` starts, with the parser of what follows the keyword.
fn keyword(symbol: &[u8]) -> Option<Form> {
    use ClauseKind as Kind;
    let mut buffer = [0; "OTHERWISE".len()];
    let word = buffer.get_mut(..symbol.len())?;
    word.copy_from_slice(symbol);
    word.make_ascii_uppercase();
    let plain = |parse| Form::Keyword(Role::Other, parse);
    Some(match &*word {
        b"ADDRESS" => plain(|p| p.address().map(Kind::Address)),
        b"ARG" => plain(|p| p.templates(ParseSource::Arg, Some(Case::Upper), false)),
        b"CALL" => plain(|p| p.call()),
        b"DO" => Form::Keyword(Role::Do, |p| p.do_header()),
        b"DROP" => plain(|p| p.variable_list().map(Kind::Drop)),
        b"ELSE" => plain(|_| Ok(Kind::Else)),
        b"END" => Form::Keyword(Role::End, |p| p.end()),
        b"EXIT" => plain(|p| p.optional_final_expression().map(Kind::Exit)),
        b"IF" => Form::Keyword(Role::If, |p| {
            Ok(Kind::If { condition: p.expression_before(&["THEN"])?, otherwise: UNLINKED })
        }),
        b"INTERPRET" => plain(|p| p.final_expression().map(Kind::Interpret)),
        b"ITERATE" => plain(|p| Ok(Kind::Iterate { target: None, name: p.loop_name()? })),
        b"LEAVE" => plain(|p| Ok(Kind::Leave { target: None, name: p.loop_name()? })),
        b"NOP" => plain(|p| p.expect_end().map(|()| Kind::Nop)),
        b"NUMERIC" => plain(|p| p.numeric()),
        b"OPTIONS" => plain(|p| p.options()),
        b"OTHERWISE" => plain(|_| Ok(Kind::Otherwise)),
        b"PARSE" => plain(|p| p.parse_instruction()),
        b"PROCEDURE" => plain(|p| p.procedure()),
        b"PULL" => plain(|p| p.templates(ParseSource::Pull, Some(Case::Upper), false)),
        b"PUSH" => plain(|p| p.final_expression_or_null().map(Kind::Push)),
        b"QUEUE" => plain(|p| p.final_expression_or_null().map(Kind::Queue)),
        b"RETURN" => plain(|p| p.optional_final_expression().map(Kind::Return)),
        b"SAY" => plain(|p| p.final_expression_or_null().map(Kind::Say)),
        b"SELECT" => {
            Form::Keyword(Role::Select, |p| p.expect_end().map(|()| Kind::Select { end: UNLINKED }))
        }
        b"SIGNAL" => plain(|p| p.signal()),
        b"THEN" => plain(|_| Ok(Kind::Then)),
        b"TRACE" => plain(|p| p.trace().map(Kind::Trace)),
        b"UPPER" => plain(|p| p.upper()),
        b"WHEN" => Form::Keyword(Role::When, |p| {
            Ok(Kind::When { condition: p.expression_before(&["THEN"])?, otherwise: None })
        }),
        _ => return None,
    })
}

impl Parser<'_> {
    pub(super) fn clause_form(&self, start: usize) -> Form {
        const COLON: TokenKind = TokenKind::Special(b':');
        let first = self.tokens[start];
        // The THEN that ended a condition is a keyword whatever follows it.
        let ends_condition = start > 0 && self.blocks.follows_condition();
        match (first.kind, self.token_at(start + 1).kind) {
            (COLON, COLON) => Form::Directive,
            (TokenKind::Symbol | TokenKind::String(_), COLON) if !ends_condition => Form::Label,
            (TokenKind::Symbol, TokenKind::Special(b'=')) if !ends_condition => Form::Assignment,
            (TokenKind::Symbol, _) => match self.assigning_operator_at(start + 1) {
                Some((infix, length)) if !ends_condition => Form::OperatorAssignment(infix, length),
                _ => keyword(self.text(first)).unwrap_or(Form::Command),
            },
            _ => Form::Command,
        }
    }

    pub(super) fn instruction(&mut self, form: Form) -> Parsing<ClauseKind> {
        match form {
            Form::Label => self.label(),
            Form::Assignment => self.assignment(),
            Form::OperatorAssignment(infix, length) => self.operator_assignment(infix, length),
            Form::Keyword(_, parse_rest) => {
                self.advance();
                parse_rest(self)
            }
            Form::Directive => {
                let span = self.peek().span.to(self.token_at(self.position + 2).span);
                Err(SyntaxError::new(35, 1, span, "`::` starts a directive, which is Object Rexx")
                    .with_hint("only classic REXX is supported; it has labels and PROCEDURE"))
            }
            Form::Command => self.final_expression().map(ClauseKind::Command),
        }
    }

    fn label(&mut self) -> Parsing<ClauseKind> {
        let name = self.constant()?;
        self.advance();
        if self.unit == Unit::Interpret {
            let message = format!("label {} in an interpreted string", name.text.escape_ascii());
            return Err(SyntaxError::new(47, 1, name.span, message)
                .with_hint("put the label in the program; INTERPRET can CALL or SIGNAL it there"));
        }
        Ok(ClauseKind::Label(name))
    }

    fn assignment(&mut self) -> Parsing<ClauseKind> {
        let target = self.variable()?;
        let equals = self.advance().span;
        if self.at(b'=') {
            let span = equals.to(self.peek().span);
            return Err(SyntaxError::new(35, 1, span, "`==` compares; it cannot assign")
                .with_hint("write one `=`"));
        }
        Ok(ClauseKind::Assign { target, value: self.final_expression_or_null()? })
    }

    fn operator_assignment(&mut self, infix: Infix, length: usize) -> Parsing<ClauseKind> {
        let target = self.variable()?;
        let first = self.peek().span;
        self.position += length;
        if !self.rules.operator_assignment {
            let message = format!("the {} dialect has no operator assignments", self.rules.name);
            return Err(SyntaxError::new(35, 1, first.to(self.previous().span), message)
                .with_hint("write it out, as in `x = x + 1`"));
        }
        let current = Expr { span: target.span, kind: ExprKind::Variable(target.clone()) };
        Ok(ClauseKind::Assign { target, value: combine(current, infix, self.final_expression()?) })
    }

    fn call(&mut self) -> Parsing<ClauseKind> {
        if self.at_any_word(&["ON", "OFF"]) {
            return self.trap(TrapMethod::Call);
        }
        if self.at(b'(') {
            let open = self.advance().span;
            let name = self.expression(&[])?;
            self.close_parenthesis(open)?;
            return Ok(ClauseKind::CallValue { name, arguments: self.final_arguments()? });
        }
        if !self.at_name() {
            return Err(self
                .expected(19, 2, "the name of a routine")
                .with_hint("write `CALL name arguments`, or `CALL (expression) arguments`"));
        }
        let quoted = self.peek().kind != TokenKind::Symbol;
        Ok(ClauseKind::Call(Call {
            name: self.constant()?,
            quoted,
            arguments: self.final_arguments()?,
        }))
    }

    fn signal(&mut self) -> Parsing<ClauseKind> {
        if self.at_any_word(&["ON", "OFF"]) {
            return self.trap(TrapMethod::Signal);
        }
        if self.at_end() {
            return Err(self
                .expected(19, 4, "a label")
                .with_hint("write `SIGNAL label`, `SIGNAL VALUE expression` or `SIGNAL ON ...`"));
        }
        if self.eat_value_keyword() {
            return self.final_expression().map(ClauseKind::SignalValue);
        }
        self.final_constant().map(ClauseKind::Signal)
    }

    /// Whether an expression follows rather than a constant. VALUE may be left out before an
    /// expression that starts with a special character, and by itself it is a constant.
    pub(super) fn eat_value_keyword(&mut self) -> bool {
        !self.at_name() || (self.peek_second().kind != TokenKind::End && self.eat_word("VALUE"))
    }

    fn final_constant(&mut self) -> Parsing<Name> {
        let name = self.constant()?;
        self.expect_end().map(|()| name)
    }

    fn trap(&mut self, method: TrapMethod) -> Parsing<ClauseKind> {
        use Condition::{Error, Failure, Halt, NotReady};
        let keyword = self.advance();
        let enables = self.is_word(keyword, "ON");
        let (conditions, subcode): (&[Condition], u16) = match method {
            TrapMethod::Call => (&[Error, Failure, Halt, NotReady], 1),
            TrapMethod::Signal => (&Condition::ALL, 3),
        };
        let Some(&condition) = conditions.iter().find(|condition| self.eat_word(condition.name()))
        else {
            let names: Vec<_> = conditions.iter().map(|condition| condition.name()).collect();
            return Err(self
                .expected(25, subcode + u16::from(!enables), "a condition")
                .with_hint(format!("this instruction takes {}", names.join(", "))));
        };
        if !enables {
            return self.expect_end().map(|()| ClauseKind::Trap { condition, handler: None });
        }
        let label = if self.at_end() {
            Name { text: condition.name().as_bytes().into(), span: self.previous().span }
        } else if !self.eat_word("NAME") {
            return Err(self
                .expected(21, 1, "NAME or the end of the clause")
                .with_hint("write `NAME label` to choose the handler"));
        } else if self.at_name() {
            self.final_constant()?
        } else {
            return Err(self.expected(19, 3, "a label").with_hint("NAME takes a symbol or string"));
        };
        Ok(ClauseKind::Trap { condition, handler: Some((method, label)) })
    }

    fn end(&mut self) -> Parsing<ClauseKind> {
        let name = self.loop_name()?;
        self.blocks.name_next_end(name);
        Ok(ClauseKind::End { opener: UNLINKED })
    }

    /// The control variable that END, LEAVE and ITERATE may name.
    fn loop_name(&mut self) -> Parsing<Option<Name>> {
        let token = self.peek();
        match token.kind {
            TokenKind::End => Ok(None),
            TokenKind::Symbol if !symbol::is_constant(self.text(token)) => {
                self.final_constant().map(Some)
            }
            _ => Err(self
                .expected(20, 2, "a control variable or the end of the clause")
                .with_hint("a loop is named by its control variable: `do i = ...` ends `end i`")),
        }
    }

    fn numeric(&mut self) -> Parsing<ClauseKind> {
        use NumericSetting::{Digits, Form, Fuzz};
        let Some(setting) = self.eat_choice(&[("DIGITS", Digits), ("FUZZ", Fuzz), ("FORM", Form)])
        else {
            return Err(self
                .expected(25, 15, "DIGITS, FUZZ or FORM")
                .with_hint("for example, `numeric digits 20`"));
        };
        let value = if setting != Form || self.peek().kind != TokenKind::Symbol {
            self.optional_final_expression()?
        } else if self.eat_word("VALUE") {
            Some(self.final_expression()?)
        } else if self.at_any_word(&["SCIENTIFIC", "ENGINEERING"]) {
            Some(self.final_constant()?.into())
        } else {
            return Err(self
                .expected(25, 11, "SCIENTIFIC, ENGINEERING or VALUE")
                .with_hint("to take the form from a variable, write `numeric form value name`"));
        };
        Ok(ClauseKind::Numeric { setting, value })
    }

    fn options(&mut self) -> Parsing<ClauseKind> {
        let start = self.position;
        let value = self.final_expression()?;
        for &token in &self.tokens[start..self.position] {
            for word in self.text(token).split(|byte| !byte.is_ascii_alphabetic()) {
                if word.eq_ignore_ascii_case(b"ETMODE") {
                    self.checks_double_bytes = true;
                } else if word.eq_ignore_ascii_case(b"NOETMODE") {
                    self.checks_double_bytes = false;
                }
            }
        }
        Ok(ClauseKind::Options(value))
    }

    fn procedure(&mut self) -> Parsing<ClauseKind> {
        if self.at_end() {
            return Ok(ClauseKind::Procedure { expose: Vec::new() });
        }
        if !self.eat_word("EXPOSE") {
            return Err(self.expected(25, 17, "EXPOSE or the end of the clause").with_hint(
                "a routine reads its arguments with PARSE ARG, in a clause of its own",
            ));
        }
        Ok(ClauseKind::Procedure { expose: self.variable_list()? })
    }

    fn variable_list(&mut self) -> Parsing<Vec<Listed>> {
        self.one_or_more(|parser| {
            if !parser.eat(b'(') {
                return parser.variable().map(Listed::Direct);
            }
            let variable = parser.variable()?;
            if !parser.eat(b')') {
                return Err(parser
                    .expected(46, 1, "`)`")
                    .with_hint("the parentheses hold one variable, whose value lists the names"));
            }
            Ok(Listed::Indirect(variable))
        })
    }

    fn upper(&mut self) -> Parsing<ClauseKind> {
        self.one_or_more(Self::variable).map(ClauseKind::Upper)
    }

    fn one_or_more<T>(&mut self, entry: fn(&mut Self) -> Parsing<T>) -> Parsing<Vec<T>> {
        let mut entries = vec![entry(self)?];
        while !self.at_end() {
            entries.push(entry(self)?);
        }
        Ok(entries)
    }

    fn trace(&mut self) -> Parsing<Expr> {
        if self.at_end() || self.eat_value_keyword() {
            return self.final_expression_or_null();
        }
        let setting = self.final_constant()?;
        let letter = setting.text.iter().find(|byte| !b"?! ".contains(byte));
        match letter.map(u8::to_ascii_uppercase) {
            Some(letter) if !b"ACEFILNORS0123456789+-.".contains(&letter) => {
                let message = format!("`{}` is not a TRACE setting", setting.text.escape_ascii());
                Err(SyntaxError::new(24, 1, setting.span, message).with_hint(
                    "a setting starts with one of ACEFILNOR; for a variable, write TRACE VALUE",
                ))
            }
            _ => Ok(setting.into()),
        }
    }
}

impl From<Name> for Expr {
    fn from(constant: Name) -> Self {
        Self { kind: ExprKind::Literal(constant.text), span: constant.span }
    }
}
