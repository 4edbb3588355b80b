//! Each lint, on code that earns it and on like code that does not.
//!
//! A comment `/*! name: phrase */` says that its line draws that lint, with the phrase in its
//! message or hint. No other line may draw any.

use rexxc_check::{Finding, Level, Levels, Linking, Lint, Options, check, explain, xref};
use rexxc_syntax::{Dialect, Unit, messages, parse};
use std::{fs, path::Path};

fn findings(source: &str, dialect: Dialect, levels: &Levels, linking: Linking) -> Vec<Finding> {
    let parsed = parse(source.as_bytes(), dialect, Unit::File);
    let has_external_routine = &|name: &rexxc_syntax::ast::Name| &*name.text == b"BUNDLED";
    check(source.as_bytes(), &parsed, &Options { dialect, levels, linking, has_external_routine })
}

fn lints(source: &str, levels: &Levels, linking: Linking) -> Vec<Lint> {
    findings(source, Dialect::Classic, levels, linking).iter().map(|it| it.lint).collect()
}

fn line_of(source: &str, offset: usize) -> usize {
    source[..offset].matches('\n').count() + 1
}

#[test]
fn programs_draw_exactly_the_lints_that_they_note() {
    let (mut faults, mut drawn) = (Vec::new(), Vec::new());
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs");
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let source = fs::read_to_string(&path).unwrap();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let dialect = Dialect::ALL.into_iter().find(|it| it.rules().name == name);
        let dialect = dialect.unwrap_or_default();
        assert_eq!(parse(source.as_bytes(), dialect, Unit::File).errors, [], "{name}");

        let mut found = findings(&source, dialect, &Levels::for_check(), Linking::Static);
        for (offset, _) in source.match_indices("/*! ") {
            let (note, _) = source[offset + 4..].split_once(" */").unwrap();
            let (lint, phrase) = note.split_once(": ").unwrap();
            let line = line_of(&source, offset);
            let is_noted = |it: &Finding| {
                (it.lint.name(), line_of(&source, it.span.start as usize)) == (lint, line)
                    && (it.message.contains(phrase) || it.hint.contains(phrase))
            };
            match found.iter().position(is_noted) {
                Some(index) => drawn.push(found.remove(index).lint),
                None => faults.push(format!("{name}:{line}: no {note}")),
            }
        }
        faults.extend(found.iter().map(|Finding { lint, span, message, hint, .. }| {
            let line = line_of(&source, span.start as usize);
            format!("{name}:{line}: unexpected {lint}: {message}; {hint}")
        }));
    }
    let untested = Lint::ALL.iter().filter(|lint| !drawn.contains(lint));
    faults.extend(untested.map(|lint| format!("no program draws {lint}")));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_compile_shows_only_what_is_nearly_always_a_bug() {
    let source = "say unset\nsignal nowhere\nsay 'dead'";
    let mut levels = Levels::for_compile();
    assert_eq!(lints(source, &levels, Linking::Static), [Lint::MissingLabel]);
    levels.set(Lint::MissingLabel, Level::Allow);
    levels.set(Lint::UnsetVariable, Level::Deny);
    let found = findings(source, Dialect::Classic, &levels, Linking::Static);
    assert!(matches!(found[..], [Finding { lint: Lint::UnsetVariable, level: Level::Deny, .. }]));
}

#[test]
fn a_dynamic_executable_may_load_any_function() {
    let source = "call rxfuncadd 'Load', 'private', 'Load'; call Load; say anything()";
    assert_eq!(lints(source, &Levels::for_check(), Linking::Static), [Lint::NativeLibrary]);
    assert_eq!(lints(source, &Levels::for_check(), Linking::Dynamic), []);
}

#[test]
fn a_syntax_error_quiets_the_lints_that_need_the_whole_program() {
    let lints = |source| lints(source, &Levels::for_check(), Linking::Static);
    assert_eq!(lints("total = (1\nsay total\nsay left('a')"), [Lint::BuiltinArguments]);
    assert_eq!(lints("call later\n/* never closed\nlater: return"), []);
}

#[test]
fn the_cross_reference_keeps_scopes_apart() {
    let source = "n = 1; g = 2\ncall f\n'ls' n\nexit\nf: procedure expose g\nn = g\nreturn abs(n)";
    let program = parse(source.as_bytes(), Dialect::Classic, Unit::File).program;
    let line = |span: rexxc_syntax::Span| line_of(source, span.start as usize).to_string();
    let listing = xref::render(&xref::build(&program, &|_| false), &line);
    let words: Vec<_> = listing.split_whitespace().collect();
    let expected = "Labels F defined 5; called 2 Built-in functions ABS called 7 Commands ls used 3 \
                    Variables G set 1; used 6; exposed 5 N set 1; used 3 N (in F) set 6; used 7";
    assert_eq!(words.join(" "), expected);
}

#[test]
fn every_error_is_explained_and_every_lint_is_documented() {
    for code in (1..100).filter(|&code| messages::text(code).is_some()) {
        assert!(explain(code).is_some(), "error {code}");
    }
    let page = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/checking.md");
    let page = fs::read_to_string(page).unwrap();
    let (by_compile, by_check) = page.split_once("### Shown by `rexxc check`").unwrap();
    for &lint in Lint::ALL {
        let is_compiled = Levels::for_compile().get(lint) == Level::Warn;
        let section = if is_compiled { by_compile } else { by_check };
        assert!(section.contains(&format!("\n| `{lint}` |")), "{lint}");
    }
}
