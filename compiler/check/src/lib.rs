//! What can be said about a parsed program without running it: lints, a cross-reference, and the
//! explanation of each error number. The crate does no I/O.

#![forbid(unsafe_code)]

mod allowances;
mod explain;
mod facts;
mod flow;
mod lint;
mod lints;
mod scopes;
mod spelling;
pub mod xref;

use rexxc_syntax::ast::Name;
use rexxc_syntax::{Dialect, Parsed, Span};

pub use explain::explain;
pub use lint::{Level, Levels, Lint};

/// Runs the lints that `options` does not allow, and returns their findings in source order.
///
/// The parser's warnings are among them; its errors are not. If there are errors, the lints that
/// need the whole program keep quiet.
pub fn check(source: &[u8], parsed: &Parsed, options: &Options) -> Vec<Finding> {
    let mut findings = lints::run(source, parsed, options);
    allowances::apply(source, &mut findings);
    findings.sort_by_key(|finding| finding.span.start);
    findings
}

pub struct Options<'a> {
    pub dialect: Dialect,
    pub levels: &'a Levels,
    pub linking: Linking,
    /// Whether there is an external routine of this name. It is asked once for each name that is
    /// neither a label nor a standard built-in.
    pub has_external_routine: &'a dyn Fn(&Name) -> bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linking {
    Static,
    /// The executable can load native function packages.
    Dynamic,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub lint: Lint,
    /// Never [`Level::Allow`].
    pub level: Level,
    pub span: Span,
    pub message: String,
    pub hint: String,
    /// Another place that explains the finding, and what to say there.
    pub related: Option<(Span, &'static str)>,
}

/// A name as messages show it.
fn shown(name: &[u8]) -> std::borrow::Cow<'_, str> {
    String::from_utf8_lossy(name)
}
