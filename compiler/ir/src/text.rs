//! The text form that `--emit ir` prints.

use crate::{
    BlockId, Call, CallResult, Callee, Const, Exit, Expr, Function, Home, Instruction, Module,
    NameId, Operands, Operation, Role, Scope, Target, VariableId,
};
use std::fmt::{self, Display, Formatter, Write};

impl Display for Module {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for function in self.functions.values() {
            Printer { module: self, function }.function(out)?;
        }
        Ok(())
    }
}

impl Display for Const {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self.text() {
            None => out.write_str("unset"),
            Some(text) if Self::of(&text) != Self::string(&text) && *self == Self::of(&text) => {
                write!(out, "{}", text.escape_ascii())
            }
            Some(text) => write!(out, "\"{}\"", text.escape_ascii()),
        }
    }
}

struct Printer<'a> {
    module: &'a Module,
    function: &'a Function,
}

fn lower_case(item: impl fmt::Debug) -> String {
    let mut text = String::new();
    for letter in format!("{item:?}").chars() {
        text.extend((letter.is_uppercase() && !text.is_empty()).then_some('_'));
        text.push(letter.to_ascii_lowercase());
    }
    text
}

impl Printer<'_> {
    fn function(&self, out: &mut impl Write) -> fmt::Result {
        let names = |title: &str, names: Vec<&NameId>| match names.is_empty() {
            true => String::new(),
            false => format!(
                " {title}({})",
                names.into_iter().map(|&name| self.name(name)).collect::<Vec<_>>().join(" ")
            ),
        };
        let heading = match &self.function.role {
            Role::Piece => format!("piece {}", self.function.name),
            Role::Routine(routine) => {
                let scope = match &routine.scope {
                    Scope::Callers => String::new(),
                    Scope::Dynamic { list, .. } => format!(" procedure expose({list})"),
                    Scope::Static(scope) => {
                        let lists = [
                            ("expose", Vec::from_iter(&scope.exposed)),
                            ("private", Vec::from_iter(&scope.private)),
                            ("hide", Vec::from_iter(&scope.hidden)),
                        ];
                        format!(
                            " procedure{}{}",
                            lists.map(|(title, list)| names(title, list)).concat(),
                            if scope.is_linked { " linked" } else { "" }
                        )
                    }
                };
                format!(
                    "routine {}{scope} saves({})",
                    self.function.name,
                    lower_case(routine.saves)
                )
            }
        };
        writeln!(out, "{heading}")?;
        for (id, block) in &self.function.blocks {
            writeln!(out, "  {id} {}:", lower_case(block.tier))?;
            for instruction in &block.instructions {
                let pushed = instruction.held - instruction.action.temporaries_used();
                let result = if instruction.action.pushes() {
                    format!("t{pushed} = ")
                } else {
                    String::new()
                };
                self.line(out, instruction, result + &self.operation(&instruction.action))?;
            }
            self.line(out, &block.exit, self.exit(&block.exit.action))?;
        }
        writeln!(out)
    }

    fn line<Action>(
        &self,
        out: &mut impl Write,
        instruction: &Instruction<Action>,
        text: String,
    ) -> fmt::Result {
        let line = self.module.files[self.function.file]
            .sites
            .get(instruction.site.index())
            .map_or(0, |site| site.line);
        let fallback =
            instruction.fallback.map(|block| format!(" else {block}")).unwrap_or_default();
        writeln!(out, "{line:>6}  {text}{fallback}")
    }

    fn operation(&self, operation: &Operation) -> String {
        match operation {
            Operation::Assign(target, value) => {
                format!("{} = {}", self.target(target), self.expr(value))
            }
            Operation::Update(target, value) => {
                format!("update {} = {}", self.target(target), self.expr(value))
            }
            Operation::Append(target, parts) => {
                format!("{} = {}", self.target(target), self.apply("append", parts))
            }
            Operation::Overlay(target, arguments) => {
                format!("{} = {}", self.target(target), self.apply("overlay_in_place", arguments))
            }
            Operation::Hold(value) => self.expr(value),
            Operation::Discard(value) => format!("discard {}", self.expr(value)),
            Operation::Call(Call { callee, operands, array, result }) => {
                let name = match callee {
                    Callee::Routine(routine) => {
                        format!("call {}", self.module.functions[*routine].name)
                    }
                    Callee::Builtin(builtin) => builtin.name.to_owned(),
                    Callee::Helper(helper) => lower_case(helper),
                };
                let all: Vec<_> = operands.iter().chain(array.iter().flatten()).cloned().collect();
                self.apply(&name, &all)
                    + if matches!(result, CallResult::Required(_)) { " required" } else { "" }
            }
            Operation::Poll => "poll".to_owned(),
            Operation::EndClause => "end_clause".to_owned(),
            Operation::CheckPrecision => "check_precision".to_owned(),
        }
    }

    fn exit(&self, exit: &Exit) -> String {
        let fork = |head: String, first: &BlockId, second: &BlockId| {
            format!("{head} ? {first} : {second}")
        };
        match exit {
            Exit::Jump(target) => format!("jump {target}"),
            Exit::Branch { condition, then, otherwise } => {
                fork(self.expr(condition), then, otherwise)
            }
            Exit::Countdown { count, more, done } => {
                fork(format!("countdown({})", self.variable(*count)), more, done)
            }
            Exit::Guard { variables, constants, fast, otherwise } => {
                let constants = constants
                    .iter()
                    .map(|(id, value)| format!("{} == {value}", self.variable(*id)));
                let checks: Vec<_> =
                    variables.iter().map(|&id| self.variable(id)).chain(constants).collect();
                fork(format!("guard({})", checks.join(", ")), fast, otherwise)
            }
            Exit::Dispatch(entries) => {
                entries.iter().fold("dispatch".to_owned(), |text, (clause, block)| {
                    format!("{text} {}:{block}", clause.0)
                })
            }
            Exit::Continue(clause) => format!("continue {}", clause.0),
            Exit::Return(value) => format!("return {}", self.expr(value)),
            Exit::Interrupted => "interrupted".to_owned(),
        }
    }

    fn expr(&self, expr: &Expr) -> String {
        let name = match expr {
            Expr::Const(constant) => return constant.to_string(),
            Expr::Read(variable) | Expr::Tail(variable) | Expr::Stored(variable) => {
                return self.variable(*variable);
            }
            Expr::Element(stem, tail) => return self.element(*stem, tail),
            Expr::Temporary(index, _) => return format!("t{index}"),
            Expr::Raw(raw) => return lower_case(raw),
            Expr::Argument(index, _) => return format!("argument{}", index + 1),
            Expr::ArgumentExists(index) => return format!("has_argument{}", index + 1),
            Expr::ArgumentCount => return "argument_count".to_owned(),
            Expr::IsTracing => return "is_tracing".to_owned(),
            Expr::Updated(_) => return "updated".to_owned(),
            Expr::Arithmetic(operator, _) => lower_case(operator),
            Expr::WholeArithmetic(operator, _) => format!("whole_{}", lower_case(operator)),
            Expr::Compare(relation, _) => lower_case(relation),
            Expr::WholeCompare(relation, _) => format!("whole_{}", lower_case(relation)),
            Expr::Strict(relation, _) => format!("strict_{}", lower_case(relation)),
            Expr::Logical(operator, _) => lower_case(operator),
            Expr::Builtin(builtin, _) => builtin.name.to_owned(),
            Expr::Helper(helper, _) => lower_case(helper),
            Expr::Not(_) => "not".to_owned(),
            Expr::Truth(..) => "truth".to_owned(),
            Expr::Concat(_) => "concat".to_owned(),
            Expr::PreferNumber(_) => "prefer_number".to_owned(),
            Expr::Whole(_) => "whole".to_owned(),
        };
        self.apply(&name, expr.children())
    }

    fn apply(&self, name: &str, operands: &[Expr]) -> String {
        format!("{name}({})", self.list(operands))
    }

    fn list(&self, operands: &[Expr]) -> String {
        operands.iter().map(|operand| self.expr(operand)).collect::<Vec<_>>().join(", ")
    }

    fn target(&self, target: &Target) -> String {
        match target {
            Target::Simple(variable) => self.variable(*variable),
            Target::Element(stem, tail) => self.element(*stem, tail),
        }
    }

    fn element(&self, stem: VariableId, tail: &[Expr]) -> String {
        format!("{}[{}]", self.variable(stem), self.list(tail))
    }

    fn variable(&self, id: VariableId) -> String {
        let variable = &self.function.variables[id];
        match (variable.name, variable.home) {
            (Some(name), _) => self.name(name),
            (_, Home::Cell(index) | Home::LoopCell(index)) => format!("cell{index}"),
            _ => "floor".to_owned(),
        }
    }

    fn name(&self, name: NameId) -> String {
        String::from_utf8_lossy(&self.module.names[name]).into_owned()
    }
}
