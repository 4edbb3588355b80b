//! The header of a DO.

use super::instruction::UNLINKED;
use super::{Parser, Parsing};
use crate::ast::{Bound, ClauseKind, Loop, LoopTest};
use crate::lexer::TokenKind;

const BOUNDS: [(&str, Bound); 3] = [("TO", Bound::To), ("BY", Bound::By), ("FOR", Bound::For)];
const TESTS: [(&str, LoopTest); 2] = [("WHILE", LoopTest::While), ("UNTIL", LoopTest::Until)];
const KEYWORDS: &[&str] = &["TO", "BY", "FOR", "WHILE", "UNTIL"];
const TEST_KEYWORDS: &[&str] = &["WHILE", "UNTIL"];

impl Parser<'_> {
    pub(super) fn do_header(&mut self) -> Parsing<ClauseKind> {
        let repetition = if self.at_end() { None } else { Some(Box::new(self.repetition()?)) };
        Ok(ClauseKind::Do { repetition, end: UNLINKED })
    }

    fn repetition(&mut self) -> Parsing<Loop> {
        let mut header = Loop { control: None, bounds: Vec::new(), condition: None };
        let second = self.peek_second().kind;
        if self.peek().kind == TokenKind::Symbol && second == TokenKind::Special(b'=') {
            self.controlled_repetitor(&mut header)?;
        } else if self.eat_word("FOREVER") {
            if !self.at_end() && !self.at_any_word(TEST_KEYWORDS) {
                return Err(self
                    .expected(25, 16, "WHILE, UNTIL or the end of the clause")
                    .with_hint("the body of the loop starts after a semicolon or on a new line"));
            }
        } else if !self.at_any_word(KEYWORDS) {
            header.bounds.push((Bound::For, self.expression_before(KEYWORDS)?));
        } else if !self.at_any_word(TEST_KEYWORDS)
            && matches!(second, TokenKind::End | TokenKind::Special(_))
        {
            // The count starts with a variable called TO, BY or FOR.
            header.bounds.push((Bound::For, self.expression_before(TEST_KEYWORDS)?));
        }
        if let Some(test) = self.eat_choice(&TESTS) {
            header.condition = Some((test, self.expression_before(TEST_KEYWORDS)?));
        }
        if !self.at_end() {
            let hint = match header.condition {
                Some(_) => "a loop takes one WHILE or one UNTIL; test the other with IF and LEAVE",
                None => "TO, BY and FOR need a control variable, as in `do i = 1 to 10`",
            };
            return Err(self.expected(27, 1, "the end of the DO clause").with_hint(hint));
        }
        Ok(header)
    }

    fn controlled_repetitor(&mut self, header: &mut Loop) -> Parsing<()> {
        let variable = self.variable()?;
        self.advance();
        header.control = Some((variable, self.expression_before(KEYWORDS)?));
        while let Some(bound) = self.eat_choice(&BOUNDS) {
            if header.bounds.iter().any(|(earlier, _)| *earlier == bound) {
                self.position -= 1;
                return Err(self
                    .expected(27, 1, "a phrase that this DO does not have yet")
                    .with_hint("TO, BY and FOR may each appear once"));
            }
            header.bounds.push((bound, self.expression_before(KEYWORDS)?));
        }
        Ok(())
    }
}
