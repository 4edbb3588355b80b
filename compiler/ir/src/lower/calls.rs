//! Lowering calls of routines, built-ins and other files.

use super::Lowering;
use crate::{
    Call, CallResult, Callee, Const, Expr, Guess, Operation, Raw, Saves, Target,
    survey::{Resolved, call_may_start_tracing},
};
use rexxc_abi::{
    builtins::{self, Builtin, Effect},
    helpers::Helper,
};
use rexxc_syntax::ast::{self, ReservedSymbol};

/// Arguments up to this number are read with no look at the count.
const MOST_PADDED: u32 = 16;

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Subroutine,
    Function,
}

impl Lowering<'_> {
    pub(super) fn call_function(&mut self, call: &ast::Call) -> Expr {
        self.call(call, Style::Function)
    }

    pub(super) fn call_subroutine(&mut self, call: &ast::Call) {
        let result = self.call(call, Style::Subroutine);
        self.set_special(b"RESULT", ReservedSymbol::Result, result);
    }

    pub(super) fn call_computed(&mut self, name: &ast::Expr, arguments: &ast::Arguments) {
        let all: Vec<_> =
            [Some(name)].into_iter().chain(arguments.iter().map(Option::as_ref)).collect();
        let mut array = self.operands(&all);
        let operands = vec![Expr::Raw(Raw::Site), array.remove(0)];
        // It may turn out to be any built-in.
        self.lend_arguments();
        self.note_effect(Effect::Clock);
        self.note_effect(Effect::Stream);
        self.aftermath.may_start_tracing = true;
        let callee = Callee::Helper(Helper::CallNamed);
        let result = self.push(Operation::Call(Call {
            callee,
            operands,
            array: Some(array),
            result: CallResult::Pushed,
        }));
        self.set_special(b"RESULT", ReservedSymbol::Result, result);
    }

    fn call(&mut self, call: &ast::Call, style: Style) -> Expr {
        let resolved = self.context.resolver.resolve(call);
        if let Resolved::Builtin(builtin) = resolved
            && let Some(query) = Self::argument_query(builtin, call)
        {
            query.visit(&mut |node| {
                if let Expr::Argument(index, _) | Expr::ArgumentExists(index) = node {
                    self.note_argument(*index);
                }
            });
            return query;
        }
        let mut arguments =
            self.operands(&call.arguments.iter().map(Option::as_ref).collect::<Vec<_>>());
        let (name, style_operand) = (
            Const::string(&call.name.text),
            Expr::Raw(Raw::Number((style == Style::Function).into())),
        );
        let (callee, operands) = match resolved {
            Resolved::Builtin(builtin) => return self.call_builtin(builtin, call, arguments),
            Resolved::File(file) => (
                Callee::Helper(Helper::CallFile),
                vec![Expr::Raw(Raw::Number(file as u32)), style_operand],
            ),
            Resolved::Unknown => {
                self.note_handler();
                if let Some(replaceable) = builtins::find(&call.name.text) {
                    self.note_effect(replaceable.effect);
                }
                (
                    Callee::Helper(Helper::CallExternal),
                    vec![Expr::Const(name.clone()), style_operand],
                )
            }
            Resolved::Label(label) => {
                // The arguments see SIGL as it was before the call.
                if arguments.iter().any(|argument| self.reads_sigl(argument)) {
                    arguments = self.hold_all(arguments);
                }
                self.set_sigl();
                if self.aftermath.may_leave_trap_waiting && self.context.survey.has_call_traps {
                    self.function.holds_traps_at.insert(self.site);
                }
                (Callee::Routine(self.context.routines[&label]), Vec::new())
            }
        };
        let result =
            if style == Style::Function { CallResult::Required(name) } else { CallResult::Pushed };
        self.push(Operation::Call(Call { callee, operands, array: Some(arguments), result }))
    }

    /// Holds what has not been evaluated yet. Only the last operand that has temporaries can be
    /// an expression of them, so the stack order is kept.
    fn hold_all(&mut self, operands: Vec<Expr>) -> Vec<Expr> {
        operands.into_iter().map(|operand| self.hold(operand)).collect()
    }

    fn reads_sigl(&mut self, expression: &Expr) -> bool {
        let (sigl, mut found) = (self.variable(b"SIGL"), false);
        expression.visit(&mut |node| {
            found |=
                node.variable() == Some(sigl) || matches!(node, Expr::Helper(Helper::Reserved, _))
        });
        found
    }

    pub(super) fn has_too_many(builtin: &Builtin, call: &ast::Call) -> bool {
        !builtin.is_variadic() && call.arguments.len() > builtin.parameters.len()
    }

    fn call_builtin(
        &mut self,
        builtin: &'static Builtin,
        call: &ast::Call,
        mut arguments: Vec<Expr>,
    ) -> Expr {
        if Self::has_too_many(builtin, call) {
            self.emit(Operation::Discard(Expr::Concat(arguments)));
            let (name, most) = (builtin.name, builtin.parameters.len());
            self.emit(Self::error(
                40,
                4,
                &format!("Too many arguments in call of {name}; the most is {most}"),
            ));
            return Expr::Const(Const::EMPTY);
        }
        if !builtin.takes_array() {
            arguments.resize(builtin.parameters.len(), Expr::UNSET);
        }
        if builtin.effect <= Effect::Numeric {
            return Expr::Builtin(builtin, arguments);
        }
        if builtin.name == "ARG" {
            self.lend_arguments();
        }
        if builtin.effect != Effect::Trace || !call.arguments.is_empty() {
            self.note_effect(builtin.effect);
        }
        self.aftermath.may_start_tracing |= call_may_start_tracing(builtin, call);
        let (operands, array) =
            if builtin.takes_array() { (Vec::new(), Some(arguments)) } else { (arguments, None) };
        self.push(Operation::Call(Call {
            callee: Callee::Builtin(builtin),
            operands,
            array,
            result: CallResult::Pushed,
        }))
    }

    fn lend_arguments(&mut self) {
        self.emit(Operation::helper(
            Helper::LendArguments,
            vec![Expr::Raw(Raw::Arguments), Expr::Raw(Raw::ArgumentCount)],
        ));
    }

    fn note_effect(&mut self, effect: Effect) {
        if effect == Effect::Clock && !std::mem::replace(&mut self.aftermath.has_read_clock, true) {
            self.emit(Operation::helper(Helper::ResetClock, Vec::new()));
        }
        if matches!(effect, Effect::Clock | Effect::Trace) {
            self.saves = Saves::Everything;
        }
        self.aftermath.may_leave_trap_waiting |=
            matches!(effect, Effect::Stream | Effect::Variables);
    }

    /// The forms of ARG whose own arguments are constants.
    pub(super) fn argument_query(builtin: &Builtin, call: &ast::Call) -> Option<Expr> {
        let literal = |index: usize| call.arguments[index].as_ref()?.as_literal();
        let index = || u32::try_from(Const::of(literal(0)?).as_small()? - 1).ok();
        match (builtin.name, call.arguments.len()) {
            ("ARG", 0) => Some(Expr::ArgumentCount),
            ("ARG", 1) => Some(Expr::Argument(index()?, Guess::NOTHING)),
            ("ARG", 2) => match literal(1)?.first()?.to_ascii_uppercase() {
                b'E' => Some(Expr::ArgumentExists(index()?)),
                b'O' => Some(Expr::Not(Box::new(Expr::ArgumentExists(index()?)))),
                _ => None,
            },
            _ => None,
        }
    }

    pub(super) fn note_argument(&mut self, index: u32) {
        if index < MOST_PADDED {
            self.padded_count = self.padded_count.max(index + 1);
        }
    }

    pub(super) fn set_sigl(&mut self) {
        let line = self.context.clauses[self.site.index()].line;
        self.set_special(b"SIGL", ReservedSymbol::Sigl, Expr::integer(line.into()));
    }

    fn set_special(&mut self, name: &[u8], symbol: ReservedSymbol, value: Expr) {
        let variable = self.variable(name);
        self.emit(Operation::Assign(Target::Simple(variable), value));
        if self.context.survey.reserved_symbols.contains(&symbol) {
            self.emit(Operation::helper(
                Helper::SetReserved,
                vec![Expr::integer(symbol as i64), Expr::Stored(variable)],
            ));
        }
    }

    pub(super) fn call_helper_with_array(
        &mut self,
        helper: Helper,
        operands: Vec<Expr>,
        array: Vec<Expr>,
    ) {
        self.emit(Operation::Call(Call {
            callee: Callee::Helper(helper),
            operands,
            array: Some(array),
            result: CallResult::Ignored,
        }));
    }
}
