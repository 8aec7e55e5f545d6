//! Patterns that are valid, but may have been written in another notation than they are read in.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, LiteralKind};

use crate::automaton::symbols::Unit;
use crate::error::Error;
use crate::limits::Limits;
use crate::printing::class;
use crate::syntax::textbook::tokens::{self, DOUBTFUL, EMPTY_LANGUAGE, EMPTY_WORD, Token};
use crate::syntax::{Pattern, Syntax, regex};

/// A warning for each kind of notation in `pattern` that `syntax` reads otherwise than it seems.
pub fn warnings(syntax: Syntax, pattern: &str, limits: &Limits) -> Vec<String> {
    match syntax {
        Syntax::Textbook => doubtful_symbols(pattern),
        _ => {
            let from_perl = regex::warnings(&Pattern::Text(pattern.into()), limits);
            textbook_sign(pattern)
                .into_iter()
                .chain(from_perl.iter().map(Error::to_string))
                .collect()
        }
    }
}

/// The word that `text` names. In textbook syntax `ε` alone is the empty word, and `\ε` is `ε`.
pub fn word(syntax: Syntax, text: &str) -> &str {
    let sign = text.trim_start_matches('\\');
    if syntax != Syntax::Textbook || !sign.parse().is_ok_and(|c: char| EMPTY_WORD.contains(c)) {
        return text;
    }
    text.strip_prefix('\\').unwrap_or_default()
}

/// `pattern`, with any one of the symbols of `alphabet` in place of each `Σ`.
pub fn with_alphabet(syntax: Syntax, pattern: &str, alphabet: &str) -> String {
    let any = match syntax {
        Syntax::Textbook => {
            let symbols =
                alphabet.chars().map(|c| class::symbol(c.into(), Unit::Char, &tokens::special()));
            format!("({})", Vec::from_iter(symbols).join("+"))
        }
        _ => format!(
            "[{}]",
            String::from_iter(alphabet.chars().map(|c| class::symbol(
                c.into(),
                Unit::Char,
                r"\[]^-&~#:"
            )))
        ),
    };
    let (mut text, mut is_escaped) = (String::new(), false);
    for c in pattern.chars() {
        match c {
            'Σ' | '∑' if !is_escaped => text += &any,
            _ => text.push(c),
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    text
}

fn doubtful_symbols(pattern: &str) -> Vec<String> {
    let tokens = tokens::read(pattern, Unit::Char).unwrap_or_default();
    let first_of = |&(symbols, advice): &(&str, &str)| {
        tokens.iter().find_map(|(token, place)| match *token {
            Token::Symbol(c) if symbols.contains(c) => {
                let help = format!(r"{advice}; for the symbol, write `\{c}`");
                Some(warning(pattern, place.clone(), help))
            }
            _ => None,
        })
    };
    DOUBTFUL.iter().filter_map(first_of).collect()
}

fn textbook_sign(pattern: &str) -> Option<String> {
    let ast = ast::parse::Parser::new().parse(pattern).ok()?;
    let place = ast::visit(&ast, SignFinder { pattern }).err()?;
    let sign = &pattern[place.clone()];
    let meaning = if EMPTY_WORD.contains(sign) { "word" } else { "language" };
    let help =
        format!("for the empty {meaning}, add `--textbook`; for the symbol, write `[{sign}]`");
    Some(warning(pattern, place, help))
}

fn warning(pattern: &str, place: Range<usize>, help: String) -> String {
    let message = format!("`{}` is read as a symbol", &pattern[place.clone()]);
    Error::new(message).at(pattern, place).help(help).to_string()
}

/// Stops at the first `λ`, `∅` or the like that is in no class, and no letter of a word.
struct SignFinder<'a> {
    pattern: &'a str,
}

impl ast::Visitor for SignFinder<'_> {
    type Output = ();
    type Err = Range<usize>;

    fn finish(self) -> Result<(), Range<usize>> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Range<usize>> {
        let Ast::Literal(literal) = ast else { return Ok(()) };
        let (start, end) = (literal.span.start.offset, literal.span.end.offset);
        let is_sign = |c| EMPTY_WORD.contains(c) || EMPTY_LANGUAGE.contains(c);
        // As in `λόγος` and `Øresund`, but not `aλ`.
        let makes_word = |neighbour: char| match literal.c {
            '∅' => false,
            'Ø' => neighbour.is_alphabetic(),
            _ => neighbour.is_alphabetic() && !neighbour.is_ascii() && !is_sign(neighbour),
        };
        let is_found = literal.kind == LiteralKind::Verbatim
            && is_sign(literal.c)
            && !self.pattern[..start].ends_with(makes_word)
            && !self.pattern[end..].starts_with(makes_word);
        if is_found { Err(start..end) } else { Ok(()) }
    }
}
