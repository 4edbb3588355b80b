use rexxc_syntax::source::{Expanded, SourceFile, expand_includes};
use rexxc_syntax::{Dialect, Unit, parse};

/// The first file is the root.
fn expand(files: &[(&str, &str)]) -> Expanded {
    let load = |wanted: &str| {
        let found = files.iter().find(|(name, _)| *name == wanted);
        let (name, text) = found.ok_or(format!("no {wanted}"))?;
        Ok(SourceFile { name: name.to_string(), text: text.as_bytes().to_vec() })
    };
    expand_includes(load(files[0].0).unwrap(), Dialect::Classic, |name, _| load(name))
}

#[test]
fn included_text_gets_lines_of_its_own_and_keeps_its_origin() {
    let expanded = expand(&[
        ("main", "one /*%INCLUDE lib(a) */ four\n/*%include 'b'*/\nfive"),
        ("lib(a)", "two\n/*%INCLUDE b*/"),
        ("b", "three -- no line end"),
    ]);
    assert_eq!((expanded.files.len(), &expanded.errors[..]), (3, &[][..]));
    let mut clauses = Vec::new();
    for clause in parse(&expanded.text, Dialect::Classic, Unit::File).program.clauses {
        let (file, span) = expanded.origin(clause.span);
        let SourceFile { name, text } = &expanded.files[file];
        clauses.push(format!("{name} {}", text[span.range()].escape_ascii()));
    }
    assert_eq!(clauses, ["main one", "lib(a) two", "b three", "main four", "b three", "main five"]);
}

#[test]
fn only_a_comment_of_its_own_is_a_directive() {
    let text =
        "say '/*%INCLUDE a*/' /* /*%INCLUDE a*/ */ /* %INCLUDE a*/ /*%INCLUDED*/ -- /*%INCLUDE a*/";
    let expanded = expand(&[("main", text)]);
    assert_eq!((&expanded.text[..], &expanded.errors[..]), (text.as_bytes(), &[][..]));
}

#[test]
fn cycles_and_missing_files_are_reported_at_the_directive() {
    let expanded = expand(&[("a", "/*%INCLUDE b*/ /*%INCLUDE c*/"), ("b", "\n/*%INCLUDE a*/")]);
    let errors: Vec<_> = expanded
        .errors
        .iter()
        .map(|error| (expanded.origin(error.span), error.message.as_str()))
        .map(|((file, span), message)| (file, span.range(), message))
        .collect();
    assert_eq!(errors, [(1, 1..15, "a file includes itself: a -> b -> a"), (0, 15..29, "no c")]);
}

#[test]
fn endless_inclusion_stops_with_one_error() {
    let doubling = |depth: usize| SourceFile {
        name: depth.to_string(),
        text: format!("/*%INCLUDE {}*/", depth + 1).repeat(if depth < 60 { 2 } else { 0 }).into(),
    };
    let expanded = expand_includes(doubling(0), Dialect::Classic, |name, _| {
        Ok(doubling(name.parse().unwrap()))
    });
    assert_eq!(expanded.errors.len(), 1);
}
