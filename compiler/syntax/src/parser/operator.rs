//! Joins operator characters into operators, and ranks them.

use super::Parser;
use crate::ast::{Arithmetic, BinaryOperator, Joint, Logical, Relation};
use crate::lexer::TokenKind;

#[derive(Clone, Copy)]
pub(super) enum Infix {
    Binary(BinaryOperator),
    Concat(Joint),
}

impl Infix {
    /// Higher binds tighter. Every level groups from the left, and prefix operators beat them all.
    pub fn precedence(self) -> u8 {
        use BinaryOperator as Binary;
        match self {
            Self::Binary(Binary::Logical(Logical::Or | Logical::ExclusiveOr)) => 1,
            Self::Binary(Binary::Logical(Logical::And)) => 2,
            Self::Binary(Binary::Compare(_) | Binary::Strict(_)) => 3,
            Self::Concat(_) => 4,
            Self::Binary(Binary::Arithmetic(Arithmetic::Add | Arithmetic::Subtract)) => 5,
            Self::Binary(Binary::Arithmetic(Arithmetic::Power)) => 7,
            Self::Binary(Binary::Arithmetic(_)) => 6,
        }
    }
}

impl Parser<'_> {
    /// The longest operator that starts at token `index`, and how many tokens it takes.
    pub(super) fn operator_at(&self, index: usize) -> Option<(Infix, usize)> {
        let characters = self.operator_characters(index);
        let slash_negates = characters[1] == b'=' || self.rules.slash_negates_order;
        let negated = characters[0] == b'\\' || (characters[0] == b'/' && slash_negates);
        let (operator, length) = match comparison(&characters[usize::from(negated)..]) {
            Some((operator, length)) if negated => (negate(operator), length + 1),
            Some(comparison) => comparison,
            None => return computation(&characters),
        };
        Some((Infix::Binary(operator), length))
    }

    /// The operator of `+=` and its kin at token `index`, and how many tokens it takes with the `=`.
    pub(super) fn assigning_operator_at(&self, index: usize) -> Option<(Infix, usize)> {
        let characters = self.operator_characters(index);
        let (operator, length) = computation(&characters)?;
        (characters[length] == b'=' && characters[length + 1] != b'=')
            .then_some((operator, length + 1))
    }

    /// The special characters from token `index` on, padded with zeros.
    fn operator_characters(&self, index: usize) -> [u8; 4] {
        let mut characters = [0; 4];
        for (character, token) in characters.iter_mut().zip(&self.tokens[index..]) {
            let TokenKind::Special(byte) = token.kind else { break };
            *character = byte;
        }
        characters
    }
}

fn comparison(characters: &[u8]) -> Option<(BinaryOperator, usize)> {
    use BinaryOperator::{Compare, Strict};
    Some(match characters {
        [b'=', b'=', ..] => (Strict(Relation::Equal), 2),
        [b'=', ..] => (Compare(Relation::Equal), 1),
        [b'<', b'<', b'=', ..] => (Strict(Relation::LessOrEqual), 3),
        [b'>', b'>', b'=', ..] => (Strict(Relation::GreaterOrEqual), 3),
        [b'<', b'<', ..] => (Strict(Relation::Less), 2),
        [b'>', b'>', ..] => (Strict(Relation::Greater), 2),
        [b'<', b'>', ..] | [b'>', b'<', ..] => (Compare(Relation::NotEqual), 2),
        [b'<', b'=', ..] => (Compare(Relation::LessOrEqual), 2),
        [b'>', b'=', ..] => (Compare(Relation::GreaterOrEqual), 2),
        [b'<', ..] => (Compare(Relation::Less), 1),
        [b'>', ..] => (Compare(Relation::Greater), 1),
        _ => return None,
    })
}

fn negate(comparison: BinaryOperator) -> BinaryOperator {
    let opposite = |relation| match relation {
        Relation::Equal => Relation::NotEqual,
        Relation::NotEqual => Relation::Equal,
        Relation::Less => Relation::GreaterOrEqual,
        Relation::LessOrEqual => Relation::Greater,
        Relation::Greater => Relation::LessOrEqual,
        Relation::GreaterOrEqual => Relation::Less,
    };
    match comparison {
        BinaryOperator::Compare(relation) => BinaryOperator::Compare(opposite(relation)),
        BinaryOperator::Strict(relation) => BinaryOperator::Strict(opposite(relation)),
        other => other,
    }
}

/// The operators that are not comparisons.
fn computation(characters: &[u8]) -> Option<(Infix, usize)> {
    let arithmetic = |operator| Infix::Binary(BinaryOperator::Arithmetic(operator));
    let logical = |operator| Infix::Binary(BinaryOperator::Logical(operator));
    Some(match characters {
        [b'+', ..] => (arithmetic(Arithmetic::Add), 1),
        [b'-', ..] => (arithmetic(Arithmetic::Subtract), 1),
        [b'*', b'*', ..] => (arithmetic(Arithmetic::Power), 2),
        [b'*', ..] => (arithmetic(Arithmetic::Multiply), 1),
        [b'/', b'/', ..] => (arithmetic(Arithmetic::Remainder), 2),
        [b'/', ..] => (arithmetic(Arithmetic::Divide), 1),
        [b'%', ..] => (arithmetic(Arithmetic::IntegerDivide), 1),
        [b'|', b'|', ..] => (Infix::Concat(Joint::Abut), 2),
        [b'|', ..] => (logical(Logical::Or), 1),
        [b'&', b'&', ..] => (logical(Logical::ExclusiveOr), 2),
        [b'&', ..] => (logical(Logical::And), 1),
        _ => return None,
    })
}
