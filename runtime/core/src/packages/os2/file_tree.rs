//! SysFileTree.

use crate::{
    Result, Runtime, Text, Value,
    builtins::argument::Place,
    packages::{
        host::listing::{self, Attribute, Entry, Search},
        series::Series,
    },
};
use std::{
    fs::{self, Permissions},
    os::unix::{
        ffi::OsStrExt,
        fs::{MetadataExt, PermissionsExt},
    },
};

const NAME: &&str = &"SYSFILETREE";

const ATTRIBUTES: [Attribute; 5] = {
    use Attribute::*;
    [Archive, Directory, Hidden, ReadOnly, System]
};

/// For each attribute, whether it is set, cleared or left open.
struct Mask([Option<bool>; 5]);

pub fn file_tree(
    runtime: &Runtime,
    specification: Text<'_>,
    stem: Text<'_>,
    options: Option<Text<'_>>,
    wanted: Option<Text<'_>>,
    new: Option<Text<'_>>,
) -> Result<i32> {
    let list = Series::of_argument(runtime, stem, Place::new(NAME, 2))?;
    let (wanted, new) = (Mask::parse(wanted, 4)?, Mask::parse(new, 5)?);
    let mut search = Search { specification: &specification, descends: false, ignores_case: false };
    let (mut wants_directory, mut names_only) = (None, false);
    let mut time_layout = "%n/%d/%y  %l:%M%p";
    for &option in options.map_or(&[][..], Text::bytes) {
        match option.to_ascii_uppercase() {
            b'F' => wants_directory = Some(false),
            b'D' => wants_directory = Some(true),
            b'B' => wants_directory = None,
            b'S' => search.descends = true,
            b'I' => search.ignores_case = true,
            b'O' => names_only = true,
            b'T' => time_layout = "%y/%m/%d/%H/%M",
            b'L' => time_layout = "%Y-%m-%d %H:%M:%S",
            b' ' => {}
            _ => {
                let found = Value::character(option);
                return Err(Place::new(NAME, 3).must_be(
                    28,
                    "made of the letters FDBSIOTL",
                    &found,
                ));
            }
        }
    }
    let mut lines = Vec::new();
    search.run(runtime, |mut entry| {
        if wants_directory.is_none_or(|it| it == entry.metadata.is_dir()) && wanted.fits(&entry) {
            new.apply(&mut entry);
            lines.push(describe(&entry, (!names_only).then_some(time_layout)));
        }
    })?;
    list.fill(lines);
    Ok(0)
}

fn describe(entry: &Entry, time_layout: Option<&str>) -> Value {
    let path = entry.path.as_os_str().as_bytes();
    let Some(layout) = time_layout else { return path.into() };
    let start = format!("{}  {:10}  ", listing::modified(&entry.metadata, layout), entry.size());
    [start.as_bytes(), &entry.letters(ATTRIBUTES), b"  ", path].concat().into()
}

impl Mask {
    fn parse(text: Option<Text<'_>>, position: usize) -> Result<Self> {
        let mut mask = [None; 5];
        let Some(text) = text else { return Ok(Self(mask)) };
        if text.len() > mask.len() || !text.iter().all(|mark| b"*+-".contains(mark)) {
            let wanted = "up to five of the marks *, + and -";
            return Err(Place::new(NAME, position).must_be(28, wanted, text.value()));
        }
        for (state, &mark) in mask.iter_mut().zip(text.iter()) {
            *state = (mark != b'*').then_some(mark == b'+');
        }
        Ok(Self(mask))
    }

    fn fits(&self, entry: &Entry) -> bool {
        let agrees = |(state, it): (&Option<bool>, _)| state.is_none_or(|set| set == entry.has(it));
        self.0.iter().zip(ATTRIBUTES).all(agrees)
    }

    /// Only the read-only attribute can change. A link may lead out of the tree, so it is left.
    fn apply(&self, entry: &mut Entry) {
        let mode = match self.0[Attribute::ReadOnly as usize] {
            Some(true) => entry.metadata.mode() & !0o222,
            Some(false) => entry.metadata.mode() | libc::S_IWUSR,
            None => return,
        };
        if !entry.path.is_symlink()
            && fs::set_permissions(&entry.path, Permissions::from_mode(mode)).is_ok()
            && let Ok(changed) = entry.path.metadata()
        {
            entry.metadata = changed;
        }
    }
}
