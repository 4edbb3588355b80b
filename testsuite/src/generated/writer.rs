//! Expands the grammar's rules, and fills in the names whose meaning depends on the place.

use super::grammar::{self, Rule};
use fastrand::Rng;
use std::collections::{BTreeSet, HashMap};

/// About how many clauses one routine may run, its callees included.
const MOST_WORK: usize = 3000;
const USUAL_PASSES: usize = 6;
const DEEPEST_BLOCK: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Small,
    Whole,
    Number,
    String,
}

impl Class {
    pub const ALL: [Self; 4] = [Self::Small, Self::Whole, Self::Number, Self::String];

    pub fn name(self) -> &'static str {
        ["small", "whole", "number", "string"][self as usize]
    }
}

/// A simple variable or a stem, which holds only values of its class.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Variable {
    pub class: Class,
    pub name: &'static str,
}

impl Variable {
    pub fn is_stem(&self) -> bool {
        self.name.ends_with('.')
    }
}

#[derive(Clone)]
pub struct Routine {
    pub name: String,
    pub parameters: Vec<Class>,
    pub result: Class,
    /// What it shares with its caller, who must have set them.
    pub shared: BTreeSet<Variable>,
    /// Its first argument says how much deeper it may go.
    pub is_recursive: bool,
    pub work: usize,
}

/// What the code of one routine, or of the main program, may use.
#[derive(Default)]
pub struct Scope {
    pub variables: BTreeSet<Variable>,
    pub callees: Vec<Routine>,
    pub routine: Option<Routine>,
    pub recursive_calls_left: usize,
    pub statements_left: usize,
    pub exit_label: Option<String>,
    pub work: usize,
}

struct Counter {
    name: String,
    is_control_variable: bool,
}

#[derive(Clone, Copy, Default)]
struct Nesting {
    blocks: usize,
    repetitions: u32,
    is_in_loop: bool,
    expressions: u32,
}

pub struct Writer {
    pub random: Rng,
    pub scope: Scope,
    features: BTreeSet<&'static str>,
    nesting: Nesting,
    counters: Vec<Counter>,
    names_made: usize,
}

impl Writer {
    pub fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let features = grammar::section("features").expect("the grammar lists features").iter();
        let features = features.filter(|feature| random.u32(..100) < feature.weight);
        Self {
            features: features.map(|feature| feature.text.as_str()).collect(),
            random,
            scope: Scope::default(),
            nesting: Nesting::default(),
            counters: Vec::new(),
            names_made: 0,
        }
    }

    pub fn has(&self, feature: &str) -> bool {
        self.features.contains(feature)
    }

    pub fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    pub fn fresh_name(&mut self, prefix: &str) -> String {
        self.names_made += 1;
        format!("{prefix}{}", self.names_made)
    }

    /// For a name that has a meaning everywhere.
    pub fn write(&mut self, name: &str) -> String {
        self.expand(name).unwrap_or_else(|| panic!("no rule of [{name}] applies"))
    }

    fn expand(&mut self, name: &str) -> Option<String> {
        let Some(rules) = grammar::section(name) else { return self.fill_in(name) };
        let Some(leaves) = grammar::section(&format!("{name} leaf")) else {
            return self.choose(rules);
        };
        let outer = self.nesting;
        let is_leaf = self.chance(30 + 30 * outer.expressions);
        self.nesting.expressions += 1;
        let text = self.choose(if is_leaf { leaves } else { rules });
        self.nesting = outer;
        text
    }

    fn choose(&mut self, rules: &[Rule]) -> Option<String> {
        let is_allowed = |rule: &&Rule| rule.features.iter().all(|feature| self.has(feature));
        let mut rules: Vec<_> = rules.iter().filter(is_allowed).collect();
        while !rules.is_empty() {
            let mut ticket = self.random.u32(..rules.iter().map(|rule| rule.weight).sum::<u32>());
            let index = rules.iter().position(|rule| {
                ticket.checked_sub(rule.weight).map(|rest| ticket = rest).is_none()
            })?;
            let counters = self.counters.len();
            let text = self.substitute(&rules.swap_remove(index).text);
            self.counters.truncate(counters);
            if text.is_some() {
                return text;
            }
        }
        None
    }

    fn substitute(&mut self, mut rest: &str) -> Option<String> {
        let mut text = String::new();
        let mut bound = HashMap::<&str, String>::new();
        let mut declared = Vec::new();
        while let Some((before, after)) = rest.split_once('{') {
            let (placeholder, after) = after.split_once('}').expect("braces are paired");
            let name = placeholder.split(':').next()?;
            if name == "body" {
                self.counters.append(&mut declared);
            }
            let value = match bound.get(placeholder) {
                Some(value) => value.clone(),
                None if name.starts_with("new ") => {
                    let is_control_variable = name == "new control";
                    let name = self.fresh_name("i");
                    declared.push(Counter { name: name.clone(), is_control_variable });
                    name
                }
                None => self.expand(name)?,
            };
            text += before;
            let indent = text.rsplit('\n').next()?.chars().take_while(|&it| it == ' ').count();
            text += &value.replace('\n', &format!("\n{}", " ".repeat(indent)));
            if name != placeholder {
                bound.insert(placeholder, value);
            }
            rest = after;
        }
        Some(text + rest)
    }

    fn fill_in(&mut self, name: &str) -> Option<String> {
        let class = Class::ALL.into_iter().find(|class| name.starts_with(class.name()));
        match (class, class.map_or(name, |class| name[class.name().len()..].trim())) {
            (Some(class), kind @ ("variable" | "stem")) => {
                let fits = |it: &&Variable| it.class == class && it.is_stem() == (kind == "stem");
                let fitting: Vec<_> = self.scope.variables.iter().filter(fits).collect();
                self.random.choice(fitting).map(|variable| variable.name.to_owned())
            }
            (Some(class), "argument") => {
                let parameters = self.scope.routine.as_ref()?.parameters.iter().zip(1..);
                let fitting: Vec<_> = parameters.filter(|(it, _)| **it == class).collect();
                self.random.choice(fitting).map(|(_, number)| format!("arg({number})"))
            }
            (_, "call") => self.call(class).map(|(name, list)| format!("{name}({list})")),
            (_, "subroutine") => self.call(class).map(|(name, list)| format!("{name} {list}")),
            (_, "result") => self.expand(self.scope.routine.as_ref()?.result.name()),
            (_, "counter") => self.random.choice(&self.counters).map(|it| it.name.clone()),
            (_, "control variable") => {
                let counter = self.random.choice(&self.counters)?;
                counter.is_control_variable.then(|| counter.name.clone())
            }
            (_, "in loop") => self.nesting.is_in_loop.then(String::new),
            (_, "exit label") => self.scope.exit_label.clone(),
            (_, "fresh") => Some(self.fresh_name("t")),
            (_, "state") => Some(self.state()),
            (_, "quoted action") => Some(format!("\"{}\"", self.expand("action")?)),
            (_, "branch") => self.expand("action").map(|action| {
                if action.contains(';') || action.starts_with("if ") {
                    format!("do; {action}; end")
                } else {
                    action
                }
            }),
            (_, "block") => self.block(self.nesting),
            (_, kind @ ("body" | "passes")) => self.block(Nesting {
                repetitions: self.nesting.repetitions + 1,
                is_in_loop: kind == "body",
                ..self.nesting
            }),
            _ => panic!("the grammar has no [{name}]"),
        }
    }

    /// The first block of a section is always granted, so that every section can be written.
    fn block(&mut self, inner: Nesting) -> Option<String> {
        let outer = self.nesting;
        if outer.blocks >= DEEPEST_BLOCK || outer.blocks > 0 && self.scope.statements_left == 0 {
            return None;
        }
        self.nesting = Nesting { blocks: outer.blocks + 1, ..inner };
        let count = self.random.usize(1..=3) + if outer.blocks == 0 { 2 } else { 0 };
        self.scope.statements_left = self.scope.statements_left.saturating_sub(count);
        self.scope.work += count * self.passes();
        let statements: Vec<_> = (0..count).map(|_| self.write("statement")).collect();
        self.nesting = outer;
        Some(format!("  {}", statements.join("\n").replace('\n', "\n  ")))
    }

    fn passes(&self) -> usize {
        USUAL_PASSES.pow(self.nesting.repetitions)
    }

    /// The name and the arguments of a call whose result is of the class.
    fn call(&mut self, class: Option<Class>) -> Option<(String, String)> {
        let fits = |routine: &&Routine| class.is_none_or(|class| routine.result <= class);
        let may_recur = self.scope.recursive_calls_left > 0 && self.nesting.repetitions == 0;
        let itself = self.scope.routine.iter().find(fits).filter(|_| may_recur);
        let recurs = itself.is_some();
        let callees: Vec<_> = self.scope.callees.iter().filter(fits).collect();
        let callee = itself.or(self.random.choice(callees))?.clone();
        let work = self.scope.work + callee.work * self.passes();
        if work > MOST_WORK {
            return None;
        }
        self.scope.work = work;
        self.scope.recursive_calls_left -= usize::from(recurs);
        Some((callee.name.clone(), self.arguments(&callee, recurs)))
    }

    pub fn arguments(&mut self, callee: &Routine, recurs: bool) -> String {
        let outer = self.nesting;
        self.nesting.expressions += 1;
        let mut arguments = Vec::new();
        for (index, &class) in callee.parameters.iter().enumerate() {
            arguments.push(match class {
                _ if index == 0 && recurs => "arg(1) - 1".to_owned(),
                _ if index == 0 && callee.is_recursive => self.write("small") + " // 4",
                Class::String if self.chance(20) => String::new(),
                Class::String => self.write("piece"),
                _ => self.write(class.name()),
            });
        }
        if self.chance(10) {
            arguments.push(self.write("any piece"));
        }
        self.nesting = outer;
        // A comma at the end of a line would continue it.
        arguments.join(", ").trim_end_matches([',', ' ']).to_owned()
    }

    /// An expression that shows most of the variables. Stores to the others may be dead.
    fn state(&mut self) -> String {
        let mut shown = vec!["'state'".to_owned()];
        for Variable { name, .. } in self.scope.variables.clone() {
            if name.ends_with('.') {
                shown.extend((0..3).map(|_| format!("{name}{}", self.write("tail"))));
            } else if self.chance(90) {
                shown.push(name.to_owned());
            }
        }
        shown.join(" '|' ")
    }
}
