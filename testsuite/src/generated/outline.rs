//! Lays out a program: its routines, their variables, and the sections that traps resume after.
//!
//! A routine calls only those written before it, or itself with a lower depth, so all calls end.

use super::writer::{Class, Routine, Scope, Variable, Writer};
use std::collections::BTreeSet;

pub const LAST_WORDS: &str = "completed";
const SIMPLE_NAMES: [&[&str]; 4] =
    [&["k1", "k2"], &["w1", "w2", "w3"], &["n1", "n2", "n3"], &["s1", "s2", "s3"]];
const STEM_NAMES: [&[&str]; 4] = [&[], &["wa.", "wb."], &["na."], &["sa."]];
/// The most activations that one call of a recursive routine leads to.
const RECURSIVE_CALLS: usize = 15;

/// The same seed gives the same program, as long as the grammar is the same.
pub fn program(seed: u64) -> String {
    let mut writer = Writer::new(seed);
    let (mut routines, mut texts) = (Vec::new(), Vec::new());
    for _ in 0..if writer.has("routines") { writer.random.usize(1..=3) } else { 0 } {
        let (routine, lines) = write_routine(&mut writer, &routines);
        routines.push(routine);
        texts.push(lines);
    }
    writer.random.shuffle(&mut texts);
    let mut lines = write_main(&mut writer, routines);
    lines.extend(texts.concat());
    if writer.has("handlers") {
        lines.push("handler: say condition('C') sigl; w1 = 77; n1 = 0.5; s1 = 'h'; return".into());
    }
    lines
        .iter()
        .filter(|line| !line.is_empty())
        .map(|line| format!("{}\n", line.trim_end()))
        .collect()
}

fn write_main(writer: &mut Writer, callees: Vec<Routine>) -> Vec<String> {
    let variables = choose_variables(writer, &callees);
    writer.scope = Scope { variables, callees, statements_left: 14, ..Scope::default() };
    let mut lines = vec![writer.write("prologue")];
    lines.extend(initialise(writer, &BTreeSet::new()));
    if writer.has("constants") {
        lines.push(writer.write("constants"));
    }
    if writer.has("handlers") {
        lines.push("call on failure name handler; call on notready name handler".into());
    }
    for _ in 0..writer.random.usize(1..=2) {
        lines.extend(write_section(writer, true));
    }
    lines.push(format!("say {}", writer.write("state")));
    lines.push(format!("say '{LAST_WORDS}'; exit"));
    lines
}

fn write_routine(writer: &mut Writer, earlier: &[Routine]) -> (Routine, Vec<String>) {
    let is_recursive = writer.has("recursion") && writer.chance(60);
    let is_leaf = !is_recursive && writer.chance(50);
    let callees: Vec<_> =
        earlier.iter().filter(|_| !is_leaf && writer.chance(70)).cloned().collect();
    let variables = choose_variables(writer, &callees);
    let is_procedure = writer.chance(65);
    let exposure = if !is_procedure { 100 } else { [0, 30, 70][writer.random.usize(..3)] };
    let shared: BTreeSet<_> =
        variables.iter().filter(|_| writer.chance(exposure)).copied().collect();
    let mut parameters = Vec::from_iter(is_recursive.then_some(Class::Small));
    for _ in 0..writer.random.usize(..=3) {
        parameters.push(Class::ALL[writer.random.usize(..4)]);
    }
    let result = Class::ALL[[0, 1, 1, 1, 2, 2, 3][writer.random.usize(..7)]];
    let name = writer.fresh_name("r");
    let mut routine = Routine { name, parameters, result, shared, is_recursive, work: 1 };

    let mut lines = vec![heading(writer, &routine, is_procedure)];
    let routine_in_scope = Some(routine.clone());
    writer.scope = Scope {
        variables,
        callees,
        routine: routine_in_scope,
        statements_left: 4,
        ..Scope::default()
    };
    let mut set = routine.shared.clone();
    lines.push(receive_arguments(writer, &routine, &mut set));
    let first_lines = lines.len();
    lines.extend(initialise(writer, &set));
    let body = lines.len();
    if is_recursive {
        lines.push(format!("if arg(1) <= 0 then return {}", writer.write("result")));
        let arguments = writer.arguments(&routine, true);
        let target = writer.write(&format!("{} variable", result.name()));
        if result != Class::String && writer.chance(70) {
            lines.push(format!("{target} = {}({arguments})", routine.name));
        } else {
            lines.push(format!("call {} {arguments}", routine.name));
        }
        writer.scope.recursive_calls_left = 1;
    }
    if is_leaf || writer.chance(50) {
        for _ in 0..writer.random.usize(..=2) {
            lines.push(writer.write(if is_leaf { "action" } else { "statement" }));
        }
    } else {
        // A trap would run the rest of a recursive routine with some callee's arguments.
        lines.extend(write_section(writer, !is_recursive));
    }
    lines.push(format!("return {}", writer.write("result")));
    if is_leaf {
        forget_unused(&mut lines, first_lines..body);
    }
    routine.work = (writer.scope.work + 5) * if is_recursive { RECURSIVE_CALLS } else { 1 };
    (routine, lines)
}

fn heading(writer: &mut Writer, routine: &Routine, is_procedure: bool) -> String {
    let mut names: Vec<_> = routine.shared.iter().map(|it| it.name.to_owned()).collect();
    if is_procedure && writer.has("value") && writer.chance(30) {
        names.push(["sa.1", "sa.k1", "(nothing)"][writer.random.usize(..3)].to_owned());
    }
    match (is_procedure, names.is_empty()) {
        (false, _) => format!("{}:", routine.name),
        (true, true) => format!("{}: procedure", routine.name),
        (true, false) => format!("{}: procedure expose {}", routine.name, names.join(" ")),
    }
}

/// Adds the variables that receive arguments to those that are `set`.
fn receive_arguments(
    writer: &mut Writer,
    routine: &Routine,
    set: &mut BTreeSet<Variable>,
) -> String {
    if routine.parameters.is_empty() || writer.chance(20) {
        return String::new();
    }
    let mut names = Vec::new();
    for &class in &routine.parameters {
        let name = writer.write(&format!("{} variable", class.name()));
        set.extend(writer.scope.variables.iter().find(|variable| variable.name == name));
        names.push(name);
    }
    match writer.random.usize(..6) {
        0 => format!("arg {}", names.join(", ")),
        1 => {
            let assignments = names.iter().zip(1..).map(|(name, at)| format!("{name} = arg({at})"));
            assignments.collect::<Vec<_>>().join("; ")
        }
        _ => format!("parse arg {}", names.join(", ")),
    }
}

/// All that the callees share, and at least one simple variable of each class.
fn choose_variables(writer: &mut Writer, callees: &[Routine]) -> BTreeSet<Variable> {
    let mut variables: BTreeSet<_> = callees.iter().flat_map(|it| &it.shared).copied().collect();
    for class in Class::ALL {
        let stems = if writer.has("stems") { STEM_NAMES[class as usize] } else { &[] };
        for (index, &name) in SIMPLE_NAMES[class as usize].iter().chain(stems).enumerate() {
            if index == 0 || writer.chance(50) {
                variables.insert(Variable { class, name });
            }
        }
    }
    variables
}

fn initialise(writer: &mut Writer, set: &BTreeSet<Variable>) -> Vec<String> {
    let unset: Vec<_> = writer.scope.variables.difference(set).copied().collect();
    let assign = |Variable { class, name }| {
        format!("{name} = {}", writer.write(&format!("{} literal", class.name())))
    };
    unset.into_iter().map(assign).collect()
}

/// Keeps a leaf routine small, by removing the assignments to variables that it does not use.
fn forget_unused(lines: &mut [String], assignments: std::ops::Range<usize>) {
    let body = lines[assignments.end..].concat();
    for line in &mut lines[assignments] {
        if line.split(' ').next().is_some_and(|name| !body.contains(name)) {
            line.clear();
        }
    }
}

fn write_section(writer: &mut Writer, may_trap: bool) -> Vec<String> {
    let conditions = ["syntax", "novalue", "lostdigits"].into_iter();
    let traps: Vec<_> = conditions.filter(|condition| may_trap && writer.has(condition)).collect();
    if traps.is_empty() && !writer.has("signal") {
        return vec![writer.write("section")];
    }
    let label = writer.fresh_name("after");
    let mut lines: Vec<_> = traps.iter().map(|it| format!("signal on {it} name {label}")).collect();
    writer.scope.exit_label = Some(label.clone());
    lines.push(writer.write("section"));
    writer.scope.exit_label = None;
    lines.push(format!("{label}:"));
    lines.push(if traps.is_empty() { "say sigl" } else { "say condition('C') sigl" }.to_owned());
    lines
}
