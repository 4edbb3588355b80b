//! Builds the optimised runtime archive that `rexxc` carries, whatever profile builds `rexxc`.
//!
//! A second Cargo builds a one-line package that depends on the C API, and so on the runtime. The
//! linker drops the API from an executable that does not use it. The target folder lies beside the
//! profiles' folders, so that debug, release, check and clippy builds share one archive.

use std::{
    collections::BTreeSet,
    env,
    error::Error,
    fs::{self, File},
    path::{Path, PathBuf},
    process::Command,
};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-env-changed=REXXC_RUNTIME");
    let out = path_variable("OUT_DIR")?;
    let embedded = out.join("librexxc_runtime.a");
    if let Some(given) = env::var_os("REXXC_RUNTIME").filter(|given| !given.is_empty()) {
        watch(Path::new(&given));
        return copy_without_debug_information(Path::new(&given), &embedded);
    }

    let package = shared_folder(&out).join("runtime-archive");
    fs::create_dir_all(&package)?;
    let lock = File::create(package.join("lock"))?;
    lock.lock()?;
    let api = path_variable("DEP_REXXC_SAA_FOLDER")?;
    write_package(&package, &api)?;
    let archive = build(&package, &api)?;
    watch_sources(&archive.with_extension("d"), &package)?;
    copy_without_debug_information(&archive, &embedded)
}

fn path_variable(name: &str) -> Result<PathBuf> {
    Ok(env::var_os(name).ok_or_else(|| format!("Cargo did not set {name}"))?.into())
}

/// The `target` of `target/<profile>/build/<package>/out`, or `out` under any other layout.
fn shared_folder(out: &Path) -> &Path {
    let is_usual = out.ancestors().nth(2).is_some_and(|folder| folder.ends_with("build"));
    out.ancestors().nth(4).filter(|_| is_usual).unwrap_or(out)
}

fn write_package(package: &Path, api: &Path) -> Result<()> {
    let mut manifest = include_str!("archive.toml").to_owned();
    manifest += &format!(
        "\n[dependencies]\nrexxc-saa = {{ path = {}, features = [\"standalone\"] }}\n",
        quoted(api)
    );
    manifest += "\n[patch.crates-io]\n";
    for (name, folder) in packaged_siblings(api) {
        manifest += &format!("{name} = {{ path = {} }}\n", quoted(&folder));
    }
    write_if_different(&package.join("Cargo.toml"), &manifest)?;
    write_if_different(&package.join("lib.rs"), "extern crate rexxc_saa;\n")?;

    // The archive gets the versions that the outer build has pinned, and so has downloaded.
    if let Some(pinned) = nearest(&path_variable("CARGO_MANIFEST_DIR")?, "Cargo.lock") {
        fs::write(package.join("Cargo.lock"), fs::read(&pinned)?)?;
        watch(&pinned);
    }
    Ok(())
}

/// The API's dependencies from this project, where they were unpacked or vendored beside it.
/// They may have come from a registry or a patch that only the outer Cargo was told of.
fn packaged_siblings(api: &Path) -> impl Iterator<Item = (&'static str, PathBuf)> {
    ["rexxc-abi", "rexxc-decimal", "rexxc-runtime", "rexxc-syntax"].into_iter().filter_map(
        move |name| {
            let version = api.file_name()?.to_str()?.strip_prefix("rexxc-saa")?;
            let folder = api.with_file_name(format!("{name}{version}"));
            folder.is_dir().then_some((name, folder))
        },
    )
}

fn quoted(path: &Path) -> String {
    format!("\"{}\"", path.display().to_string().replace('\\', "\\\\").replace('"', "\\\""))
}

/// A new time stamp would make Cargo build again.
fn write_if_different(path: &Path, text: &str) -> Result<()> {
    if !fs::read_to_string(path).is_ok_and(|old| old == text) {
        fs::write(path, text)?;
    }
    Ok(())
}

fn nearest(start: &Path, name: &str) -> Option<PathBuf> {
    start.ancestors().map(|folder| folder.join(name)).find(|path| path.is_file())
}

fn build(package: &Path, api: &Path) -> Result<PathBuf> {
    let (program, target) = (path_variable("CARGO")?, env::var("TARGET")?);
    let target_folder = package.join("target");
    let cargo = |verb: &str| {
        let mut command = Command::new(&program);
        command
            .args([verb, "--target", &target, "--manifest-path"])
            .arg(package.join("Cargo.toml"));
        command
            .env("CARGO_TARGET_DIR", &target_folder)
            .env("CARGO_BUILD_BUILD_DIR", &target_folder);
        // Neither clippy nor flags such as `target-cpu` may reach the executables of users.
        command.env_remove("RUSTC_WORKSPACE_WRAPPER").env("CARGO_INCREMENTAL", "0");
        command.env("CARGO_ENCODED_RUSTFLAGS", flags_that_hide_folders(api));
        command
    };
    let has_everything = cargo("fetch").arg("--offline").output()?.status.success();
    let mut command = cargo("build");
    command.args(["--profile", "runtime"]).args(has_everything.then_some("--offline"));
    if !command.status()?.success() {
        return Err("the runtime archive did not build".into());
    }
    Ok(target_folder.join(target).join("runtime/librexxc_archive.a"))
}

/// Keeps the folders of whoever built `rexxc` out of the executables that it makes.
fn flags_that_hide_folders(api: &Path) -> String {
    let cargo_home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let folders = cargo_home.as_deref().into_iter().chain(api.ancestors().nth(2));
    let flags = folders.map(|folder| format!("--remap-path-prefix={}=", folder.display()));
    flags.collect::<Vec<_>>().join("\x1f")
}

/// Watches each file that Cargo's dependency list names, and the manifest of its crate.
fn watch_sources(dependency_list: &Path, package: &Path) -> Result<()> {
    let rule = fs::read_to_string(dependency_list)?.replace("\\ ", "\0");
    let mut watched = BTreeSet::new();
    for word in rule.split_ascii_whitespace().skip(1) {
        let source = PathBuf::from(word.replace('\0', " "));
        if !source.starts_with(package) {
            watched.extend(nearest(&source, "Cargo.toml"));
            watched.insert(source);
        }
    }
    watched.iter().for_each(|path| watch(path));
    Ok(())
}

fn watch(path: &Path) {
    println!("cargo::rerun-if-changed={}", path.display());
}

/// The standard library brings debug information and bitcode that would slow every link. Where
/// `objcopy` is missing, or does not know the target, the archive serves as it is.
fn copy_without_debug_information(archive: &Path, copy: &Path) -> Result<()> {
    let stripped = Command::new("objcopy")
        .args(["--enable-deterministic-archives", "--strip-debug"])
        .args(["--remove-section=.llvmbc", "--remove-section=.llvmcmd"])
        .args([archive, copy])
        .output();
    if !stripped.is_ok_and(|output| output.status.success()) {
        fs::copy(archive, copy).map_err(|error| format!("{}: {error}", archive.display()))?;
    }
    Ok(())
}
