//! Splits source into tokens, up to one semicolon or line end at a time.
//!
//! Blanks and comments may stand inside an operator, so each operator character is a token of its
//! own and the parser joins them.

use crate::ast::{Span, SyntaxError};
use crate::dialect::{LineComments, Rules};
use crate::parser::Warning;
use crate::symbol::symbol_length;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: TokenKind,
    pub blank_before: bool,
    pub span: Span,
    pub line: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Symbol,
    String(Radix),
    /// An operator character, parenthesis, comma or colon. Every NOT sign is a backslash here.
    Special(u8),
    Faulty(Fault),
    /// The semicolon, line end or end of source that closes every run of tokens.
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Radix {
    Text,
    Hexadecimal,
    Binary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    OpenComment,
    OpenString,
    Character,
}

pub(crate) struct Lexer<'a> {
    source: &'a [u8],
    rules: &'static Rules,
    position: usize,
    line: u32,
    /// The last line with an unmatched quote. The rest of that line is still read, for the sake
    /// of any THEN, DO or END in it, but it may be prose, so nothing there opens a comment.
    pub open_string_line: Option<u32>,
    pub ended_in_comment: bool,
    pub warnings: Vec<Warning>,
    /// The comments that start `/*%`, which are directives to IBM's compiler.
    pub directives: Vec<Span>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a [u8], rules: &'static Rules) -> Self {
        Self {
            source,
            rules,
            position: 0,
            line: 1,
            open_string_line: None,
            ended_in_comment: false,
            warnings: Vec::new(),
            directives: Vec::new(),
        }
    }

    pub fn is_finished(&self) -> bool {
        self.position >= self.source.len()
    }

    /// Passes over the `#!` line of a file, if it has one.
    pub fn skip_interpreter_line(&mut self) {
        if self.source.starts_with(b"#!") {
            self.skip_to_line_end();
        }
    }

    fn skip_to_line_end(&mut self) {
        let rest = &self.source[self.position..];
        self.position += rest.iter().position(|&byte| byte == b'\n').unwrap_or(rest.len());
    }

    /// Replaces `tokens` with the next run, whose last token is [`TokenKind::End`].
    pub fn read_run(&mut self, tokens: &mut Vec<Token>) {
        tokens.clear();
        let mut blank_before = false;
        let mut after_comma = false;
        loop {
            let (start, line) = (self.position, self.line);
            let rest = &self.source[start..];
            let (kind, length) = match rest {
                [b' ' | b'\t' | b'\r' | 0x0B | 0x0C, ..] => {
                    self.position += 1;
                    blank_before = true;
                    continue;
                }
                [] | [b'\n', ..] => {
                    self.position += rest.len().min(1);
                    self.line += rest.len().min(1) as u32;
                    if std::mem::take(&mut after_comma) {
                        tokens.pop();
                        blank_before = true;
                        continue;
                    }
                    (TokenKind::End, 0)
                }
                [b';', ..] => (TokenKind::End, 1),
                [b'/', b'*', ..] if self.open_string_line != Some(line) => {
                    if self.skip_block_comment() {
                        if rest[2] == b'%' {
                            self.directives
                                .push(Span { start: start as u32, end: self.position as u32 });
                        }
                        continue;
                    }
                    (TokenKind::Faulty(Fault::OpenComment), 2)
                }
                [b'-', b'-', ..] if self.starts_line_comment() => {
                    self.skip_line_comment();
                    continue;
                }
                [quote @ (b'\'' | b'"'), ..] => self.string(*quote, rest),
                [b'\\' | b'^' | b'~' | 0xAA | 0xAC, ..] => (TokenKind::Special(b'\\'), 1),
                [0xC2, 0xAC, ..] => (TokenKind::Special(b'\\'), 2),
                [byte, ..] if is_special(*byte) => (TokenKind::Special(*byte), 1),
                _ => match symbol_length(rest) {
                    0 => {
                        let length = first_character(rest).map_or(1, char::len_utf8);
                        (TokenKind::Faulty(Fault::Character), length)
                    }
                    length => (TokenKind::Symbol, length),
                },
            };
            self.position = self.position.max(start + length);
            let span = Span { start: start as u32, end: (start + length) as u32 };
            tokens.push(Token { kind, blank_before, span, line });
            if kind == TokenKind::End {
                return;
            }
            blank_before = false;
            after_comma = kind == TokenKind::Special(b',');
        }
    }

    /// Returns whether the comment was closed.
    fn skip_block_comment(&mut self) -> bool {
        let mut depth = 0_usize;
        loop {
            match &self.source[self.position..] {
                [] => {
                    self.ended_in_comment = true;
                    return false;
                }
                [b'/', b'*', ..] => {
                    self.position += 2;
                    depth += 1;
                }
                [b'*', b'/', ..] => {
                    self.position += 2;
                    depth -= 1;
                    if depth == 0 {
                        return true;
                    }
                }
                [byte, ..] => {
                    self.position += 1;
                    self.line += u32::from(*byte == b'\n');
                }
            }
        }
    }

    fn starts_line_comment(&self) -> bool {
        match self.rules.line_comments {
            LineComments::Never => false,
            LineComments::Always => true,
            LineComments::AfterBlank => self.source[..self.position]
                .last()
                .is_none_or(|&byte| byte == b';' || byte.is_ascii_whitespace()),
        }
    }

    fn skip_line_comment(&mut self) {
        if matches!(self.source.get(self.position + 2), Some(b'0'..=b'9' | b'(')) {
            let start = self.position as u32;
            self.warnings.push(Warning {
                span: Span { start, end: start + 2 },
                message: "this `--` starts a comment, so the rest of the line is ignored",
                hint: "write `- -` for two minus signs, or put a blank after `--` for a comment",
            });
        }
        self.skip_to_line_end();
    }

    fn string(&mut self, quote: u8, text: &[u8]) -> (TokenKind, usize) {
        let mut length = 1;
        let mut line_ends = 0;
        loop {
            match &text[length..] {
                [first, second, ..] if *first == quote && *second == quote => length += 1,
                [byte, ..] if *byte == quote => break,
                [b'\n', ..] if self.rules.strings_span_lines => line_ends += 1,
                [] | [b'\n', ..] => {
                    self.open_string_line = Some(self.line);
                    return (TokenKind::Faulty(Fault::OpenString), 1);
                }
                _ => {}
            }
            length += 1;
        }
        self.line += line_ends;
        let after = &text[length + 1..];
        let radix = match after {
            [b'x' | b'X', ..] if symbol_length(after) == 1 => Radix::Hexadecimal,
            [b'b' | b'B', ..] if symbol_length(after) == 1 => Radix::Binary,
            _ => return (TokenKind::String(Radix::Text), length + 1),
        };
        (TokenKind::String(radix), length + 2)
    }
}

fn is_special(byte: u8) -> bool {
    matches!(byte, b'+' | b'-' | b'*' | b'/' | b'%' | b'|' | b'&' | b'=' | b'<' | b'>')
        || matches!(byte, b'(' | b')' | b',' | b':')
}

/// The UTF-8 character that `text` starts with, if it starts with one.
pub(crate) fn first_character(text: &[u8]) -> Option<char> {
    text[..text.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

impl Fault {
    #[cold]
    pub fn error(self, source: &[u8], span: Span) -> Box<SyntaxError> {
        let text = &source[span.range()];
        match self {
            Self::OpenComment => SyntaxError::new(6, 1, span, "this comment is never closed")
                .with_hint("comments nest: each `/*` inside one needs a `*/` of its own"),
            Self::OpenString => {
                let subcode = if text == b"'" { 2 } else { 3 };
                let mut rest = source[span.end as usize..].split(|&byte| byte == b'\n');
                let hint = match rest.next().is_some_and(has_curly_quote) {
                    true => "a curly quote closes no string; use a straight one",
                    false => "close it on the same line; a quote inside a string is written twice",
                };
                SyntaxError::new(6, subcode, span, "this string is never closed").with_hint(hint)
            }
            Self::Character => invalid_character(text, span),
        }
    }
}

/// In Unicode, or as a byte of Windows-1252.
fn is_curly_quote(character: char) -> bool {
    matches!(character, '‘' | '’' | '“' | '”' | '„' | '\u{91}'..='\u{94}')
}

fn has_curly_quote(text: &[u8]) -> bool {
    text.utf8_chunks().any(|chunk| {
        let lone_bytes = chunk.invalid().iter().map(|&byte| char::from(byte));
        chunk.valid().chars().chain(lone_bytes).any(is_curly_quote)
    })
}

fn invalid_character(text: &[u8], span: Span) -> Box<SyntaxError> {
    const STRAIGHTEN: &str = "word processors put these in; use a straight quote, ' or \"";
    const RESPACE: &str = "it often comes with text copied from a web page; type a plain blank";
    // A lone byte is read as Windows-1252, which agrees with Latin-1 from A0 up.
    let character = first_character(text).unwrap_or(char::from(text[0]));
    let (what, hint) = match character {
        _ if is_curly_quote(character) => ("a curly quote", STRAIGHTEN),
        'ÿ' if text.len() == 1 => ("the no-break space of code page 437", RESPACE),
        '\x1A' => ("the end-of-file mark of DOS", "delete it, and any leftover text after it"),
        '`' | '´' => ("an accent", "strings are written between ' or \""),
        '\u{A0}' | '\u{202F}' => ("a no-break space", RESPACE),
        '\u{2000}'..='\u{200A}' | '\u{3000}' => ("a typographic space", RESPACE),
        '\u{200B}'..='\u{200F}' | '\u{FEFF}' => ("an invisible character", "delete it"),
        '–' | '—' | '−' | '\u{96}' | '\u{97}' => {
            ("a typographic dash", "use the minus sign, -")
        }
        '¦' => ("a broken bar", "OR and concatenation are written with the solid bar, |"),
        '[' | ']' => (
            "a square bracket",
            "indexing with brackets is Object Rexx; classic REXX has compound variables: list.i",
        ),
        '{' | '}' => ("a brace", "a block is written DO ... END"),
        _ => ("this character", "it may appear only in a string or a comment"),
    };
    let hexadecimal: String = text.iter().map(|byte| format!("{byte:02X}")).collect();
    SyntaxError::new(13, 1, span, format!("{what} ('{hexadecimal}'X) is not part of REXX syntax"))
        .with_hint(hint)
}
