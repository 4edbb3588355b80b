//! Reads a program, and every file that it includes or calls, and parses them.

use crate::{
    arguments,
    failure::{Failure, Result},
};
use rexxc_runtime::external;
use rexxc_syntax::{
    Parsed, Unit,
    source::{self, Expanded, SourceFile},
};
use std::{
    collections::{BTreeMap, BTreeSet, HashMap},
    env,
    fs::{self, Metadata},
    io::{self, Read},
    os::{
        fd::AsFd,
        unix::{ffi::OsStrExt, fs::MetadataExt},
    },
    path::{Path, PathBuf},
};

pub const STANDARD_INPUT: &str = "-";
/// Also ends the reading of a device that has no end.
const MAX_FILE_LENGTH: u64 = 1 << 30;

/// A main program and its external routines.
pub struct Bundle {
    /// The main program is first.
    pub files: Vec<File>,
    /// Every file that was read, included ones too.
    pub inputs: Vec<Input>,
}

pub struct File {
    /// The text with its %INCLUDE files copied in, and the way back to each of them.
    pub source: Expanded,
    pub parsed: Parsed,
    /// From each called name that has a file to its index in [`Bundle::files`].
    pub externals: BTreeMap<Vec<u8>, usize>,
    pub input: Input,
}

#[derive(Clone)]
pub struct Input {
    /// `None` for standard input.
    pub path: Option<PathBuf>,
    pub identity: Identity,
}

/// The same for every path to one file.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Identity {
    device: u64,
    inode: u64,
}

impl Bundle {
    pub fn load(main: &Path, options: &arguments::Source) -> Result<Self> {
        Self::load_with_others(main, &[], options)
    }

    /// The `others` follow the main program in [`Bundle::files`].
    pub fn load_with_others(
        main: &Path,
        others: &[PathBuf],
        options: &arguments::Source,
    ) -> Result<Self> {
        let main = (main != Path::new(STANDARD_INPUT)).then_some(main);
        let mut loader = Loader::new(main.map_or(Path::new(""), folder_of), options);
        let mut files = vec![loader.parse(main)?];
        for other in others {
            files.push(loader.parse(Some(other))?);
        }
        let mut indices: HashMap<_, _> =
            files.iter().map(|it| it.input.identity).zip(0..).collect();
        let mut next = 0;
        while let Some(caller) = files.get(next) {
            for (name, path) in loader.find_externals(caller) {
                let identity = Identity::of_path(&path);
                let index = match identity.and_then(|identity| indices.get(&identity)) {
                    Some(&index) => index,
                    None => {
                        let routine = loader.parse(Some(&path))?;
                        indices.insert(routine.input.identity, files.len());
                        files.push(routine);
                        files.len() - 1
                    }
                };
                files[next].externals.insert(name, index);
            }
            next += 1;
        }
        Ok(Self { files, inputs: loader.inputs })
    }

    pub fn main(&self) -> &File {
        &self.files[0]
    }
}

impl Input {
    /// How messages name it.
    pub fn path_or_stand_in(&self) -> &Path {
        self.path.as_deref().unwrap_or(Path::new("stdin"))
    }

    /// The name without the folder, which must leave no mark on an executable.
    pub fn file_name(&self) -> &[u8] {
        self.path_or_stand_in().file_name().unwrap_or_default().as_bytes()
    }

    /// Empty for the current folder.
    pub fn folder(&self) -> &Path {
        folder_of(self.path_or_stand_in())
    }
}

impl Identity {
    pub fn of_path(path: &Path) -> Option<Self> {
        fs::metadata(path).ok().map(|metadata| Self::of(&metadata))
    }

    fn of(metadata: &Metadata) -> Self {
        Self { device: metadata.dev(), inode: metadata.ino() }
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}

/// The folders of `-I`, then those of `REXX_PATH`.
pub fn search_path(options: &arguments::Source) -> Vec<PathBuf> {
    let listed = env::var_os("REXX_PATH").unwrap_or_default();
    let listed = env::split_paths(&listed).filter(|folder| !folder.as_os_str().is_empty());
    options.folders.iter().cloned().chain(listed).collect()
}

struct Loader<'a> {
    options: &'a arguments::Source,
    /// The main program's folder, then the search path.
    folders: Vec<PathBuf>,
    inputs: Vec<Input>,
}

impl<'a> Loader<'a> {
    fn new(main_folder: &Path, options: &'a arguments::Source) -> Self {
        let folders = [vec![main_folder.to_owned()], search_path(options)].concat();
        Self { options, folders, inputs: Vec::new() }
    }

    fn parse(&mut self, path: Option<&Path>) -> Result<File> {
        let dialect = self.options.dialect.dialect;
        let (input, root) = self.read(path)?;
        let mut folders = HashMap::from([(root.name.clone(), input.folder().to_owned())]);
        let source = source::expand_includes(root, dialect, |name, includer| {
            let path = self.find_included(name, &folders[&includer.name])?;
            let (_, included) = self.read(Some(&path)).map_err(|failure| failure.to_string())?;
            folders.insert(included.name.clone(), folder_of(&path).to_owned());
            Ok(included)
        });
        let parsed = rexxc_syntax::parse(&source.text, dialect, Unit::File);
        Ok(File { source, parsed, externals: BTreeMap::new(), input })
    }

    fn read(&mut self, path: Option<&Path>) -> Result<(Input, SourceFile)> {
        let (identity, bytes) = read_bytes(path).map_err(|error| unreadable(path, &error))?;
        let known = self.inputs.iter().find(|known| known.identity == identity).cloned();
        let input = known.unwrap_or_else(|| {
            let input = Input { path: path.map(Path::to_owned), identity };
            self.inputs.push(input.clone());
            input
        });
        let name = input.path_or_stand_in().display().to_string();
        let decoded = source::decode(&bytes, self.options.encoding)
            .map_err(|error| Failure::new(format!("{name}: {error}")))?;
        Ok((input, SourceFile { name, text: decoded.text }))
    }

    /// A file's own folder comes first, so that a library finds its own parts.
    fn folders_from(&self, own: &Path) -> Vec<PathBuf> {
        let others = self.folders.iter().filter(|folder| *folder != own).cloned();
        std::iter::once(own.to_owned()).chain(others).collect()
    }

    fn find_externals(&self, caller: &File) -> Vec<(Vec<u8>, PathBuf)> {
        let folders = self.folders_from(caller.input.folder());
        let calls = rexxc_ir::external_calls(&caller.parsed.program);
        let names: BTreeSet<&[u8]> = calls.iter().map(|call| &*call.name.text).collect();
        names.into_iter().filter_map(|name| Some((name.to_vec(), find(name, &folders)?))).collect()
    }

    /// `library(member)` is looked for in a folder `library` first, then like a plain `member`.
    fn find_included(&self, name: &str, own: &Path) -> std::result::Result<PathBuf, String> {
        let mut folders = self.folders_from(own);
        let mut member = name;
        if let Some((library, inner)) = name.strip_suffix(')').and_then(|it| it.split_once('(')) {
            let spellings = [library.to_owned(), library.to_lowercase(), library.to_uppercase()];
            let inside = |folder: &PathBuf| spellings.clone().map(|library| folder.join(library));
            folders = folders.iter().flat_map(inside).chain(folders.clone()).collect();
            member = inner;
        }
        find(member.as_bytes(), &folders).ok_or_else(|| {
            format!("no file for {name} is beside the program, in a -I folder or on REXX_PATH")
        })
    }
}

fn find(name: &[u8], folders: &[PathBuf]) -> Option<PathBuf> {
    let path = external::find(name, folders)?;
    Some(path.strip_prefix(".").unwrap_or(&path).to_owned())
}

fn read_bytes(path: Option<&Path>) -> io::Result<(Identity, Vec<u8>)> {
    let file = match path {
        Some(path) => fs::File::open(path)?,
        None => io::stdin().as_fd().try_clone_to_owned()?.into(),
    };
    let identity = Identity::of(&file.metadata()?);
    let mut bytes = Vec::new();
    if file.take(MAX_FILE_LENGTH).read_to_end(&mut bytes)? as u64 == MAX_FILE_LENGTH {
        return Err(io::Error::other("a source file must be smaller than 1 GiB"));
    }
    Ok((identity, bytes))
}

fn unreadable(path: Option<&Path>, error: &io::Error) -> Failure {
    let path = path.unwrap_or(Path::new("standard input"));
    let failure = Failure::cannot("read", path, error);
    let with_extension = path.with_added_extension("rex");
    match error.kind() {
        _ if with_extension.is_file() => {
            failure.with_advice(&format!("did you mean {}?", with_extension.display()))
        }
        io::ErrorKind::NotFound | io::ErrorKind::IsADirectory => {
            failure.with_advice("give the path of a REXX source file")
        }
        _ => failure,
    }
}
