//! Keeps what is written in two places alike: help and manual, notices and dependencies.

use crate::project::{Project, assert_in_order};
use rexxc_testsuite::project_folder;
use std::{collections::BTreeSet, fs, process::Command};

fn read(path: &str) -> String {
    fs::read_to_string(project_folder().join(path)).unwrap()
}

fn long_options(text: &str) -> BTreeSet<&str> {
    let words = text.split(|character: char| character != '-' && !character.is_alphanumeric());
    words.filter(|word| word.starts_with("--") && !word.ends_with('-')).collect()
}

#[test]
fn help_and_the_manual_have_the_same_commands_and_options() {
    let (project, manual) = (Project::with(&[]), read("docs/command-line.md"));
    let mut help = project.rexxc("--help").success();
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands: Vec<_> =
        listed.map_while(|line| line.split_whitespace().next()).map(str::to_owned).collect();
    assert!(commands.contains(&"run".to_owned()));
    for command in commands {
        assert!(manual.contains(&format!("`rexxc {command}")), "the manual lacks {command}");
        help += &project.rexxc(&format!("help {command}")).success();
    }
    let (_, reference) = manual.split_once("## Commands").unwrap();
    assert_eq!(long_options(&help), long_options(reference));
}

#[test]
fn the_man_page_and_completions_cover_the_subcommands() {
    let project = Project::with(&[]);
    let page = project.rexxc("generate man").success();
    assert_in_order(
        &page,
        &[".TH rexxc 1", "strip\\-source", "REXXC RUN", "\\-\\-interpret", "REXX_PATH"],
    );
    for shell in ["bash", "zsh", "fish"] {
        let script = project.rexxc(&format!("generate {shell}")).success();
        assert!(["xref", "strip-source", "ibm1047"].iter().all(|word| script.contains(word)));
    }
}

#[test]
fn the_notices_name_every_crate_of_the_runtime() {
    let notices = Project::with(&[]).rexxc("licenses").success();
    let tree = "tree --offline -p rexxc-saa -F standalone -e normal,no-proc-macro --prefix none";
    let tree = Command::new(env!("CARGO")).args(tree.split(' ')).output().unwrap();
    let listing = String::from_utf8(tree.stdout).unwrap();
    assert!(listing.contains("memchr"), "{}", String::from_utf8_lossy(&tree.stderr));
    for name in listing.lines().filter_map(|line| line.split(' ').next()) {
        let is_covered = name.starts_with("rexxc-") || notices.lines().any(|line| line == name);
        assert!(is_covered, "driver/src/notices.txt lacks {name}");
    }
}

#[test]
fn the_archive_is_built_with_the_runtime_profile() {
    let profile = |path| {
        let manifest = read(path);
        let (_, rest) = manifest.split_once("[profile.runtime]").unwrap();
        rest.trim().to_owned()
    };
    assert_eq!(profile("driver/build/archive.toml"), profile("Cargo.toml"));
}
