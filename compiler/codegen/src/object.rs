//! The object file being written, and its symbols.

use crate::{Error, Product, data::Data, dwarf, internal, unwind::Frames};
use cranelift_codegen::{
    Context,
    ir::{self, AbiParam, InstBuilder, Signature, types},
    isa::OwnedTargetIsa,
};
use cranelift_entity::PrimaryMap;
use cranelift_frontend::FunctionBuilder;
use cranelift_module::{DataId, FuncId, Linkage, Module as _};
use cranelift_object::{ObjectBuilder, ObjectModule};
use rexxc_abi::{
    helpers::{Helper, Returns},
    layout,
};
use rexxc_ir::{FunctionId, Module};
use std::collections::HashSet;

pub(crate) struct Object<'a> {
    pub module: &'a Module,
    pub output: ObjectModule,
    pub functions: PrimaryMap<FunctionId, FuncId>,
    pub data: Data,
    pub runtime: DataId,
    frames: Frames,
    /// An executable's runtime is in the same file, so nothing goes through the global offset
    /// table. A library's may be the copy in another library.
    runtime_is_near: bool,
}

impl<'a> Object<'a> {
    pub(crate) fn new(
        module: &'a Module,
        isa: OwnedTargetIsa,
        product: &Product,
    ) -> Result<Self, Error> {
        let frames = Frames::new(&*isa)?;
        let builder = ObjectBuilder::new(isa, "rexx", cranelift_module::default_libcall_names())
            .map_err(internal)?;
        let mut output = ObjectModule::new(builder);
        let runtime = output
            .declare_data(layout::runtime::SYMBOL, Linkage::Import, true, false)
            .map_err(internal)?;
        let data = Data::new(
            module,
            output.declare_data("rexx.data", Linkage::Local, true, false).map_err(internal)?,
        );
        let runtime_is_near = *product == Product::Executable;
        let mut object = Self {
            module,
            output,
            functions: PrimaryMap::new(),
            data,
            runtime,
            frames,
            runtime_is_near,
        };
        let mut taken = HashSet::new();
        for (id, function) in &module.functions {
            // Profilers show these names. The period keeps them apart from every C symbol.
            let mut name = format!(
                "rexx.{}",
                function.name.replace(|letter: char| !letter.is_ascii_graphic(), "_")
            );
            if !taken.insert(name.clone()) || name == "rexx.data" || name == "rexx.module" {
                name += &format!(" ({})", id.as_u32());
            }
            let signature =
                object.signature(if function.routine().is_some() { 2 } else { 1 }, true);
            object.functions.push(
                object
                    .output
                    .declare_function(&name, Linkage::Local, &signature)
                    .map_err(internal)?,
            );
        }
        Ok(object)
    }

    pub(crate) fn signature(&self, words: usize, returns: bool) -> Signature {
        let mut signature = self.output.make_signature();
        signature.params = vec![AbiParam::new(types::I64); words];
        signature.returns.extend(returns.then(|| AbiParam::new(types::I64)));
        signature
    }

    pub(crate) fn import(
        &mut self,
        symbol: &str,
        words: usize,
        returns: bool,
    ) -> Result<FuncId, Error> {
        let signature = self.signature(words, returns);
        self.output.declare_function(symbol, Linkage::Import, &signature).map_err(internal)
    }

    pub(crate) fn import_helper(&mut self, helper: Helper) -> Result<FuncId, Error> {
        self.import(
            helper.symbol(),
            helper.parameters().len(),
            helper.returns() != Returns::Nothing,
        )
    }

    pub(crate) fn function_reference(
        &mut self,
        callee: FuncId,
        caller: &mut ir::Function,
    ) -> ir::FuncRef {
        let reference = self.output.declare_func_in_func(callee, caller);
        caller.dfg.ext_funcs[reference].colocated |= self.runtime_is_near;
        reference
    }

    pub(crate) fn address(&self, data: DataId, builder: &mut FunctionBuilder<'_>) -> ir::Value {
        let symbol = self.output.declare_data_in_func(data, builder.func);
        if let ir::GlobalValueData::Symbol { colocated, .. } =
            &mut builder.func.global_values[symbol]
        {
            *colocated |= self.runtime_is_near;
        }
        builder.ins().symbol_value(types::I64, symbol)
    }

    pub(crate) fn define(&mut self, id: FuncId, context: &mut Context) -> Result<(), Error> {
        self.output.define_function(id, context).map_err(internal)?;
        context.compiled_code().map_or(Ok(()), |code| self.frames.add(id, code, self.output.isa()))
    }

    pub(crate) fn finish(mut self, lines: &[dwarf::Lines]) -> Result<Vec<u8>, Error> {
        self.data.define(&mut self.output)?;
        let mut product = self.output.finish();
        self.frames.write(&mut product)?;
        if !lines.is_empty() {
            dwarf::write(self.module, &self.functions, lines, &mut product)?;
        }
        product.emit().map_err(internal)
    }
}
