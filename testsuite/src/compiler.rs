//! Finds the `rexxc` to test. Cargo has no way for one package to depend on another's program.

use crate::project_folder;
use std::{
    env, fs,
    path::{self, Path, PathBuf},
    process::Command,
    sync::LazyLock,
    time::SystemTime,
};

/// The program that `REXXC` names, or else the one of this test's profile, built if it is stale.
pub fn compiler() -> &'static Path {
    static COMPILER: LazyLock<PathBuf> = LazyLock::new(|| match env::var_os("REXXC") {
        Some(named) => path::absolute(project_folder().join(named)).expect("REXXC is a path"),
        None => of_this_profile(),
    });
    &COMPILER
}

fn of_this_profile() -> PathBuf {
    let test = env::current_exe().expect("the test has a path");
    let profile_folder = test.ancestors().nth(2).expect("the test is in target/<profile>/deps");
    let compiler = profile_folder.join("rexxc");
    let built = fs::metadata(&compiler).and_then(|file| file.modified()).ok();
    let crates = ["compiler", "runtime", "driver"].map(|name| project_folder().join(name));
    if built < crates.iter().map(|folder| last_change(folder)).max().flatten() {
        let name = profile_folder.file_name().expect("the folder has a name");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--workspace", "--bin", "rexxc", "--profile"]);
        cargo.arg(if name == "debug" { "dev".as_ref() } else { name });
        cargo.arg("--target-dir").arg(profile_folder.join("..")).current_dir(project_folder());
        assert!(cargo.status().expect("cargo starts").success(), "rexxc did not build");
    }
    compiler
}

fn last_change(path: &Path) -> Option<SystemTime> {
    match fs::read_dir(path) {
        Ok(_) if path.ends_with("tests") => None,
        Ok(entries) => entries.flatten().filter_map(|entry| last_change(&entry.path())).max(),
        Err(_) => fs::metadata(path).and_then(|file| file.modified()).ok(),
    }
}
