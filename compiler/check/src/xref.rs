//! Every variable, label, routine and command of a program, and where each is set and used.

use std::collections::BTreeMap;
use std::fmt::Write;

use rexxc_syntax::Span;
use rexxc_syntax::ast::{Address, ClauseId, ClauseKind, Expr, ExprKind, Name, Program};
use rexxc_syntax::visit::Access;

use crate::facts::{Callee, Facts, first_term};
use crate::scopes::Scopes;
use crate::shown;

/// Lists the names of `program`, sorted by kind and then by name.
pub fn build(program: &Program, has_external_routine: &dyn Fn(&Name) -> bool) -> Vec<Entry> {
    let facts = Facts::gather(program, has_external_routine);
    let scopes = Scopes::find(&facts);
    let mut table: BTreeMap<(Kind, String, Option<ClauseId>), Vec<Reference>> = BTreeMap::new();
    let mut add = |kind, name: &[u8], procedure, role, span| {
        let references = table.entry((kind, shown(name).into_owned(), procedure)).or_default();
        references.push(Reference { role, span });
    };

    for (clause, mention) in &facts.mentions {
        let role = match mention.access {
            Access::Read | Access::Tail => Role::Used,
            Access::Set => Role::Set,
            Access::Drop => Role::Dropped,
            Access::Expose => Role::Exposed,
        };
        add(Kind::Variable, mention.name, scopes.owner(*clause, mention.name), role, mention.span);
    }
    for site in &facts.calls {
        let name = &site.call.name;
        let (kind, text) = match site.callee {
            Callee::Label(_) => (Kind::Label, &*name.text),
            Callee::Builtin(builtin) => (Kind::Builtin, builtin.name.as_bytes()),
            Callee::External | Callee::Unknown => (Kind::External, &*name.text),
        };
        add(kind, text, None, Role::Called, name.span);
    }
    for clause in facts.clauses {
        let mut label = |name: &Name, role| add(Kind::Label, &name.text, None, role, name.span);
        match &clause.kind {
            ClauseKind::Label(name) => label(name, Role::Defined),
            ClauseKind::Signal(name) => label(name, Role::Signalled),
            ClauseKind::Trap { handler: Some((_, name)), .. } => label(name, Role::Trap),
            ClauseKind::Command(command)
            | ClauseKind::Address(Address::Command { command, .. }) => {
                add(Kind::Command, command_word(command), None, Role::Used, command.span);
            }
            _ => {}
        }
    }

    let entry = |((kind, name, procedure), mut references): (_, Vec<Reference>)| {
        references.sort_by_key(|reference| (reference.span.start, reference.role));
        let procedure = Option::and_then(procedure, |id| procedure_name(&facts, id));
        Entry { kind, name, procedure, references }
    };
    table.into_iter().map(entry).collect()
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub kind: Kind,
    /// A compound variable is listed under its stem, and a command under its first word.
    pub name: String,
    /// The label of the PROCEDURE that has this variable to itself. Exposed variables, and those
    /// of code that several scopes share, are listed with the main program's.
    pub procedure: Option<String>,
    /// In source order.
    pub references: Vec<Reference>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Label,
    Builtin,
    /// A routine that is not in this file.
    External,
    Command,
    Variable,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub role: Role,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Defined,
    Set,
    Used,
    Called,
    Signalled,
    /// Named as the handler of a condition.
    Trap,
    Exposed,
    Dropped,
}

/// The listing of `rexxc xref`. `place` writes where a span is, usually as a line number.
pub fn render(entries: &[Entry], place: &dyn Fn(Span) -> String) -> String {
    const WIDEST_COLUMN: usize = 32;
    let title = |entry: &Entry| match &entry.procedure {
        Some(procedure) => format!("{} (in {procedure})", entry.name.escape_debug()),
        None => entry.name.escape_debug().to_string(),
    };
    let widths = entries.iter().map(|entry| title(entry).chars().count());
    let width = widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0);
    let section = |entries: &[Entry]| {
        let mut text = format!("{}\n", entries[0].kind.heading());
        for entry in entries {
            _ = writeln!(text, "  {:width$}  {}", title(entry), places_by_role(entry, place));
        }
        text
    };
    entries.chunk_by(|a, b| a.kind == b.kind).map(section).collect::<Vec<_>>().join("\n")
}

fn places_by_role(entry: &Entry, place: &dyn Fn(Span) -> String) -> String {
    let mut references = entry.references.clone();
    references.sort_by_key(|reference| reference.role);
    let list = |references: &[Reference]| {
        let mut places: Vec<_> = references.iter().map(|reference| place(reference.span)).collect();
        places.dedup();
        format!("{} {}", references[0].role.word(), places.join(" "))
    };
    references.chunk_by(|a, b| a.role == b.role).map(list).collect::<Vec<_>>().join("; ")
}

impl Kind {
    fn heading(self) -> &'static str {
        match self {
            Self::Label => "Labels",
            Self::Builtin => "Built-in functions",
            Self::External => "External routines",
            Self::Command => "Commands",
            Self::Variable => "Variables",
        }
    }
}

impl Role {
    fn word(self) -> &'static str {
        match self {
            Self::Defined => "defined",
            Self::Set => "set",
            Self::Used => "used",
            Self::Called => "called",
            Self::Signalled => "signalled",
            Self::Trap => "trap",
            Self::Exposed => "exposed",
            Self::Dropped => "dropped",
        }
    }
}

fn command_word(command: &Expr) -> &[u8] {
    const COMPUTED: &[u8] = b"(computed)";
    match &first_term(command).kind {
        ExprKind::Literal(text) => {
            text.split(u8::is_ascii_whitespace).find(|word| !word.is_empty()).unwrap_or(COMPUTED)
        }
        ExprKind::Variable(variable) => &variable.name,
        _ => COMPUTED,
    }
}

fn procedure_name(facts: &Facts, procedure: ClauseId) -> Option<String> {
    match facts.kind(ClauseId(procedure.0.checked_sub(1)?))? {
        ClauseKind::Label(name) => Some(shown(&name.text).into_owned()),
        _ => None,
    }
}
