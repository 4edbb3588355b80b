//! Small pieces of control flow, and the ways in which an instruction is cut short.

use super::Emitter;
use cranelift_codegen::ir::{
    Block, BlockArg, InstBuilder, MemFlagsData, Type, Value, condcodes::IntCC, types::I64,
};
use rexxc_abi::{helpers::Helper, word};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Likelihood {
    Usual,
    Rare,
}

/// Where a check goes when it does not hold.
#[derive(Clone, Copy)]
pub(super) enum Otherwise {
    /// To this instruction's general twin.
    FallBack,
    Block(Block),
}

impl Emitter<'_, '_> {
    pub(super) fn number(&mut self, number: i64) -> Value {
        self.builder.ins().iconst(I64, number)
    }

    pub(super) fn bits(&mut self, bits: u64) -> Value {
        self.number(bits as i64)
    }

    pub(super) fn load(&mut self, base: Value, offset: i32) -> Value {
        self.builder.ins().load(I64, MemFlagsData::trusted(), base, offset)
    }

    pub(super) fn store(&mut self, value: Value, base: Value, offset: i32) {
        self.builder.ins().store(MemFlagsData::trusted(), value, base, offset);
    }

    pub(super) fn offset(&mut self, base: Value, offset: i32) -> Value {
        self.builder.ins().iadd_imm_s(base, i64::from(offset))
    }

    pub(super) fn mask(&mut self, value: Value, bits: u64) -> Value {
        self.builder.ins().band_imm_s(value, bits as i64)
    }

    pub(super) fn test(&mut self, relation: IntCC, value: Value, bits: u64) -> Value {
        self.builder.ins().icmp_imm_s(relation, value, bits as i64)
    }

    /// Whether `value & mask` differs from `bits`.
    pub(super) fn lacks_bits(&mut self, value: Value, mask: u64, bits: u64) -> Value {
        let masked = self.mask(value, mask);
        self.test(IntCC::NotEqual, masked, bits)
    }

    pub(super) fn new_block(&mut self, likelihood: Likelihood) -> Block {
        let block = self.builder.create_block();
        if self.is_cold || likelihood == Likelihood::Rare {
            self.builder.set_cold_block(block);
        }
        block
    }

    /// Goes on in a block that nothing more will branch to.
    pub(super) fn enter(&mut self, block: Block) {
        self.builder.switch_to_block(block);
        self.builder.seal_block(block);
    }

    /// Fills a block, with all that it adds being as likely as it is.
    pub(super) fn fill<Answer>(
        &mut self,
        block: Block,
        fill: impl FnOnce(&mut Self) -> Answer,
    ) -> Answer {
        self.enter(block);
        let was_cold =
            std::mem::replace(&mut self.is_cold, self.builder.func.layout.is_cold(block));
        let answer = fill(self);
        self.is_cold = was_cold;
        answer
    }

    pub(super) fn when(
        &mut self,
        condition: Value,
        likelihood: Likelihood,
        act: impl FnOnce(&mut Self),
    ) {
        let (then, after) = (self.new_block(likelihood), self.new_block(Likelihood::Usual));
        self.builder.ins().brif(condition, then, &[], after, &[]);
        self.fill(then, act);
        self.builder.ins().jump(after, &[]);
        self.enter(after);
    }

    /// The value of `quick`, unless it branches to the block that it is given; then that of `slow`.
    pub(super) fn either(
        &mut self,
        kind: Type,
        likelihood: Likelihood,
        quick: impl FnOnce(&mut Self, Otherwise) -> Value,
        slow: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let quick = |emitter: &mut Self, otherwise| [quick(emitter, otherwise)];
        self.either_of_several(kind, likelihood, quick, |emitter| [slow(emitter)])[0]
    }

    pub(super) fn either_of_several<const COUNT: usize>(
        &mut self,
        kind: Type,
        likelihood: Likelihood,
        quick: impl FnOnce(&mut Self, Otherwise) -> [Value; COUNT],
        slow: impl FnOnce(&mut Self) -> [Value; COUNT],
    ) -> [Value; COUNT] {
        let (other, after) = (self.new_block(likelihood), self.new_block(Likelihood::Usual));
        let results = [(); COUNT].map(|()| self.builder.append_block_param(after, kind));
        let values = quick(self, Otherwise::Block(other));
        self.builder.ins().jump(after, &values.map(BlockArg::Value));
        let values = self.fill(other, slow);
        self.builder.ins().jump(after, &values.map(BlockArg::Value));
        self.enter(after);
        results
    }

    pub(super) fn leave_if(&mut self, condition: Value, otherwise: Otherwise) {
        let target = match (otherwise, self.current.fallback) {
            (Otherwise::Block(block), _) => block,
            (_, Some(fallback)) => self.block(fallback),
            (_, None) => unreachable!("the verifier requires a fallback for every speculation"),
        };
        let must_release =
            matches!(otherwise, Otherwise::FallBack) && !self.current.owned.is_empty();
        let way_out = if must_release { self.new_block(Likelihood::Rare) } else { target };
        let after = self.new_block(Likelihood::Usual);
        self.builder.ins().brif(condition, way_out, &[], after, &[]);
        if must_release {
            self.fill(way_out, Self::abandon_operands);
            self.builder.ins().jump(target, &[]);
        }
        self.enter(after);
    }

    /// Gives `outcome` if it is not a failure.
    pub(super) fn checked(&mut self, outcome: Value) -> Value {
        let has_failed = self.test(IntCC::Equal, outcome, word::FAILED);
        let is_plain = self.current.owned.is_empty() && self.parsing.is_none();
        let (site, held) = (self.current.site, self.current.held);
        match self.failure {
            Some((known_site, known_held, block))
                if is_plain && (known_site, known_held) == (site, held) =>
            {
                self.leave_if(has_failed, Otherwise::Block(block));
            }
            _ => {
                let (failure, after) =
                    (self.new_block(Likelihood::Rare), self.new_block(Likelihood::Usual));
                self.builder.ins().brif(has_failed, failure, &[], after, &[]);
                self.builder.switch_to_block(failure);
                self.fail();
                self.failure = is_plain.then_some((site, held, failure));
                self.enter(after);
            }
        }
        outcome
    }

    /// Releases all that the instruction holds, and deals with the pending interruption.
    pub(super) fn fail(&mut self) {
        self.abandon_operands();
        self.abandon_parse();
        if self.current.held > 0 {
            let operands = [self.temporary_address(0), self.number(self.current.held.into())];
            self.call_helper(Helper::ReleaseAll, &operands);
        }
        let (recovery, site) = (self.recovery_block(), self.number(self.current.site.0.into()));
        self.builder.ins().jump(recovery, &[BlockArg::Value(site)]);
    }

    fn abandon_operands(&mut self) {
        for word in self.current.owned.clone() {
            self.call_helper(Helper::Release, &[word]);
        }
    }
}
