//! Checks the subject of a commit against the projects in `projects.txt`.
//!
//! ```text
//! cargo run -p build-script-example -- 'NET-42: Retry on timeout, as in WEB-7.'
//! ```

#![forbid(unsafe_code)]

include!(concat!(env!("OUT_DIR"), "/patterns.rs"));

fn remarks(subject: &str) -> Vec<String> {
    let mut remarks = Vec::new();
    for Token::Word(word) in Token::lexer(subject).flatten() {
        if TICKET.accepts(word) {
            remarks.push(format!("{word} is a ticket"));
        } else if UNKNOWN_TICKET.accepts(word) {
            remarks.push(format!("{word} is not one of our tickets"));
        } else if is_project(word.as_bytes()) {
            remarks.push(format!("{word} needs a number"));
        }
    }
    if !MENTION.is_match(subject) {
        remarks.push("no ticket is mentioned".into());
    }
    if !TIDY.accepts(subject) {
        remarks.push("use 1 to 72 characters, and no full stop".into());
    }
    remarks
}

fn main() {
    let subject = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    for remark in remarks(&subject) {
        println!("{remark}");
    }
}

#[test]
fn every_kind_of_generated_item_works() {
    assert_eq!(
        remarks("NET-42: Retry, as in WEB-7."),
        [
            "NET-42 is a ticket",
            "WEB-7 is not one of our tickets",
            "use 1 to 72 characters, and no full stop"
        ]
    );
    assert_eq!(remarks("Fix UI"), ["UI needs a number", "no ticket is mentioned"]);
}
