//! Times the programs in `testsuite/workloads`, compiled and on each interpreter that is installed.
//!
//! `cargo bench -p rexxc-testsuite --bench workloads -- --help` lists the options.

mod chart;
mod peers;
mod table;

use clap::Parser;
use peers::Peer;
use rexxc_testsuite::{
    compiler,
    measurement::{self, Measurement},
    project_folder,
};
use std::{
    error::Error,
    fs,
    path::{Path, PathBuf},
    process::{Command, ExitCode},
};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Time compiled REXX beside interpreters and C, and print a Markdown table
#[derive(Parser)]
struct Arguments {
    /// The workloads to run [default: all]
    names: Vec<String>,
    /// An interpreter to compare with [default: each `regina` and `rexx` on the PATH]
    #[arg(long = "peer", value_name = "PROGRAM")]
    peers: Vec<PathBuf>,
    /// How many runs of a compiled program to take the median of
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,
    /// The same for an interpreter
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    peer_runs: u16,
    /// Where to write the chart, from the root of the checkout
    #[arg(long, value_name = "FILE", default_value = "target/speed.svg")]
    chart: PathBuf,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

struct Row {
    name: String,
    compiled: Measurement,
    /// One for each peer; `None` where it failed or printed something else.
    peers: Vec<Option<Measurement>>,
    c_version: Option<Measurement>,
}

impl Row {
    fn fastest_peer(&self) -> Option<Measurement> {
        self.peers.iter().flatten().copied().min_by_key(|measurement| measurement.time)
    }

    fn speed_up(&self) -> Option<f64> {
        Some(self.fastest_peer()?.time.div_duration_f64(self.compiled.time))
    }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    // `cargo test --all-targets` starts a benchmark too, but not to measure.
    match arguments.bench.then(|| compare(&arguments)) {
        Some(Err(error)) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn compare(arguments: &Arguments) -> Result<()> {
    let peers = peers::find(&arguments.peers)?;
    let sources = sources(&arguments.names)?;
    let rows = sources.iter().map(|source| measure_row(source, &peers, arguments));
    let rows: Vec<_> = rows.collect::<Result<_>>()?;
    print!("{}", table::markdown(&rows, &peers));
    match chart::svg(&rows) {
        Some(chart) => {
            let path = project_folder().join(&arguments.chart);
            fs::create_dir_all(path.parent().unwrap_or(&path))?;
            fs::write(&path, chart)?;
            eprintln!("The chart is in {}", path.display());
        }
        None => eprintln!("No interpreter ran the workloads, so there is no chart."),
    }
    Ok(())
}

fn sources(names: &[String]) -> Result<Vec<PathBuf>> {
    let folder = project_folder().join("testsuite/workloads");
    if !names.is_empty() {
        return Ok(names.iter().map(|name| folder.join(name).with_extension("rex")).collect());
    }
    let mut sources: Vec<_> = fs::read_dir(folder)?.flatten().map(|entry| entry.path()).collect();
    sources.retain(|path| path.extension().is_some_and(|extension| extension == "rex"));
    sources.sort();
    Ok(sources)
}

fn measure_row(source: &Path, peers: &[Peer], arguments: &Arguments) -> Result<Row> {
    let name = source.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let expected =
        fs::read(source.with_extension("out")).map_err(|_| format!("no workload {name}"))?;
    eprintln!("Timing {name}");
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?;
    let median = |mut command: Command, runs| {
        measurement::median(command.current_dir(&folder), &expected, runs)
    };
    let build_and_measure = |build: &mut Command| -> Result<Measurement> {
        let executable = folder.path().join("workload");
        if !build.arg("-o").arg(&executable).status()?.success() {
            return Err(format!("{build:?} failed").into());
        }
        let measured = median(Command::new(executable), arguments.runs)?;
        measured.ok_or_else(|| format!("{build:?} made a program with the wrong output").into())
    };

    let compiled = build_and_measure(Command::new(compiler()).arg(source))?;
    let c_source = Some(source.with_extension("c")).filter(|path| path.exists());
    let c_version =
        c_source.map(|it| build_and_measure(Command::new("cc").args(["-O2", "-static"]).arg(it)));
    let peers = peers.iter().map(|peer| median(peer.command(source), arguments.peer_runs));
    Ok(Row {
        name,
        compiled,
        peers: peers.collect::<std::io::Result<_>>()?,
        c_version: c_version.transpose()?,
    })
}

fn geometric_mean(rows: &[Row]) -> Option<f64> {
    let logarithms: Vec<_> = rows.iter().filter_map(Row::speed_up).map(f64::ln).collect();
    (!logarithms.is_empty())
        .then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
}
