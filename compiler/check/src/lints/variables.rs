//! Variables that are read where they can have no value.
//!
//! Such a variable stands for its own name, and programs lean on that for commands, options, tails
//! and the standard streams, so those uses are left alone.

use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};

use rexxc_abi::builtins::{Effect, Kind};
use rexxc_syntax::Span;
use rexxc_syntax::ast::{Address, ClauseId, ClauseKind, Expr, ExprKind, Listed};
use rexxc_syntax::visit::{self, Access, Mention};

use super::{Report, Subject, commands, did_you_mean};
use crate::Lint;
use crate::facts::Callee;
use crate::scopes::{Scope, Scopes};
use crate::spelling::Dictionary;

const SET_BY_THE_LANGUAGE: [&[u8]; 3] = [b"RC", b"RESULT", b"SIGL"];
const STANDARD_STREAMS: [&[u8]; 3] = [b"STDIN", b"STDOUT", b"STDERR"];

pub(super) fn check(subject: &Subject, report: &mut Report) {
    if !report.wants(Lint::UnsetVariable) && !report.wants(Lint::UnexposedVariable) {
        return;
    }
    let by_name = ByName::find(subject);
    let reads = subject.facts.mentions.iter().filter(|(_, mention)| {
        mention.access == Access::Read
            && !SET_BY_THE_LANGUAGE.contains(&mention.name)
            && !by_name.may_reach(subject, mention.name)
    });
    let (set, unset): (Vec<Read>, Vec<Read>) =
        reads.partition(|(_, mention)| subject.set_variables.contains(mention.name));
    never_set(subject, &unset, &by_name, report);
    set_only_outside(subject, &set, report);
}

type Read<'a> = (ClauseId, Mention<'a>);

/// How a program may set or expose variables without naming them in an instruction.
struct ByName<'a> {
    /// It does so at all, and then any word in a string may be such a name.
    uses_strings: bool,
    /// It builds names as it runs, so any variable may be set.
    computes_names: bool,
    /// Words without a value that it hands to such a command or function, as in `stem lines.`.
    bare_words: HashSet<&'a [u8]>,
    /// Options, and the words of commands: places where a variable is meant as its name.
    spelled: HashSet<Span>,
}

impl<'a> ByName<'a> {
    fn find(subject: &Subject<'a>) -> Self {
        let mut found = Self {
            uses_strings: false,
            computes_names: subject.interprets,
            bare_words: HashSet::new(),
            spelled: HashSet::new(),
        };
        for clause in subject.facts.clauses {
            match &clause.kind {
                ClauseKind::Command(text)
                | ClauseKind::Address(Address::Command { command: text, .. }) => {
                    found.uses_strings = true;
                    found.note_command(subject, text);
                }
                ClauseKind::Options(text) | ClauseKind::Trace(text) => found.note_spelled(text),
                ClauseKind::Interpret(_) => found.uses_strings = true,
                ClauseKind::Procedure { expose } => {
                    found.uses_strings |= expose.iter().any(|it| matches!(it, Listed::Indirect(_)));
                }
                _ => {}
            }
        }
        for site in &subject.facts.calls {
            let arguments = &site.call.arguments;
            match site.callee {
                Callee::Builtin(builtin) if builtin.name == "VALUE" => {
                    if let [Some(name), Some(_)] = &arguments[..] {
                        found.uses_strings = true;
                        found.computes_names |= name.as_literal().is_none();
                    }
                }
                Callee::Builtin(builtin) if builtin.effect != Effect::Variables => {
                    for (parameter, argument) in builtin.parameters.iter().zip(arguments) {
                        if let (Kind::Choice(_), Some(option)) = (parameter.kind, argument) {
                            found.note_spelled(option);
                        }
                    }
                }
                Callee::Builtin(_) | Callee::Unknown => {
                    found.uses_strings = true;
                    arguments.iter().flatten().for_each(|it| found.note_bare_stems(it));
                }
                Callee::Label(_) | Callee::External => {}
            }
        }
        found
    }

    fn note_command(&mut self, subject: &Subject, command: &'a Expr) {
        self.note_spelled(command);
        self.note_bare_stems(command);
        self.bare_words
            .extend(commands::misspelt_keyword(subject, command).map(|(it, _)| &*it.name));
    }

    fn note_spelled(&mut self, text: &Expr) {
        visit::expression_variables(text, &mut |mention| _ = self.spelled.insert(mention.span));
    }

    fn note_bare_stems(&mut self, text: &'a Expr) {
        visit::subexpressions(text, &mut |expr| {
            if let ExprKind::Variable(variable) = &expr.kind
                && variable.has_stem()
                && variable.tail.is_empty()
            {
                self.bare_words.insert(&variable.name);
            }
        });
    }

    fn may_reach(&self, subject: &Subject, name: &[u8]) -> bool {
        // SysFileTree and others take the name of a stem with or without its period.
        let spellings = [name, name.strip_suffix(b".").unwrap_or(name)];
        self.bare_words.contains(name)
            || (self.uses_strings && spellings.iter().any(|it| subject.quoted_words.contains(*it)))
    }
}

fn never_set(subject: &Subject, reads: &[Read], by_name: &ByName, report: &mut Report) {
    let dictionary = LazyCell::new(|| Dictionary::new(subject.set_variables.iter().copied()));
    let mut reported = HashSet::new();
    for (_, Mention { name, span, .. }) in reads {
        if reported.contains(name) || STANDARD_STREAMS.contains(name) {
            continue;
        }
        let hint = match dictionary.near_miss(name) {
            Some(meant) => did_you_mean(meant),
            None if by_name.computes_names || by_name.spelled.contains(span) => continue,
            None => "its value is its own name in upper case; if that is meant, quote it".into(),
        };
        reported.insert(name);
        let message = format!("`{}` is read but never set", subject.written(*span));
        report.add(Lint::UnsetVariable, *span, message, hint);
    }
}

fn set_only_outside(subject: &Subject, reads: &[Read], report: &mut Report) {
    let facts = &subject.facts;
    let scopes = Scopes::find(facts);
    let mut first_setting: HashMap<&[u8], Span> = HashMap::new();
    let mut set_in: HashSet<(Scope, &[u8])> = HashSet::new();
    let mut exposed_anywhere = HashSet::new();
    for (clause, mention) in &facts.mentions {
        if mention.access == Access::Set {
            first_setting.entry(mention.name).or_insert(mention.span);
            set_in.insert((scopes.of(*clause), mention.name));
        } else if mention.access == Access::Expose {
            exposed_anywhere.insert(mention.name);
        }
    }
    let mut callees: HashMap<Scope, HashSet<Scope>> = HashMap::new();
    let mut sets_by_name = HashSet::new();
    for site in &facts.calls {
        let caller = scopes.of(site.clause);
        match site.callee {
            Callee::Label(label) => {
                callees
                    .entry(caller)
                    .or_default()
                    .extend(facts.procedure_of(label).map(Scope::Procedure));
            }
            Callee::Builtin(it) if it.name == "VALUE" && site.call.arguments.len() == 2 => {
                sets_by_name.insert(caller);
            }
            _ => {}
        }
    }
    let interpreting =
        facts.numbered().filter(|(_, it)| matches!(it.kind, ClauseKind::Interpret(_)));
    sets_by_name.extend(interpreting.map(|(id, _)| scopes.of(id)));

    let mut judged = HashSet::new();
    for &(clause, Mention { name, span, .. }) in reads {
        let Some(procedure) = scopes.owner(clause, name) else { continue };
        let own = Scope::Procedure(procedure);
        let set_by_callee = |scope| {
            let mut called = callees.get(&scope).into_iter().flatten();
            called.any(|&callee| scopes.exposes(callee, name) && set_in.contains(&(callee, name)))
        };
        let may_set = |scope| {
            set_in.contains(&(scope, name))
                || (exposed_anywhere.contains(name) && set_by_callee(scope))
        };
        if !judged.insert((own, name))
            || sets_by_name.contains(&own)
            || may_set(own)
            || may_set(Scope::Shared)
        {
            continue;
        }
        let written = subject.written(span);
        report.add_related(
            Lint::UnexposedVariable,
            span,
            format!("`{written}` has no value here, because PROCEDURE hides it"),
            format!("write `procedure expose {written}`, or pass it as an argument"),
            first_setting.get(name).map(|&span| (span, "it is set here, outside the routine")),
        );
    }
}
