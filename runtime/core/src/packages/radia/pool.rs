//! The objects that a program has open, and how they refer to others.

use super::{
    folders::{self, Folder},
    open_object::OpenObject,
    variables::{assign, publish_shape, publish_values},
};
use crate::{
    Runtime, Text,
    packages::{
        host::files::as_path,
        store::{self, object::Object},
    },
};
use rexxc_syntax::{SymbolKind, classify_symbol};

#[derive(Default)]
pub struct Pool {
    pub open: Vec<OpenObject>,
    /// Where LOAD_CHILDREN found objects. A later entry hides an earlier one.
    pub descendants: Vec<(Vec<u8>, Folder)>,
}

/// Why a heap could not be selected.
pub enum Refusal {
    BadObject,
    NoSuchHeap,
}

impl Pool {
    pub fn find(&self, name: &[u8]) -> Option<usize> {
        self.open.iter().position(|object| object.name.eq_ignore_ascii_case(name))
    }

    /// An empty object in the folder where one of that name belongs.
    pub fn unopened(&self, name: &[u8], folder: Option<Text<'_>>) -> Option<OpenObject> {
        let name = is_name(name).then(|| name.to_ascii_uppercase())?;
        let descendant = self.descendants.iter().rfind(|(descendant, _)| *descendant == name);
        let folder = match (folder.filter(|folder| !folder.is_empty()), descendant) {
            (Some(folder), _) => Folder::named(&folder),
            (None, Some((_, folder))) => folder.clone(),
            (None, None) => Folder::named(folders::DEFAULT),
        };
        Some(OpenObject::new(name, folder))
    }

    /// Opens or refreshes an object, and returns its index and the number of the heap.
    pub fn load(
        &mut self,
        name: &[u8],
        heap: Option<i64>,
        no_load: Option<Text<'_>>,
        folder: Option<Text<'_>>,
    ) -> Result<(usize, usize), Refusal> {
        let keeps = no_load.is_some_and(|option| option.eq_ignore_ascii_case(b"NOLOAD"));
        let index = match self.find(name) {
            Some(index) if keeps || self.open[index].reload() => index,
            Some(_) => return Err(Refusal::BadObject),
            None => {
                let object = self.unopened(name, folder);
                let object = object.and_then(|mut object| object.reload().then_some(object));
                self.open.push(object.ok_or(Refusal::BadObject)?);
                self.open.len() - 1
            }
        };
        let heap = usize::try_from(heap.unwrap_or(0)).ok();
        let heap = heap.filter(|&heap| heap < self.open[index].table.heaps.len().max(1));
        Ok((index, heap.ok_or(Refusal::NoSuchHeap)?))
    }

    pub fn publish(&self, runtime: &Runtime, index: usize) {
        publish_shape(runtime, &self.open[index]);
        publish_values(runtime, &self.open[index]);
        self.publish_resolved(runtime, index);
    }

    pub fn publish_resolved(&self, runtime: &Runtime, index: usize) {
        let object = &self.open[index];
        for (variable, value) in object.selected() {
            let resolved = self.resolved(value, &object.folder);
            assign(runtime, &[&object.name, b".RESOLVED.", variable], resolved.into());
        }
    }

    /// `text` with each `&(OBJECT.VARIABLE)` that has a value replaced by it.
    fn resolved(&self, mut text: &[u8], folder: &Folder) -> Vec<u8> {
        let mut resolved = Vec::new();
        while let Some(start) = memchr::memmem::find(text, b"&(")
            && let Some(length) = memchr::memchr(b')', &text[start..])
        {
            let value = self.referenced(&text[start + 2..start + length], folder);
            resolved.extend(&text[..start]);
            resolved.extend(value.as_deref().unwrap_or(&text[start..=start + length]));
            text = &text[start + length + 1..];
        }
        [&resolved, text].concat()
    }

    /// From the selected heap of an open object, or else the first heap of a stored one.
    fn referenced(&self, reference: &[u8], folder: &Folder) -> Option<Vec<u8>> {
        let (name, variable) = reference.split_at(memchr::memchr(b'.', reference)?);
        match self.find(name).map(|index| &self.open[index]) {
            Some(object) => object.table.get(object.current, &variable[1..]).map(<[u8]>::to_vec),
            None => read(name, folder)?.get(0, &variable[1..]).map(<[u8]>::to_vec),
        }
    }
}

/// No simple symbol holds a slash or a period, so no name leads out of its folder.
fn is_name(name: &[u8]) -> bool {
    classify_symbol(name) == SymbolKind::Simple
}

fn read(name: &[u8], folder: &Folder) -> Option<Object> {
    is_name(name).then(|| store::read(&folder.file_of(&name.to_ascii_uppercase())))?.ok()?
}

/// A heap names its children in columns 9 to 16 of ZOBJC001 and so on. They are in a folder
/// whose name is made from its ZOBJID.
pub fn children_of(name: &[u8], folder: &Folder) -> Option<Vec<(Vec<u8>, Folder)>> {
    let (table, mut children) = (read(name, folder)?, Vec::new());
    for heap in 0..table.heaps.len() {
        let identity = table.get(heap, b"ZOBJID").unwrap_or_default().trim_ascii();
        let count = table.get(heap, b"ZOBJCNUM").and_then(|count| str::from_utf8(count).ok());
        let count: usize = count.and_then(|count| count.trim().parse().ok()).unwrap_or(0);
        if identity.len() < 8 || !identity.iter().all(u8::is_ascii_alphanumeric) {
            continue;
        }
        let inner = [&identity[identity.len() - 8..], &identity[1..4]].join(&b'.');
        let inner = Folder { path: folder.path.join(as_path(&inner)), is_forced: false };
        let entries =
            (1..=count).map_while(|it| table.get(heap, format!("ZOBJC{it:03}").as_bytes()));
        let names = entries.filter_map(|entry| entry.get(8..entry.len().min(16)));
        children.extend(names.map(|name| (name.trim_ascii().to_ascii_uppercase(), inner.clone())));
    }
    Some(children)
}
