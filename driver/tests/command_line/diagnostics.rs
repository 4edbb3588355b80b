//! How errors and warnings look, in each format.

use crate::project::{Project, outcome};
use serde_json::{Value, json};

const FAULTY: (&str, &str) = ("bad.rex", "say 'fine'\nsay (1 + 2\nx = 'é' 'zz'x\ndo 3\n");
const DOUBTFUL: (&str, &str) = ("odd.rex", "total = 1\nif total = 2 then signal done\nsay totla\n");

#[test]
fn every_error_is_shown_in_one_run_and_the_old_output_stays() {
    let project = Project::with(&[FAULTY, ("bad", "old")]);
    let phrases = [
        ["Error 36", "bad.rex:2:5", "2 | say (1 + 2"],
        ["Error 15.3: Invalid hexadecimal", "bad.rex:3:", "'zz'x"],
        ["Error 14.1", "bad.rex:4:1", "help: "],
    ];
    let shown = project.rexxc("bad.rex").ends_with(1, phrases.as_flattened());
    assert!(shown.errors.ends_with("rexxc: 3 errors\n") && shown.output.is_empty(), "{shown:#?}");
    assert_eq!(project.read("bad"), b"old");
    for command in ["run bad.rex", "run --interpret bad.rex", "check bad.rex"] {
        assert_eq!(project.rexxc(command).ends_with(1, phrases.as_flattened()).output, "");
    }
}

#[test]
fn deferred_errors_are_raised_when_reached() {
    let project = Project::with(&[("late.rex", "say 'fine'\nsay (1 + 2\n")]);
    project.rexxc("late.rex --defer-errors").ends_with(0, &["Warning [deferred error 36"]);
    for run in [project.run("./late"), project.rexxc("run --interpret --defer-errors late.rex")] {
        assert_eq!(run.ends_with(256 - 36, &["Error 36", "line 2"]).output, "fine\n");
    }
}

#[test]
fn short_and_json_give_one_line_each() {
    let project = Project::with(&[FAULTY, DOUBTFUL]);
    let short = project.rexxc("bad.rex --message-format short");
    let short = short.ends_with(1, &["bad.rex:2:5: Error 36", "\nbad.rex:4:1: Error 14.1: "]);
    assert_eq!(short.errors.lines().count(), 3);

    let lines = project.rexxc("check odd.rex --message-format json").success();
    let objects: Vec<Value> =
        lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let unset = objects.iter().find(|object| object["code"] == "unset-variable").unwrap();
    let fields = ["severity", "file", "line", "column", "end_line", "end_column"];
    assert_eq!(json!(fields.map(|name| &unset[name])), json!(["warning", "odd.rex", 3, 5, 3, 10]));
    assert!(unset["hint"].as_str().unwrap().to_lowercase().contains("total"));
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    let project = Project::with(&[FAULTY]);
    assert!(!project.rexxc("bad.rex").errors.contains('\x1b'));
    let mut forced = project.rexxc_command("bad.rex --color always");
    assert!(outcome(forced.env("NO_COLOR", "1"), "").errors.contains("\x1b[91m"));
}

#[test]
fn lints_can_be_allowed_and_denied() {
    let project = Project::with(&[DOUBTFUL]);
    let headings = |words: &str, status| {
        let shown =
            project.rexxc(&format!("{words} --message-format short")).ends_with(status, &[]);
        shown
            .errors
            .lines()
            .map(|line| line.split(": ").nth(1).unwrap())
            .collect::<Vec<_>>()
            .join(", ")
    };
    let both = "Warning [missing-label], Warning [unset-variable]";
    assert_eq!(headings("check odd.rex", 0), both);
    assert_eq!(headings("odd.rex --emit ir", 0), "Warning [missing-label]");
    assert_eq!(headings("odd.rex --emit ir -W all", 0), both);
    assert_eq!(headings("odd.rex -D warnings", 1), "Error [missing-label]");
    assert_eq!(headings("check odd.rex -D unset-variable -A all", 1), "Error [unset-variable]");
    assert_eq!(headings("check odd.rex -A missing-label,unset-variable", 0), "");
    project.rexxc("check odd.rex -A nonsense").ends_with(2, &["no lint", "missing-label"]);
    assert_eq!(project.rexxc("run --interpret odd.rex").success(), "TOTLA\n");
    project.assert_only(&["odd.rex"]);
}

#[test]
fn check_goes_on_after_a_file_that_cannot_be_read() {
    let project = Project::with(&[FAULTY, DOUBTFUL]);
    let phrases = ["cannot read absent.rex", "bad.rex:2", "odd.rex:2", "4 errors and 2 warnings"];
    project.rexxc("check absent.rex bad.rex odd.rex bad.rex").ends_with(1, &phrases);
}

#[test]
fn a_word_too_many_is_explained() {
    let project = Project::with(&[DOUBTFUL]);
    for words in ["chek odd.rex", "odd.rex odd.rex", "-O0 run odd.rex"] {
        project.rexxc(words).ends_with(2, &["unexpected argument", "is the first word"]);
    }
}

#[test]
fn odd_places_and_sizes_are_shown_briefly() {
    let project = Project::with(&[]);
    let nested = format!("say {}1{}", "(".repeat(100_000), ")".repeat(99_999));
    let comment = format!("nop /* never closed{}", "\nsay 1".repeat(5000));
    for source in
        ["say 1 +", "if 1 then", "say 1 +\n", "\x1b[2J", "say '\x1b[2J'x", &nested, &comment]
    {
        project.write("odd.rex", source);
        let shown = project.rexxc("odd.rex").ends_with(1, &["odd.rex:1:"]);
        assert!(shown.errors.len() < 3000 && !shown.errors.contains('\x1b'), "{shown:#?}");
    }
}
