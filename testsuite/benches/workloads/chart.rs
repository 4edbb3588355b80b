//! The speed-ups as an SVG bar chart, on a logarithmic scale, since they are ratios.

use crate::{Row, geometric_mean};
use std::fmt::Write;

const WIDTH: f64 = 720.0;
const LEFT: f64 = 130.0;
const RIGHT: f64 = WIDTH - 60.0;
const TOP: f64 = 44.0;
const ROW_HEIGHT: f64 = 24.0;

/// `None` if no row has a peer to compare with.
pub fn svg(rows: &[Row]) -> Option<String> {
    let mut bars: Vec<_> = rows
        .iter()
        .filter_map(|row| Some((row.name.as_str(), row.speed_up()?, "#4c78a8")))
        .collect();
    bars.sort_by(|left, right| right.1.total_cmp(&left.1));
    let decades = bars.first()?.1.log10().ceil().max(1.0);
    bars.push(("geometric mean", geometric_mean(rows)?, "#e07b1a"));
    let x_of = |ratio: f64| (LEFT + (RIGHT - LEFT) * ratio.log10() / decades).max(LEFT).round();
    let bottom = TOP + ROW_HEIGHT * bars.len() as f64;

    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{}' \
         font-family='sans-serif' font-size='13' fill='#222'>\n\
         <rect width='100%' height='100%' fill='white'/>\n\
         <text x='{LEFT}' y='24' font-weight='bold'>\
         Times faster than the fastest interpreter (CPU time, log scale)</text>\n",
        bottom + 30.0
    );
    for tick in (0..=decades as i32).map(|decade| 10_f64.powi(decade)) {
        let (x, y) = (x_of(tick), bottom + 18.0);
        _ = writeln!(svg, "<line x1='{x}' y1='{TOP}' x2='{x}' y2='{bottom}' stroke='#ccc'/>");
        _ = writeln!(svg, "<text x='{x}' y='{y}' text-anchor='middle'>{tick}x</text>");
    }
    for (index, (name, ratio, colour)) in bars.into_iter().enumerate() {
        let y = TOP + ROW_HEIGHT * index as f64 + 3.0;
        let (length, baseline) = (x_of(ratio) - LEFT, y + 14.0);
        _ = writeln!(
            svg,
            "<text x='{LEFT}' dx='-8' y='{baseline}' text-anchor='end'>{name}</text>\n\
             <rect x='{LEFT}' y='{y}' width='{length}' height='18' fill='{colour}'/>\n\
             <text x='{}' y='{baseline}'>{ratio:.1}x</text>",
            x_of(ratio) + 6.0
        );
    }
    Some(svg + "</svg>\n")
}
