//! A Radia object: a table whose columns are called variables and whose rows are called heaps.

use super::{
    Document, StoreError, Stored,
    format::{Fields, Kind, put_number, put_string},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Object {
    /// What the object was built with. It limits nothing.
    pub heap_size: u64,
    /// The highest identity that a heap has ever had.
    pub last_identity: u64,
    pub variables: Vec<Vec<u8>>,
    pub heaps: Vec<Heap>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Heap {
    /// It lets a writer find its heap after others have sorted or deleted some. A heap gets one
    /// when it is first stored.
    pub identity: Option<u64>,
    /// One for each variable.
    pub values: Vec<Vec<u8>>,
}

impl Object {
    pub fn new(heap_size: u64) -> Self {
        Self { heap_size, last_identity: 0, variables: Vec::new(), heaps: Vec::new() }
    }

    pub fn column(&self, variable: &[u8]) -> Option<usize> {
        self.variables.iter().position(|name| name.eq_ignore_ascii_case(variable))
    }

    pub fn get(&self, heap: usize, variable: &[u8]) -> Option<&[u8]> {
        Some(&self.heaps.get(heap)?.values[self.column(variable)?])
    }

    /// A new variable is empty in the other heaps.
    pub fn set(&mut self, heap: usize, variable: &[u8], value: &[u8]) {
        let column = self.column(variable).unwrap_or_else(|| {
            self.heaps.iter_mut().for_each(|heap| heap.values.push(Vec::new()));
            self.variables.push(variable.to_ascii_uppercase());
            self.variables.len() - 1
        });
        self.heaps[heap].values[column] = value.to_vec();
    }

    /// Returns the number of the new heap, which is empty.
    pub fn add_heap(&mut self) -> usize {
        self.heaps.push(Heap { identity: None, values: vec![Vec::new(); self.variables.len()] });
        self.heaps.len() - 1
    }

    pub fn delete_column(&mut self, column: usize) {
        self.variables.remove(column);
        self.heaps.iter_mut().for_each(|heap| drop(heap.values.remove(column)));
    }

    pub fn find(&self, identity: u64) -> Option<usize> {
        self.heaps.iter().position(|heap| heap.identity == Some(identity))
    }

    /// Readies the new heaps for storing.
    pub fn identify_heaps(&mut self) {
        for heap in self.heaps.iter_mut().filter(|heap| heap.identity.is_none()) {
            self.last_identity += 1;
            heap.identity = Some(self.last_identity);
        }
    }
}

impl Document for Object {
    const KIND: Kind = Kind::Object;

    fn decode(fields: &mut Fields<'_>) -> Stored<Self> {
        let (heap_size, last_identity) = (fields.number()?, fields.number()?);
        if last_identity > i64::MAX as u64 {
            return Err(StoreError::Damaged);
        }
        let count = fields.number()?;
        let strings = |fields: &mut Fields<'_>| -> Stored<Vec<_>> {
            (0..count).map(|_| fields.string().map(<[u8]>::to_vec)).collect()
        };
        let (variables, mut heaps) = (strings(fields)?, Vec::new());
        while !fields.is_empty() {
            heaps.push(Heap { identity: Some(fields.number()?), values: strings(fields)? });
        }
        Ok(Self { heap_size, last_identity, variables, heaps })
    }

    fn encode(&self, bytes: &mut Vec<u8>) {
        for number in [self.heap_size, self.last_identity, self.variables.len() as u64] {
            put_number(bytes, number);
        }
        self.variables.iter().for_each(|name| put_string(bytes, name));
        for heap in &self.heaps {
            put_number(bytes, heap.identity.unwrap_or_default());
            heap.values.iter().for_each(|value| put_string(bytes, value));
        }
    }
}
