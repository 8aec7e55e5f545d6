use automata::{Extract, Lex};

#[test]
fn an_include_starts_at_the_outermost_call() {
    check_includes!();
}

#[test]
fn an_include_falls_back_to_the_folder_of_its_literal() {
    assert!(word!().accepts("abc"));
}
