//! A comparison as text.

use super::Comparison;
use crate::nova::Nanos;

const HEADINGS: [&str; 10] = [
    "model",
    "threads",
    "tables",
    "kernel",
    "words",
    "ratio",
    "instructions",
    "cycles",
    "ms",
    "ratio",
];

pub fn table(comparison: &Comparison) -> String {
    let mut rows = vec![HEADINGS.map(String::from)];
    rows.extend(comparison.measurements.iter().map(|it| {
        let (size, time) = comparison.ratios(it);
        [
            it.model.clone(),
            it.sizes.threads.to_string(),
            it.sizes.tables.to_string(),
            it.sizes.kernel.to_string(),
            it.words.to_string(),
            format!("{size:.2}"),
            it.counts.instructions.to_string(),
            it.counts.cycles.to_string(),
            format!("{:.3}", milliseconds(it.counts.nanoseconds)),
            format!("{time:.2}"),
        ]
    }));
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);

    let mut text = format!("{} on a {}\n\n", comparison.program, comparison.processor);
    for row in &rows {
        text += &format!("{:1$}", row[0], width(0));
        for (column, field) in row.iter().enumerate().skip(1) {
            text += &format!("  {field:>0$}", width(column));
        }
        text.push('\n');
    }
    if let Some(first) = comparison.measurements.first() {
        let (data, printed) = (first.sizes.data, first.output.len());
        text += &format!(
            "\nEach has {data} words of data besides, and printed the ROM's {printed} characters.\n"
        );
    }
    text
}

pub(super) fn milliseconds(time: Nanos) -> f64 {
    time.0 as f64 / 1e6
}
