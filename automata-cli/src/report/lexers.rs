//! The report on a Rust file: which way each rule of its lexers takes.

use std::path::Path;

use anyhow::{Result, ensure};
use automata_compiler::{Unit, programs};

use super::{Block, Report, Section, Table};
use crate::in_rust_file;

const WAYS: &str = "From the quickest: the pretokenizer cuts input in bulk with vectors, the scanner \
    is generated code, and the automaton is a table. Each leaves to the next what it is not sure of. \
    With no vectors, on short input, and where it keeps missing, the pretokenizer leaves everything.";

pub(crate) fn explain_lexers(path: &Path, max_rows: usize) -> Result<Report> {
    let (lexers, warnings) = programs::lexer_ways(path).map_err(in_rust_file)?;
    warnings.iter().for_each(|warning| crate::warn(warning));
    ensure!(
        !lexers.is_empty(),
        "{} has no `#[derive(Lex)]`\n  = help: to explain a pattern, give the pattern itself",
        path.display()
    );
    let mut sections =
        vec![Section { title: "The ways".into(), blocks: vec![Block::Paragraph(WAYS.into())] }];
    for lexer in lexers {
        let is_cut = lexer.rules.len() > max_rows;
        let rows = lexer.rules.into_iter().take(max_rows);
        let rows =
            rows.map(|(label, pattern, way)| vec![label, way.name.into(), way.reason, pattern]);
        let header = ["Rule", "Way", "Why", "Pattern"].map(String::from).into();
        let blocks = vec![Block::Table(Table { header, rows: rows.collect(), is_cut })];
        sections.push(Section { title: lexer.name, blocks });
    }
    Ok(Report { title: path.display().to_string(), word: None, unit: Unit::Char, sections })
}
