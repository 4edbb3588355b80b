//! Turns tokens into clauses, and recovers from an error at the end of its clause.
//!
//! This file holds the loop over clauses and the token cursor; the grammar is in the submodules.

mod address;
mod expression;
mod instruction;
mod operator;
mod repetition;
mod template;

use crate::ast::{Bytes, Name, Program, Span, SyntaxError, Variable};
use crate::blocks::{Blocks, Place, Role};
use crate::dialect::{Dialect, Rules};
use crate::lexer::{Lexer, Radix, Token, TokenKind};
use crate::{literal, symbol};

pub use expression::MAX_EXPRESSION_DEPTH;

/// Parses `source`, whose lines end in LF. The clauses are well linked even if there are errors.
pub fn parse(source: &[u8], dialect: Dialect, unit: Unit) -> Parsed {
    if u32::try_from(source.len() + 1).is_err() {
        let error = SyntaxError::new(5, 1, Span::default(), "the source is 4 GiB or longer");
        let mut blocks = Blocks::new(source);
        blocks.add_faulty(Role::Other, error, Place { span: Span::default(), line: 1 });
        let (program, errors) = blocks.finish();
        return Parsed { program, errors, warnings: Vec::new() };
    }
    let rules = dialect.rules();
    let mut lexer = Lexer::new(source, rules);
    if unit == Unit::File {
        lexer.skip_interpreter_line();
    }
    let mut parser = Parser {
        source,
        rules,
        unit,
        tokens: Vec::with_capacity(24),
        position: 0,
        pending: Vec::new(),
        checks_double_bytes: false,
        blocks: Blocks::new(source),
    };
    while !lexer.is_finished() {
        lexer.read_run(&mut parser.tokens);
        parser.position = 0;
        parser.blocks.report_once_on(lexer.open_string_line);
        while !parser.at_end() {
            parser.clause();
        }
    }
    if lexer.ended_in_comment {
        parser.blocks.excuse_everything_open();
    }
    let (program, errors) = parser.blocks.finish();
    Parsed { program, errors, warnings: lexer.warnings }
}

/// What is being parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    File,
    /// The string of an INTERPRET instruction, which may hold no label.
    Interpret,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parsed {
    pub program: Program,
    /// In the order in which a reader meets them, so blocks left open come last.
    pub errors: Vec<SyntaxError>,
    pub warnings: Vec<Warning>,
}

/// A `--` that starts a comment but looks like two minus signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Warning {
    pub span: Span,
    pub message: &'static str,
    pub hint: &'static str,
}

type Parsing<T> = Result<T, Box<SyntaxError>>;

struct Parser<'a> {
    source: &'a [u8],
    rules: &'static Rules,
    unit: Unit,
    /// The tokens up to the next semicolon or line end; they may hold several clauses.
    tokens: Vec<Token>,
    position: usize,
    /// The expression parser's stack, kept here for its allocation.
    pending: Vec<expression::Pending>,
    /// OPTIONS ETMODE is in force.
    checks_double_bytes: bool,
    blocks: Blocks<'a>,
}

impl<'a> Parser<'a> {
    fn clause(&mut self) {
        let start = self.position;
        let form = self.clause_form(start);
        match self.instruction(form) {
            Ok(kind) => self.blocks.add(kind, self.place_from(start)),
            Err(error) => {
                let role = form.role();
                self.position = self.end_of_faulty_clause(start, role);
                let error = self.lexical_error(start).unwrap_or(error);
                self.blocks.add_faulty(role, error, self.place_from(start));
            }
        }
    }

    fn end_of_faulty_clause(&self, start: usize, role: Role) -> usize {
        let end = self.tokens.len() - 1;
        match role {
            Role::Label => start + 2,
            Role::If | Role::When => {
                (start..end).find(|&index| self.is_word(self.tokens[index], "THEN")).unwrap_or(end)
            }
            _ => end,
        }
    }

    /// No rule accepts a faulty token, so one in a rejected clause is the best explanation.
    fn lexical_error(&self, start: usize) -> Option<Box<SyntaxError>> {
        self.tokens[start..self.position].iter().find_map(|&token| match token.kind {
            TokenKind::Faulty(fault) => Some(fault.error(self.source, token.span)),
            _ => None,
        })
    }

    fn place_from(&self, start: usize) -> Place {
        let first = self.tokens[start];
        Place { span: first.span.to(self.previous().span), line: first.line }
    }

    fn token_at(&self, index: usize) -> Token {
        self.tokens[index.min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> Token {
        self.tokens[self.position]
    }

    fn peek_second(&self) -> Token {
        self.token_at(self.position + 1)
    }

    fn previous(&self) -> Token {
        self.tokens[self.position.saturating_sub(1)]
    }

    fn at_end(&self) -> bool {
        self.peek().kind == TokenKind::End
    }

    /// Takes the next token, but never moves past the end of the run.
    fn advance(&mut self) -> Token {
        let token = self.peek();
        self.position += usize::from(token.kind != TokenKind::End);
        token
    }

    fn text(&self, token: Token) -> &'a [u8] {
        &self.source[token.span.range()]
    }

    fn is_word(&self, token: Token, word: &str) -> bool {
        self.text(token).eq_ignore_ascii_case(word.as_bytes())
    }

    fn at_any_word(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.is_word(self.peek(), word))
    }

    fn eat_word(&mut self, word: &str) -> bool {
        let found = self.is_word(self.peek(), word);
        self.position += usize::from(found);
        found
    }

    /// Takes the next token if it is one of the words, and gives that word's meaning.
    fn eat_choice<T: Copy>(&mut self, choices: &[(&str, T)]) -> Option<T> {
        choices.iter().find(|(word, _)| self.eat_word(word)).map(|&(_, meaning)| meaning)
    }

    fn at(&self, special: u8) -> bool {
        self.peek().kind == TokenKind::Special(special)
    }

    fn eat(&mut self, special: u8) -> bool {
        let found = self.at(special);
        self.position += usize::from(found);
        found
    }

    fn at_name(&self) -> bool {
        matches!(self.peek().kind, TokenKind::Symbol | TokenKind::String(_))
    }

    /// The next token, a symbol or a string, taken as a constant.
    fn constant(&mut self) -> Parsing<Name> {
        let token = self.advance();
        let text = match token.kind {
            TokenKind::String(radix) => self.string_value(token, radix)?,
            _ => symbol::upper(self.text(token)),
        };
        Ok(Name { text, span: token.span })
    }

    fn string_value(&self, token: Token, radix: Radix) -> Parsing<Bytes> {
        let value = literal::decode(self.text(token), radix, token.span)?;
        if self.checks_double_bytes
            && radix == Radix::Text
            && literal::splits_double_byte_character(&value)
        {
            let message = "this string ends in half a double-byte character";
            return Err(SyntaxError::new(22, 1, token.span, message)
                .with_hint("OPTIONS ETMODE is in force; write other bytes in hexadecimal"));
        }
        Ok(value)
    }

    fn variable(&mut self) -> Parsing<Variable> {
        let token = self.peek();
        let text = self.text(token);
        if token.kind != TokenKind::Symbol {
            return Err(self
                .expected(20, 1, "the name of a variable")
                .with_hint("names are written without quotes, and a list of them without commas"));
        }
        if symbol::is_constant(text) {
            let subcode = match text {
                _ if symbol::is_number(text) => 1,
                [b'.', ..] => 3,
                _ => 2,
            };
            let message = format!("{} is a constant, not a variable", self.describe(token));
            return Err(SyntaxError::new(31, subcode, token.span, message)
                .with_hint("the name of a variable cannot start with a digit or a period"));
        }
        self.advance();
        Ok(symbol::variable(text, token.span))
    }

    fn expect_end(&self) -> Parsing<()> {
        if self.at_end() {
            return Ok(());
        }
        Err(self
            .expected(21, 1, "the end of the clause")
            .with_hint("a new clause needs a semicolon or a line of its own"))
    }

    /// An error at the next token, or at the last one if the clause has ended.
    #[cold]
    fn expected(&self, code: u8, subcode: u16, what: &str) -> Box<SyntaxError> {
        let found = self.describe(self.peek());
        let span = if self.at_end() { self.previous().span } else { self.peek().span };
        SyntaxError::new(code, subcode, span, format!("expected {what}, found {found}"))
    }

    fn describe(&self, token: Token) -> String {
        const LONGEST_QUOTATION: usize = 40;
        match self.text(token) {
            _ if token.kind == TokenKind::End => "the end of the clause".into(),
            text if text.len() <= LONGEST_QUOTATION && !text.contains(&b'\n') => {
                format!("`{}`", String::from_utf8_lossy(text))
            }
            _ if token.kind == TokenKind::Symbol => "a long symbol".into(),
            _ => "a string".into(),
        }
    }
}
