use rexxc_syntax::ast::{ClauseId, ClauseKind};
use rexxc_syntax::{Dialect, Unit, parse};

use crate::outline::{joined, variant};

/// Each clause as its index and kind, then `>next` unless it is the following one, then `?link`.
fn links(source: &str) -> String {
    let clauses = parse(source.as_bytes(), Dialect::Classic, Unit::File).program.clauses;
    joined(clauses.iter().enumerate(), " ", |(index, clause)| {
        let link = match clause.kind {
            ClauseKind::If { otherwise: id, .. }
            | ClauseKind::Do { end: id, .. }
            | ClauseKind::Select { end: id }
            | ClauseKind::End { opener: id } => Some(id),
            ClauseKind::When { otherwise: id, .. }
            | ClauseKind::Leave { target: id, .. }
            | ClauseKind::Iterate { target: id, .. } => id,
            _ => None,
        };
        let next = (clause.next.index() != index + 1).then_some(clause.next);
        let next = joined(next, "", |id| format!(">{}", id.0));
        format!(
            "{index}{}{next}{}",
            variant(&clause.kind),
            joined(link, "", |id| format!("?{}", id.0))
        )
    })
}

#[test]
fn else_belongs_to_the_nearest_if() {
    assert_eq!(
        links("if a then if b then nop; else nop; else nop; exit"),
        "0If?7 1Then 2If?5 3Then 4Nop>9 5Else 6Nop>9 7Else 8Nop 9Exit"
    );
    assert_eq!(
        links("if a\nthen\ndo; end\nelse if b then nop"),
        "0If?4 1Then 2Do?3 3End>8?2 4Else 5If?8 6Then 7Nop"
    );
}

#[test]
fn a_finished_when_goes_to_the_end() {
    assert_eq!(
        links("select; when a then if b then nop; when c then nop; otherwise nop; nop; end"),
        "0Select?12 1When?6 2Then 3If?12 4Then 5Nop>12 6When?9 7Then 8Nop>12 9Otherwise 10Nop 11Nop 12End?0"
    );
    assert_eq!(links("select; when a then nop; end"), "0Select?4 1When 2Then 3Nop 4End?0");
}

#[test]
fn labels_are_not_instructions() {
    assert_eq!(
        links("if a; k: then l: nop; m: else n: nop"),
        "0If?6 1Label 2Then 3Label 4Nop 5Label>9 6Else 7Label 8Nop"
    );
    assert_eq!(links("if a then nop; l: exit"), "0If?3 1Then 2Nop 3Label 4Exit");
}

#[test]
fn leave_finds_its_loop() {
    assert_eq!(
        links("do i=1; do 2; do; leave; iterate i; leave j; end; end; end; leave"),
        "0Do?8 1Do?7 2Do?6 3Leave?1 4Iterate?0 5Leave 6End?2 7End?1 8End?0 9Leave"
    );
}

#[test]
fn an_end_is_inside_its_block() {
    let clauses =
        parse(b"do\n/*\n*/ nop,\n\nend\nnop", Dialect::Classic, Unit::File).program.clauses;
    let places: Vec<_> = clauses.iter().map(|it| (it.line, it.block, it.depth)).collect();
    let block = Some(ClauseId(0));
    assert_eq!(places, [(1, None, 0), (3, block, 1), (5, block, 1), (6, None, 0)]);
}

#[test]
fn control_meets_an_error_before_its_stand_in() {
    assert_eq!(
        links("if a then do i = ; leave i; end; exit"),
        "0If?6 1Then 2Invalid 3Do?5 4Leave?3 5End?3 6Exit"
    );
    assert_eq!(links("if a; nop"), "0Invalid 1If?4 2Then 3Nop");
    assert_eq!(
        links("select; when a then nop; when ( then nop; end"),
        "0Select?8 1When?4 2Then 3Nop>8 4Invalid 5When 6Then 7Nop 8End?0"
    );
    assert_eq!(links("do; nop"), "0Do?3 1Nop 2Invalid 3End?0");
}
