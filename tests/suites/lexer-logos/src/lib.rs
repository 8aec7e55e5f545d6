//! The same source, built once on logos and once on `automata-logos`, must behave the same.

#![cfg(test)]
#![allow(clippy::duplicate_mod, reason = "that is the test")]

mod older;

#[path = "."]
mod ours {
    use renamed as api;
    pub mod lexers;
}

#[path = "."]
mod theirs {
    use logos as api;
    pub mod lexers;
}

#[test]
fn every_lexer_gives_the_same_tokens_and_spans() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for (ours, theirs) in ours::lexers::ALL.iter().zip(theirs::lexers::ALL) {
        let pieces: Vec<&str> = ours.pieces.split('|').collect();
        for _ in 0..1000 {
            let text: String =
                (0..rng.usize(..14)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
            assert_eq!((ours.run)(&text), (theirs.run)(&text), "{} on {text:?}", ours.name);
        }
    }
}

#[test]
fn the_methods_give_the_same_results() {
    assert_eq!(ours::lexers::methods(), theirs::lexers::methods());
}

/// Where the two differ on purpose. logos refuses the last two rules.
#[test]
fn the_differences_are_those_on_the_migration_page() {
    use renamed::Logos;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip("x", ignore(case)))]
    enum Token {
        #[regex("<.*?>")]
        Lazy,
        #[regex("//.*")]
        Greedy,
        #[regex(r"^\bé")]
        Anchored,
    }
    let tokens: Result<Vec<Token>, ()> = Token::lexer("é<a>X<b>// c").collect();
    assert_eq!(tokens.unwrap(), [Token::Anchored, Token::Lazy, Token::Lazy, Token::Greedy]);
}
