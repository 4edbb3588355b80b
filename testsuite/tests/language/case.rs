//! Cases that are files: a program, and beside it what it is given and what it must print.

use crate::{
    comparison::Expectation,
    mode::{Invocation, Mode, Scratch},
};
use libtest_mimic::Failed;
use rexxc_testsuite::project_folder;
use std::{
    fs, io,
    path::{Path, PathBuf},
};
use toml::{Table, Value};

#[derive(Clone)]
pub struct Case {
    pub name: String,
    source: PathBuf,
    /// The `.out` file, beside which the other files of the case are.
    expected: PathBuf,
}

/// Each `.out` file makes a case. Those of `cases/examples` test the programs in `examples`.
pub fn all() -> Vec<Case> {
    let (cases, examples) =
        (project_folder().join("testsuite/cases"), project_folder().join("examples"));
    let name_of = |path: &Path, root: &Path| {
        path.strip_prefix(root).unwrap_or(path).with_extension("").display().to_string()
    };
    let of_example = |source: PathBuf| {
        let name = name_of(&source, project_folder());
        Case { expected: cases.join(&name).with_added_extension("out"), name, source }
    };
    let of_output = |expected: PathBuf| Case {
        name: name_of(&expected, &cases),
        source: expected.with_extension("rex"),
        expected,
    };
    let has_extension = |path: &Path, wanted| path.extension().is_some_and(|it| it == wanted);
    let outputs = files_under(&cases).into_iter();
    let outputs = outputs.filter(|path| has_extension(path, "out"));
    let programs = entries(&examples).into_iter().filter(|path| has_extension(path, "rex"));
    let others = outputs.filter(|path| !path.starts_with(cases.join("examples")));
    others.map(of_output).chain(programs.map(of_example)).collect()
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let listing = fs::read_dir(folder).expect("the folder can be listed");
    let mut paths: Vec<_> = listing.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    match path.is_dir() {
        true => entries(path).iter().flat_map(|entry| files_under(entry)).collect(),
        false => vec![path.to_owned()],
    }
}

impl Case {
    pub fn check(&self, mode: Mode) -> Result<(), Failed> {
        let scratch = Scratch::new()?;
        let mut invocation = Invocation {
            source: self.source.clone(),
            input: self.optional("in")?.unwrap_or_default(),
            ..Invocation::default()
        };
        let missing = || format!("{} is missing", self.expected.display());
        let mut expectation = Expectation {
            output: self.optional("out")?.ok_or_else(missing)?,
            error_lines: self.optional("err")?,
            status: 0,
        };
        let mut has_exact_errors = false;
        let settings = String::from_utf8(self.optional("toml")?.unwrap_or_default())?;
        for (key, value) in settings.parse::<Table>()? {
            let text = |value: &Value| self.text(value, &scratch);
            let list = || -> Result<Vec<_>, Failed> {
                value
                    .as_array()
                    .ok_or(format!("`{key}` must be a list"))?
                    .iter()
                    .map(text)
                    .collect()
            };
            match (key.as_str(), &value) {
                ("status", &Value::Integer(status)) => expectation.status = status.try_into()?,
                ("exact_errors", &Value::Boolean(is_exact)) => has_exact_errors = is_exact,
                ("flags", _) => invocation.flags = list()?,
                ("args", _) => invocation.arguments = list()?,
                ("env", Value::Table(variables)) => {
                    for (name, value) in variables {
                        invocation.environment.push((name.clone(), text(value)?));
                    }
                }
                ("files", _) => self.copy(&list()?, &scratch.folder)?,
                _ => return Err(format!("`{key} = {value:?}` is no setting of a case").into()),
            }
        }
        let actual = invocation.run(mode, &scratch)?;
        expectation.compare(&actual)?;
        if has_exact_errors { expectation.compare_errors_exactly(&actual) } else { Ok(()) }
    }

    fn optional(&self, extension: &str) -> io::Result<Option<Vec<u8>>> {
        let path = self.expected.with_extension(extension);
        path.exists().then(|| fs::read(path)).transpose()
    }

    fn folder(&self) -> &Path {
        self.source.parent().expect("the source is in a folder")
    }

    fn text(&self, value: &Value, scratch: &Scratch) -> Result<String, Failed> {
        let text = value.as_str().ok_or_else(|| format!("{value:?} must be a string"))?;
        let text = text.replace("{scratch}", &scratch.folder.to_string_lossy());
        Ok(text.replace("{folder}", &self.folder().to_string_lossy()))
    }

    /// Files and whole folders keep their paths from the source's folder.
    fn copy(&self, names: &[String], destination: &Path) -> Result<(), Failed> {
        for file in names.iter().flat_map(|name| files_under(&self.folder().join(name))) {
            let copy = destination.join(file.strip_prefix(self.folder())?);
            fs::create_dir_all(copy.parent().unwrap_or(destination))?;
            fs::copy(&file, copy).map_err(|error| format!("{}: {error}", file.display()))?;
        }
        Ok(())
    }
}
