//! A function's stack frame: where its variables are, and how it is entered and left.

use super::{Emitter, counting::Operand, flow::Likelihood};
use crate::{data::Data, object::Object};
use cranelift_codegen::ir::{
    Block, BlockArg, InstBuilder, StackSlot, StackSlotData, StackSlotKind, Value, types::I64,
};
use cranelift_frontend::FunctionBuilder;
use rexxc_abi::{
    helpers::Helper,
    layout::{self, WORD, activation},
    word,
};
use rexxc_ir::{
    Expr, Function, Guess, Home, NameId, Routine, Saves, Scope, StaticScope, Tier, VariableId,
    facts::Kinds,
};

/// A RETURN with more than this to release or put back shares one general exit.
const LONGEST_OWN_EXIT: usize = 12;

pub(super) struct Frame {
    /// The addresses of the module's data and of the runtime.
    pub data: Value,
    pub runtime: Value,
    /// A routine's arguments and their count, or a piece's activation.
    parameters: Vec<Value>,
    /// A scope's header, and the cells.
    scope: StackSlot,
    temporaries: StackSlot,
    /// A copy of the parameters for rare paths, and the saved NUMERIC settings.
    saved: StackSlot,
    /// For the arguments of the call that is being made.
    array: StackSlot,
    cursor: Option<StackSlot>,
    scope_layout: usize,
    recovery: Option<Block>,
    general_exit: Option<Block>,
}

const SAVED_NUMERIC: i32 = 2 * WORD;

fn stack_slot(builder: &mut FunctionBuilder<'_>, size: u32) -> StackSlot {
    builder.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, size, 3))
}

impl Frame {
    pub(super) fn new(
        object: &mut Object<'_>,
        function: &Function,
        builder: &mut FunctionBuilder<'_>,
    ) -> Self {
        let entry = builder.create_block();
        builder.append_block_params_for_function_params(entry);
        builder.switch_to_block(entry);
        builder.seal_block(entry);
        let scope_layout = match function.routine().map(|routine| &routine.scope) {
            Some(Scope::Static(scope)) => {
                let names: Vec<_> = scope
                    .private
                    .iter()
                    .chain(&scope.hidden)
                    .chain(&scope.exposed)
                    .copied()
                    .collect();
                object.data.scope_layout(scope.private.len(), &names)
            }
            _ => 0,
        };
        let cell_count = function.routine().map_or(0, |routine| routine.cell_count);
        Self {
            data: object.address(object.data.section.id, builder),
            runtime: object.address(object.runtime, builder),
            parameters: builder.block_params(entry).to_vec(),
            scope: stack_slot(builder, layout::scope::CELLS as u32 + cell_count * WORD as u32),
            temporaries: stack_slot(builder, function.temporary_count * WORD as u32),
            saved: stack_slot(builder, (SAVED_NUMERIC + WORD) as u32),
            array: stack_slot(builder, 0),
            cursor: None,
            scope_layout,
            recovery: None,
            general_exit: None,
        }
    }
}

impl Emitter<'_, '_> {
    fn stack_address(&mut self, slot: StackSlot, offset: i32) -> Value {
        self.builder.ins().stack_addr(I64, slot, offset)
    }

    fn cell_address(&mut self, index: usize) -> Value {
        self.stack_address(self.frame.scope, layout::scope::CELLS + index as i32 * WORD)
    }

    pub(super) fn data_address(&mut self, offset: usize) -> Value {
        self.offset(self.frame.data, offset as i32)
    }

    fn slot_address(&mut self, name: NameId) -> Value {
        self.data_address(Data::slot_offset(name))
    }

    pub(super) fn temporary_address(&mut self, index: u32) -> Value {
        self.stack_address(self.frame.temporaries, index as i32 * WORD)
    }

    pub(super) fn place_of(&mut self, variable: VariableId) -> Value {
        match self.function.variables[variable].home {
            Home::Slot(name) => self.slot_address(name),
            Home::Cell(index) => self.cell_address(index as usize),
            Home::Floor => self.activation_field(activation::FLOOR),
            Home::LoopCell(index) => {
                let field = self.activation_field(activation::LOOPS);
                let cells = self.load(field, 0);
                self.offset(cells, index as i32 * WORD)
            }
        }
    }

    pub(super) fn activation_field(&mut self, offset: i32) -> Value {
        let activation = self.saved(0);
        self.offset(activation, offset)
    }

    fn saved(&mut self, offset: i32) -> Value {
        let address = self.stack_address(self.frame.saved, offset);
        self.load(address, 0)
    }

    /// The address of the arguments at [`activation::ARGUMENTS`], or else their count.
    pub(super) fn argument_field(&mut self, field: i32) -> Value {
        match self.function.routine() {
            Some(_) if field == activation::ARGUMENTS && self.tier == Tier::Fast => {
                self.frame.parameters[0]
            }
            Some(_) => self.saved(field),
            None => {
                let address = self.activation_field(field);
                self.load(address, 0)
            }
        }
    }

    pub(super) fn cursor(&mut self) -> Value {
        let slot = *self
            .frame
            .cursor
            .get_or_insert_with(|| stack_slot(&mut self.builder, layout::CURSOR_SIZE));
        self.stack_address(slot, 0)
    }

    /// Lays words out for the next call, and gives their address.
    pub(super) fn array(&mut self, words: &[Value]) -> Value {
        let size = &mut self.builder.func.sized_stack_slots[self.frame.array].size;
        *size = (*size).max(words.len() as u32 * WORD as u32);
        for (index, &word) in words.iter().enumerate() {
            let address = self.stack_address(self.frame.array, index as i32 * WORD);
            self.store(word, address, 0);
        }
        self.stack_address(self.frame.array, 0)
    }

    /// The routine's scope if the runtime cannot find it by itself, or else null.
    pub(super) fn unlinked_scope(&mut self) -> Value {
        match self.function.routine().map(|routine| &routine.scope) {
            Some(Scope::Static(StaticScope { is_linked: false, .. })) => self.described_scope(),
            _ => self.number(0),
        }
    }

    fn described_scope(&mut self) -> Value {
        let (scope, description) =
            (self.stack_address(self.frame.scope, 0), self.data_address(self.frame.scope_layout));
        self.store(description, scope, layout::scope::LAYOUT);
        scope
    }

    pub(super) fn prologue(&mut self) {
        for (index, parameter) in self.frame.parameters.clone().into_iter().enumerate() {
            let address = self.stack_address(self.frame.saved, index as i32 * WORD);
            self.store(parameter, address, 0);
        }
        let Some(routine) = self.function.routine() else { return };
        let hidden_cells = match &routine.scope {
            Scope::Static(scope) => scope.private.len()..scope.private.len() + scope.hidden.len(),
            _ => 0..0,
        };
        let unset = self.bits(word::UNSET);
        for index in (0..routine.cell_count as usize).filter(|index| !hidden_cells.contains(index))
        {
            let cell = self.cell_address(index);
            self.store(unset, cell, 0);
        }
        match routine.saves {
            Saves::Nothing => {}
            Saves::Everything => _ = self.call_helper(Helper::SaveSettings, &[]),
            Saves::Numeric => {
                let (numeric, address) = (
                    self.call_for_word(Helper::SaveNumeric, &[]),
                    self.stack_address(self.frame.saved, SAVED_NUMERIC),
                );
                self.store(numeric, address, 0);
            }
        }
        match &routine.scope {
            Scope::Callers => {}
            Scope::Static(scope) => self.enter_static_scope(scope, unset),
            Scope::Dynamic { list, names } => {
                let table = self.object.data.name_table(names.iter());
                let table = self.object.data.section.add_words(&table);
                let operands = [
                    self.stack_address(self.frame.scope, 0),
                    self.constant(list).word,
                    self.data_address(table),
                ];
                self.call_for_word(Helper::EnterScope, &operands);
            }
        }
    }

    fn enter_static_scope(&mut self, scope: &StaticScope, unset: Value) {
        for (index, &name) in scope.hidden.iter().enumerate() {
            let (slot, cell) =
                (self.slot_address(name), self.cell_address(scope.private.len() + index));
            let outer = self.load(slot, 0);
            self.store(outer, cell, 0);
            self.store(unset, slot, 0);
        }
        if scope.is_linked {
            let (own, outer, zero) = (
                self.described_scope(),
                self.load(self.frame.runtime, layout::runtime::SCOPE),
                self.number(0),
            );
            self.store(outer, own, layout::scope::OUTER);
            self.store(zero, own, layout::scope::STAMP);
            self.store(own, self.frame.runtime, layout::runtime::SCOPE);
        }
    }

    pub(super) fn return_value(&mut self, value: &Expr, release_rest: impl FnOnce(&mut Self)) {
        let operand = self.value(value);
        let routine = self.function.routine();
        let unreleased: Vec<_> = self
            .function
            .variables
            .iter()
            .filter(|(id, _)| self.facts.variable(*id).may_be(Kinds::COUNTED))
            .collect();
        let mut cells: Vec<_> = unreleased
            .into_iter()
            .filter(|(_, it)| matches!(it.home, Home::Cell(_)))
            .map(|(id, _)| id)
            .collect();
        cells.retain(|variable| !self.current.checked.contains(variable));
        let hidden_count = match routine.map(|routine| &routine.scope) {
            Some(Scope::Static(scope)) => scope.hidden.len(),
            _ => 0,
        };
        let has_own_exit =
            self.tier == Tier::Fast && cells.len() + hidden_count <= LONGEST_OWN_EXIT;
        // A variable that is about to end passes its count on.
        let is_moved = |variable| {
            matches!(value, Expr::Read(read) if *read == variable)
                && !self.facts.variable(variable).may_be(Kinds::UNSET)
        };
        let moved = cells
            .iter()
            .position(|&variable| has_own_exit && is_moved(variable))
            .map(|index| cells.remove(index));
        let result = if moved.is_some() { operand.word } else { self.give(operand) };
        release_rest(self);
        match routine {
            Some(routine) if has_own_exit => self.leave_routine(routine, Some(&cells), result),
            Some(_) => {
                let exit = self.general_exit();
                self.builder.ins().jump(exit, &[BlockArg::Value(result)]);
            }
            None => _ = self.builder.ins().return_(&[result]),
        }
    }

    /// `cells` are those that may hold a count, if that is known.
    fn leave_routine(&mut self, routine: &Routine, cells: Option<&[VariableId]>, result: Value) {
        match &routine.scope {
            Scope::Callers => {}
            Scope::Dynamic { .. } => _ = self.call_helper(Helper::LeaveScope, &[]),
            Scope::Static(scope) => self.leave_static_scope(scope, cells.is_some()),
        }
        for &variable in cells.into_iter().flatten() {
            let place = self.place_of(variable);
            let word = self.load(place, 0);
            self.release(Operand::lent(
                word,
                self.facts.variable(variable),
                self.function.variables[variable].guess,
            ));
        }
        if cells.is_none() && routine.cell_count > 0 {
            let operands = [self.cell_address(0), self.number(routine.cell_count.into())];
            self.call_helper(Helper::ReleaseAll, &operands);
        }
        match routine.saves {
            Saves::Nothing => {}
            Saves::Everything => _ = self.call_helper(Helper::RestoreSettings, &[]),
            Saves::Numeric => {
                let numeric = self.saved(SAVED_NUMERIC);
                self.call_helper(Helper::RestoreNumeric, &[numeric]);
            }
        }
        self.builder.ins().return_(&[result]);
    }

    /// The hidden names' own values are released here, or else left in their cells.
    fn leave_static_scope(&mut self, scope: &StaticScope, releases: bool) {
        if scope.is_linked {
            let own = self.stack_address(self.frame.scope, 0);
            let stamp = self.load(own, layout::scope::STAMP);
            self.when(stamp, Likelihood::Rare, |emitter| {
                _ = emitter.call_helper(Helper::LeaveScope, &[])
            });
            let outer = self.load(own, layout::scope::OUTER);
            self.store(outer, self.frame.runtime, layout::runtime::SCOPE);
        }
        for (index, &name) in scope.hidden.iter().enumerate() {
            let (slot, cell) =
                (self.slot_address(name), self.cell_address(scope.private.len() + index));
            let (inner, outer) = (self.load(slot, 0), self.load(cell, 0));
            self.store(outer, slot, 0);
            match releases {
                true => self.release(Operand::lent(inner, Kinds::ANYTHING, Guess::NOTHING)),
                false => self.store(inner, cell, 0),
            }
        }
    }

    fn block_with_word(&mut self) -> Block {
        let block = self.builder.create_block();
        self.builder.append_block_param(block, I64);
        block
    }

    /// Takes the activation's outcome.
    fn general_exit(&mut self) -> Block {
        let block = self.frame.general_exit.unwrap_or_else(|| self.block_with_word());
        *self.frame.general_exit.insert(block)
    }

    /// Takes the site of the clause that was cut short.
    pub(super) fn recovery_block(&mut self) -> Block {
        let block = self.frame.recovery.unwrap_or_else(|| self.block_with_word());
        *self.frame.recovery.insert(block)
    }

    pub(super) fn shared_exits(&mut self) {
        (self.tier, self.is_cold) = (Tier::Compact, false);
        self.builder.set_srcloc(Default::default());
        if let Some(block) = self.frame.recovery {
            self.builder.set_cold_block(block);
            self.enter(block);
            self.recover(self.builder.block_params(block)[0]);
        }
        if let Some((block, routine)) = self.frame.general_exit.zip(self.function.routine()) {
            self.enter(block);
            self.leave_routine(routine, None, self.builder.block_params(block)[0]);
        }
    }

    fn recover(&mut self, site: Value) {
        if self.function.routine().is_none() {
            return self.leave_piece(site, word::FAILED);
        }
        let operands = [
            site,
            self.unlinked_scope(),
            self.saved(activation::ARGUMENTS),
            self.saved(activation::ARGUMENT_COUNT),
        ];
        let (outcome, exit) =
            (self.call_unchecked(Helper::Recover, &operands), self.general_exit());
        self.builder.ins().jump(exit, &[BlockArg::Value(outcome)]);
    }

    pub(super) fn leave_piece(&mut self, clause: Value, marker: u64) {
        let (field, marker) = (self.activation_field(activation::CLAUSE), self.bits(marker));
        self.store(clause, field, 0);
        self.builder.ins().return_(&[marker]);
    }
}
