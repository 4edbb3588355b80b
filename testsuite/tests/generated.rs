//! The short run of generated programs.

use rexxc_testsuite::generated::{self, Way};

#[test]
fn generated_programs_agree_in_every_mode() {
    let mut failures = String::new();
    let ways = [Way::Unoptimised, Way::Optimised];
    let tally = generated::compare(0..64, &ways, |found| failures += &found.describe());
    assert!(failures.is_empty(), "{failures}");
    assert!(tally.completed * 3 > tally.programs * 2, "only {} ran to their end", tally.completed);
}
