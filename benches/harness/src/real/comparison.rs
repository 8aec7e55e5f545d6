//! A table of our throughput over a rival's, with its mean and its worst case.

use crate::{cells, geometric_mean, instruction_sets};
use automata::__private::InstructionSet;

struct Row {
    name: String,
    /// Our throughput on each instruction set, in bytes a second.
    speeds: Vec<f64>,
    ratios: Vec<f64>,
    note: String,
}

/// Rows of one kind of work against one rival.
pub struct Comparison {
    title: String,
    rows: Vec<Row>,
    refused: Vec<String>,
    left_out: Vec<String>,
}

impl Comparison {
    pub fn new(title: &str) -> Self {
        Comparison { title: title.into(), rows: vec![], refused: vec![], left_out: vec![] }
    }

    /// `ours` has a time for each of [`instruction_sets`]. `rival` has one too, or one for all.
    pub fn add(&mut self, name: &str, note: &str, bytes: usize, ours: &[f64], rival: &[f64]) {
        let speeds = ours.iter().map(|time| bytes as f64 / time).collect();
        let ratios = ours.iter().zip(rival.iter().cycle()).map(|(ours, rival)| rival / ours);
        self.rows.push(Row {
            name: name.into(),
            speeds,
            ratios: ratios.collect(),
            note: note.into(),
        });
    }

    /// Records a row whose pattern we do not compile.
    pub fn refuse(&mut self, name: &str, error: &str) {
        self.refused.push(format!("{name}: {}", error.lines().next().unwrap_or(error)));
    }

    /// Records a row that is not measured for another reason.
    pub fn leave_out(&mut self, name: &str, reason: &str) {
        self.left_out.push(format!("{name}: {reason}"));
    }

    /// Prints the table, if a row was selected. Each line of its summary has bold text.
    pub fn print(&self) {
        let Comparison { title, rows, refused, left_out } = self;
        if rows.is_empty() && refused.is_empty() && left_out.is_empty() {
            return;
        }
        println!("\n### {title}");
        if !rows.is_empty() {
            self.print_table(rows);
        }
        let counts = (rows.len(), refused.len(), left_out.len());
        println!("\n**{} measured, {} refused, {} left out**", counts.0, counts.1, counts.2);
        refused.iter().for_each(|row| println!("- **Refused** {row}"));
        left_out.iter().for_each(|row| println!("- **Left out** {row}"));
    }

    /// Prints the rows `shown`, and a summary of all.
    fn print_table(&self, shown: &[Row]) {
        // AVX2 leads, since it is what most users have.
        let mut sets = Vec::from_iter(instruction_sets().into_iter().enumerate());
        sets.sort_by_key(|&(_, set)| set != InstructionSet::Avx2);
        let across = |cell: &dyn Fn(usize) -> String| {
            Vec::from_iter(sets.iter().map(|&(column, _)| cell(column))).join(" | ")
        };
        let names = Vec::from_iter(sets.iter().map(|(_, set)| format!("{set:?}"))).join(" | ");
        println!(
            "\n| Workload | MB/s | {names} | Note |\n|---|--:|{}---|",
            "--:|".repeat(sets.len())
        );
        for Row { name, speeds, ratios, note } in shown {
            let ratios = across(&|column| cells(&[ratios[column]]));
            println!("| {name} | {:.1} | {ratios} | {note} |", speeds[sets[0].0] / 1e6);
        }
        let ratios = |column: usize| self.rows.iter().map(move |row| row.ratios[column]);
        let mean = |column| cells(&[geometric_mean(ratios(column))]);
        let worst = |column| {
            let rows = ratios(column).zip(&self.rows);
            let (ratio, row) = rows.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are rows");
            format!("{} ({})", cells(&[ratio]), row.name)
        };
        let losses = |column| {
            let count = ratios(column).filter(|&ratio| ratio < 1.0).count();
            format!("{count} ({:.1}%)", 100.0 * count as f64 / self.rows.len() as f64)
        };
        println!("| **geometric mean** | | {} | |", across(&mean));
        println!("| **worst** | | {} | |", across(&worst));
        println!("| **below 1x** | | {} | |", across(&losses));
    }

    /// Prints only the summary of several tables taken together.
    pub fn print_total(title: &str, parts: impl IntoIterator<Item = Comparison>) {
        let mut total = Comparison::new(title);
        total.rows.extend(parts.into_iter().flat_map(|part| part.rows));
        if !total.rows.is_empty() {
            println!("\n### {title}");
            total.print_table(&[]);
        }
    }
}

/// The start of `pattern`, fit for a cell of a table.
pub fn excerpt(pattern: &str) -> String {
    let line = Vec::from_iter(pattern.split_whitespace()).join(" ");
    format!("`` {} ``", String::from_iter(line.chars().take(50)).replace('|', r"\|"))
}
