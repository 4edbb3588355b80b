//! The functions that C calls: an executable's `main`, or a library's constructor and programs.
//! Each hands its parameters on to the runtime.

use crate::{
    Error, Product,
    data::{Section, Word},
    internal,
    object::Object,
};
use cranelift_codegen::ir::{InstBuilder, types};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_module::{DataDescription, DataId, FuncId, Linkage, Module as _};
use rexxc_abi::{
    helpers::{Helper, Returns},
    layout,
};
use rexxc_ir::Hosting;

/// A call of `helper` with the address of `table`, then `number` if there is one, and then the
/// function's own parameters.
struct Forwarding {
    helper: Helper,
    table: DataId,
    number: Option<usize>,
}

/// `module` is the symbol of the module's tables.
pub(crate) fn define(
    object: &mut Object<'_>,
    module: DataId,
    product: &Product,
) -> Result<(), Error> {
    let Product::Library { functions } = product else {
        let helper = match object.module.options.hosting {
            Hosting::None => Helper::Main,
            Hosting::Packages | Hosting::Application => Helper::MainWithPackages,
        };
        let main = Forwarding { helper, table: module, number: None };
        return main.define(object, "main", Linkage::Export).map(drop);
    };
    for (file, name) in functions.iter().enumerate() {
        let call = Forwarding { helper: Helper::CallProgram, table: module, number: Some(file) };
        call.define(object, name, Linkage::Export)?;
    }
    define_constructor(object, module, functions.len())
}

/// It makes the programs known to RexxStart when the library is loaded.
fn define_constructor(object: &mut Object<'_>, module: DataId, count: usize) -> Result<(), Error> {
    // The C API's `Library`, field by field.
    let table = object.output.declare_anonymous_data(true, false).map_err(internal)?;
    let mut library = Section::new(table);
    library.add_words(&[Word::Data(module, 0), Word::count(count), Word::NULL]);
    library.define(&mut object.output)?;
    let register = Forwarding { helper: Helper::RegisterLibrary, table, number: None };
    let constructor = register.define(object, "rexx.register library", Linkage::Local)?;

    let mut entry = DataDescription::new();
    entry.define(Box::new([0; layout::WORD as usize]));
    entry.set_align(layout::WORD as u64);
    entry.set_custom_section(".init_array");
    let address = object.output.declare_func_in_data(constructor, &mut entry);
    entry.write_function_addr(0, address);
    let id = object.output.declare_anonymous_data(true, false).map_err(internal)?;
    object.output.define_data(id, &entry).map_err(internal)
}

impl Forwarding {
    fn define(
        self,
        object: &mut Object<'_>,
        name: &str,
        linkage: Linkage,
    ) -> Result<FuncId, Error> {
        let own_count = self.helper.parameters().len() - 1 - self.number.iter().len();
        let signature = object.signature(own_count, self.helper.returns() != Returns::Nothing);
        let id = object.output.declare_function(name, linkage, &signature).map_err(internal)?;
        let mut context = object.output.make_context();
        context.func.signature = signature;
        let helper = object.import_helper(self.helper)?;
        let helper = object.function_reference(helper, &mut context.func);

        let mut builder_context = FunctionBuilderContext::new();
        let mut builder = FunctionBuilder::new(&mut context.func, &mut builder_context);
        let block = builder.create_block();
        builder.append_block_params_for_function_params(block);
        builder.switch_to_block(block);
        builder.seal_block(block);
        let mut arguments = vec![object.address(self.table, &mut builder)];
        arguments.extend(self.number.map(|number| builder.ins().iconst(types::I64, number as i64)));
        arguments.extend(builder.block_params(block));
        let call = builder.ins().call(helper, &arguments);
        let results = builder.inst_results(call).to_vec();
        builder.ins().return_(&results);
        builder.finalize(object.output.target_config());
        object.define(id, &mut context)?;
        Ok(id)
    }
}
