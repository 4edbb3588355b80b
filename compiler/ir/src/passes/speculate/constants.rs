//! REXX has no named constants, so programs set a variable once and leave it. Fast code uses the
//! value of such a variable, and the guards that lead into that code check that it has been set.

use crate::{
    BlockId, Const, Expr, Function, Module, NameId, Operation, Target, VariableId, heat::Heat,
};
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// The runtime sets these itself.
const SPECIAL_NAMES: [&[u8]; 3] = [b"RC", b"RESULT", b"SIGL"];

/// By file and name, the one value that is ever assigned, and only outside hot code.
pub(super) struct Constants(HashMap<(usize, NameId), Option<Const>>);

pub(super) type Expectations = Vec<(VariableId, Const)>;

impl Constants {
    pub(super) fn of(module: &Module, heat: &Heat) -> Self {
        let mut values = HashMap::new();
        for (id, function) in &module.functions {
            let is_sealed = module.survey_of(function).hides_no_reads();
            for (block_id, block) in &function.blocks {
                let may_count = is_sealed && !heat.hot_blocks(id).contains(&block_id);
                for operation in block.instructions.iter().map(|instruction| &instruction.action) {
                    let Some(Target::Simple(variable)) = operation.target() else { continue };
                    let Some(name) = function.variables[*variable].name else { continue };
                    let value = match operation {
                        _ if !may_count || SPECIAL_NAMES.contains(&&*module.names[name]) => None,
                        Operation::Assign(_, value) if !value.is_unset() => value.as_const(),
                        _ => None,
                    };
                    let known =
                        values.entry((function.file, name)).or_insert_with(|| value.cloned());
                    known.take_if(|known| Some(&*known) != value);
                }
            }
        }
        Self(values)
    }

    /// The value that stands for this node in fast code.
    pub(super) fn value(&self, function: &Function, node: &Expr) -> Option<&Const> {
        let Expr::Read(variable) = node else { return None };
        self.0.get(&(function.file, function.variables[*variable].name?))?.as_ref()
    }

    /// For each hot block, the constants of all the hot blocks that it is connected with.
    pub(super) fn expectations(
        &self,
        function: &Function,
        hot: &BTreeSet<BlockId>,
    ) -> BTreeMap<BlockId, Expectations> {
        let mut neighbours = BTreeMap::<BlockId, Vec<BlockId>>::new();
        for &block in hot {
            for next in
                function.blocks[block].successors().into_iter().filter(|it| hot.contains(it))
            {
                neighbours.entry(block).or_default().push(next);
                neighbours.entry(next).or_default().push(block);
            }
        }
        let mut all = BTreeMap::new();
        for &start in hot {
            if all.contains_key(&start) {
                continue;
            }
            let (mut region, mut waiting, mut read) =
                (BTreeSet::new(), vec![start], BTreeMap::new());
            while let Some(block) = waiting.pop() {
                if region.insert(block) {
                    waiting.extend(neighbours.remove(&block).unwrap_or_default());
                    function.blocks[block].visit(&mut |node| {
                        read.extend(node.variable().zip(self.value(function, node).cloned()))
                    });
                }
            }
            all.extend(region.into_iter().map(|block| (block, Vec::from_iter(read.clone()))));
        }
        all
    }
}
