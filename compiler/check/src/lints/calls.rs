//! Calls that will find no routine, or one that cannot do its job here.

use std::cell::LazyCell;
use std::collections::HashSet;

use rexxc_abi::builtins;
use rexxc_syntax::ast::{Call, ClauseKind, Expr};

use super::{Report, Subject, did_you_mean};
use crate::facts::Callee;
use crate::spelling::Dictionary;
use crate::{Linking, Lint, shown};

pub(super) fn check(subject: &Subject, report: &mut Report) {
    let mut reported = HashSet::new();
    let mut loads_native_code = false;
    let mut aliases = HashSet::new();
    for (call, builtin) in subject.facts.builtin_calls() {
        if !builtin.available && reported.insert(builtin.name) {
            let message = format!("{} has no meaning on Linux", builtin.name);
            report.add(Lint::UnavailableFunction, call.name.span, message, "the call will fail");
        }
        if builtin.name.eq_ignore_ascii_case("RXFUNCADD") {
            loads_native_code |= check_registration(subject, call, report);
            aliases.extend(literal_argument(call, 0).map(<[u8]>::to_ascii_uppercase));
        }
    }
    // A native package may register any name.
    if !loads_native_code {
        missing_routines(subject, &aliases, report);
    }
}

/// Whether the call may load a native library. Functions that are built in need none.
fn check_registration(subject: &Subject, call: &Call, report: &mut Report) -> bool {
    let literal = |index| literal_argument(call, index);
    if [0, 2].into_iter().filter_map(literal).any(|name| builtins::find(name).is_some()) {
        return false;
    }
    if let (Linking::Static, Some(_), Some(library)) =
        (subject.options.linking, literal(0), literal(1))
    {
        let message = format!("a static executable cannot load the library `{}`", shown(library));
        report.add(Lint::NativeLibrary, call.name.span, message, "compile with --dynamic");
    }
    true
}

fn literal_argument(call: &Call, index: usize) -> Option<&[u8]> {
    call.arguments.get(index)?.as_ref().and_then(Expr::as_literal)
}

fn missing_routines(subject: &Subject, aliases: &HashSet<Vec<u8>>, report: &mut Report) {
    let facts = &subject.facts;
    let labels = LazyCell::new(|| Dictionary::new(facts.labels.keys().copied()));
    let builtins = LazyCell::new(|| Dictionary::new(builtins::all().map(|it| it.name.as_bytes())));
    let mut reported = HashSet::new();
    for site in facts.calls.iter().filter(|site| matches!(site.callee, Callee::Unknown)) {
        let Call { name, quoted, .. } = site.call;
        if aliases.contains(&name.text.to_ascii_uppercase()) || !reported.insert(&name.text) {
            continue;
        }
        let is_instruction =
            matches!(facts.kind(site.clause), Some(ClauseKind::Call(call)) if call.name == *name);
        let is_variable = !quoted && subject.set_variables.contains(&*name.text);
        let hint = if *quoted && facts.labels.contains_key(&*name.text.to_ascii_uppercase()) {
            "a name in quotes is not looked for among the labels".into()
        } else if is_variable && is_instruction {
            "to call the routine that the variable names, put it in parentheses".into()
        } else if is_variable || (*quoted && !is_instruction && name.text.ends_with(b" ")) {
            "a `(` that touches it makes a function call; put an operator or blank between".into()
        } else if let Some(meant) = labels
            .near_miss(&name.text)
            .filter(|_| !quoted)
            .or_else(|| builtins.near_miss(&name.text))
        {
            did_you_mean(meant)
        } else {
            "it is looked for again at run time, and is error 43 if it is not found".into()
        };
        let message = format!("there is no routine `{}`", shown(&name.text));
        report.add(Lint::MissingRoutine, name.span, message, hint);
    }
}
