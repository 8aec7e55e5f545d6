//! A language whose blocks are indented, with raw strings and here-documents.
//!
//! No pattern can count or compare, so a callback finds the end of each string and calls `bump`. One
//! line can close several blocks, so an iterator over the lexer makes `Indent` and `Dedent`.
//!
//! ```text
//! cargo run --example indentation
//! cargo run --example indentation -- $'if ready:\n  say r#"a "word""#\n'
//! ```

use std::process::ExitCode;

use automata::{Lex, Lexer};

const DEMO: &str = r##"
if ready:
    say r#"a "quoted" word"#

    for line in <<END:  # The text comes after this line.
  one
two
END
        say line
say done
"##;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(extras = State, error = Problem)]
#[lex(skip " +", skip "#[^\r\n]*")]
enum Token<'s> {
    #[regex("[a-z_]+")]
    Name(&'s str),
    #[token(":")]
    Colon,
    #[regex("r#*\"", raw_string)]
    #[regex("<<[A-Z]+", here_document)]
    Text(&'s str),
    #[regex("\r?\n", pass_here_documents)]
    Newline,
    #[lex(end)]
    End,
    // These two have no rule. `Blocks` makes them.
    Indent,
    Dedent,
}

#[derive(Default)]
struct State {
    /// Where the line of the last here-document ends, and the bytes of documents that follow it.
    line_end: usize,
    documents: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Problem {
    #[default]
    UnknownCharacter,
    UnclosedText,
    UnevenIndentation,
}

/// `r##"` is closed by `"##`.
fn raw_string<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Result<&'s str, Problem> {
    let closer = format!("\"{}", lexer.slice().trim_matches(['r', '"']));
    let (text, _) = lexer.remainder().split_once(&closer).ok_or(Problem::UnclosedText)?;
    lexer.bump(text.len() + closer.len());
    Ok(text)
}

/// The text starts on the next line, or after an earlier document of this line. The rest of this
/// line is still to be read, so the text is only noted here.
fn here_document<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Result<&'s str, Problem> {
    if lexer.extras.documents == 0 {
        let rest_of_line = lexer.remainder().find('\n').ok_or(Problem::UnclosedText)?;
        lexer.extras.line_end = lexer.span().end + rest_of_line + 1;
    }
    let rest = &lexer.source()[lexer.extras.line_end + lexer.extras.documents..];
    let mut length = 0;
    for line in rest.split_inclusive('\n') {
        if line.trim_end() == &lexer.slice()[2..] {
            lexer.extras.documents += length + line.len();
            return Ok(&rest[..length]);
        }
        length += line.len();
    }
    Err(Problem::UnclosedText)
}

fn pass_here_documents<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Result<(), Problem> {
    let documents = std::mem::take(&mut lexer.extras.documents);
    if documents > 0 && lexer.span().end != lexer.extras.line_end {
        // A raw string ran on into the documents.
        return Err(Problem::UnclosedText);
    }
    lexer.bump(documents);
    Ok(())
}

/// The tokens of a lexer, with those for blocks put in and those of blank lines left out.
struct Blocks<'s> {
    lexer: Lexer<'s, Token<'s>>,
    /// The column of each open block.
    columns: Vec<usize>,
    /// The first token of a line and its column, while the tokens for blocks go before it.
    waiting: Option<(Token<'s>, usize)>,
    is_line_start: bool,
}

impl<'s> Blocks<'s> {
    fn new(source: &'s str) -> Self {
        Blocks { lexer: Token::lexer(source), columns: vec![1], waiting: None, is_line_start: true }
    }

    /// A step toward the block at `column`, or `None` if that is the current one.
    fn step_to(&mut self, column: usize) -> Option<Result<Token<'s>, Problem>> {
        let current = *self.columns.last()?;
        if column > current {
            self.columns.push(column);
            return Some(Ok(Token::Indent));
        }
        if column == current {
            return None;
        }
        self.columns.pop();
        let is_even = self.columns.last() >= Some(&column);
        Some(if is_even { Ok(Token::Dedent) } else { Err(Problem::UnevenIndentation) })
    }
}

impl<'s> Iterator for Blocks<'s> {
    type Item = Result<Token<'s>, Problem>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.waiting.is_none() {
            let item = self.lexer.next()?;
            let was_line_start =
                std::mem::replace(&mut self.is_line_start, item == Ok(Token::Newline));
            match item {
                Ok(Token::Newline) if was_line_start => {}
                Ok(Token::End) => self.waiting = Some((Token::End, 1)),
                Ok(token) if was_line_start => {
                    self.waiting = Some((token, self.lexer.location().column))
                }
                _ => return Some(item),
            }
        }
        let (token, column) = self.waiting?;
        self.step_to(column).or_else(|| self.waiting.take().and(Some(Ok(token))))
    }
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1);
    let program = argument.as_ref().map_or(DEMO.into(), |text| text.to_string_lossy());
    let mut blocks = Blocks::new(&program);
    while let Some(item) = blocks.next() {
        match item {
            Ok(token @ (Token::Newline | Token::End)) => println!("{token:?}"),
            Ok(token) => print!("{token:?} "),
            Err(problem) => {
                eprintln!("error: {problem:?} at {}", blocks.lexer.location());
                return ExitCode::FAILURE;
            }
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::Token::*;
    use super::*;

    fn tokens(source: &str) -> Result<Vec<Token<'_>>, Problem> {
        Blocks::new(source).collect()
    }

    #[test]
    fn one_line_closes_two_blocks_and_blank_lines_close_none() {
        let expected = [
            &[Name("if"), Name("ready"), Colon, Newline][..],
            &[Indent, Name("say"), Text("a \"quoted\" word"), Newline],
            &[Name("for"), Name("line"), Name("in"), Text("  one\ntwo\n"), Colon, Newline],
            &[Indent, Name("say"), Name("line"), Newline],
            &[Dedent, Dedent, Name("say"), Name("done"), Newline, End],
        ];
        assert_eq!(tokens(DEMO), Ok(expected.concat()));
    }

    #[test]
    fn the_end_closes_every_block() {
        assert_eq!(tokens("a\r\n b"), Ok(vec![Name("a"), Newline, Indent, Name("b"), Dedent, End]));
    }

    #[test]
    fn two_documents_follow_their_line_in_order() {
        let expected = vec![Text("x\nB\n"), Text(""), Newline, Name("c"), End];
        assert_eq!(tokens("<<A <<B\nx\nB\nA\nB\nc"), Ok(expected));
    }

    #[test]
    fn mistakes_are_named() {
        assert_eq!(tokens("a\n    b\n  c"), Err(Problem::UnevenIndentation));
        assert_eq!(tokens("\ta"), Err(Problem::UnknownCharacter));
        for source in ["r##\"a\"#", "<<A", "<<A\nAB\n", "<<A r\"\nA\n\"\n"] {
            assert_eq!(tokens(source), Err(Problem::UnclosedText), "{source:?}");
        }
    }
}
