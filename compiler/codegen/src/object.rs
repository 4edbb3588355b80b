//! The object file being written: its symbols, and `main`.

use crate::{Error, data::Data, dwarf, internal};
use cranelift_codegen::{
    Context,
    ir::{self, AbiParam, InstBuilder, Signature, types},
    isa::OwnedTargetIsa,
};
use cranelift_entity::PrimaryMap;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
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
}

impl<'a> Object<'a> {
    pub(crate) fn new(module: &'a Module, isa: OwnedTargetIsa) -> Result<Self, Error> {
        let mut builder =
            ObjectBuilder::new(isa, "rexx", cranelift_module::default_libcall_names())
                .map_err(internal)?;
        builder.unwind_info(true);
        let mut output = ObjectModule::new(builder);
        let runtime = output
            .declare_data(layout::runtime::SYMBOL, Linkage::Import, true, false)
            .map_err(internal)?;
        let data = Data::new(
            module,
            output.declare_data("rexx.data", Linkage::Local, true, false).map_err(internal)?,
        );
        let mut object = Self { module, output, functions: PrimaryMap::new(), data, runtime };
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

    /// The runtime is always linked into the same file, so every call is direct.
    pub(crate) fn function_reference(
        &mut self,
        callee: FuncId,
        caller: &mut ir::Function,
    ) -> ir::FuncRef {
        let reference = self.output.declare_func_in_func(callee, caller);
        caller.dfg.ext_funcs[reference].colocated = true;
        reference
    }

    /// Likewise, no address goes through the global offset table.
    pub(crate) fn address(&self, data: DataId, builder: &mut FunctionBuilder<'_>) -> ir::Value {
        let symbol = self.output.declare_data_in_func(data, builder.func);
        if let ir::GlobalValueData::Symbol { colocated, .. } =
            &mut builder.func.global_values[symbol]
        {
            *colocated = true;
        }
        builder.ins().symbol_value(types::I64, symbol)
    }

    pub(crate) fn define(&mut self, id: FunctionId, context: &mut Context) -> Result<(), Error> {
        self.output.define_function(self.functions[id], context).map_err(internal)
    }

    pub(crate) fn define_main(
        &mut self,
        tables: DataId,
        context: &mut Context,
        builder_context: &mut FunctionBuilderContext,
    ) -> Result<(), Error> {
        context.clear();
        context.func.signature = self.signature(2, true);
        let main = self
            .output
            .declare_function("main", Linkage::Export, &context.func.signature)
            .map_err(internal)?;
        let start = self.import_helper(Helper::Main)?;
        let start = self.function_reference(start, &mut context.func);
        let mut builder = FunctionBuilder::new(&mut context.func, builder_context);
        let block = builder.create_block();
        builder.append_block_params_for_function_params(block);
        builder.switch_to_block(block);
        builder.seal_block(block);
        let mut arguments = vec![self.address(tables, &mut builder)];
        arguments.extend(builder.block_params(block));
        let call = builder.ins().call(start, &arguments);
        let status = builder.inst_results(call)[0];
        builder.ins().return_(&[status]);
        builder.finalize(self.output.target_config());
        self.output.define_function(main, context).map_err(internal)
    }

    pub(crate) fn finish(mut self, lines: &[dwarf::Lines]) -> Result<Vec<u8>, Error> {
        self.data.define(&mut self.output)?;
        let mut product = self.output.finish();
        if !lines.is_empty() {
            dwarf::write(self.module, &self.functions, lines, &mut product)?;
        }
        product.emit().map_err(internal)
    }
}
