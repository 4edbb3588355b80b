//! ALLOCATE and FREE, which bind DD names to data sets.

use super::{
    Attempt, Refusal,
    data_set::{self, Location},
    operands::{self, Operand},
    records::OpenFile,
    refuse,
};
use crate::{Runtime, streams};
use std::{
    env,
    ffi::OsString,
    fs::{self, File},
    io,
    os::unix::{ffi::OsStringExt, fs::OpenOptionsExt},
    path::{Path, PathBuf},
    process,
};

const TERMINAL: &str = "CON:";
/// A variable-length record spends this much of LRECL on its length.
const RECORD_DESCRIPTOR: usize = 4;

#[derive(Default)]
pub struct Allocations(Vec<Allocation>);

#[derive(Default)]
pub struct Allocation {
    /// The DD name, in upper case. It is empty if ALLOCATE gave none.
    pub name: String,
    /// More than one are a concatenation.
    pub data_sets: Vec<Location>,
    pub appends: bool,
    pub longest_record: Option<usize>,
    pub open: Option<OpenFile>,
    is_deleted_when_freed: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Disposition {
    Old,
    New,
    Modify,
}

#[derive(Clone, Copy)]
enum Keyword {
    File,
    DataSet,
    Path,
    Dummy,
    Sysout,
    Status(Disposition),
    Reuse,
    Delete,
    Keep,
    All,
    RecordLength,
    RecordFormat,
    Directory,
    Organisation,
    /// Only a new data set needs it.
    Space,
    /// It describes a device or a catalogue, which files do not have.
    Ignored,
}

const KEYWORDS: &[(&str, Keyword)] = &[
    ("File DDname", Keyword::File),
    ("DAtaset DSname", Keyword::DataSet),
    ("PATH", Keyword::Path),
    ("DUmmy", Keyword::Dummy),
    ("SYsout", Keyword::Sysout),
    ("SHr Old", Keyword::Status(Disposition::Old)),
    ("NEw", Keyword::Status(Disposition::New)),
    ("MOd", Keyword::Status(Disposition::Modify)),
    ("REUse", Keyword::Reuse),
    ("DELete", Keyword::Delete),
    ("KEep CAtalog UNCatalog", Keyword::Keep),
    ("ALL", Keyword::All),
    ("LRecl", Keyword::RecordLength),
    ("RECFm", Keyword::RecordFormat),
    ("DIr", Keyword::Directory),
    ("DSOrg DSNType", Keyword::Organisation),
    ("SPace LIke", Keyword::Space),
    (
        "TRacks CYlinders BLOck AVBlock AVGrec BLKsize UNit VOlume RELease ROund BUFNo STORclas \
         MGMTclas DATAClas EXPdt RETPd HOld NOHold DESt COPies FORMs WRiter SPIn INput OUtput \
         PATHOpts PATHMode PATHDisp FILEData",
        Keyword::Ignored,
    ),
];

/// What an ALLOCATE command asks for.
#[derive(Default)]
struct Request {
    allocation: Allocation,
    /// It names a device or a Unix file, which is left as it is until it is opened.
    is_direct: bool,
    disposition: Option<Disposition>,
    gives_space: bool,
    is_library: bool,
    is_variable: bool,
    reuses: bool,
}

impl Allocations {
    /// The allocation of a DD name, which an environment variable can also make.
    pub fn find(&mut self, name: &str) -> Option<&mut Allocation> {
        if self.position(name).is_none() {
            let variable = |prefix| crate::environment::get(format!("{prefix}{name}").as_bytes());
            let path = match variable("DD_").or_else(|| variable("dd_")) {
                Some(path) if !path.is_empty() => full_path(&path),
                _ if matches!(name, "SYSTSIN" | "SYSTSPRT") => TERMINAL.into(),
                _ => return None,
            };
            let data_sets = vec![Location::of_file(path)];
            self.0.push(Allocation { name: name.into(), data_sets, ..Allocation::default() });
        }
        self.position(name).map(|index| &mut self.0[index])
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|allocation| allocation.name == name && !name.is_empty())
    }

    pub fn allocate(&mut self, runtime: &Runtime, operands: &str) -> Attempt<i32> {
        let mut request = Request::default();
        operands::parse(operands)?.iter().try_for_each(|operand| request.add(operand))?;
        if let Some(earlier) = self.position(&request.allocation.name) {
            if !request.reuses {
                return refuse(format!("file {} is in use; add REUSE", request.allocation.name));
            }
            self.0.remove(earlier).free(runtime)?;
        }
        self.0.push(request.fulfil()?);
        Ok(0)
    }

    pub fn free(&mut self, runtime: &Runtime, operands: &str) -> Attempt<i32> {
        let (mut chosen, mut missing, mut deletes) = (Vec::new(), None, None);
        let operands = operands::parse(operands)?;
        for operand in &operands {
            match operand.meaning(KEYWORDS)? {
                Keyword::All => chosen.extend(0..self.0.len()),
                Keyword::Delete => deletes = Some(true),
                Keyword::Keep => deletes = Some(false),
                Keyword::Sysout | Keyword::Ignored => {}
                kind @ (Keyword::File | Keyword::DataSet) => {
                    for &value in &operand.values {
                        let found = self.select(kind, value)?;
                        missing = missing.or(found.is_empty().then_some(value));
                        chosen.extend(found);
                    }
                }
                _ => return refuse(format!("invalid keyword {}", operand.keyword)),
            }
        }
        if operands.is_empty() {
            return refuse("FILE, DATASET or ALL is needed");
        }
        for index in (0..self.0.len()).rev().filter(|index| chosen.contains(index)) {
            let mut allocation = self.0.remove(index);
            allocation.is_deleted_when_freed = deletes.unwrap_or(allocation.is_deleted_when_freed);
            allocation.free(runtime)?;
        }
        missing.map_or(Ok(0), |name| refuse(format!("{name} is not allocated")))
    }

    /// The indices of the allocations with this DD name or data set.
    fn select(&mut self, kind: Keyword, value: &str) -> Attempt<Vec<usize>> {
        if let Keyword::File = kind {
            let name = value.to_ascii_uppercase();
            self.find(&name);
            return Ok(self.position(&name).into_iter().collect());
        }
        let wanted = data_set::locate(value)?;
        let is_wanted =
            |it: &Location| *it == wanted || (wanted.member.is_none() && it.whole == wanted.whole);
        Ok((0..self.0.len()).filter(|&at| self.0[at].data_sets.iter().any(is_wanted)).collect())
    }

    pub fn free_all(self, runtime: &Runtime) -> Vec<Refusal> {
        self.0.into_iter().filter_map(|allocation| allocation.free(runtime).err()).collect()
    }
}

impl Allocation {
    pub fn close(&mut self, runtime: &Runtime) -> Attempt<()> {
        self.open.take().map_or(Ok(()), |open| open.close(runtime))
    }

    fn free(mut self, runtime: &Runtime) -> Attempt<()> {
        self.close(runtime)?;
        // Devices, and libraries with all their members, are never deleted.
        let files = self.data_sets.iter().map(Location::file);
        for file in
            files.filter(|it| self.is_deleted_when_freed && it.is_absolute() && it.is_file())
        {
            fs::remove_file(file).map_err(|error| Refusal::about(file, error))?;
        }
        Ok(())
    }
}

impl Request {
    fn add(&mut self, operand: &Operand<'_>) -> Attempt<()> {
        let allocation = &mut self.allocation;
        let first = operand.values.first().map(|it| it.to_ascii_uppercase()).unwrap_or_default();
        match operand.meaning(KEYWORDS)? {
            Keyword::File => allocation.name = operand.only_value()?.to_ascii_uppercase(),
            Keyword::DataSet if first == "*" => self.use_directly(TERMINAL.into()),
            Keyword::DataSet if first.is_empty() => return refuse("DATASET needs a name"),
            Keyword::DataSet => {
                let located = operand.values.iter().map(|name| data_set::locate(name));
                allocation.data_sets = located.collect::<Attempt<_>>()?;
                self.is_direct = false;
            }
            Keyword::Path => {
                self.use_directly(full_path(data_set::unquoted(operand.only_value()?).as_bytes()));
            }
            Keyword::Dummy => self.use_directly("/dev/null".into()),
            Keyword::Sysout => self.use_directly(TERMINAL.into()),
            Keyword::Status(disposition) => {
                if self.disposition.replace(disposition).is_some() {
                    return refuse("only one of SHR, OLD, NEW and MOD is allowed");
                }
            }
            Keyword::Reuse => self.reuses = true,
            Keyword::Delete => allocation.is_deleted_when_freed = true,
            Keyword::RecordLength => allocation.longest_record = Some(operand.number()?),
            Keyword::RecordFormat => self.is_variable = first.starts_with('V'),
            Keyword::Directory => self.is_library |= operand.number()? > 0,
            Keyword::Organisation => self.is_library |= ["PO", "PDS", "LIBRARY"].contains(&&*first),
            Keyword::Space => self.gives_space = true,
            Keyword::Keep | Keyword::Ignored => {}
            Keyword::All => return refuse("invalid keyword ALL"),
        }
        Ok(())
    }

    fn use_directly(&mut self, path: PathBuf) {
        self.allocation.data_sets = vec![Location::of_file(path)];
        self.is_direct = true;
    }

    fn fulfil(self) -> Attempt<Allocation> {
        let mut allocation = self.allocation;
        let implied = if self.gives_space { Disposition::New } else { Disposition::Old };
        let disposition = self.disposition.unwrap_or(implied);
        allocation.appends = disposition == Disposition::Modify;
        let overhead = if self.is_variable { RECORD_DESCRIPTOR } else { 0 };
        let length = allocation.longest_record.filter(|&length| length > 0);
        allocation.longest_record = length.map(|length| length.saturating_sub(overhead));
        match &allocation.data_sets[..] {
            _ if self.is_direct => {}
            [] if allocation.name.is_empty() => return refuse("FILE or DATASET is needed"),
            [] => {
                allocation.data_sets.push(Location::of_file(create_temporary(&env::temp_dir())?.0));
                allocation.is_deleted_when_freed = true;
            }
            [only] if disposition != Disposition::Old => match create(only, self.is_library) {
                Err(error)
                    if error.kind() == io::ErrorKind::AlreadyExists && allocation.appends => {}
                created => created.map_err(|error| Refusal::about(only.file(), error))?,
            },
            _ if disposition != Disposition::Old => {
                return refuse("a concatenation needs SHR or OLD");
            }
            all => all.iter().try_for_each(check_exists)?,
        }
        Ok(allocation)
    }
}

/// A member need not exist until it is read.
fn check_exists(location: &Location) -> Attempt<()> {
    match location.whole.metadata() {
        Err(error) => Err(Refusal::about(&location.whole, error)),
        Ok(metadata) if location.member.is_some() && !metadata.is_dir() => {
            refuse(format!("{} is not partitioned", location.whole.display()))
        }
        Ok(_) => Ok(()),
    }
}

fn create(location: &Location, is_library: bool) -> io::Result<()> {
    match &location.member {
        None if is_library => return fs::create_dir(&location.whole),
        Some(_) if !location.whole.exists() => fs::create_dir(&location.whole)?,
        _ => {}
    }
    File::create_new(location.file()).map(drop)
}

/// A new file that only its owner can read.
pub fn create_temporary(folder: &Path) -> Attempt<(PathBuf, File)> {
    let mut serial = 0u64;
    loop {
        let path = folder.join(format!(".rexx-data-set-{}-{serial}", process::id()));
        match File::options().write(true).create_new(true).mode(0o600).open(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => serial += 1,
            Err(error) => return Err(Refusal::about(folder, error)),
            Ok(file) => return Ok((full_path(path.as_os_str().as_encoded_bytes()), file)),
        }
    }
}

fn full_path(name: &[u8]) -> PathBuf {
    OsString::from_vec(streams::qualified(name)).into()
}
