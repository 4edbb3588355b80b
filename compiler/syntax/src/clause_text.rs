//! The text of a clause as TRACE and error reports show it.

use crate::ast::Span;
use crate::dialect::Dialect;
use crate::lexer::{Lexer, TokenKind};

/// The clause at `span` on one line: comments are left out and continuations joined by a blank.
pub fn clause_text(source: &[u8], span: Span, dialect: Dialect) -> Vec<u8> {
    let Some(written) = source.get(span.range()) else { return Vec::new() };
    let mut tokens = Vec::new();
    // Out of its context, a leading `--` would be a comment and a final comma a continuation.
    const BEFORE: &[u8] = b"/**/";
    let clause = [BEFORE, written, b";"].concat();
    Lexer::new(&clause, dialect.rules()).read_run(&mut tokens);

    let mut text = Vec::with_capacity(written.len());
    let mut copied = BEFORE.len();
    for token in tokens.iter().filter(|token| token.kind != TokenKind::End) {
        let gap = &clause[copied..token.span.start as usize];
        if gap.iter().all(|byte| matches!(byte, b' ' | b'\t')) {
            text.extend_from_slice(gap);
        } else if token.blank_before {
            text.push(b' ');
        }
        text.extend(clause[token.span.range()].iter().filter(|&&byte| byte != b'\n'));
        copied = token.span.end as usize;
    }
    text
}
