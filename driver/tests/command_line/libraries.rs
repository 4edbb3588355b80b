//! `--emit shared` and `--emit static`.

use crate::{
    embedding::{host_file, hosted, hosts_project, output_of, project_of},
    project::{HELLO, Project, is_installed, outcome},
};
use rexxc_testsuite::project_folder;

const SOURCES: [(&str, &str); 4] = [
    ("area.rex", "parse arg side; return square(side) unit()"),
    ("square.rex", "return arg(1) ** 2"),
    ("cube-root.rex", "do root = 0 until root ** 3 >= arg(1); end; return root"),
    ("describe.rex", "return 'an area of' 'AREA'(arg(1))"),
];

/// The library `words` is compiled apart from `shapes`, so it finds `area` only in the process.
fn two_libraries(kind: &str, extension: &str) -> Project {
    let project = hosts_project();
    for (name, text) in SOURCES {
        project.write(
            &format!("{}/{name}", if name == "describe.rex" { "words" } else { "shapes" }),
            text,
        );
    }
    let emit = format!("--emit {kind} --strip-source");
    project
        .rexxc(&format!("{emit} shapes/area.rex shapes/cube-root.rex -o libshapes.{extension}"))
        .success();
    project.rexxc(&format!("{emit} -O0 words/describe.rex -o libwords.{extension}")).success();
    project
}

#[test]
fn two_shared_libraries_share_one_runtime() {
    let project = two_libraries("shared", "so");
    project
        .run("cc libraries.c -Isdk/include -L. -Wl,--as-needed -lshapes -lwords -o host")
        .success();
    assert_eq!(output_of(&mut hosted(&project, "./host")), host_file("libraries.out"));

    project.run("cc loading.c -Isdk/include -ldl -o loading").success();
    assert_eq!(output_of(&mut hosted(&project, "./loading")), host_file("loading.out"));
}

#[test]
fn two_static_libraries_share_one_runtime() {
    let project = two_libraries("static", "a");
    let link =
        "cc libraries.c -Isdk/include libwords.a libshapes.a -Wl,--gc-sections -pthread -lm -ldl";
    project.run(&format!("{link} -o host")).success();
    assert_eq!(output_of(&mut project.command("./host")), host_file("libraries.out"));
}

#[test]
fn python_calls_the_example_library() {
    if !is_installed("python3") {
        return;
    }
    let project = project_of(project_folder().join("examples/embedding"));
    project.rexxc("--emit shared slug.rex interest.rex -o libtools.so").success();
    let called = outcome(project.command("python3").arg("call_tools.py"), "");
    assert_eq!(
        called.ends_with(0, &["Error 41", "interest.rex"]).output,
        host_file("call_tools.out")
    );
}

#[test]
fn a_library_and_its_header_are_named_after_the_first_program() {
    let project = Project::with(&[HELLO]);
    project.rexxc("--emit static hello.rex --depfile hello.d").success();
    project.assert_only(&["hello.d", "hello.rex", "libhello.a", "libhello.h"]);
    assert!(project.holds("libhello.h", "LONG hello_hello("));
    assert!(project.holds("hello.d", "libhello.a: hello.rex"));
}

#[test]
fn names_that_would_not_serve_in_c_are_refused() {
    let project =
        Project::with(&[HELLO, ("a-b.rex", "nop"), ("A_B.rex", "nop"), ("libx.h", "nop")]);
    for (words, phrase) in [
        ("hello.rex -o -", "named after its file"),
        ("hello.rex -o lib2d.so", "does not start with a letter"),
        ("hello.rex -o librexx.so", "is the runtime's"),
        ("a-b.rex A_B.rex", "a-b.rex and A_B.rex would both be"),
        ("hello.rex hello.rex", "would both be"),
        ("hello.rex absent.rex", "cannot read absent.rex"),
        ("hello.rex -o tool.h", "tool.h is for the header"),
        ("libx.h -o libx.so", "is a source file"),
    ] {
        project.rexxc(&format!("--emit shared {words}")).fails_in_one_line(&[phrase]);
    }
    outcome(project.rexxc_command("--emit static hello.rex").env("PATH", project.path("")), "")
        .fails_in_one_line(&["cannot run objcopy", "install binutils"]);
    project.rexxc("sdk -o hello.rex").fails_in_one_line(&["cannot make hello.rex/include"]);
    project.assert_only(&["A_B.rex", "a-b.rex", "hello.rex", "libx.h"]);
}
