//! Errors of structure that are raised only when control reaches them.

use crate::ast::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    NoWhenIsTrue,
    InactiveEnd,
    MisplacedProcedure,
    StrayLeave { is_named: bool },
    StrayIterate { is_named: bool },
}

impl Fault {
    pub fn stray_leave(name: &Option<Name>) -> Self {
        Self::StrayLeave { is_named: name.is_some() }
    }

    pub fn stray_iterate(name: &Option<Name>) -> Self {
        Self::StrayIterate { is_named: name.is_some() }
    }

    /// The error's number, subcode and detail.
    pub fn describe(self) -> (u8, u16, &'static str) {
        match self {
            Self::NoWhenIsTrue => (7, 3, "Every WHEN is false, and the SELECT has no OTHERWISE"),
            Self::InactiveEnd => (10, 1, "This END closes a block that SIGNAL or CALL jumped into"),
            Self::MisplacedProcedure => {
                (17, 1, "PROCEDURE must be the first instruction run after a call")
            }
            Self::StrayLeave { is_named: false } => (28, 1, "LEAVE must be inside an active loop"),
            Self::StrayIterate { is_named: false } => {
                (28, 2, "ITERATE must be inside an active loop")
            }
            Self::StrayLeave { is_named: true } => {
                (28, 3, "LEAVE must name the control variable of an active loop")
            }
            Self::StrayIterate { is_named: true } => {
                (28, 4, "ITERATE must name the control variable of an active loop")
            }
        }
    }
}
