//! An object in memory, and how its changes reach a file that others may be changing too.
//!
//! A change is applied to the file as it is at that moment, under its lock. So writers keep one
//! another's heaps and variables, and compete only when they set the same variable of one heap.

use super::folders::Folder;
use crate::{
    Result, Runtime,
    packages::store::{self, object::Object},
};

pub const USUAL_HEAP_SIZE: u64 = 1024;

pub struct OpenObject {
    /// In upper case.
    pub name: Vec<u8>,
    pub folder: Folder,
    pub table: Object,
    /// The number of the selected heap, or 0 if there are none.
    pub current: usize,
    /// After EDMBLD or EDMRST, the next save discards what the file holds.
    pub replaces_file: bool,
    pub is_on_disk: bool,
    pub was_built: bool,
    pub was_moved: bool,
    pub saves: usize,
}

impl OpenObject {
    pub fn new(name: Vec<u8>, folder: Folder) -> Self {
        Self {
            name,
            folder,
            table: Object::new(USUAL_HEAP_SIZE),
            current: 0,
            replaces_file: false,
            is_on_disk: false,
            was_built: false,
            was_moved: false,
            saves: 0,
        }
    }

    /// Each variable, with its value in the selected heap.
    pub fn selected(&self) -> impl Iterator<Item = (&[u8], &[u8])> {
        let heap = self.table.heaps.get(self.current);
        let value = move |column: usize| heap.map_or(&[][..], |heap| &heap.values[column]);
        self.table
            .variables
            .iter()
            .enumerate()
            .map(move |(column, name)| (&name[..], value(column)))
    }

    /// Takes in what others have saved. False if the file cannot be read.
    pub fn reload(&mut self) -> bool {
        if self.replaces_file {
            return true;
        }
        let Ok(stored) = store::read(&self.folder.file_of(&self.name)) else { return false };
        self.is_on_disk = stored.is_some();
        let (table, current) = self.merged_with(stored);
        (self.table, self.current) = (table, current.unwrap_or(0));
        true
    }

    /// Saves the object with a `change`, which is given the selected heap, unless that has been
    /// deleted, and may select another. False if the file is as it was.
    pub fn save(
        &mut self,
        runtime: &Runtime,
        change: impl Fn(&mut Object, &mut Option<usize>) -> bool,
    ) -> Result<bool> {
        let (path, mut current) = (self.folder.file_of(&self.name), None);
        let saved = store::heeding_halt(runtime, || {
            store::update(&path, |stored| {
                let mut table;
                (table, current) = self.merged_with(stored);
                let is_changed = change(&mut table, &mut current);
                table.identify_heaps();
                is_changed.then_some(table)
            })
        })?;
        let Ok(Some(table)) = saved else { return Ok(false) };
        (self.table, self.current) = (table, current.unwrap_or(0));
        (self.replaces_file, self.is_on_disk) = (false, true);
        self.saves += 1;
        Ok(true)
    }

    /// The stored table followed by the heaps that are only in memory, and the selected heap's
    /// number in it.
    fn merged_with(&self, stored: Option<Object>) -> (Object, Option<usize>) {
        let last_identity = stored.as_ref().map_or(0, |stored| stored.last_identity);
        let kept = stored.filter(|_| !self.replaces_file);
        let mut table =
            kept.unwrap_or(Object { last_identity, ..Object::new(self.table.heap_size) });
        let identity = self.table.heaps.get(self.current).and_then(|heap| heap.identity);
        let mut current = identity.and_then(|identity| table.find(identity));
        for (number, heap) in self.table.heaps.iter().enumerate() {
            if heap.identity.is_some() && !self.replaces_file {
                continue;
            }
            let added = table.add_heap();
            for (variable, value) in self.table.variables.iter().zip(&heap.values) {
                table.set(added, variable, value);
            }
            if number == self.current {
                current = Some(added);
            }
        }
        (table, current)
    }
}
