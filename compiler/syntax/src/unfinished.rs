//! Whether clauses that are being typed need another line.

use crate::{Dialect, SyntaxError, Unit, parse};

/// Whether `lines`, each ended by LF, stop within a clause, a comment or a block.
pub fn is_unfinished(lines: &[u8], dialect: Dialect) -> bool {
    let followed_by = |more: &[u8]| parse(&[lines, more].concat(), dialect, Unit::Interpret);
    let continued = followed_by(b"nop");
    let mut starts = continued.program.clauses.iter().map(|clause| clause.span.start as usize);
    let awaits_keyword = |error: &SyntaxError| match (error.code, error.subcode) {
        (14, 1 | 2) => true,
        (18, _) => !followed_by(b"then nop").errors.contains(error),
        _ => false,
    };
    // An error that more text changes is one about the end of the text.
    !starts.any(|start| start == lines.len())
        || (parse(lines, dialect, Unit::Interpret).errors.iter())
            .any(|error| awaits_keyword(error) || !continued.errors.contains(error))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn waits_only_for_what_another_line_can_finish() {
        let waits = |text: &str| is_unfinished(format!("{text}\n").as_bytes(), Dialect::Classic);
        let open = ["do 3", "select", "if a", "if a then", "if a then nop; else", "say 1,", "/* a"];
        for text in open.into_iter().chain(["say f(1, /* b */", "do; do; end"]) {
            assert!(waits(text), "{text}");
        }
        let closed = ["", "say 1", "do 3; end", "if a then nop", "say ','", "/* a, */"];
        for text in closed.into_iter().chain(["say (1", "say 'a", "end", "if a; nop"]) {
            assert!(!waits(text), "{text}");
        }
    }
}
