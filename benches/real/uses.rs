// The uses of a lexer. This text follows `Token` and `Lexer` in each generated crate, ours and
// those of logos alike, so an edit to it rebuilds them all.

type Spanned = (Result<Token, ()>, std::ops::Range<usize>);

/// Consumes the kind and the span of every token.
#[inline(always)]
fn digest(tokens: impl Iterator<Item = Spanned>) -> usize {
    let mut digest = 0_usize;
    for (token, span) in tokens {
        let kind = token.map_or(0xFFFF, |token| token as usize);
        digest = digest.rotate_left(1) ^ (kind + (span.start << 16) + (span.end << 40));
    }
    digest
}

#[inline(never)]
fn advance(lexer: &mut Lexer<'_, Token>) -> Option<Spanned> {
    Some((lexer.next()?, lexer.span()))
}

pub fn as_a_parser(text: &str) -> usize {
    let mut lexer = Lexer::new(text);
    digest(std::iter::from_fn(|| advance(&mut lexer)))
}

pub fn in_a_loop(text: &str) -> usize {
    digest(Lexer::new(text).spanned())
}
