//! Compares random operations at DIGITS 1 to 60 with those of a REXX interpreter.
//!
//! ```text
//! cargo run --release -p rexxc-decimal --example compare_with_interpreter -- COUNT SEED COMMAND...
//! ```
//!
//! The command is given the name of a REXX program, which evaluates its standard input line by line.

#[path = "../tests/model/cases.rs"]
mod cases;

use std::collections::BTreeMap;
use std::error::Error;
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::process::{self, Command, ExitCode, Stdio};
use std::{env, fs, iter, thread};

use cases::{Case, Operation, number};
use fastrand::Rng;
use rexxc_decimal::{Formatted, Number, Operator};

const EVALUATOR: &str = "\
do forever
  parse pull digits fuzz form expression
  if digits == 'end' then exit
  say evaluate()
end
evaluate:
  signal on syntax
  numeric form value form
  interpret 'numeric digits' digits'; numeric fuzz' fuzz'; return' expression
syntax:
  /* Object Rexx reports a bad argument of a built-in as error 93. */
  if rc == 93 then rc = 40
  return 'error' rc
";

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [count, seed, command, options @ ..] = &arguments[..] else {
        return Err("usage: compare_with_interpreter COUNT SEED COMMAND...".into());
    };
    let (count, seed) = (count.parse()?, seed.parse()?);
    let program = env::temp_dir().join(format!("compare-arithmetic-{}.rex", process::id()));
    fs::write(&program, EVALUATOR)?;
    let outcome = compare(count, seed, Command::new(command).args(options).arg(&program));
    fs::remove_file(&program)?;

    let tally = outcome?;
    for (verdict, count) in &tally {
        println!("{count:9} {verdict}");
    }
    Ok(ExitCode::from(u8::from(tally.contains_key(UNEXPLAINED))))
}

const UNEXPLAINED: &str = "differ for no known reason";

/// Counts the operations by verdict, and prints each difference that has no explanation.
fn compare(
    count: usize,
    seed: u64,
    interpreter: &mut Command,
) -> Result<BTreeMap<&'static str, usize>, Box<dyn Error>> {
    let cases = move || {
        let mut rng = Rng::with_seed(seed);
        iter::repeat_with(move || Case::random(&mut rng, 60)).take(count)
    };
    let mut child = interpreter.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let mut input = BufWriter::new(child.stdin.take().ok_or("no pipe to the interpreter")?);
    thread::spawn(move || {
        cases().try_for_each(|case| writeln!(input, "{case}"))?;
        writeln!(input, "end")
    });

    let output = child.stdout.take().ok_or("no pipe from the interpreter")?;
    let mut answers = BufReader::new(output).lines();
    let mut tally = BTreeMap::new();
    for case in cases() {
        let theirs =
            answers.next().ok_or_else(|| format!("the interpreter stopped at {case}"))??;
        let ours = case.answer();
        let verdict = if ours == theirs { Some("agree") } else { explain(&case, &ours, &theirs) };
        if verdict.is_none() {
            println!("{case}\n  ours   [{ours}]\n  theirs [{theirs}]");
        }
        *tally.entry(verdict.unwrap_or(UNEXPLAINED)).or_default() += 1;
    }
    child.wait()?;
    Ok(tally)
}

/// Recognises the ways in which ooRexx 5 is known to leave the manual. `docs/arithmetic.md` gives
/// an example of each.
fn explain(case: &Case, ours: &str, theirs: &str) -> Option<&'static str> {
    let (settings, digits) = (case.settings, case.settings.digits);
    let value = |text: &str| Number::parse(text.as_bytes());
    let is_same_value = value(ours)
        .zip(value(theirs))
        .is_some_and(|(ours, theirs)| ours.compare(&theirs, 1000).is_eq());
    let left = number(&case.left).rounded(digits);
    match &case.operation {
        Operation::Binary(Operator::Add | Operator::Subtract, right) if is_same_value => {
            let right = number(right).rounded(digits);
            let spelled =
                |term: Number| Formatted::new(term.with_sign(theirs.starts_with('-')), settings);
            let is_a_term =
                [left, right].into_iter().flat_map(spelled).any(|term| term.to_string() == theirs);
            is_a_term
                .then_some("differ: a term is not extended with zeros when the other is negligible")
        }
        Operation::Format(options) => {
            let sum = Formatted::new(left.clone(), settings).ok()?.number;
            let trigger = i64::from(options.exponent_trigger.unwrap_or(digits));
            let is_at_least_one = !left.clone().truncated(0).is_zero();
            let zeros_show = options.after.is_none() && is_same_value;
            let zeros_trigger = (-left.exponent()..-sum.exponent()).contains(&(2 * trigger));
            if sum.exponent() != left.exponent() && (zeros_show || zeros_trigger) {
                Some("differ: FORMAT lacks the zeros that adding 0 writes out")
            } else if is_at_least_one && -sum.exponent() > 2 * trigger {
                Some("differ: FORMAT ignores the trigger for decimal places in numbers from 1 up")
            } else {
                None
            }
        }
        _ => None,
    }
}
