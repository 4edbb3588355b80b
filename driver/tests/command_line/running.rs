//! `rexxc run` and its cache.

use crate::project::{HELLO, Project, REXXC, outcome};
use std::{fs, os::unix::fs::PermissionsExt};

const CACHE: &str = "../cache/rexxc/run";

#[test]
fn words_after_the_file_belong_to_the_program() {
    let project = Project::with(&[("echo.rex", "say arg() '<'arg(1)'>' linein(); exit 7")]);
    for mode in ["run", "run --interpret"] {
        let run = |words| {
            let mut command = project.rexxc_command(&format!("{mode} {words}"));
            outcome(&mut command, "input\n").ends_with(7, &[]).output
        };
        assert_eq!(run("echo.rex"), "0 <> input\n");
        assert_eq!(run("echo.rex --help -- -O0"), "1 <--help -- -O0> input\n");
        assert_eq!(run("echo.rex -- a"), "1 <-- a> input\n");
        assert_eq!(run("--split-args echo.rex a b"), "2 <a> input\n");
    }
    project.assert_only(&["echo.rex"]);
}

#[test]
fn a_script_may_start_with_a_shebang_or_come_on_standard_input() {
    let project = Project::with(&[]);
    std::os::unix::fs::symlink(REXXC, project.path("rexxc")).unwrap();
    project.write_script(
        "script",
        "#!/usr/bin/env -S ./rexxc run --dialect os2\nsay address() arg(1)",
    );
    assert_eq!(project.run("./script a b").success(), "CMD a b\n");
    assert_eq!(outcome(&mut project.rexxc_command("run - a"), "say arg(1)").success(), "a\n");
    assert_eq!(outcome(&mut project.rexxc_command("run"), "say 6 * 7").success(), "42\n");
}

#[test]
fn a_second_run_needs_no_linker_until_something_changes() {
    let project = Project::with(&[("main.rex", "say part()"), ("part.rex", "return 1")]);
    let without_linker = |words| outcome(project.rexxc_command(words).env("PATH", "absent"), "");
    assert_eq!(project.rexxc("run main.rex").success(), "1\n");
    assert_eq!(without_linker("run main.rex").success(), "1\n");
    without_linker("run --dialect tso main.rex").ends_with(1, &["cannot run the linker"]);
    project.write("part.rex", "return 2");
    assert_eq!(project.rexxc("run main.rex").success(), "2\n");
    project.write("part.rex", "return 1");
    assert_eq!(without_linker("run main.rex").success(), "1\n");

    for name in project.list(CACHE) {
        project.write(&format!("{CACHE}/{name}"), "");
    }
    assert_eq!(project.rexxc("run main.rex").success(), "1\n", "a damaged entry is rebuilt");
}

#[test]
fn the_cache_drops_what_was_used_longest_ago() {
    let project = Project::with(&[HELLO]);
    project.rexxc("run hello.rex").success();
    let [hello] = &project.list(CACHE)[..] else { panic!("there is not one entry") };
    let older = fs::File::create(project.path(&format!("{CACHE}/older"))).unwrap();
    older.set_len(254 << 20).unwrap();
    older.set_modified(std::time::UNIX_EPOCH + std::time::Duration::from_secs(1)).unwrap();
    let entry = fs::File::open(project.path(&format!("{CACHE}/{hello}"))).unwrap();
    entry.set_modified(std::time::UNIX_EPOCH).unwrap();

    project.rexxc("run hello.rex").success();
    outcome(project.rexxc_command("run -O0 hello.rex").env("REXXC_CACHE_MB", "255"), "").success();
    let left = project.list(CACHE);
    assert!(left.len() == 2 && left.contains(hello) && !left.contains(&"older".into()), "{left:?}");
}

#[test]
fn a_program_runs_without_a_cache_that_can_be_trusted() {
    let project = Project::with(&[HELLO]);
    let mut homeless = project.rexxc_command("run hello.rex");
    homeless.env_remove("HOME").env_remove("XDG_CACHE_HOME");
    assert_eq!(outcome(&mut homeless, "").success(), "hello\n");

    fs::create_dir_all(project.path(CACHE)).unwrap();
    fs::set_permissions(project.path(CACHE), fs::Permissions::from_mode(0o777)).unwrap();
    assert_eq!(project.rexxc("run hello.rex").success(), "hello\n");
    assert!(project.list(CACHE).is_empty());
    project.assert_only(&["hello.rex"]);
}

#[test]
fn the_repl_keeps_its_variables_and_survives_errors() {
    let project = Project::with(&[]);
    let typed = "x = 2\nsay 1 / 0\ndo 2\n  x = x *,\n 3\nend\nsay x\nexit 5\nsay 'too far'\n";
    let session = outcome(&mut project.rexxc_command("repl"), typed).ends_with(5, &["Error 42"]);
    assert_eq!(session.output, "18\n");
    outcome(&mut project.rexxc_command("repl"), "do 2\n").ends_with(0, &["Error 14"]);
}
