//! Finds the interpreters to compare with.

use crate::Result;
use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

pub struct Peer {
    /// From PARSE VERSION, as in `Regina 3.6`.
    pub name: String,
    program: PathBuf,
}

impl Peer {
    pub fn command(&self, source: &Path) -> Command {
        let mut command = Command::new(&self.program);
        command.arg(source);
        command
    }
}

/// Those that are `named`, or else each one on the PATH, once however many names it has.
pub fn find(named: &[PathBuf]) -> Result<Vec<Peer>> {
    let folder = tempfile::tempdir()?;
    let probe = folder.path().join("version.rex");
    fs::write(&probe, "parse version version .; say version\n")?;
    let identify = |program: &PathBuf| {
        let output = Command::new(program).arg(&probe).output().ok()?;
        let name = readable(String::from_utf8(output.stdout).ok()?.trim())?;
        Some(Peer { name, program: program.clone() })
    };
    if !named.is_empty() {
        let not_rexx =
            |program: &PathBuf| format!("{} does not run REXX", program.display()).into();
        return named.iter().map(|it| identify(it).ok_or_else(|| not_rexx(it))).collect();
    }
    let path = env::var_os("PATH").unwrap_or_default();
    let mut peers: Vec<Peer> = Vec::new();
    for name in ["regina", "rexx"] {
        for peer in env::split_paths(&path).filter_map(|folder| identify(&folder.join(name))) {
            if peers.iter().all(|known| known.name != peer.name) {
                peers.push(peer);
            }
        }
    }
    Ok(peers)
}

/// `REXX-Regina_3.6(MT)` is `Regina 3.6`.
fn readable(version: &str) -> Option<String> {
    let name = version.strip_prefix("REXX")?.trim_start_matches('-').split('(').next()?;
    Some(name.replace('_', " "))
}
