//! Published lexers against logos.

use std::hint::black_box;
use std::time::Duration;

use crate::real::comparison::Comparison;
use crate::{data_file, on_each_instruction_set, race_briefly, selected};

const SHARE: Duration = Duration::from_millis(200);

/// Lexes a text, and returns a digest of the tokens and their spans.
pub type Lex = fn(&str) -> usize;

/// One grammar, compiled. Each pair is ours, then that of logos.
pub struct Grammar {
    /// Its name in the data folder.
    pub name: &'static str,
    /// Takes each token and its span through a function that is not inlined.
    pub as_a_parser: [Lex; 2],
    /// Takes them in a plain loop.
    pub in_a_loop: [Lex; 2],
    /// Ours alone, from a reader.
    pub from_a_stream: Lex,
}

#[derive(Clone, Copy)]
enum Use {
    Parser,
    Loop,
    Lines,
    Stream,
}

/// Each with its word in the name of a row, and the title of its table.
const USES: [(Use, &str, &str); 4] = [
    (Use::Parser, "parser", "as a parser calls them, over logos"),
    (Use::Loop, "loop", "in a plain loop, over logos"),
    (Use::Lines, "lines", "a new lexer for each line, over logos"),
    (Use::Stream, "stream", "from a stream, over our own plain loop from memory"),
];

/// The sum of the digests that `lex` gives for `texts`.
pub(crate) fn digest_each(lex: Lex, texts: &[&str]) -> usize {
    black_box(texts).iter().map(|it| lex(it)).fold(0, usize::wrapping_add)
}

fn row(grammar: &str, word: &str) -> String {
    format!("lexers/{grammar}/{word}")
}

/// Whether the command line asks for any use of `grammar`.
pub fn is_selected(grammar: &str) -> bool {
    USES.iter().any(|(_, word, _)| selected(&row(grammar, word)))
}

/// Prints a table for each use.
pub fn run(grammars: &[Grammar]) {
    for (usage, word, title) in USES {
        let mut table = Comparison::new(&format!("Real lexers, {title}"));
        for grammar in grammars.iter().filter(|grammar| selected(&row(grammar.name, word))) {
            let text = data_file(&format!("lexers/{}.txt", grammar.name));
            let texts = &match usage {
                Use::Lines => text.lines().collect(),
                _ => vec![text.as_str()],
            };
            let [ours, rival] = match usage {
                Use::Parser => grammar.as_a_parser,
                Use::Loop | Use::Lines => grammar.in_a_loop,
                Use::Stream => [grammar.from_a_stream, grammar.in_a_loop[0]],
            }
            .map(|lex| move || digest_each(lex, texts));
            let mut entrants = on_each_instruction_set(ours);
            let sets = entrants.len();
            match usage {
                Use::Stream => entrants.extend(on_each_instruction_set(rival)),
                _ => entrants.push(Box::new(rival)),
            }
            let name = row(grammar.name, word);
            let times = race_briefly(&name, SHARE, &mut entrants);
            table.add(&name, "", text.len(), &times[..sets], &times[sets..]);
        }
        table.print();
    }
}
