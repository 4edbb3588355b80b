//! The names of data sets, and the files that they stand for.
//!
//! A name has no slash and no empty qualifier, so it cannot spell a way out of the folder of data
//! sets. A symbolic link that leads out is refused too.

use super::{Attempt, Refusal, refuse};
use std::{
    env,
    path::{Path, PathBuf},
};

const LONGEST_NAME: usize = 44;

pub struct Name<'a> {
    qualifiers: &'a str,
    member: Option<&'a str>,
}

#[derive(Clone, PartialEq)]
pub struct Location {
    /// The sequential data set, or the library.
    pub whole: PathBuf,
    pub member: Option<PathBuf>,
}

impl<'a> Name<'a> {
    /// There is no prefix, so a name means the same with or without its quotes.
    pub fn parse(text: &'a str) -> Option<Self> {
        let text = unquoted(text);
        let (qualifiers, member) = match text.split_once('(') {
            Some((qualifiers, member)) => (qualifiers, Some(member.strip_suffix(')')?)),
            None => (text, None),
        };
        let is_part = |part: &str| {
            let is_national = |byte: u8| byte.is_ascii_alphabetic() || b"@#$".contains(&byte);
            let is_allowed = |byte: u8| is_national(byte) || b"0123456789-_".contains(&byte);
            part.bytes().next().is_some_and(is_national) && part.bytes().all(is_allowed)
        };
        let is_valid =
            qualifiers.len() <= LONGEST_NAME && qualifiers.split('.').chain(member).all(is_part);
        is_valid.then_some(Self { qualifiers, member })
    }

    pub fn locate(&self) -> Attempt<Location> {
        let root = env::var_os("REXX_DATASETS").filter(|root| !root.is_empty());
        let root = PathBuf::from(root.unwrap_or_else(|| ".".into()));
        let root = root.canonicalize().map_err(|error| Refusal::about(&root, error))?;
        let whole = entry(&root, &root, self.qualifiers)?;
        let member = self.member.map(|member| entry(&root, &whole, member)).transpose()?;
        Ok(Location { whole, member })
    }
}

pub fn locate(text: &str) -> Attempt<Location> {
    Name::parse(text)
        .map_or_else(|| refuse(format!("invalid data set name {text}")), |it| it.locate())
}

pub fn unquoted(text: &str) -> &str {
    text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or(text)
}

/// Names are in upper case, but a file that exists only as typed or in lower case is found too.
fn entry(root: &Path, folder: &Path, name: &str) -> Attempt<PathBuf> {
    let spellings = [name.to_ascii_uppercase(), name.to_owned(), name.to_ascii_lowercase()];
    let paths = spellings.map(|spelling| folder.join(spelling));
    let path = paths.iter().find(|path| path.symlink_metadata().is_ok()).unwrap_or(&paths[0]);
    if path.is_symlink() && !path.canonicalize().is_ok_and(|target| target.starts_with(root)) {
        return refuse(format!("{name} is a link that leads outside {}", root.display()));
    }
    Ok(path.clone())
}

impl Location {
    pub fn of_file(path: impl Into<PathBuf>) -> Self {
        Self { whole: path.into(), member: None }
    }

    pub fn file(&self) -> &Path {
        self.member.as_ref().unwrap_or(&self.whole)
    }
}

#[cfg(test)]
mod tests {
    use super::Name;

    #[test]
    fn no_name_spells_a_path() {
        for text in ["..", "'../X'", "/etc/passwd", "A/B", "A..B", "A(..)", "A(B/C)", "A()", "''"] {
            assert!(Name::parse(text).is_none(), "{text}");
        }
        assert!(Name::parse("'SYS1.$LIB-2(M#1)'").is_some());
    }
}
