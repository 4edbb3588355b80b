//! A profile: values filed under an application and a key.

use super::{
    Document, Stored,
    format::{Fields, Kind, put_string},
};

/// The entries are in the order in which they were first set.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Profile(Vec<Entry>);

#[derive(Debug, PartialEq, Eq)]
struct Entry {
    application: Vec<u8>,
    key: Vec<u8>,
    value: Vec<u8>,
}

impl Profile {
    pub fn get(&self, application: &[u8], key: &[u8]) -> Option<&[u8]> {
        let entry = self.0.iter().find(|entry| entry.is(application, Some(key)))?;
        Some(&entry.value)
    }

    pub fn set(&mut self, application: &[u8], key: &[u8], value: &[u8]) {
        let new = Entry { application: application.into(), key: key.into(), value: value.into() };
        match self.0.iter_mut().find(|entry| entry.is(application, Some(key))) {
            Some(entry) => *entry = new,
            None => self.0.push(new),
        }
    }

    /// Deletes one key, or a whole application. False if there was none.
    pub fn delete(&mut self, application: &[u8], key: Option<&[u8]>) -> bool {
        let before = self.0.len();
        self.0.retain(|entry| !entry.is(application, key));
        self.0.len() < before
    }

    /// The keys of an application, or with `None` the application of each key.
    pub fn names<'a>(&'a self, application: Option<&'a [u8]>) -> impl Iterator<Item = &'a [u8]> {
        self.0.iter().filter_map(move |entry| match application {
            Some(application) => entry.is(application, None).then_some(&entry.key[..]),
            None => Some(&entry.application),
        })
    }
}

impl Entry {
    fn is(&self, application: &[u8], key: Option<&[u8]>) -> bool {
        self.application == application && key.is_none_or(|key| self.key == key)
    }
}

impl Document for Profile {
    const KIND: Kind = Kind::Profile;

    fn decode(fields: &mut Fields<'_>) -> Stored<Self> {
        let mut entries = Vec::new();
        while !fields.is_empty() {
            let mut next = || fields.string().map(<[u8]>::to_vec);
            entries.push(Entry { application: next()?, key: next()?, value: next()? });
        }
        Ok(Self(entries))
    }

    fn encode(&self, bytes: &mut Vec<u8>) {
        for Entry { application, key, value } in &self.0 {
            for string in [application, key, value] {
                put_string(bytes, string);
            }
        }
    }
}
