//! Programs of many files.

use crate::project::{Project, outcome};
use std::fs;

#[test]
fn three_files_run_after_their_sources_are_deleted() {
    let project = Project::with(&[
        ("src/main.rex", "say twice(20)\ncall 'Twice' 1; say result"),
        (
            "lib/Twice.REXX",
            "parse source . how .; say how sourceline()\nreturn plus(arg(1), arg(1))",
        ),
        ("path/plus", "if arg(2) = 0 then return arg(1); return 'PLUS'(arg(1) + 1, arg(2) - 1)"),
    ]);
    let run = |words| outcome(project.rexxc_command(words).env("REXX_PATH", "absent:path"), "");
    let expected = "FUNCTION 2\n40\nSUBROUTINE 2\n2\n";
    assert_eq!(run("run --interpret -I lib src/main.rex").success(), expected);
    run("src/main.rex -I lib").success();
    ["src", "lib", "path"].iter().for_each(|name| fs::remove_dir_all(project.path(name)).unwrap());
    assert_eq!(project.run("./main").success(), expected);
}

#[test]
fn the_nearest_folder_wins() {
    let project = Project::with(&[
        ("src/main.rex", "say one() two() three()"),
        ("src/one.rex", "return 'src'"),
        ("lib/one.rex", "return 'lib'"),
        ("lib/two.rex", "return 'lib'"),
        ("lib/three.rex", "return one()"),
        ("path/two.rex", "return 'path'"),
    ]);
    let mut command = project.rexxc_command("run -I lib src/main.rex");
    assert_eq!(outcome(command.env("REXX_PATH", "path"), "").success(), "src lib lib\n");
}

#[test]
fn a_missing_routine_is_a_warning_and_is_looked_for_at_run_time() {
    let project = Project::with(&[("main.rex", "say later(2)")]);
    project.rexxc("main.rex").ends_with(0, &["Warning [missing-routine]", "main.rex:1:5"]);
    project.run("./main").ends_with(256 - 43, &["Error 43"]);
    project.write("later.rex", "return arg(1) * 21");
    assert_eq!(project.run("./main").success(), "42\n");
}

#[test]
fn run_looks_beside_the_source_at_run_time() {
    let main = ("src/main.rex", "interpret 'say beside() listed()'");
    let project =
        Project::with(&[main, ("src/beside.rex", "return 1"), ("lib/listed.rex", "return 2")]);
    assert_eq!(project.rexxc("run -I lib src/main.rex").success(), "1 2\n");
}

#[test]
fn included_files_are_copied_in() {
    let project = Project::with(&[
        ("main.rex", "/*%INCLUDE first*/\n/*%INCLUDE SYSLIB(SECOND)*/\nsay a b c"),
        ("first.rex", "a = 1"),
        ("lib/syslib/second.rex", "b = 2\n/*%INCLUDE third.inc*/"),
        ("lib/syslib/third.inc", "c = 3"),
    ]);
    assert_eq!(project.rexxc("run -I lib main.rex").success(), "1 2 3\n");
    project.rexxc("main.rex").ends_with(1, &["Error 3", "main.rex:2:1", "SYSLIB(SECOND)"]);
}

#[test]
fn an_error_is_shown_in_the_file_that_holds_it() {
    let project = Project::with(&[
        ("main.rex", "/*%INCLUDE part*/\ncall routine\nsay )"),
        ("part.rex", "nop\nnop\nsay ("),
        ("routine.rex", "\nsay 1 +"),
        ("circle.rex", "/*%INCLUDE circle*/"),
    ]);
    project.rexxc("main.rex").ends_with(1, &["part.rex:3:", "main.rex:3:5", "routine.rex:2:"]);
    project.rexxc("./circle.rex").ends_with(1, &["includes itself"]);
}
