//! Translates one function of the IR to Cranelift's.

mod arithmetic;
mod builtins;
mod calls;
mod comparisons;
mod concatenation;
mod counting;
mod expressions;
mod flow;
mod frame;
mod operations;
mod parse;
mod stems;
mod text;
mod whole;

use crate::{Error, object::Object};
use counting::Operand;
use cranelift_codegen::ir::{self, Block, FuncRef, InstBuilder, SourceLoc, Value};
use cranelift_entity::SecondaryMap;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_module::{FuncId, Module as _};
use frame::Frame;
use parse::Parsing;
use rexxc_abi::helpers::Helper;
use rexxc_ir::{
    BlockId, Function, FunctionId, Instruction, Module, Survey, Tier, VariableId,
    facts::{Analysis, Facts},
};
use rexxc_syntax::ast::ClauseId;
use std::collections::HashMap;

struct Emitter<'a, 'module> {
    object: &'a mut Object<'module>,
    builder: FunctionBuilder<'a>,
    module: &'module Module,
    function: &'module Function,
    survey: &'module Survey,
    analysis: &'a Analysis<'module>,
    blocks: SecondaryMap<BlockId, Option<Block>>,
    /// Untagged copies of the variables that the facts say are in registers.
    registers: SecondaryMap<VariableId, Option<cranelift_frontend::Variable>>,
    callees: HashMap<FuncId, FuncRef>,
    helpers: HashMap<Helper, FuncRef>,
    frame: Frame,
    /// The first symbol that could not be declared.
    error: Option<Error>,

    tier: Tier,
    /// Everything in the current block is rarely run.
    is_cold: bool,
    facts: Facts,
    /// The temporaries that were pushed in this block, which need no load.
    pushed: Vec<Option<Value>>,
    parsing: Option<Parsing>,
    /// The block that reports a failure at this site with this many temporaries.
    failure: Option<(ClauseId, u32, Block)>,
    current: Current,
}

/// What is known while one instruction is emitted.
struct Current {
    site: ClauseId,
    held: u32,
    fallback: Option<BlockId>,
    /// The values that it owns so far, and must release if it is cut short.
    owned: Vec<Value>,
    /// The variables that it has checked and loaded into their registers.
    checked: Vec<VariableId>,
    /// The temporaries whose counts it has passed on.
    moved: Vec<u32>,
    /// The place and tail of the element that an `Update` assigns.
    updated: Option<(Value, Vec<Operand>)>,
}

impl Current {
    fn new(site: ClauseId, held: u32, fallback: Option<BlockId>) -> Self {
        Self {
            site,
            held,
            fallback,
            owned: Vec::new(),
            checked: Vec::new(),
            moved: Vec::new(),
            updated: None,
        }
    }
}

pub(crate) fn emit(
    object: &mut Object<'_>,
    id: FunctionId,
    output: &mut ir::Function,
    context: &mut FunctionBuilderContext,
) -> Result<(), Error> {
    let module = object.module;
    let function = &module.functions[id];
    output.signature =
        object.output.declarations().get_function_decl(object.functions[id]).signature.clone();
    let analysis = Analysis::new(module, function);
    let mut builder = FunctionBuilder::new(output, context);
    let frame = Frame::new(object, function, &mut builder);
    let mut emitter = Emitter {
        object,
        builder,
        module,
        function,
        survey: module.survey_of(function),
        analysis: &analysis,
        blocks: SecondaryMap::new(),
        registers: SecondaryMap::new(),
        callees: HashMap::new(),
        helpers: HashMap::new(),
        frame,
        error: None,
        tier: Tier::Compact,
        is_cold: false,
        facts: Facts::default(),
        pushed: Vec::new(),
        parsing: None,
        failure: None,
        current: Current::new(function.first_clause, 0, None),
    };
    emitter.function_body();
    emitter.builder.seal_all_blocks();
    emitter.builder.finalize(emitter.object.output.target_config());
    emitter.error.map_or(Ok(()), Err)
}

impl Emitter<'_, '_> {
    fn function_body(&mut self) {
        self.set_line();
        self.prologue();
        let entry = self.block(self.function.entry);
        self.builder.ins().jump(entry, &[]);

        let blocks = &self.function.blocks;
        let mut last_predecessor = SecondaryMap::<BlockId, Option<BlockId>>::new();
        for (id, block) in blocks {
            block.successors().into_iter().for_each(|target| last_predecessor[target] = Some(id));
        }
        let has_twins = blocks.values().any(|block| block.tier == Tier::Fast);
        for (id, block) in blocks {
            let Some(facts) = self.analysis.at_start(id) else { continue };
            let start = self.block(id);
            self.builder.switch_to_block(start);
            if last_predecessor[id].is_none_or(|last| last < id) {
                self.builder.seal_block(start);
            }
            self.is_cold = has_twins && block.tier != Tier::Fast && id != self.function.entry;
            if self.is_cold {
                self.builder.set_cold_block(start);
            }
            (self.tier, self.facts) = (block.tier, facts.clone());
            self.pushed = vec![None; self.function.temporary_count as usize];
            for instruction in &block.instructions {
                self.begin(instruction);
                self.operation(&instruction.action);
                self.analysis.step(&mut self.facts, instruction, block.tier);
            }
            self.begin(&block.exit);
            self.exit(&block.exit.action);
        }
        self.shared_exits();
    }

    fn begin<Action>(&mut self, instruction: &Instruction<Action>) {
        debug_assert!(
            self.current.owned.is_empty(),
            "an instruction of {} leaks",
            self.function.name
        );
        self.current = Current::new(instruction.site, instruction.held, instruction.fallback);
        self.set_line();
    }

    fn set_line(&mut self) {
        let site = self.module.files[self.function.file].sites.get(self.current.site.index());
        self.builder
            .set_srcloc(site.map_or_else(SourceLoc::default, |site| SourceLoc::new(site.line)));
    }

    fn block(&mut self, id: BlockId) -> Block {
        *self.blocks[id].get_or_insert_with(|| self.builder.create_block())
    }
}
