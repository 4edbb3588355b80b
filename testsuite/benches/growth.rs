//! Shows how time and memory grow with ten times the work, for programs and for the compiler.
//!
//! `cargo bench -p rexxc-testsuite --bench growth` prints a Markdown table.

use rexxc_testsuite::{
    compiler,
    measurement::{self, Measurement},
    project_folder,
};
use std::{env, error::Error, fmt::Write, fs, path::Path, process::Command};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const RUNS: u16 = 3;

/// The programs in `workloads/growth`, with the larger size that each is given, and its unit.
const PROGRAMS: [(&str, u64, &str); 5] = [
    ("append_and_peel", 100_000_000, "bytes"),
    ("words_by_number", 10_000_000, "words"),
    ("dense_stem", 10_000_000, "elements"),
    ("read_lines", 1_000_000_000, "bytes"),
    ("queued_lines", 1_000_000, "lines"),
];

#[derive(Clone, Copy)]
enum Style {
    /// Routines that start with PROCEDURE.
    Procedures,
    /// One scope, with labels that are called, signalled and fallen into.
    Labels,
}

fn main() -> Result<()> {
    // `cargo test --all-targets` starts a benchmark too, but not to measure.
    if !env::args().any(|word| word == "--bench") {
        return Ok(());
    }
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?;
    let folder = folder.path();
    println!("| Work | Size | Time | Peak memory | Time for a tenth | Memory for a tenth |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, size, unit) in PROGRAMS {
        let source = project_folder().join("testsuite/workloads/growth").join(name);
        compile(folder, &source.with_extension("rex"), 1)?;
        print_row(&format!("`{name}`"), size, unit, |size| {
            measure(
                Command::new(folder.join("program")).arg(size.to_string()),
                folder,
                b"ok\n",
                RUNS,
            )
        })?;
    }
    for (name, style, lines) in [
        ("Compiling procedures", Style::Procedures, 100),
        ("Compiling procedures", Style::Procedures, 20_000),
        ("Compiling labels in one scope", Style::Labels, 20_000),
    ] {
        print_row(name, lines, "lines", |lines| {
            fs::write(folder.join("long.rex"), program(style, lines)?)?;
            compile(folder, &folder.join("long.rex"), RUNS)
        })?;
    }
    print_start_up(folder)
}

fn measure(
    command: &mut Command,
    folder: &Path,
    expected: &[u8],
    runs: u16,
) -> Result<Measurement> {
    let measured = measurement::median(command.current_dir(folder), expected, runs)?;
    measured.ok_or_else(|| format!("{command:?} failed, or printed the wrong output").into())
}

fn compile(folder: &Path, source: &Path, runs: u16) -> Result<Measurement> {
    measure(Command::new(compiler()).arg(source).args(["-o", "program"]), folder, b"", runs)
}

fn print_row(
    name: &str,
    size: u64,
    unit: &str,
    run: impl Fn(u64) -> Result<Measurement>,
) -> Result<()> {
    let cells = [run(size)?, run(size / 10)?]
        .map(|it| format!("{:.0} ms | {:.1} MB", milliseconds(it), it.peak_megabytes));
    println!("| {name} | {size} {unit} | {} |", cells.join(" | "));
    Ok(())
}

fn print_start_up(folder: &Path) -> Result<()> {
    fs::write(folder.join("hi.rex"), "say 'hi'\n")?;
    compile(folder, &folder.join("hi.rex"), 1)?;
    let start = |command: &mut Command| measure(command, folder, b"hi\n", 101).map(milliseconds);
    let (size, time) = (
        fs::metadata(folder.join("program"))?.len(),
        start(&mut Command::new(folder.join("program")))?,
    );
    print!("\n`say 'hi'` is {size} bytes, and runs in {time:.2} ms");
    match start(Command::new("regina").arg("./hi.rex")) {
        Ok(time) => println!("; Regina takes {time:.2} ms."),
        Err(_) => println!("."),
    }
    Ok(())
}

fn milliseconds(measurement: Measurement) -> f64 {
    measurement.time.as_secs_f64() * 1000.0
}

/// A program of about that many lines, in routines of ten, each with a loop.
fn program(style: Style, lines: u64) -> Result<String> {
    let count = lines / 10;
    let mut text = "total = 0; item. = 0\ncall step0 3\nsay total\nexit\n".to_owned();
    for step in 0..count {
        let (next, far) = (step + 1, (step + 1 + step * 7 % 50).min(count));
        let (heading, name, ending) = match style {
            Style::Procedures => {
                (" procedure expose total item.", 0, format!("return step{next}(n)"))
            }
            Style::Labels => ("", step % 300, format!("if n > 9 then signal step{far}")),
        };
        write!(
            text,
            "step{step}:{heading}
  parse arg n, text{name}
  do i = 1 to n
    item.i = item.i + i * {step} // 7
    if item.i > 100 then text{name} = text{name} substr(item.i, 2) 'over'
  end
  parse var text{name} first{name} ',' rest{name}
  total = total + length(first{name} rest{name})
  if total < 0 then call step{far} total
  {ending}
"
        )?;
    }
    Ok(text + &format!("step{count}: return 0\n"))
}
