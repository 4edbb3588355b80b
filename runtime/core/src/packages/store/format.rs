//! What all stored files are made of: a header, then checksummed blocks of numbers and strings.

use super::{StoreError, Stored};

const MAGIC: &[u8; 8] = b"\x89REXXC\r\n";
const VERSION: u32 = 1;

pub const HEADER_SIZE: u64 = 16;
/// What a block adds to its payload: a length before it and a checksum after it.
pub const BLOCK_OVERHEAD: u64 = 12;

#[derive(Clone, Copy)]
pub enum Kind {
    Queue,
    Profile,
    Object,
    Macros,
}

impl Kind {
    fn tag(self) -> &'static [u8; 4] {
        match self {
            Self::Queue => b"QUEU",
            Self::Profile => b"PROF",
            Self::Object => b"OBJT",
            Self::Macros => b"MACS",
        }
    }
}

pub fn header(kind: Kind) -> Vec<u8> {
    [&MAGIC[..], kind.tag(), &VERSION.to_le_bytes()].concat()
}

/// Returns what follows the header.
pub fn check_header(bytes: &[u8], kind: Kind) -> Stored<Fields<'_>> {
    let mut fields = Fields::new(bytes);
    if fields.array()? != *MAGIC || fields.array()? != *kind.tag() {
        return Err(StoreError::Damaged);
    }
    match u32::from_le_bytes(fields.array()?) {
        0 => Err(StoreError::Damaged),
        VERSION => Ok(fields),
        newer => Err(StoreError::NewerVersion(newer)),
    }
}

/// A block whose payload is all of `parts`.
pub fn block(parts: &[&[u8]]) -> Vec<u8> {
    let length: usize = parts.iter().map(|part| part.len()).sum();
    let mut bytes = Vec::with_capacity(length + BLOCK_OVERHEAD as usize);
    put_number(&mut bytes, length as u64);
    parts.iter().for_each(|part| bytes.extend_from_slice(part));
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

pub fn put_number(bytes: &mut Vec<u8>, number: u64) {
    bytes.extend(number.to_le_bytes());
}

pub fn put_string(bytes: &mut Vec<u8>, string: &[u8]) {
    put_number(bytes, string.len() as u64);
    bytes.extend_from_slice(string);
}

/// Bytes that have yet to be decoded.
pub struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn rest(self) -> &'a [u8] {
        self.0
    }

    pub fn number(&mut self) -> Stored<u64> {
        self.array().map(u64::from_le_bytes)
    }

    pub fn string(&mut self) -> Stored<&'a [u8]> {
        let length = self.number()? as usize;
        self.0.split_off(..length).ok_or(StoreError::Damaged)
    }

    /// The payload of the next block.
    pub fn block(&mut self) -> Stored<Fields<'a>> {
        let start = self.0;
        let payload = self.string()?;
        let checksum = crc32fast::hash(&start[..start.len() - self.0.len()]);
        (self.array()? == checksum.to_le_bytes())
            .then_some(Self(payload))
            .ok_or(StoreError::Damaged)
    }

    fn array<const LENGTH: usize>(&mut self) -> Stored<[u8; LENGTH]> {
        let (array, rest) = self.0.split_first_chunk().ok_or(StoreError::Damaged)?;
        self.0 = rest;
        Ok(*array)
    }
}
