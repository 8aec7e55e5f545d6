//! A small language whose strings hold expressions, and whose comments nest. Modes do both.
//!
//! ```text
//! cargo run --example interpolation
//! cargo run --example interpolation -- 'let n = "2"; print "{n} + {"{n}"} = 4";'
//! ```

use std::collections::HashMap;
use std::error::Error;
use std::process::ExitCode;

use automata::{Lex, LexError, Lexer};

const DEMO: &str = r#"
    /* A comment /* inside a comment */ ends where it should. */
    let name = "world";
    let greeting = "Hello, {name + "!"}";
    print "{greeting} \{Braces\} nest: {"<{"<{name}>"}>"}";
"#;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(error = LexError, skip r"\s+")]
#[lex(skip(r"/\*", mode = main | comment, push = comment))]
#[lex(skip(r"\*/", mode = comment, pop), skip("[^/*]+|[/*]", mode = comment))]
enum Token<'s> {
    #[token("let")]
    Let,
    #[token("print")]
    Print,
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name(&'s str),
    #[token("=")]
    Equals,
    #[token("+")]
    Plus,
    #[token(";")]
    Semicolon,

    #[token("\"", push = string)]
    OpenQuote,
    #[token("\"", mode = string, pop)]
    CloseQuote,
    #[regex(r#"[^"\\{]+"#, mode = string)]
    #[regex(r#"\\["\\{}]"#, |lex| &lex.slice()[1..], mode = string)]
    Text(&'s str),
    #[token("{", mode = string, push = main)]
    OpenBrace,
    #[token("}", pop)]
    CloseBrace,
}

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Runs a program as it reads it. The lexer's limit on open modes also bounds the recursion.
struct Interpreter<'s> {
    lexer: Lexer<'s, Token<'s>>,
    variables: HashMap<&'s str, String>,
}

impl<'s> Interpreter<'s> {
    fn run(&mut self) -> Result<()> {
        loop {
            match self.next()? {
                Some(Token::Let) => {
                    let Some(Token::Name(name)) = self.next()? else {
                        return self.expected("a name");
                    };
                    self.expect(Token::Equals, "`=`")?;
                    let value = self.expression()?;
                    self.variables.insert(name, value);
                }
                Some(Token::Print) => println!("{}", self.expression()?),
                None if self.lexer.mode() == "comment" => return self.expected("`*/`"),
                None => return Ok(()),
                Some(_) => return self.expected("`let` or `print`"),
            }
            self.expect(Token::Semicolon, "`;`")?;
        }
    }

    fn expression(&mut self) -> Result<String> {
        let mut value = self.term()?;
        while self.lexer.peek() == Some(Ok(Token::Plus)) {
            self.next()?;
            value += &self.term()?;
        }
        Ok(value)
    }

    fn term(&mut self) -> Result<String> {
        match self.next()? {
            Some(Token::OpenQuote) => self.string(),
            Some(Token::Name(name)) => match self.variables.get(name) {
                Some(value) => Ok(value.clone()),
                None => self.expected("a variable that has a value"),
            },
            _ => self.expected("a string or a name"),
        }
    }

    fn string(&mut self) -> Result<String> {
        let mut value = String::new();
        loop {
            match self.next()? {
                Some(Token::Text(text)) => value += text,
                Some(Token::OpenBrace) => {
                    value += &self.expression()?;
                    self.expect(Token::CloseBrace, "`}`")?;
                }
                Some(Token::CloseQuote) => return Ok(value),
                _ => return self.expected("a closing quote"),
            }
        }
    }

    fn next(&mut self) -> Result<Option<Token<'s>>> {
        Ok(self.lexer.next().transpose()?)
    }

    fn expect(&mut self, token: Token<'s>, what: &str) -> Result<()> {
        if self.next()? == Some(token) { Ok(()) } else { self.expected(what) }
    }

    fn expected<T>(&mut self, what: &str) -> Result<T> {
        let place = self.lexer.location();
        Err(format!("expected {what} at line {}, column {}", place.line, place.column).into())
    }
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1);
    let program = argument.as_ref().map_or(DEMO.into(), |text| text.to_string_lossy());
    let mut interpreter = Interpreter { lexer: Token::lexer(&program), variables: HashMap::new() };
    if let Err(error) = interpreter.run() {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
