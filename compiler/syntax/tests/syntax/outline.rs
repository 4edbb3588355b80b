//! Writes parsed clauses back as text in which every grouping and default is spelt out.

use rexxc_syntax::ast::*;
use rexxc_syntax::{Dialect, Unit, parse};

pub fn clauses_in(dialect: Dialect, source: impl AsRef<[u8]>) -> String {
    let parsed = parse(source.as_ref(), dialect, Unit::File);
    assert_eq!(parsed.errors, [], "in {}", source.as_ref().escape_ascii());
    joined(&parsed.program.clauses, "; ", |it| clause(&it.kind))
}

#[track_caller]
pub fn check(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(clauses_in(Dialect::Classic, source), *expected, "in {source}");
    }
}

fn clause(kind: &ClauseKind) -> String {
    use ClauseKind as Kind;
    let name = |name: &Name| name.text.escape_ascii().to_string();
    let listed = |entry: &Listed| match entry {
        Listed::Direct(it) => variable(it),
        Listed::Indirect(it) => format!("({})", variable(it)),
    };
    let details = match kind {
        Kind::Label(label) | Kind::Signal(label) => name(label),
        Kind::Assign { target, value } => return format!("{} = {}", variable(target), expr(value)),
        Kind::Address(Address::Set { environment, with }) => {
            expr(environment) + &redirections(with)
        }
        Kind::Address(Address::Command { environment, command, with }) => {
            format!("{} {}{}", name(environment), expr(command), redirections(with))
        }
        Kind::Call(it) => call(it),
        Kind::CallValue { name, arguments } => format!("{}({})", expr(name), list(arguments)),
        Kind::Do { repetition: Some(header), .. } => repetition(header),
        Kind::Drop(names) | Kind::Procedure { expose: names } => joined(names, " ", listed),
        Kind::Leave { name: it, .. } | Kind::Iterate { name: it, .. } => joined(it, "", name),
        Kind::Numeric { setting, value } => format!("{setting:?} {}", joined(value, "", expr)),
        Kind::Parse(it) => parse_instruction(it),
        Kind::Trap { condition, handler } => {
            let handler = joined(handler, "", |(method, it)| format!("{method:?} {}", name(it)));
            format!("{} {handler}", condition.name())
        }
        Kind::Upper(names) => joined(names, " ", variable),
        _ => {
            let mut text = String::new();
            rexxc_syntax::visit::clause_expressions(kind, &mut |it| text += &expr(it));
            text
        }
    };
    format!("{} {details}", variant(kind)).trim_end().to_owned()
}

pub fn variant(value: &impl std::fmt::Debug) -> String {
    format!("{value:?}").chars().take_while(char::is_ascii_alphabetic).collect()
}

fn repetition(header: &Loop) -> String {
    let control =
        joined(&header.control, "", |(it, first)| format!(" {}={}", variable(it), expr(first)));
    let bounds = joined(&header.bounds, "", |(bound, it)| format!(" {bound:?} {}", expr(it)));
    let test = joined(&header.condition, "", |(test, it)| format!(" {test:?} {}", expr(it)));
    format!("loop{control}{bounds}{test}")
}

fn redirections(with: &[Redirection]) -> String {
    joined(with, "", |Redirection { channel, resource, append, name }| {
        format!(" {channel:?}{}{resource:?} {}", if *append { ">>" } else { ":" }, expr(name))
    })
}

fn parse_instruction(parse: &Parse) -> String {
    let source = match &parse.source {
        ParseSource::Value(value) => format!("Value {}", expr(value)),
        ParseSource::Var(it) => format!("Var {}", variable(it)),
        other => variant(other),
    };
    let section = |Section { targets, pattern }: &Section| {
        let targets = joined(targets, " ", |it| it.as_ref().map_or(".".into(), variable));
        let pattern = joined(pattern, "", |(kind, it)| format!("{kind:?} {}", expr(it)));
        format!("[{targets}|{pattern}]")
    };
    let case = joined(&parse.case, "", |case| format!("{case:?} "));
    let caseless = if parse.caseless { "Caseless " } else { "" };
    let templates = joined(&parse.templates, ",", |it| joined(it, "", section));
    format!("{case}{caseless}{source} {templates}")
}

fn expr(it: &Expr) -> String {
    match &it.kind {
        ExprKind::Literal(text) => format!("<{}>", text.escape_ascii()),
        ExprKind::Variable(it) => variable(it),
        ExprKind::Line => "Line".into(),
        ExprKind::Reserved(symbol) => format!("{symbol:?}"),
        ExprKind::Prefix(operator, operand) => format!("({operator:?} {})", expr(operand)),
        ExprKind::Binary(operator, left, right) => {
            let operator = match operator {
                BinaryOperator::Arithmetic(it) => variant(it),
                BinaryOperator::Compare(it) => variant(it),
                BinaryOperator::Strict(it) => format!("Strict{it:?}"),
                BinaryOperator::Logical(it) => variant(it),
            };
            format!("({} {operator} {})", expr(left), expr(right))
        }
        ExprKind::Concat(terms) => {
            let mark = |joint: &Joint| if *joint == Joint::Blank { " " } else { "|" };
            let text = joined(terms, "", |(joint, term)| format!("{}{}", mark(joint), expr(term)));
            format!("{{{}}}", text.strip_prefix('|').unwrap())
        }
        ExprKind::Call(it) => call(it),
    }
}

fn call(call: &Call) -> String {
    let quote = if call.quoted { "'" } else { "" };
    format!("{quote}{}{quote}({})", call.name.text.escape_ascii(), list(&call.arguments))
}

fn list(arguments: &Arguments) -> String {
    joined(arguments, ",", |argument| joined(argument, "", expr))
}

fn variable(variable: &Variable) -> String {
    let tail = joined(&variable.tail, ".", |part| match part {
        TailPart::Constant(text) => format!("<{}>", text.escape_ascii()),
        TailPart::Variable(name) => name.escape_ascii().to_string(),
    });
    format!("{}{tail}", variable.name.escape_ascii())
}

pub fn joined<T>(
    items: impl IntoIterator<Item = T>,
    between: &str,
    show: impl Fn(T) -> String,
) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(between)
}
