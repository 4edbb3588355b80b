//! RXTRACE, in executables that hold more or less of the interpreter.

use crate::project::{Outcome, Project, outcome};

const TYPED: &str = "say c2x(word) reverse(word)\nsay words(word)\n'echo command'\ntrace off\n";

fn traced(source: &str, options: &str) -> Outcome {
    let project = Project::with(&[("tool.rex", source)]);
    project.rexxc(&format!("tool.rex {options}")).success();
    outcome(project.command("./tool").env("RXTRACE", "on"), TYPED)
}

#[test]
fn a_pause_offers_what_the_program_links() {
    let source = "word = reverse('ab')\nsay 'end'\n";
    let first = "1 *-* word = reverse('ab')";
    let least = traced(source, "").ends_with(0, &[first, "Error 43", "WORDS", "Error 48"]);
    assert_eq!(least.output, "6261 ab\nend\n");
    let commands = traced(&format!("{source}'true'"), "").ends_with(0, &[first, "Error 43"]);
    assert_eq!(commands.output, "6261 ab\ncommand\nend\n");
    let full = traced(&format!("{source}interpret 'nop'"), "").ends_with(0, &[first]);
    assert_eq!(full.output, "6261 ab\n1\ncommand\nend\n");
    let stripped = traced(source, "--strip-source").ends_with(0, &["--strip-source"]);
    assert_eq!((&*stripped.output, stripped.errors.lines().count()), ("end\n", 1));
}
