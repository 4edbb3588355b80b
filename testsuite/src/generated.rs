//! Random valid programs, on which optimised, unoptimised and interpreted runs must agree.

mod batch;
mod grammar;
mod outline;
mod shrink;
mod writer;

pub use batch::{Placement, Report, Way};
pub use outline::program;

use std::ops::Range;

/// More would exceed the number of instructions in one executable that the compiler speculates on.
const BATCH_SIZE: usize = 16;

pub struct Disagreement {
    pub seed: u64,
    pub source: String,
    pub placement: Placement,
    /// The way that differs from the interpreter.
    pub way: Way,
}

#[derive(Default)]
pub struct Tally {
    pub programs: usize,
    /// Those that ran to their last line, rather than to an error.
    pub completed: usize,
    pub disagreements: usize,
}

/// Runs the program of each seed in the interpreter and in each of the `ways`.
pub fn compare(seeds: Range<u64>, ways: &[Way], mut found: impl FnMut(Disagreement)) -> Tally {
    let mut tally = Tally::default();
    let seeds: Vec<u64> = seeds.collect();
    let mut waiting: Vec<&[u64]> = seeds.chunks(BATCH_SIZE).rev().collect();
    while let Some(seeds) = waiting.pop() {
        let sources: Vec<String> = seeds.iter().map(|&seed| program(seed)).collect();
        let placement = Placement::of_seed(seeds[0]);
        let batch = batch::Batch::new(&sources, placement);
        let expected = batch.run(&Way::Interpreted);
        let actual: Vec<_> = ways.iter().map(|way| batch.run(way)).collect();
        // A crash hides what the later programs would have done.
        if seeds.len() > 1 && actual.iter().chain([&expected]).flatten().any(Report::is_abnormal) {
            let (first, second) = seeds.split_at(seeds.len() / 2);
            waiting.extend([second, first]);
            continue;
        }
        for (index, (&seed, source)) in seeds.iter().zip(sources).enumerate() {
            let expected = &expected[index];
            tally.programs += 1;
            tally.completed += usize::from(expected.output.contains(outline::LAST_WORDS));
            let differs = |(way, reports): &(&Way, &Vec<Report>)| {
                expected.is_abnormal() || !way.agrees(&reports[index], expected)
            };
            if let Some((way, _)) = ways.iter().zip(&actual).find(differs) {
                tally.disagreements += 1;
                let placement = if index == 0 { placement } else { Placement::External };
                found(Disagreement { seed, source, placement, way: way.clone() });
            }
        }
    }
    tally
}

impl Disagreement {
    /// Makes the program as small as it can be while it fails in the same way.
    pub fn shrink(&mut self) {
        let kind = |[expected, actual]: [Report; 2]| {
            (self.way.agrees(&actual, &expected), expected.is_abnormal(), actual.is_abnormal())
        };
        let wanted = kind(self.reports(&self.source));
        if wanted != (true, false, false) {
            self.source = shrink::shrink(&self.source, |source| {
                batch::is_valid(source) && kind(self.reports(source)) == wanted
            });
        }
    }

    /// The program, with a comment after it that shows where the two runs part.
    pub fn describe(&self) -> String {
        let [expected, actual] = self.reports(&self.source).map(|report| report.to_string());
        let same = expected.lines().zip(actual.lines()).take_while(|(a, b)| a == b).count();
        let excerpt = |text: &str| -> String {
            text.lines().skip(same).take(4).map(|line| format!("   | {line}\n")).collect()
        };
        format!(
            "{}/* Seed {}, as {}. After {same} equal lines:\n   interpreted\n{}   {}\n{}*/\n",
            self.source,
            self.seed,
            self.placement,
            excerpt(&expected),
            self.way,
            excerpt(&actual),
        )
    }

    fn reports(&self, source: &str) -> [Report; 2] {
        let batch = batch::Batch::new(&[source.to_owned()], self.placement);
        [&Way::Interpreted, &self.way].map(|way| batch.run(way).remove(0))
    }
}
