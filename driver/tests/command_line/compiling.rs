//! The plain command: what it writes, where, and what it refuses to write.

use crate::project::{HELLO, Project, REXXC, assert_in_order, outcome};
use rexxc_testsuite::process;
use std::{fs, os::unix::fs::symlink, thread};

#[test]
fn the_executable_is_named_after_the_source_and_needs_nothing() {
    let project = Project::with(&[("src/greet.v2.rex", "say 'hello' arg(1); exit 3")]);
    assert_eq!(project.rexxc("src/greet.v2.rex").success(), "");
    project.assert_only(&["greet.v2", "src"]);
    assert_eq!(project.run("./greet.v2 to you").ends_with(3, &[]).output, "hello to you\n");
    assert!(!project.holds("greet.v2", "/ld-linux"), "it asks for a dynamic loader");
}

#[test]
fn a_small_program_is_small() {
    let project = Project::with(&[HELLO]);
    outcome(project.rexxc_command("hello.rex").env_remove("REXXC_RUNTIME"), "").success();
    assert!(project.read("hello").len() < 1_500_000);
}

#[test]
fn paths_may_hold_blanks_accents_and_commas() {
    let project = Project::with(&[("mes données/été, 1.rex", HELLO.1)]);
    let mut command = project.rexxc_command("--dynamic");
    command.args(["mes données/été, 1.rex", "-o", "mes données/à lancer"]);
    outcome(command.env("TMPDIR", project.path("mes données")), "").success();
    assert_eq!(outcome(&mut project.command("./mes données/à lancer"), "").success(), "hello\n");
}

#[test]
fn the_source_may_come_from_standard_input() {
    let project = Project::with(&[]);
    outcome(&mut project.rexxc_command("-"), HELLO.1).fails_in_one_line(&["-o"]);
    outcome(&mut project.rexxc_command("- -o piped"), HELLO.1).success();
    assert_eq!(project.run("./piped").success(), "hello\n");
}

#[test]
fn listings_go_to_standard_output_or_a_file() {
    let project = Project::with(&[HELLO]);
    let ir = project.rexxc("hello.rex --emit ir").success();
    assert_in_order(&ir, &["hello"]);
    assert_in_order(&project.rexxc("hello.rex --emit clif").success(), &["function", "block0"]);
    assert_in_order(&project.rexxc("hello.rex --emit asm").success(), &["ret"]);
    project.assert_only(&["hello.rex"]);
    assert_eq!(project.rexxc("hello.rex --emit ir -o listing").success(), "");
    assert_eq!(project.read("listing"), ir.as_bytes());
}

#[test]
fn no_input_is_ever_overwritten() {
    let main = "/*%INCLUDE part*/\ncall routine\n";
    let files = [("main", main), ("part.rex", "nop"), ("routine.rex", "return")];
    let project = Project::with(&files);
    symlink("main", project.path("soft")).unwrap();
    fs::hard_link(project.path("main"), project.path("hard")).unwrap();
    for options in [
        "",
        "-o ../work/./main",
        "-o soft",
        "-o hard",
        "-o part.rex",
        "-o routine.rex --emit ir",
        "-o tool --depfile routine.rex",
    ] {
        project.rexxc(&format!("main {options}")).fails_in_one_line(&["is a source file"]);
    }
    let mut redirected = project.command("sh");
    redirected.args(["-c", "\"$0\" - -o part.rex <part.rex", REXXC]);
    outcome(&mut redirected, "").fails_in_one_line(&["is a source file"]);
    project.rexxc("main -o tool --depfile ./tool").fails_in_one_line(&["the same file"]);
    files.iter().for_each(|(name, text)| assert_eq!(project.read(name), text.as_bytes()));
}

#[test]
fn a_path_that_cannot_serve_gets_one_line() {
    let project = Project::with(&[HELLO, ("folder/x", "")]);
    project.rexxc("absent.rex").fails_in_one_line(&["cannot read absent.rex", "give the path"]);
    project.rexxc("hello").fails_in_one_line(&["did you mean hello.rex?"]);
    project.rexxc("folder").fails_in_one_line(&["cannot read folder"]);
    project.rexxc("hello.rex -o folder").fails_in_one_line(&["folder is a folder"]);
    project.rexxc("hello.rex -o absent/x").fails_in_one_line(&["cannot write absent/x"]);
    project.rexxc("hello.rex -o hello.rex/x").fails_in_one_line(&["cannot write"]);
    project.rexxc("hello.rex -o absent/").fails_in_one_line(&["not the name of a file"]);
    project.assert_only(&["folder", "hello.rex"]);
}

#[test]
fn a_link_or_a_pipe_is_written_through_and_not_replaced() {
    let project = Project::with(&[HELLO, ("real", "old")]);
    symlink("real", project.path("link")).unwrap();
    project.rexxc("hello.rex -o link --emit ir").success();
    assert!(project.path("link").is_symlink() && project.holds("real", "hello"));

    project.run("mkfifo pipe").success();
    let listing = thread::scope(|scope| {
        let reader = scope.spawn(|| project.run("cat pipe").success());
        project.rexxc("hello.rex -o pipe --emit ir").success();
        reader.join().unwrap()
    });
    assert!(listing.contains("hello") && !project.path("pipe").is_file());
}

#[test]
fn a_full_disk_leaves_the_old_output_and_nothing_else() {
    let project = Project::with(&[HELLO, ("hello", "old")]);
    for options in ["", "--emit obj -o hello"] {
        let mut limited = project.command("sh");
        limited.args(["-c", &format!("ulimit -f 1; exec \"$0\" hello.rex {options}"), REXXC]);
        outcome(&mut limited, "").fails_in_one_line(&["cannot write", "file too large"]);
        assert_eq!(project.read("hello"), b"old");
        project.assert_only(&["hello", "hello.rex"]);
    }
}

#[test]
fn a_device_or_folder_that_takes_nothing_gets_one_line() {
    let project = Project::with(&[HELLO]);
    let mut redirected = project.command("sh");
    redirected.args(["-c", "\"$0\" hello.rex --emit obj -o - >/dev/full", REXXC]);
    outcome(&mut redirected, "").fails_in_one_line(&["cannot write", "no space left"]);
    // Not even root can make a file there.
    project.rexxc("hello.rex -o /proc/hello").fails_in_one_line(&["cannot write /proc/hello"]);
    outcome(project.rexxc_command("hello.rex").env("TMPDIR", "absent"), "")
        .fails_in_one_line(&["cannot write temporary files", "TMPDIR"]);
    project.assert_only(&["hello.rex"]);
}

#[test]
fn parallel_compiles_do_not_collide() {
    let project = Project::with(&[HELLO]);
    thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| project.rexxc("hello.rex").success());
            scope.spawn(|| assert_eq!(project.rexxc("run hello.rex").success(), "hello\n"));
        }
    });
    assert_eq!(project.run("./hello").success(), "hello\n");
    project.assert_only(&["hello", "hello.rex"]);
}

#[test]
fn too_little_memory_to_compile_gets_a_message() {
    let project = Project::with(&[("huge.rex", &"a = b + c;".repeat(1_000_000))]);
    let mut command = project.rexxc_command("huge.rex");
    outcome(process::tighten(&mut command, 60, 128 << 20), "").ends_with(1, &["no memory left"]);
    project.assert_only(&["huge.rex"]);
}
