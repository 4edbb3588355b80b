//! Runs a file on the interpreter, for work on the runtime without building the compiler:
//! `interpret [--dialect NAME] FILE [ARGUMENT...]`.

use rexxc_syntax::{Dialect, Unit, source};
use std::{error::Error, os::unix::ffi::OsStringExt, process::ExitCode};

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let words: Vec<Vec<u8>> = std::env::args_os().skip(1).map(OsStringExt::into_vec).collect();
    let (dialect, words) = match words.as_slice() {
        [flag, name, rest @ ..] if flag == b"--dialect" => {
            let named = Dialect::ALL.into_iter().find(|it| it.rules().name.as_bytes() == name);
            (named.ok_or("unknown dialect")?, rest)
        }
        all => (Dialect::Classic, all),
    };
    let (path, arguments) = words.split_first().ok_or("name a REXX file")?;
    let bytes = std::fs::read(std::ffi::OsString::from_vec(path.clone()))?;
    let text = source::decode(&bytes, None).map_err(|error| error.to_string())?.text;
    if let Some(error) = rexxc_syntax::parse(&text, dialect, Unit::File).errors.first() {
        let line = text[..error.span.start as usize].split(|&byte| byte == b'\n').count();
        eprintln!("Error {}.{}, line {line}: {}", error.code, error.subcode, error.message);
        return Ok(ExitCode::FAILURE);
    }
    Ok(rexxc_runtime::launch::interpret(path, &text, dialect, arguments, false).into())
}
