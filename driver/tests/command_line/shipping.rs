//! What matters once an executable leaves the machine that built it.

use crate::project::{HELLO, Project, is_installed};

#[test]
fn the_same_input_gives_the_same_bytes_in_any_folder() {
    let main = "do i = 1 to 3; a.i = part(i); end; interpret 'say a.2'";
    let here = Project::with(&[("main.rex", main), ("part.rex", "return arg(1) * 2")]);
    let there = Project::with(&[("deep/er/main.rex", main), ("lib/part.rex", "return arg(1) * 2")]);
    for options in ["", "-g", "--dynamic"] {
        here.rexxc(&format!("main.rex {options}")).success();
        there.rexxc(&format!("deep/er/main.rex -I lib -o other {options}")).success();
        assert!(here.read("main") == there.read("other"), "they differ with {options:?}");
    }
}

#[test]
fn stripped_source_leaves_only_line_numbers() {
    let source = "/* the secret recipe */\nsay sourceline()\nsay 1 / /* a hidden remark */ 0\n";
    let project = Project::with(&[("tool.rex", source)]);
    project.rexxc("tool.rex -o plain").success();
    assert!(project.holds("plain", "the secret recipe"));
    project.rexxc("tool.rex --strip-source").success();
    assert!(!project.holds("tool", "secret recipe") && !project.holds("tool", "hidden remark"));
    assert_eq!(project.run("./tool").ends_with(256 - 42, &["Error 42", "line 3"]).output, "0\n");
}

#[test]
fn objects_can_be_made_for_both_architectures() {
    let project = Project::with(&[HELLO]);
    for (architecture, elf_machine) in [("x86_64", 62), ("aarch64", 183)] {
        let command = format!("hello.rex --target {architecture}-unknown-linux-gnu");
        project.rexxc(&format!("{command} --emit obj")).success();
        assert_eq!(project.read("hello.o")[18], elf_machine);
        if architecture != std::env::consts::ARCH {
            project.rexxc(&command).fails_in_one_line(&["a runtime only for", "--emit obj"]);
            let native = format!("{command} --emit obj --target-cpu native");
            project.rexxc(&native).fails_in_one_line(&["--target-cpu native"]);
        }
    }
    for target in ["riscv64gc-unknown-linux-gnu", "x86_64-pc-windows-msvc", "nonsense"] {
        let command = format!("hello.rex --emit obj --target {target}");
        project.rexxc(&command).fails_in_one_line(&[target, "aarch64-unknown-linux-gnu"]);
    }
    assert_eq!(project.rexxc("run --target-cpu native hello.rex").success(), "hello\n");
}

#[test]
fn the_depfile_tells_make_of_every_source() {
    let project = Project::with(&[
        ("main.rex", "/*%INCLUDE part*/\ncall 'cost $ #1'"),
        ("part.rex", "nop"),
        ("cost $ #1.rex", "return"),
        ("Makefile", "main.o: ; @echo stale\n-include main.d\n"),
    ]);
    project.rexxc("main.rex --emit obj --depfile main.d").success();
    let rule = "main.o: main.rex part.rex cost\\ $$\\ \\#1.rex\npart.rex:\ncost\\ $$\\ \\#1.rex:\n";
    assert_eq!(String::from_utf8(project.read("main.d")).unwrap(), rule);
    if is_installed("make") {
        assert_eq!(project.run("make --silent").success(), "");
        std::fs::remove_file(project.path("cost $ #1.rex")).unwrap();
        assert_eq!(project.run("make --silent").success(), "stale\n");
    }
}
