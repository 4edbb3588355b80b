//! Deep, long and random input.

use rexxc_syntax::ast::{Clause, ClauseId, ClauseKind};
use rexxc_syntax::source::{Encoding, Printable, decode};
use rexxc_syntax::{Dialect, Unit, clause_text, parse};

fn error_codes(source: String) -> Vec<u8> {
    parse(source.as_bytes(), Dialect::Classic, Unit::File).errors.iter().map(|it| it.code).collect()
}

#[test]
fn blocks_nest_without_limit() {
    let depth = 20_000;
    let opening = "do; select; when a then if b then nop; else ".repeat(depth);
    assert_eq!(error_codes(format!("{opening}nop{}", "; end; end".repeat(depth))), []);
}

#[test]
fn expressions_are_bounded() {
    for (before, after) in
        [("(", ")"), ("f(", ")"), ("-(", ")"), ("\\", ""), ("", "+1"), ("a (", ")")]
    {
        let nested = |depth| format!("x = {}1{}", before.repeat(depth), after.repeat(depth));
        assert_eq!(error_codes(nested(4_999)), [], "{before}{after}");
        assert_eq!(error_codes(nested(100_000)), [39], "{before}{after}");
    }
    assert_eq!(error_codes(format!("say {}", "a || ".repeat(50_000) + "a")), []);
}

/// Marsaglia's xorshift.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 16) as usize % limit
    }
}

#[test]
fn any_sequence_of_words_is_well_linked() {
    let structure = "do;|do i=1;|do j=1;|end;|end i;|end j;|if a|if a then|then|else|select;|when a|\
                     when a then|otherwise|nop;|l:|leave;|leave i;|;|(;|do";
    let tokens = "\n|\n|say|call|parse|value|with|arg|address|output|stem|signal|on|trace|drop|to|while|\
                  numeric|form|a.|f(|(|)|,|=|+|-|--|\\|/|*|/*|*/|'|''|'1'x|1e|.|:|~|¬|é";
    let structure: Vec<&str> = structure.split('|').collect();
    let everything: Vec<&str> = tokens.split('|').chain(structure.iter().copied()).collect();
    let mut random = Random(0x5EED);
    for round in 0..20_000 {
        let words = if round % 2 == 0 { &structure } else { &everything };
        let mut source = String::new();
        for _ in 0..random.below(16) {
            source += words[random.below(words.len())];
            source += if random.below(8) == 0 { "" } else { " " };
        }
        let dialect = Dialect::ALL[random.below(Dialect::ALL.len())];
        let unit = if random.below(8) == 0 { Unit::Interpret } else { Unit::File };
        let parsed = parse(source.as_bytes(), dialect, unit);
        let clauses = &parsed.program.clauses;
        let has_invalid = clauses.iter().any(|it| matches!(it.kind, ClauseKind::Invalid(_)));
        assert_eq!(has_invalid, !parsed.errors.is_empty(), "in {source:?}");
        for (index, clause) in clauses.iter().enumerate() {
            assert!(is_well_linked(clauses, index), "clause {index} of {source:?}");
            let text = clause_text(source.as_bytes(), clause.span, dialect);
            assert!(has_invalid || !text.is_empty(), "in {source:?}");
        }
        assert!(parsed.errors.iter().all(|it| source.as_bytes().get(it.span.range()).is_some()));
    }
}

fn is_well_linked(clauses: &[Clause], index: usize) -> bool {
    let (clause, id) = (&clauses[index], ClauseId(index as u32));
    let is_ahead = |target: ClauseId| id < target && target.index() <= clauses.len();
    let kind = |target: ClauseId| &clauses[target.index()].kind;
    let links_hold = match clause.kind {
        ClauseKind::Do { end, .. } | ClauseKind::Select { end } => {
            *kind(end) == ClauseKind::End { opener: id }
        }
        ClauseKind::End { opener } => clause.block == Some(opener),
        ClauseKind::If { otherwise, .. } | ClauseKind::When { otherwise: Some(otherwise), .. } => {
            is_ahead(otherwise)
        }
        ClauseKind::Leave { target: Some(target), .. } => {
            matches!(kind(target), ClauseKind::Do { end, .. } if target < id && id < *end)
        }
        _ => true,
    };
    let depth = clause.block.map_or(0, |block| clauses[block.index()].depth + 1);
    links_hold && is_ahead(clause.next) && clause.depth == depth
}

#[test]
fn any_bytes_can_be_decoded_parsed_and_shown() {
    let common = b"\0\n\r\x1A '\xFF\xFE\xC2\xE2\x80\x40\x15a";
    let mut random = Random(0xB17E5);
    for _ in 0..10_000 {
        let bytes: Vec<u8> = (0..random.below(24))
            .map(|_| [random.below(256) as u8, common[random.below(common.len())]][random.below(2)])
            .collect();
        let encoding = Encoding::NAMES.get(random.below(14)).map(|&(_, encoding)| encoding);
        let Ok(decoded) = decode(&bytes, encoding) else { continue };
        let printable = Printable::new(&decoded.text);
        for error in parse(&decoded.text, Dialect::Classic, Unit::File).errors {
            assert!(printable.text.get(printable.range(error.span)).is_some(), "{bytes:?}");
            let before = &decoded.text[..error.span.start as usize];
            let line = before.split(|&byte| byte == b'\n').count();
            assert_eq!(printable.position(error.span.start).line as usize, line, "{bytes:?}");
        }
    }
}
