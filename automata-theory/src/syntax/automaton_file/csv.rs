//! The cells of a table as a spreadsheet saves it, with commas, semicolons or tabs between them.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::cells::without_marks;
use super::text::{Cell, File};
use super::{Contents, table};
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::error::Result;
use crate::limits::Limits;

/// The separator that the most lines have is tried first, and its error is the one to give.
pub(super) fn parse(file: File<'_>, limits: &Limits) -> Result<Contents> {
    let mut separators = [b'\t', b';', b'|', b','];
    let lines = |separator: u8| {
        file.text.lines().filter(|line| line.contains(char::from(separator))).count()
    };
    sort_by_number(&mut separators, |&separator| usize::MAX - lines(separator));
    let read = |separator: u8| table::parse(file, &rows(file, separator), limits);
    let mut others = separators[1..].iter().filter(|&&separator| lines(separator) > 1);
    read(separators[0])
        .or_else(|error| others.find_map(|&separator| read(separator).ok()).ok_or(error))
}

fn rows(file: File<'_>, separator: u8) -> Vec<Vec<Cell>> {
    let mut reader = ReaderBuilder::new().delimiter(separator).build();
    let (mut rows, mut row, mut field) = (Vec::new(), Vec::new(), vec![0; file.text.len() + 1]);
    let (mut start, mut at, mut length) = (0, 0, 0);
    loop {
        let (result, read, written) =
            reader.read_field(&file.text.as_bytes()[at..], &mut field[length..]);
        (at, length) = (at + read, length + written);
        let record_end = match result {
            ReadFieldResult::Field { record_end } => record_end,
            ReadFieldResult::End => return rows,
            ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => continue,
        };
        let raw = file.text[start..at].trim_end_matches(char::from(separator)).trim();
        let text = String::from_utf8_lossy(&field[..length]).trim().into();
        row.push(Cell { text, place: file.word(raw).place });
        (start, length) = (at, 0);
        if record_end {
            rows.push(join_sets(std::mem::take(&mut row), separator));
        }
    }
}

/// Someone who types a table leaves `{p,q}` with no quotes, or puts a space before them.
fn join_sets(row: Vec<Cell>, separator: u8) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    let (last_close, mut is_open) = (row.iter().rposition(|cell| closes(&cell.text)), false);
    for (index, cell) in row.into_iter().enumerate() {
        let (opens, ends) = (opens(&cell.text), closes(&cell.text));
        match cells.last_mut().filter(|_| is_open) {
            Some(set) => {
                set.text.extend([char::from(separator)].into_iter().chain(cell.text.chars()));
                set.place[1] = cell.place[1];
            }
            None => cells.push(cell),
        }
        is_open = (is_open || opens) && !ends && Some(index) < last_close;
    }
    let unquoted =
        |cell: Cell| match cell.text.strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
            Some(inside) => Cell { text: inside.trim().into(), ..cell },
            None => cell,
        };
    cells.into_iter().map(unquoted).collect_vec()
}

fn opens(text: &str) -> bool {
    let text = without_marks(text.strip_prefix('"').unwrap_or(text)).0;
    text.starts_with('{') && text.len() > 1
}

fn closes(text: &str) -> bool {
    let text = text.trim_end_matches(['"', '*']);
    text.ends_with('}') && !text.ends_with(r"\}")
}
