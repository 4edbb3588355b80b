//! DWARF line tables and routine names, for debuggers and profilers.

use crate::{Error, internal};
use cranelift_codegen::CompiledCode;
use cranelift_entity::PrimaryMap;
use cranelift_module::FuncId;
use cranelift_object::{
    ObjectProduct,
    object::{self, RelocationEncoding, RelocationFlags, RelocationKind, SectionKind},
};
use gimli::{
    Encoding, Format, LineEncoding, LittleEndian,
    write::{
        Address, AttributeValue, DwarfUnit, EndianVec, LineProgram, LineString, Range, RangeList,
        RelocateWriter, Relocation, RelocationTarget, Sections,
    },
};
use rexxc_ir::{FunctionId, Module};
use std::collections::HashMap;

const ENCODING: Encoding = Encoding { format: Format::Dwarf32, version: 4, address_size: 8 };

/// Which line each stretch of a function's code came from.
pub(crate) struct Lines {
    function: FunctionId,
    size: u64,
    /// Offsets in the code, each with the line that starts there.
    rows: Vec<(u64, u64)>,
}

impl Lines {
    pub(crate) fn of(function: FunctionId, code: &CompiledCode) -> Self {
        let located =
            code.buffer.get_srclocs_sorted().iter().filter(|stretch| !stretch.loc.is_default());
        let mut rows: Vec<_> =
            located.map(|stretch| (stretch.start.into(), stretch.loc.bits().into())).collect();
        rows.dedup_by_key(|&mut (_, line)| line);
        Self { function, size: code.buffer.total_size().into(), rows }
    }
}

pub(crate) fn write(
    module: &Module,
    symbols: &PrimaryMap<FunctionId, FuncId>,
    all: &[Lines],
    product: &mut ObjectProduct,
) -> Result<(), Error> {
    let mut sections = Sections::new(Section::new());
    describe(module, all).write(&mut sections).map_err(internal)?;

    let mut added = HashMap::new();
    sections.for_each(|id, section| {
        if !section.bytes.slice().is_empty() {
            let index =
                product.object.add_section(Vec::new(), id.name().into(), SectionKind::Debug);
            product.object.set_section_data(index, section.bytes.slice().to_vec(), 1);
            added.insert(id, index);
        }
        Ok::<(), Error>(())
    })?;
    sections.for_each(|id, section| {
        section.relocations.iter().try_for_each(|relocation| {
            let symbol = match relocation.target {
                RelocationTarget::Symbol(index) => {
                    product.function_symbol(symbols[all[index].function])
                }
                RelocationTarget::Section(target) => product.object.section_symbol(added[&target]),
            };
            let flags = RelocationFlags::Generic {
                kind: RelocationKind::Absolute,
                encoding: RelocationEncoding::Generic,
                size: relocation.size * 8,
            };
            let relocation = object::write::Relocation {
                offset: relocation.offset as u64,
                symbol,
                addend: relocation.addend,
                flags,
            };
            product.object.add_relocation(added[&id], relocation).map_err(internal)
        })
    })
}

/// File names are relative, so that the output does not depend on where it was built.
fn describe(module: &Module, all: &[Lines]) -> DwarfUnit {
    let text = |bytes: &[u8]| bytes.iter().copied().filter(|&byte| byte != 0).collect::<Vec<_>>();
    let file_name = |index: usize| {
        Some(text(&module.files[index].name))
            .filter(|name| !name.is_empty())
            .unwrap_or_else(|| b"-".into())
    };
    let mut dwarf = DwarfUnit::new(ENCODING);
    let mut program = LineProgram::new(
        ENCODING,
        LineEncoding::default(),
        LineString::String(b".".into()),
        None,
        LineString::String(file_name(0)),
        None,
    );
    let (root, mut ranges) = (dwarf.unit.root(), Vec::new());
    for (symbol, lines) in all.iter().enumerate() {
        let function = &module.functions[lines.function];
        let first_line = module.files[function.file]
            .sites
            .get(function.first_clause.index())
            .map_or(1, |site| site.line)
            .into();
        let file = program.add_file(
            LineString::String(file_name(function.file)),
            program.default_directory(),
            None,
        );
        let start = Address::Symbol { symbol, addend: 0 };
        program.begin_sequence(Some(start));
        for &(offset, line) in [(0, first_line)].iter().chain(&lines.rows) {
            let row = program.row();
            (row.address_offset, row.file, row.line) = (offset, file, line);
            program.generate_row();
        }
        program.end_sequence(lines.size);
        ranges.push(Range::StartLength { begin: start, length: lines.size });

        let entry = dwarf.unit.add(root, gimli::DW_TAG_subprogram);
        let entry = dwarf.unit.get_mut(entry);
        entry.set(gimli::DW_AT_name, AttributeValue::String(text(function.name.as_bytes())));
        entry.set(gimli::DW_AT_decl_file, AttributeValue::FileIndex(Some(file)));
        entry.set(gimli::DW_AT_decl_line, AttributeValue::Udata(first_line));
        entry.set(gimli::DW_AT_low_pc, AttributeValue::Address(start));
        entry.set(gimli::DW_AT_high_pc, AttributeValue::Udata(lines.size));
    }
    dwarf.unit.line_program = program;
    let ranges = dwarf.unit.ranges.add(RangeList(ranges));
    let root = dwarf.unit.get_mut(root);
    root.set(
        gimli::DW_AT_producer,
        AttributeValue::String(concat!("rexxc ", env!("CARGO_PKG_VERSION")).into()),
    );
    root.set(gimli::DW_AT_name, AttributeValue::String(file_name(0)));
    root.set(gimli::DW_AT_comp_dir, AttributeValue::String(b".".into()));
    root.set(gimli::DW_AT_low_pc, AttributeValue::Address(Address::Constant(0)));
    root.set(gimli::DW_AT_ranges, AttributeValue::RangeListRef(ranges));
    dwarf
}

#[derive(Clone)]
pub(crate) struct Section {
    pub bytes: EndianVec<LittleEndian>,
    pub relocations: Vec<Relocation>,
}

impl Section {
    pub(crate) fn new() -> Self {
        Self { bytes: EndianVec::new(LittleEndian), relocations: Vec::new() }
    }
}

impl RelocateWriter for Section {
    type Writer = EndianVec<LittleEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.bytes
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.bytes
    }

    fn relocate(&mut self, relocation: Relocation) {
        self.relocations.push(relocation);
    }
}
