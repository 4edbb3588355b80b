//! Each program in `listings/` shows one pass of the compiler in its IR, which is kept beside it.

use rexxc_testsuite::{compiler, project_folder};
use std::{env, fs, process::Command};

#[test]
fn each_program_gives_the_ir_beside_it() {
    let entries = fs::read_dir(project_folder().join("testsuite/listings")).unwrap();
    let mut sources: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    sources.retain(|path| path.extension().is_some_and(|extension| extension == "rex"));
    assert!(!sources.is_empty());
    for source in sources {
        let output = Command::new(compiler()).arg(&source).args(["--emit", "ir"]).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let (listing, kept) =
            (String::from_utf8(output.stdout).unwrap(), source.with_extension("ir"));
        if env::var_os("REXXC_UPDATE_LISTINGS").is_some() {
            fs::write(&kept, &listing).unwrap();
        }
        assert!(
            listing == fs::read_to_string(&kept).unwrap(),
            "{} is now\n{listing}",
            kept.display()
        );
    }
}
