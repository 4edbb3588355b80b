//! Comments that allow lints: `rexxc:allow(name, ...)` for their own line, and
//! `rexxc:allow-file(name, ...)` for the whole file.

use std::collections::HashSet;

use rexxc_syntax::source::LineIndex;

use crate::{Finding, Lint};

pub(crate) fn apply(source: &[u8], findings: &mut Vec<Finding>) {
    if findings.is_empty() {
        return;
    }
    let mut allowed: HashSet<(Lint, Option<u32>)> = HashSet::new();
    for (line, text) in (1..).zip(String::from_utf8_lossy(source).split('\n')) {
        for (marker, reach) in [("rexxc:allow(", Some(line)), ("rexxc:allow-file(", None)] {
            let list = text.split_once(marker).and_then(|(_, rest)| rest.split_once(')'));
            let names = list.into_iter().flat_map(|(names, _)| names.split(','));
            allowed.extend(names.filter_map(|name| Some((name.trim().parse().ok()?, reach))));
        }
    }
    let lines = LineIndex::new(source);
    findings.retain(|&Finding { lint, span, .. }| {
        let line = lines.line_of(span.start as usize);
        !allowed.contains(&(lint, None)) && !allowed.contains(&(lint, Some(line)))
    });
}
