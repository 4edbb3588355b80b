//! Folds constants with the runtime's own operators and built-ins, so that each rule exists once.

use rexxc_abi::builtins::Builtin;
use rexxc_ir::Evaluator;
use rexxc_runtime::{Runtime, Scratch, Value, builtins::table, operators, runtime::runtime};
use rexxc_syntax::{
    Dialect,
    ast::{BinaryOperator, PrefixOperator},
};
use std::sync::Mutex;

pub struct RuntimeEvaluator;

impl Evaluator for RuntimeEvaluator {
    fn prefix(&self, operator: PrefixOperator, operand: &[u8]) -> Option<Vec<u8>> {
        evaluate(|runtime| operators::prefix(runtime, operator, &operand.into()).ok())
    }

    fn binary(&self, operator: BinaryOperator, left: &[u8], right: &[u8]) -> Option<Vec<u8>> {
        evaluate(|runtime| operators::binary(runtime, operator, &left.into(), &right.into()).ok())
    }

    fn builtin(
        &self,
        dialect: Dialect,
        builtin: &Builtin,
        arguments: &[Option<Vec<u8>>],
    ) -> Option<Vec<u8>> {
        let function = table::find(table::CORE, builtin.name.as_bytes())?;
        evaluate(|runtime| {
            runtime.set_dialect(dialect);
            let argument =
                |text: &Option<Vec<u8>>| text.as_deref().map_or(Value::UNSET, Value::from);
            function.call(&arguments.iter().map(argument).collect::<Vec<_>>()).ok()
        })
    }
}

/// The process has one runtime, which serves one thread at a time.
fn evaluate(compute: impl FnOnce(&Runtime) -> Option<Value>) -> Option<Vec<u8>> {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().ok()?;
    Some(compute(runtime())?.text(&mut Scratch::new()).to_vec())
}
