//! The C API, through the hosts in `../hosts`.

use crate::project::{Project, assert_in_order, is_installed, outcome};
use rexxc_testsuite::project_folder;
use std::{collections::BTreeSet, fs, path::PathBuf, process::Command, sync::OnceLock};

/// The expected output was checked against this release.
const REGINA_VERSION: &str = "3.6";
const PROGRAMS: &str = "start.rex subcommands.rex functions.rex exits.rex pool.rex halting.rex \
                        queues.rex guest.rex";

fn hosts_folder() -> PathBuf {
    project_folder().join("driver/tests/hosts")
}

pub fn host_file(name: &str) -> String {
    fs::read_to_string(hosts_folder().join(name)).unwrap()
}

/// A project with the files of `folder`, and with `sdk`, which has what `rexxc sdk` writes.
pub fn project_of(folder: PathBuf) -> Project {
    let project = Project::with(&[]);
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        project.write(path.file_name().unwrap().to_str().unwrap(), fs::read(&path).unwrap());
    }
    std::os::unix::fs::symlink(built(), project.path("sdk")).unwrap();
    project
}

pub fn hosts_project() -> Project {
    project_of(hosts_folder())
}

/// The SDK. Its `lib` also gets the native package, and a library of the hosts' programs.
fn built() -> &'static PathBuf {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let (project, folder) =
            (Project::with(&[]), PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("sdk"));
        let run =
            |command: &mut Command| outcome(command.current_dir(hosts_folder()), "").success();
        run(project.rexxc_command("sdk -o").arg(&folder));
        run(project
            .rexxc_command(&format!("--emit shared {PROGRAMS} -o"))
            .arg(folder.join("lib/libprograms.so")));
        // Where Regina is installed, the package knows only Regina's header.
        let mut package = project.command("cc");
        package.args(["-shared", "-fPIC", "package.c", "-o"]).arg(folder.join("lib/libpackage.so"));
        run(if has_regina() {
            &mut package
        } else {
            package.arg("-I").arg(folder.join("include"))
        });
        folder
    })
}

fn has_regina() -> bool {
    let answer = Command::new("regina-config").arg("--version").output();
    answer.is_ok_and(|answer| answer.stdout.trim_ascii() == REGINA_VERSION.as_bytes())
}

/// A command that finds the libraries.
pub fn hosted(project: &Project, program: &str) -> Command {
    let mut command = project.command(program);
    command.env("LD_LIBRARY_PATH", ".:sdk/lib");
    // For `growth.c`.
    command.env("GLIBC_TUNABLES", "glibc.malloc.tcache_count=0");
    command
}

#[track_caller]
pub fn output_of(command: &mut Command) -> String {
    outcome(command, "one\ntwo\nthree\n").ends_with(0, &[]).output
}

/// Runs a host with its programs interpreted, and then with them only in a compiled library.
fn check(name: &str) {
    let (project, expected) = (hosts_project(), host_file(&format!("{name}.out")));
    project
        .run(&format!("cc {name}.c -Isdk/include -Lsdk/lib -lrexxsaa -pthread -o host"))
        .success();
    assert_eq!(output_of(&mut hosted(&project, "./host")), expected);
    for program in PROGRAMS.split_whitespace() {
        fs::remove_file(project.path(program)).unwrap();
    }
    let mut compiled = hosted(&project, "./host");
    assert_eq!(output_of(compiled.env("LD_PRELOAD", "libprograms.so")), expected, "compiled");
}

/// Also builds the host for Regina, and runs that one file with both libraries.
fn check_beside_regina(name: &str) {
    check(name);
    if !has_regina() {
        return;
    }
    let (project, all) = (hosts_project(), host_file(&format!("{name}.out")));
    let common = all.split(">>>\n").map(|part| part.split("<<< ").next().unwrap());
    let common: String = common.collect();
    project.run(&format!("cc -w -DREGINA {name}.c -lregina -pthread -o host")).success();
    assert_eq!(output_of(hosted(&project, "./host").env("REGINA_MACROS", ".")), common, "Regina");
    std::os::unix::fs::symlink("sdk/lib/librexxsaa.so", project.path("libregina.so.3")).unwrap();
    assert_eq!(output_of(&mut hosted(&project, "./host")), common, "in Regina's place");
}

macro_rules! hosts {
    ($check:ident: $($name:ident)*) => {$(
        #[test]
        fn $name() {
            $check(stringify!($name));
        }
    )*};
}

hosts!(check_beside_regina: layouts start subcommands functions exits pool halting queues);
hosts!(check: misuse threads growth manners);

/// It leaves files that a second run would find.
#[test]
fn macrospace() {
    let project = hosts_project();
    project.run("cc macrospace.c -Isdk/include -Lsdk/lib -lrexxsaa -o host").success();
    assert_eq!(output_of(&mut hosted(&project, "./host")), host_file("macrospace.out"));
}

#[test]
fn the_manual_lists_each_difference_from_regina() {
    let manual = fs::read_to_string(project_folder().join("docs/embedding.md")).unwrap();
    let paths = fs::read_dir(hosts_folder()).unwrap().map(|entry| entry.unwrap().path());
    let outputs = paths.filter(|path| path.extension().is_some_and(|it| it == "out"));
    let text: String = outputs.map(|path| fs::read_to_string(path).unwrap()).collect();
    let topics: BTreeSet<_> = text.lines().filter_map(|line| line.strip_prefix("<<< ")).collect();
    assert!(topics.contains("Macrospace"));
    for topic in topics {
        assert!(manual.contains(&format!("\n| {topic} |")), "the manual lacks {topic}");
    }
}

#[test]
fn the_static_library_serves_a_static_host_and_spares_it_too() {
    let project = hosts_project();
    project
        .run("cc manners.c -static -Isdk/include -Lsdk/lib -lrexxsaa -pthread -lm -ldl -o host")
        .ends_with(0, &[]);
    assert_eq!(output_of(&mut project.command("./host")), host_file("manners.out"));
}

#[test]
fn a_dynamic_executable_loads_a_package_and_a_static_one_says_why_not() {
    let (project, expected) = (hosts_project(), host_file("package.out"));
    for level in ["-O0", "-O2"] {
        project.rexxc(&format!("package.rex --dynamic {level}")).success();
        assert_eq!(outcome(&mut hosted(&project, "./package"), "").success(), expected);
    }
    if has_regina() && Command::new("regina").arg("-v").output().is_ok() {
        assert_eq!(output_of(hosted(&project, "regina").arg("./package.rex")), expected);
    }
    project.write("asks.rex", "say rxfuncadd('PackageAdd', 'package', 'PackageAdd')");
    project.rexxc("asks.rex").ends_with(0, &["cannot load the library `package`", "--dynamic"]);
    assert_eq!(output_of(&mut hosted(&project, "./asks")), "40\n");
    let of_the_api = "it is not in the macrospace";
    assert!(project.holds("package", of_the_api) && !project.holds("asks", of_the_api));
}

#[test]
fn the_example_host_builds_with_pkg_config() {
    if !is_installed("pkg-config") {
        return;
    }
    let project = project_of(project_folder().join("examples/embedding"));
    let mut query = project.command("pkg-config");
    query.args(["--cflags", "--libs", "rexxsaa"]).env("PKG_CONFIG_PATH", "sdk/lib/pkgconfig");
    let flags = outcome(&mut query, "").success();
    project.run(&format!("cc -Wall turtle.c {flags} -o turtle")).success();
    let drawn = outcome(hosted(&project, "./turtle").arg("spiral.rex"), "").success();
    assert_eq!(drawn, host_file("turtle.out"));
    let failed = outcome(hosted(&project, "./turtle").arg("absent.rex"), "").ends_with(1, &[]);
    assert_in_order(&failed.errors, &["Error 3", "absent.rex"]);
}
