/// Bytes, backing up by any distance, and a callback for errors.
#[derive(automata::Lex, Clone, Debug, PartialEq)]
#[lex(utf8 = false, error(usize, |lex| lex.span().start))]
pub enum Raw {
    #[token(b"\xFF")]
    #[token(" ", automata::skip)]
    One,
    #[regex(br"\xFF+\x00")]
    Many,
}
