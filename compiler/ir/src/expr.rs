//! Expression trees. They may fail, but have no other effect, so one can be evaluated again.
//! The exceptions are the pieces of a PARSE, which are never speculated on.

use crate::VariableId;
use rexxc_abi::{builtins::Builtin, helpers::Helper, word};
use rexxc_syntax::ast::{Arithmetic, Logical, Relation};
use std::{ops::BitOr, sync::Arc};

#[derive(Clone, Debug)]
pub enum Expr {
    Const(Const),
    /// It may raise NOVALUE.
    Read(VariableId),
    /// A variable in a tail, which is its own name if it is unset.
    Tail(VariableId),
    /// A variable's word as it is, which may be unset.
    Stored(VariableId),
    /// A stem and a tail. With no tail it is the stem's own value.
    Element(VariableId, Vec<Expr>),
    /// The element that the enclosing `Update` assigns.
    Updated(VariableId),
    Temporary(u32, Guess),
    /// By index from 0. It is the null string if omitted.
    Argument(u32, Guess),
    ArgumentExists(u32),
    ArgumentCount,
    IsTracing,

    Arithmetic(Arithmetic, Box<[Expr; 2]>),
    Compare(Relation, Box<[Expr; 2]>),
    Strict(Relation, Box<[Expr; 2]>),
    Logical(Logical, Box<[Expr; 2]>),
    Not(Box<Expr>),
    /// The operand, which must be 0 or 1, or else error 34 with this subcode.
    Truth(Box<Expr>, u16),
    Concat(Vec<Expr>),
    /// Omitted arguments are unset constants.
    Builtin(&'static Builtin, Vec<Expr>),
    Helper(Helper, Vec<Expr>),
    /// The same value, as a number word if one has its spelling.
    PreferNumber(Box<Expr>),
    /// An operand of a helper that is not a value.
    Raw(Raw),

    /// Speculation that the operand is a whole number within DIGITS.
    Whole(Box<Expr>),
    /// Speculation that the result is one too. The operands here and below are known to be.
    WholeArithmetic(Arithmetic, Box<[Expr; 2]>),
    WholeCompare(Relation, Box<[Expr; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Raw {
    Number(u32),
    Site,
    Cursor,
    /// The address of the activation's own arguments, and their number.
    Arguments,
    ArgumentCount,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Const {
    /// A value that is not counted, or `word::UNSET`.
    Word(u64),
    /// Text too long for a word.
    Text(Arc<[u8]>),
}

impl Const {
    pub const UNSET: Self = Self::Word(word::UNSET);
    pub const EMPTY: Self = Self::Word(word::EMPTY);

    /// The value of `text`, as a number word if one has that spelling.
    pub fn of(text: &[u8]) -> Self {
        word::spelled_number(text).map_or_else(|| Self::string(text), Self::Word)
    }

    /// The value of `text`, held as a string.
    pub fn string(text: &[u8]) -> Self {
        word::inline(text).map_or_else(|| Self::Text(text.into()), Self::Word)
    }

    pub fn as_integer(&self) -> Option<i64> {
        match *self {
            Self::Word(bits) if bits & word::INTEGER_MASK == 0 => {
                Some(bits as i64 >> word::INTEGER_SHIFT)
            }
            _ => None,
        }
    }

    /// A whole number that is exact at any precision that generated code computes at.
    pub fn as_small(&self) -> Option<i64> {
        self.as_integer().filter(|number| number.abs() < 10i64.pow(word::LEAST_INLINE_DIGITS))
    }

    /// `None` if it is unset.
    pub fn text(&self) -> Option<Vec<u8>> {
        let bits = match self {
            Self::Text(text) => return Some(text.to_vec()),
            Self::Word(word::UNSET) => return None,
            Self::Word(bits) => *bits,
        };
        Some(match (self.as_integer(), bits & word::TAG_MASK) {
            (Some(number), _) => number.to_string().into_bytes(),
            (_, word::DECIMAL_TAG) => {
                let coefficient = bits as i64 >> word::DECIMAL_COEFFICIENT_SHIFT;
                let places = ((bits >> word::DECIMAL_EXPONENT_SHIFT) as i8).unsigned_abs() as usize;
                let digits = format!("{:01$}", coefficient.abs(), places + 1);
                let (whole, fraction) = digits.split_at(digits.len() - places);
                format!("{}{whole}.{fraction}", if coefficient < 0 { "-" } else { "" }).into_bytes()
            }
            _ => bits.to_le_bytes()
                [1..=(bits >> word::INLINE_LENGTH_SHIFT) as usize & word::INLINE_CAPACITY]
                .to_vec(),
        })
    }

    /// Whether no number, in any spelling, has this text.
    pub fn is_never_number(&self) -> bool {
        self.text().is_some_and(|text| {
            !text.iter().any(u8::is_ascii_digit)
                || text
                    .iter()
                    .any(|byte| byte.is_ascii_graphic() && !b"0123456789+-.Ee".contains(byte))
        })
    }
}

/// What a value probably is. A wrong guess costs time, and never changes a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Guess(u8);

impl Guess {
    pub const NOTHING: Self = Self(0);
    pub const WHOLE: Self = Self(1);
    pub const FRACTION: Self = Self(2);
    pub const TEXT: Self = Self(4);
    /// Data from outside, which may be anything.
    pub const DATA: Self = Self(8);
    /// Text that hot code has cut out or read, or a number computed from it. One record has `07`
    /// or `12.50` where the next has `12`, so speculation on it would fail again and again.
    pub const FIELD: Self = Self(16);

    pub fn may_be(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl BitOr for Guess {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

macro_rules! children_of {
    ($expr:expr, $one:path, $($borrow:tt)+) => {
        match $expr {
            Expr::Arithmetic(_, pair)
            | Expr::Compare(_, pair)
            | Expr::Strict(_, pair)
            | Expr::Logical(_, pair)
            | Expr::WholeArithmetic(_, pair)
            | Expr::WholeCompare(_, pair) => $($borrow)+ **pair,
            Expr::Not(only) | Expr::Truth(only, _) | Expr::PreferNumber(only) | Expr::Whole(only) => $one(only),
            Expr::Element(_, all) | Expr::Concat(all) | Expr::Builtin(_, all) | Expr::Helper(_, all) => all,
            _ => $($borrow)+ [],
        }
    };
}

impl Expr {
    pub const UNSET: Self = Self::Const(Const::UNSET);

    pub fn integer(number: i64) -> Self {
        Self::Const(Const::Word(word::integer(number)))
    }

    pub fn string(text: &[u8]) -> Self {
        Self::Const(Const::string(text))
    }

    pub fn as_const(&self) -> Option<&Const> {
        match self {
            Self::Const(constant) => Some(constant),
            _ => None,
        }
    }

    pub fn as_integer(&self) -> Option<i64> {
        self.as_const()?.as_integer()
    }

    pub fn is_unset(&self) -> bool {
        self.as_const() == Some(&Const::UNSET)
    }

    /// Whether the value is always the word of 0 or 1.
    pub fn is_truth(&self) -> bool {
        match self {
            Self::Compare(..) | Self::Strict(..) | Self::WholeCompare(..) | Self::Logical(..) => {
                true
            }
            Self::Not(_) | Self::Truth(..) | Self::ArgumentExists(_) | Self::IsTracing => true,
            Self::Builtin(builtin, _) => builtin.result == rexxc_abi::builtins::Yields::Truth,
            _ => matches!(self.as_integer(), Some(0 | 1)),
        }
    }

    /// Whether the value is sure to be a number, because it is the result of arithmetic.
    pub fn is_computed_number(&self) -> bool {
        match self {
            Self::Arithmetic(..) | Self::WholeArithmetic(..) => true,
            Self::Builtin(builtin, _) => matches!(builtin.name, "ABS" | "MAX" | "MIN"),
            _ => false,
        }
    }

    /// Whether evaluating it moves a PARSE on.
    pub fn is_parse_piece(&self) -> bool {
        matches!(self, Self::Helper(Helper::ParseWord | Helper::ParseRest, _))
    }

    /// The variable or stem that this node itself reads.
    pub fn variable(&self) -> Option<VariableId> {
        match self {
            Self::Read(variable)
            | Self::Tail(variable)
            | Self::Stored(variable)
            | Self::Element(variable, _)
            | Self::Updated(variable) => Some(*variable),
            _ => None,
        }
    }

    /// In the order of evaluation.
    pub fn children(&self) -> &[Expr] {
        children_of!(self, std::slice::from_ref, &)
    }

    pub fn children_mut(&mut self) -> &mut [Expr] {
        children_of!(self, std::slice::from_mut, &mut)
    }

    /// Children first.
    pub fn visit(&self, visit: &mut impl FnMut(&Expr)) {
        self.children().iter().for_each(|child| child.visit(visit));
        visit(self);
    }

    /// Children first.
    pub fn rewrite(&mut self, change: &mut impl FnMut(&mut Expr)) {
        self.children_mut().iter_mut().for_each(|child| child.rewrite(change));
        change(self);
    }

    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::UNSET)
    }
}

/// Two parts of tails are equal if they are sure to have one value. Nothing else compares equal.
impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Const(left), Self::Const(right)) => left == right,
            (Self::Tail(left), Self::Tail(right)) => left == right,
            _ => false,
        }
    }
}
