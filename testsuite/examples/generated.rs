//! The long run of generated programs.

use clap::Parser;
use rexxc_testsuite::generated::{self, Way};
use std::{fs, path::PathBuf, process::ExitCode};

/// Checks that generated programs do the same when optimised, unoptimised and interpreted.
#[derive(Parser)]
struct Arguments {
    /// The seed of the first program; each later one has the next
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many programs to run
    #[arg(long, default_value_t = 20_000)]
    count: u64,
    /// How many failing programs to shrink; the others are saved whole
    #[arg(long, default_value_t = 3)]
    shrink: usize,
    /// Where to save failing programs
    #[arg(long, default_value = "target/generated")]
    save: PathBuf,
    /// Compare the interpreter with this other REXX instead
    #[arg(long, value_name = "PROGRAM")]
    peer: Option<PathBuf>,
    /// Run the optimised programs under valgrind instead
    #[arg(long, conflicts_with = "peer")]
    valgrind: bool,
    /// Only print the program of the seed
    #[arg(long)]
    print: bool,
}

fn main() -> ExitCode {
    let Arguments { seed, count, mut shrink, save, peer, valgrind, print } = Arguments::parse();
    if print {
        print!("{}", generated::program(seed));
        return ExitCode::SUCCESS;
    }
    let ways = match peer {
        Some(program) => vec![Way::Peer(program)],
        None if valgrind => vec![Way::Valgrind],
        None => vec![Way::Unoptimised, Way::Optimised],
    };
    let tally = generated::compare(seed..seed + count, &ways, |mut disagreement| {
        let path = save.join(format!("seed{}.rex", disagreement.seed));
        println!("{}: differs {}", path.display(), disagreement.way);
        if shrink > 0 {
            shrink -= 1;
            disagreement.shrink();
        }
        fs::create_dir_all(&save)
            .and_then(|()| fs::write(&path, disagreement.describe()))
            .unwrap_or_else(|error| panic!("cannot write {}: {error}", path.display()));
    });
    println!(
        "{} programs, of which {} ran to their end; {} disagreements",
        tally.programs, tally.completed, tally.disagreements
    );
    if tally.disagreements == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
