//! Any bytes as a source file, through every step before code generation.
//!
//! The input's length picks the dialect and the options, so that plain REXX files serve as seeds.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rexxc_abi::builtins::Builtin;
use rexxc_check::{Levels, Linking, xref};
use rexxc_ir::Evaluator;
use rexxc_syntax::{
    Dialect, Unit,
    ast::{BinaryOperator, PrefixOperator},
    source::{self, Encoding, Printable, SourceFile},
};

fuzz_target!(|bytes: &[u8]| {
    let mut choices = fastrand::Rng::with_seed(bytes.len() as u64);
    let dialect = Dialect::ALL[choices.usize(..Dialect::ALL.len())];
    let encoding = Encoding::NAMES.get(choices.usize(..64)).map(|&(_, encoding)| encoding);
    let Ok(decoded) = source::decode(bytes, encoding) else { return };
    let root = SourceFile { name: "main".into(), text: decoded.text };
    let expanded = source::expand_includes(root, dialect, |name, _| {
        Ok(SourceFile { name: name.into(), text: name.into() })
    });
    let text = &expanded.text;

    rexxc_syntax::is_unfinished(text, dialect);
    rexxc_syntax::parse(text, dialect, Unit::Interpret);
    let parsed = rexxc_syntax::parse(text, dialect, Unit::File);
    for clause in &parsed.program.clauses {
        rexxc_syntax::clause_text(text, clause.span, dialect);
    }

    let has_external_routine = &|_: &_| false;
    let (levels, linking) = (&Levels::for_check(), Linking::Static);
    let options = rexxc_check::Options { dialect, levels, linking, has_external_routine };
    let findings = rexxc_check::check(text, &parsed, &options);
    xref::render(&xref::build(&parsed.program, has_external_routine), &|_| String::new());

    let shown: Vec<_> = expanded.files.iter().map(|file| Printable::new(&file.text)).collect();
    let errors = parsed.errors.iter().map(|error| error.span);
    for span in errors.chain(findings.iter().map(|finding| finding.span)) {
        let (file, span) = expanded.origin(span);
        assert!(shown[file].text.get(shown[file].range(span)).is_some());
        shown[file].position(span.start);
    }

    // With --defer-errors, a program with errors is compiled too.
    let files = [rexxc_ir::SourceFile {
        name: b"main".into(),
        text: expanded.text,
        program: parsed.program,
        externals: Default::default(),
    }];
    let options =
        rexxc_ir::Options { dialect, optimize: choices.u8(..4) > 0, ..Default::default() };
    assert_eq!(rexxc_ir::verify(&rexxc_ir::compile(&files, &options, &NoFolding)), Ok(()));
});

/// The other targets cover the operators and functions that folding calls.
struct NoFolding;

impl Evaluator for NoFolding {
    fn prefix(&self, _: PrefixOperator, _: &[u8]) -> Option<Vec<u8>> {
        None
    }

    fn binary(&self, _: BinaryOperator, _: &[u8], _: &[u8]) -> Option<Vec<u8>> {
        None
    }

    fn builtin(&self, _: Dialect, _: &Builtin, _: &[Option<Vec<u8>>]) -> Option<Vec<u8>> {
        None
    }
}
