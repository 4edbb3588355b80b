//! The linker: choosing it, missing it, and being interrupted in it.

use crate::project::{HELLO, Project, outcome};

#[test]
fn a_missing_linker_gets_one_line() {
    let project = Project::with(&[HELLO]);
    outcome(project.rexxc_command("hello.rex").env("PATH", project.path("")), "")
        .fails_in_one_line(&["cannot run the linker cc", "install a C compiler"]);
    project.rexxc("hello.rex --linker absent-cc").fails_in_one_line(&["the linker absent-cc"]);
    project.rexxc("hello.rex --linker true").fails_in_one_line(&["wrote no executable"]);
    project.assert_only(&["hello.rex"]);
}

#[test]
fn a_failing_linker_is_quoted() {
    let project = Project::with(&[HELLO, ("hello", "old")]);
    project.write_script("fail", "#!/bin/sh\necho 'out of luck' >&2; exit 1\n");
    project.rexxc("hello.rex --linker ./fail").ends_with(1, &["./fail failed", "out of luck"]);
    assert_eq!(project.read("hello"), b"old");
    project.assert_only(&["fail", "hello", "hello.rex"]);
}

#[test]
fn a_signal_ends_the_linker_and_leaves_nothing() {
    let project = Project::with(&[HELLO, ("hello", "old")]);
    for signal in ["INT", "TERM", "HUP"] {
        let script = format!("#!/bin/sh\n: >\"$TMPDIR/half\"; kill -{signal} $PPID; sleep 1000\n");
        project.write_script("slow", &script);
        let ended = project.rexxc("hello.rex --linker ./slow");
        assert!(ended.status.is_none() && ended.errors.is_empty(), "{ended:#?}");
        assert_eq!(project.read("hello"), b"old");
        project.assert_only(&["hello", "hello.rex", "slow"]);
    }
}

#[test]
fn without_a_static_libc_the_executable_is_dynamic() {
    let project = Project::with(&[HELLO]);
    let script = "#!/bin/sh\ncase \" $* \" in\n\
                  *' -static '*) echo 'cannot find -lc' >&2; exit 1;;\n\
                  *-print-file-name=libc.a*) echo libc.a;;\n\
                  *) exec cc \"$@\";;\nesac\n";
    project.write_script("no-static", script);
    project.rexxc("hello.rex --linker ./no-static").ends_with(0, &["note: libc.a", "--dynamic"]);
    assert_eq!(project.run("./hello").success(), "hello\n");
}

#[test]
fn a_dynamic_executable_needs_only_the_c_library() {
    let project = Project::with(&[HELLO]);
    project.rexxc("hello.rex --dynamic --linker bfd").success();
    assert_eq!(project.run("./hello").success(), "hello\n");
    assert!(project.holds("hello", "libc.so") && !project.holds("hello", "libgcc_s.so"));
}

#[test]
fn the_object_and_the_archive_can_be_linked_by_hand() {
    let project = Project::with(&[HELLO]);
    project.rexxc("hello.rex --emit obj").success();
    project.rexxc("runtime").success();
    let link = "cc hello.o librexxc_runtime.a -static -Wl,--gc-sections -pthread -lm -ldl -o hello";
    project.run(link).ends_with(0, &[]);
    assert_eq!(project.run("./hello").success(), "hello\n");
}

#[test]
fn another_archive_can_stand_in() {
    let project = Project::with(&[HELLO]);
    let compile = || outcome(project.rexxc_command("hello.rex").env("REXXC_RUNTIME", "new.a"), "");
    compile().fails_in_one_line(&["cannot read new.a", "REXXC_RUNTIME"]);
    project.rexxc("runtime -o new.a").success();
    compile().success();
    assert!(project.holds("hello", "rexx_main"), "the symbols are kept for profiling");
}
