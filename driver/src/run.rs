//! `rexxc run`: becomes the compiled program, or interprets it.

use crate::{
    arguments::Run,
    cache, compile,
    diagnostics::{Diagnostic, Reporter},
    failure::{Failure, Result},
    memory,
    sources::{self, Bundle, Input},
    stack,
};
use rexxc_runtime::launch;
use std::{
    env,
    ffi::OsString,
    fs::File,
    io::{self, IsTerminal, Write},
    os::{
        fd::{AsRawFd, FromRawFd},
        unix::{ffi::OsStrExt, process::CommandExt},
    },
    path::{self, Path},
    process::Command,
};

/// Returns only from an interpreted program, or with a failure.
pub fn run(arguments: &Run) -> Result<u8> {
    let (path, words) = match arguments.words.split_first() {
        Some((path, words)) => (Path::new(path), words),
        None if io::stdin().is_terminal() => {
            return Err(Failure::new("name a program to run, or type clauses into `rexxc repl`"));
        }
        None => (Path::new(sources::STANDARD_INPUT), [].as_slice()),
    };
    extend_search_path(arguments)?;
    if arguments.interpret {
        interpret(path, words, arguments)
    } else {
        stack::with_large(|| become_program(load(path, arguments)?, words, arguments))
    }
}

/// Lets a routine that is looked for at run time be found in the `-I` folders too.
fn extend_search_path(arguments: &Run) -> Result {
    if arguments.build.source.folders.is_empty() {
        return Ok(());
    }
    let folders = sources::search_path(&arguments.build.source);
    let absolute = folders.into_iter().filter_map(|folder| path::absolute(folder).ok());
    let joined =
        env::join_paths(absolute).map_err(|_| Failure::new("a -I folder holds a colon"))?;
    // SAFETY: no other thread has been started.
    unsafe { env::set_var("REXX_PATH", joined) };
    Ok(())
}

/// Standard error belongs to the program, so only what keeps it from running is reported.
fn load(path: &Path, arguments: &Run) -> Result<Bundle> {
    let bundle = Bundle::load(path, &arguments.build.source)?;
    let mut reporter = Reporter::new(&arguments.messages);
    for file in &bundle.files {
        let diagnostics = compile::errors_of(file, &arguments.build);
        reporter.report(file, diagnostics.into_iter().filter(Diagnostic::is_error));
    }
    reporter.finish().map(|()| bundle)
}

fn interpret(path: &Path, words: &[OsString], arguments: &Run) -> Result<u8> {
    let (input, text) = stack::with_large(|| {
        let main = load(path, arguments)?.files.swap_remove(0);
        Ok((main.input, main.source.text))
    })?;
    let name = input.path_or_stand_in().as_os_str().as_bytes();
    let words: Vec<_> = words.iter().map(|word| word.as_bytes().to_vec()).collect();
    let build = &arguments.build;
    memory::prepare_to_interpret();
    Ok(launch::interpret(name, &text, build.source.dialect.dialect, &words, build.split_args))
}

/// A cache that is missing, full or on a `noexec` file system only makes each run compile again.
fn become_program(bundle: Bundle, words: &[OsString], arguments: &Run) -> Result<u8> {
    let (build, main) = (&arguments.build, bundle.main().input.clone());
    let entry = cache::Entry::of(&bundle, build);
    if let Some(entry) = entry.as_ref().filter(|entry| entry.touch()) {
        _ = execute(&entry.path, &main, words);
    }
    let executable = compile::executable(&compile::lower(bundle, build), build)?;
    if let Some(entry) = entry.filter(|entry| entry.store(&executable).is_ok()) {
        _ = execute(&entry.path, &main, words);
    }
    let error = match file_in_memory(&executable) {
        Ok(file) => execute(format!("/proc/self/fd/{}", file.as_raw_fd()).as_ref(), &main, words),
        Err(error) => error,
    };
    Err(Failure::cannot("start", main.path_or_stand_in(), &error).with_advice("try --interpret"))
}

/// Returns only if the process could not be replaced.
fn execute(executable: &Path, main: &Input, words: &[OsString]) -> io::Error {
    let source = main.path_or_stand_in();
    let full_path = path::absolute(source).unwrap_or_default();
    let mut command = Command::new(executable);
    command.arg0(source).args(words).env(launch::FOLDER_VARIABLE, sources::folder_of(&full_path));
    command.exec()
}

fn file_in_memory(bytes: &[u8]) -> io::Result<File> {
    // SAFETY: the name is a C string, and nothing else owns a descriptor that has just been made.
    let mut file = unsafe {
        match libc::memfd_create(c"rexx".as_ptr(), libc::MFD_CLOEXEC) {
            -1 => return Err(io::Error::last_os_error()),
            descriptor => File::from_raw_fd(descriptor),
        }
    };
    file.write_all(bytes)?;
    Ok(file)
}
