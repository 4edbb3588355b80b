//! The module's writable data: a slot for each name, then the constants. Code reaches all of it
//! from one base address.

use crate::{Error, internal};
use cranelift_module::{DataDescription, DataId, FuncId, Module as _};
use cranelift_object::ObjectModule;
use rexxc_abi::{layout, word};
use rexxc_ir::{Const, Module, NameId};
use std::{collections::HashMap, sync::Arc};

/// A word that may be an address which the linker fills in.
#[derive(Clone, Copy)]
pub(crate) enum Word {
    Number(u64),
    Data(DataId, usize),
    Function(FuncId),
}

impl Word {
    pub(crate) const NULL: Self = Self::Number(0);

    pub(crate) fn count(count: usize) -> Self {
        Self::Number(count as u64)
    }

    pub(crate) fn halves(low: u32, high: u32) -> Self {
        Self::Number(u64::from(low) | u64::from(high) << 32)
    }
}

/// Bytes being laid out under one symbol. Everything in it is aligned to a word.
pub(crate) struct Section {
    pub id: DataId,
    bytes: Vec<u8>,
    addresses: Vec<(usize, Word)>,
}

impl Section {
    pub(crate) fn new(id: DataId) -> Self {
        Self { id, bytes: Vec::new(), addresses: Vec::new() }
    }

    /// Gives the offset, as do the other methods that add something.
    pub(crate) fn add_bytes(&mut self, bytes: &[u8]) -> usize {
        let offset = self.bytes.len();
        self.bytes.extend(bytes);
        self.bytes.resize(self.bytes.len().next_multiple_of(layout::WORD as usize), 0);
        offset
    }

    pub(crate) fn add_indexes(&mut self, indexes: impl IntoIterator<Item = u32>) -> usize {
        self.add_bytes(&indexes.into_iter().flat_map(u32::to_le_bytes).collect::<Vec<_>>())
    }

    pub(crate) fn add_words(&mut self, words: &[Word]) -> usize {
        let offset = self.add_bytes(&vec![0; words.len() * layout::WORD as usize]);
        self.set_words(offset, words);
        offset
    }

    pub(crate) fn set_words(&mut self, offset: usize, words: &[Word]) {
        for (&word, offset) in words.iter().zip((offset..).step_by(layout::WORD as usize)) {
            match word {
                Word::Number(number) => {
                    self.bytes[offset..][..8].copy_from_slice(&number.to_le_bytes())
                }
                address => self.addresses.push((offset, address)),
            }
        }
    }

    pub(crate) fn at(&self, offset: usize) -> Word {
        Word::Data(self.id, offset)
    }

    pub(crate) fn define(&mut self, output: &mut ObjectModule) -> Result<(), Error> {
        let mut description = DataDescription::new();
        // Room for the runtime to read a whole vector at the end of the last string.
        self.add_bytes(&[0; 64]);
        description.define(std::mem::take(&mut self.bytes).into());
        description.set_align(64);
        let mut symbols = HashMap::new();
        for &(offset, address) in &self.addresses {
            match address {
                Word::Data(data, addend) => {
                    let symbol = *symbols
                        .entry(data)
                        .or_insert_with(|| output.declare_data_in_data(data, &mut description));
                    description.write_data_addr(offset as u32, symbol, addend as i64);
                }
                Word::Function(function) => {
                    let symbol = output.declare_func_in_data(function, &mut description);
                    description.write_function_addr(offset as u32, symbol);
                }
                Word::Number(_) => {}
            }
        }
        output.define_data(self.id, &description).map_err(internal)
    }
}

pub(crate) struct Data {
    pub section: Section,
    strings: HashMap<Arc<[u8]>, usize>,
    vectors: HashMap<[u8; 16], usize>,
}

impl Data {
    pub(crate) fn new(module: &Module, id: DataId) -> Self {
        let mut data =
            Self { section: Section::new(id), strings: HashMap::new(), vectors: HashMap::new() };
        data.section.add_bytes(&vec![0; module.names.len() * layout::slot::SIZE as usize]);
        for (id, name) in &module.names {
            let slot = [
                Word::Number(word::UNSET),
                Word::Number(layout::slot::ROOT_STAMP),
                data.constant(&Const::string(name)),
            ];
            data.section.set_words(Self::slot_offset(id), &slot);
        }
        data
    }

    pub(crate) fn slot_offset(name: NameId) -> usize {
        name.as_u32() as usize * layout::slot::SIZE as usize
    }

    /// A counted constant starts with a count of one, which is never given up.
    pub(crate) fn constant(&mut self, constant: &Const) -> Word {
        let text = match constant {
            Const::Word(bits) => return Word::Number(*bits),
            Const::Text(text) => text,
        };
        let section = &mut self.section;
        let header = *self.strings.entry(text.clone()).or_insert_with(|| {
            let header = section.add_bytes(&[0; layout::string::HEADER_SIZE as usize]);
            let bytes = section.add_bytes(text);
            section.set_words(header, &[Word::halves(1, text.len() as u32), section.at(bytes)]);
            header
        });
        self.section.at(header + word::STRING_TAG as usize)
    }

    /// The offset of a constant, which is aligned to its size.
    pub(crate) fn vector(&mut self, lanes: [u8; 16]) -> usize {
        let section = &mut self.section;
        *self.vectors.entry(lanes).or_insert_with(|| {
            section.bytes.resize(section.bytes.len().next_multiple_of(lanes.len()), 0);
            section.add_bytes(&lanes)
        })
    }

    /// The runtime's `ScopeLayout`: the first `cell_count` names have cells.
    pub(crate) fn scope_layout(&mut self, cell_count: usize, names: &[NameId]) -> usize {
        let offset = self
            .section
            .add_words(&[self.section.at(0), Word::halves(cell_count as u32, names.len() as u32)]);
        self.section.add_indexes(names.iter().map(|name| name.as_u32()));
        offset
    }

    /// A `Table` of slot numbers, as its address and length.
    pub(crate) fn name_table<'a>(
        &mut self,
        names: impl ExactSizeIterator<Item = &'a NameId>,
    ) -> [Word; 2] {
        let count = names.len();
        let offset = self.section.add_indexes(names.map(|name| name.as_u32()));
        [self.section.at(offset), Word::count(count)]
    }

    pub(crate) fn define(&mut self, output: &mut ObjectModule) -> Result<(), Error> {
        self.section.define(output)
    }
}
