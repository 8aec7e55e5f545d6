//! The tokens of textbook syntax, in each spelling that notes use.
//!
//! A backslash makes the next character a symbol; `\xHH` and `\x{H...}` give one by number.

use std::ops::Range;

use crate::automaton::symbols::Unit;
use crate::error::{Error, Result};

pub const EMPTY_WORD: &str = "λεϵΛ";
pub const EMPTY_LANGUAGE: &str = "∅Ø";
const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Operators in some books, so a pattern that was copied from one is refused, not misread.
const FOREIGN_OPERATORS: &str = "∗∪·∘";

/// Exponents that are no number, as in `a^n b^n` and `w^R`. These are refused too.
const VARIABLES: &str = "ijkmnRω";
const RAISED_VARIABLES: &str = "ⁱʲᵏᵐⁿᴿ";

/// Symbols that their author may have meant as notation, each with what to write for that.
pub const DOUBTFUL: [(&str, &str); 6] = [
    ("Σ∑", "for any symbol, spell the alphabet out, as in `(a+b)`, or give `--alphabet ab`"),
    ("?", "for an optional `a`, write `(a+λ)`"),
    ("[]", "for a choice or a group, use parentheses, as in `(a+b)`"),
    ("{}", "for the set `{a,b}`, write `(a+b)`, and for a count, `a^3`"),
    ("^", "a power follows an expression, as in `a^*`, `a^+`, `a^3` or `a^{12}`"),
    ("ø⌀Φφϕ", "for the empty language, write `∅`"),
];

/// The characters that need a backslash to be read as symbols, with no warning.
pub fn special() -> String {
    let signs = [EMPTY_WORD, EMPTY_LANGUAGE, RAISED_DIGITS, RAISED_VARIABLES, FOREIGN_OPERATORS];
    [r"\+|*()⁺", &signs.concat(), &DOUBTFUL.map(|doubt| doubt.0).concat()].concat()
}

#[derive(Clone, Copy)]
pub enum Token {
    Open,
    Close,
    Union,
    Power(Power),
    EmptyWord,
    EmptyLanguage,
    /// A character that stands for itself.
    Symbol(char),
    /// A symbol that was written with a backslash.
    Escaped(char),
    Byte(u8),
}

#[derive(Clone, Copy)]
pub enum Power {
    Star,
    Plus,
    Exactly(u32),
}

/// The tokens of `text`, each with its place.
pub fn read(text: &str, unit: Unit) -> Result<Vec<(Token, Range<usize>)>> {
    let (mut tokens, mut reader) = (Vec::new(), Reader { rest: text, unit });
    let mut follows_factor = false;
    while let Some(c) = reader.next_if(|_| true) {
        if c.is_whitespace() {
            continue;
        }
        let start = text.len() - reader.rest.len() - c.len_utf8();
        let token = reader
            .token(c, follows_factor)
            .map_err(|error| error.at(text, start..start + c.len_utf8()))?;
        follows_factor = !matches!(token, Token::Open | Token::Union);
        tokens.push((token, start..text.len() - reader.rest.len()));
    }
    check_long_exponents(text, &tokens)?;
    Ok(tokens)
}

/// `0^21` is 21 zeros in plain text, and `001` in LaTeX. Where digits are symbols, either may be
/// meant.
fn check_long_exponents(text: &str, tokens: &[(Token, Range<usize>)]) -> Result<()> {
    let has_digits = tokens.iter().any(|token| matches!(token.0, Token::Symbol('0'..='9')));
    for (_, place) in tokens {
        let digits = text[place.clone()].strip_prefix('^').unwrap_or_default().trim_start();
        let is_long = digits.len() > 1 && digits.bytes().all(|byte| byte.is_ascii_digit());
        if is_long && (has_digits || text[place.end..].starts_with('^')) {
            let (first, rest) = digits.split_at(1);
            return Err(Error::new("it is not clear where this power ends")
                .at(text, place.clone())
                .help(format!("put it in braces: `^{{{digits}}}` or `^{{{first}}}{rest}`")));
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    rest: &'a str,
    unit: Unit,
}

impl<'a> Reader<'a> {
    /// Reads the rest of the token that starts with `c`.
    fn token(&mut self, c: char, follows_factor: bool) -> Result<Token> {
        Ok(match c {
            '(' => Token::Open,
            ')' => Token::Close,
            '+' | '|' => Token::Union,
            '*' => Token::Power(Power::Star),
            '⁺' => Token::Power(Power::Plus),
            '^' if follows_factor => self.exponent()?.map_or(Token::Symbol(c), Token::Power),
            '\\' => self.escape().ok_or_else(|| {
                Error::new("incomplete or unknown escape").help(
                    r"write a backslash before punctuation, `\n`, `\r`, `\t`, `\x7F` or `\x{1F600}`",
                )
            })?,
            _ if RAISED_DIGITS.contains(c) => {
                let more = self.next_while(|c| RAISED_DIGITS.contains(c));
                Token::Power(count(&format!("{c}{more}"), RAISED_DIGITS))
            }
            _ if EMPTY_WORD.contains(c) => Token::EmptyWord,
            _ if EMPTY_LANGUAGE.contains(c) => Token::EmptyLanguage,
            _ if RAISED_VARIABLES.contains(c) => return Err(unknown_power(c)),
            _ if FOREIGN_OPERATORS.contains(c) => {
                return Err(Error::new(format!("`{c}` is not an operator here")).help(format!(
                    r"write `*` for star, `+` for union and nothing for concatenation, or `\{c}` for the symbol"
                )));
            }
            _ => Token::Symbol(c),
        })
    }

    /// Reads what follows a `^`: `*`, `+` or a number, perhaps in braces or parentheses. Before
    /// anything that is not like an exponent, as in `a^b`, it reads nothing: that `^` is a symbol.
    fn exponent(&mut self) -> Result<Option<Power>> {
        let mut ahead = *self;
        ahead.next_while(char::is_whitespace);
        if ahead.rest.starts_with(|c| VARIABLES.contains(c)) {
            return Err(unknown_power('^'));
        }
        let opener = ahead.next_if(|c| c == '{' || c == '(');
        ahead.next_while(char::is_whitespace);
        let mut power = match ahead.next_while(|c| c.is_ascii_digit()) {
            "" if ahead.next_if(|c| c == '*').is_some() => Some(Power::Star),
            "" => ahead.next_if(|c| c == '+').map(|_| Power::Plus),
            digits => Some(count(digits, "0123456789")),
        };
        if let Some(opener) = opener {
            ahead.next_while(char::is_whitespace);
            let closer = if opener == '{' { '}' } else { ')' };
            power = ahead.next_if(|c| c == closer).and(power);
        }
        match power {
            Some(_) => *self = ahead,
            None if opener == Some('{') => return Err(unknown_power('^')),
            None => {}
        }
        Ok(power)
    }

    /// Reads what follows a backslash.
    fn escape(&mut self) -> Option<Token> {
        Some(match self.next_if(|_| true)? {
            'x' if self.unit == Unit::Byte => Token::Byte(self.hex_number()?.try_into().ok()?),
            'x' => Token::Escaped(char::from_u32(self.hex_number()?)?),
            'n' => Token::Escaped('\n'),
            'r' => Token::Escaped('\r'),
            't' => Token::Escaped('\t'),
            c if c.is_ascii_alphanumeric() => return None,
            c => Token::Escaped(c),
        })
    }

    /// Reads `HH` or `{H...}`.
    fn hex_number(&mut self) -> Option<u32> {
        let (digits, rest) = match self.rest.strip_prefix('{') {
            Some(inside) => inside.split_once('}')?,
            None => self.rest.split_at_checked(2)?,
        };
        self.rest = rest;
        u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
    }

    fn next_if(&mut self, is_wanted: impl Fn(char) -> bool) -> Option<char> {
        let c = self.rest.chars().next().filter(|&c| is_wanted(c))?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn next_while(&mut self, is_wanted: fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) =
            self.rest.split_at(self.rest.find(|c| !is_wanted(c)).unwrap_or(self.rest.len()));
        taken
    }
}

/// The number that `digits` spell in the ten `numerals`, or `u32::MAX` for any that is greater.
fn count(digits: &str, numerals: &str) -> Power {
    let values = digits.chars().filter_map(|digit| numerals.chars().position(|c| c == digit));
    let append = |number: u32, value| number.saturating_mul(10).saturating_add(value as u32);
    Power::Exactly(values.fold(0, append))
}

fn unknown_power(sign: char) -> Error {
    Error::new("a power must be `*`, `+` or a number")
        .help(format!(r"write `a^*`, `a^+`, `a^3` or `a^{{12}}`, or `\{sign}` for the symbol"))
}
