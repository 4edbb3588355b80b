//! `.eh_frame`, with which debuggers and profilers walk the stack.
//!
//! Cranelift can write one, but with absolute addresses, which in a library or a
//! position-independent executable are text relocations.

use crate::{Error, dwarf::Section, internal};
use cranelift_codegen::{
    CompiledCode,
    isa::{TargetIsa, unwind::UnwindInfo},
};
use cranelift_module::FuncId;
use cranelift_object::{
    ObjectProduct,
    object::{
        RelocationEncoding, RelocationFlags, RelocationKind,
        write::{Relocation, StandardSection},
    },
};
use gimli::write::{Address, CieId, EhFrame, FrameTable, RelocationTarget};

pub(crate) struct Frames {
    table: FrameTable,
    common: CieId,
    functions: Vec<FuncId>,
}

impl Frames {
    pub(crate) fn new(isa: &dyn TargetIsa) -> Result<Self, Error> {
        let mut common = isa.create_systemv_cie().ok_or_else(|| internal("no frame format"))?;
        common.fde_address_encoding = gimli::DW_EH_PE_pcrel | gimli::DW_EH_PE_sdata4;
        let mut table = FrameTable::default();
        Ok(Self { common: table.add_cie(common), table, functions: Vec::new() })
    }

    pub(crate) fn add(
        &mut self,
        function: FuncId,
        code: &CompiledCode,
        isa: &dyn TargetIsa,
    ) -> Result<(), Error> {
        if let Some(UnwindInfo::SystemV(frame)) = code.create_unwind_info(isa).map_err(internal)? {
            let start = Address::Symbol { symbol: self.functions.len(), addend: 0 };
            self.table.add_fde(self.common, frame.to_fde(start));
            self.functions.push(function);
        }
        Ok(())
    }

    pub(crate) fn write(self, product: &mut ObjectProduct) -> Result<(), Error> {
        let mut frames = EhFrame(Section::new());
        self.table.write_eh_frame(&mut frames).map_err(internal)?;
        let section = product.object.section_id(StandardSection::EhFrame);
        product.object.append_section_data(section, frames.bytes.slice(), 8);
        for relocation in &frames.relocations {
            let RelocationTarget::Symbol(index) = relocation.target else { continue };
            // By its section, since an exported symbol might be bound to another library's.
            let function = product.function_symbol(self.functions[index]);
            let place = product.object.symbol_section_and_offset(function);
            let (symbol, start) = place.ok_or_else(|| internal("a function has no code"))?;
            let flags = RelocationFlags::Generic {
                kind: RelocationKind::Relative,
                encoding: RelocationEncoding::Generic,
                size: 32,
            };
            let (offset, addend) = (relocation.offset as u64, start as i64);
            let relocation = Relocation { offset, symbol, addend, flags };
            product.object.add_relocation(section, relocation).map_err(internal)?;
        }
        Ok(())
    }
}
