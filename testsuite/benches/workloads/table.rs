//! The results as a Markdown table.

use crate::{Row, geometric_mean, peers::Peer};
use rexxc_testsuite::measurement::Measurement;

pub fn markdown(rows: &[Row], peers: &[Peer]) -> String {
    let mut headings = vec!["Workload", "rexxc"];
    headings.extend(peers.iter().map(|peer| peer.name.as_str()));
    headings.extend(["Speed-up", "C", "rexxc / C", "Peak memory", "Faster peer's"]);
    let mut text =
        format!("| {} |\n|---|{}\n", headings.join(" | "), "--:|".repeat(headings.len() - 1));
    for row in rows {
        text += &format!("| {} |\n", cells(row).join(" | "));
    }
    if let Some(mean) = geometric_mean(rows) {
        let blanks = " |".repeat(1 + peers.len());
        text += &format!("| **Geometric mean** |{blanks} **{mean:.1}x** | | | | |\n");
    }
    text
}

fn cells(row: &Row) -> Vec<String> {
    let time = |it: Measurement| format!("{:.0} ms", it.time.as_secs_f64() * 1000.0);
    let memory = |it: Measurement| format!("{:.1} MB", it.peak_megabytes);
    let ratio = |ratio: f64| format!("{ratio:.1}x");
    let mut cells = vec![format!("`{}`", row.name), time(row.compiled)];
    cells.extend(row.peers.iter().map(|peer| peer.map_or("wrong output".to_owned(), time)));
    let rest = [
        row.speed_up().map(ratio),
        row.c_version.map(time),
        row.c_version.map(|c_version| ratio(row.compiled.time.div_duration_f64(c_version.time))),
        Some(memory(row.compiled)),
        row.fastest_peer().map(memory),
    ];
    cells.extend(rest.map(Option::unwrap_or_default));
    cells
}
