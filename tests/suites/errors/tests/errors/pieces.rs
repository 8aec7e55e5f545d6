use automata::{dfa, regex, regex_set};

fn main() {
    let _ = regex!("abc"i);
    let _ = regex!("(?&digit)");
    let _ = regex!("(?&a)", subpattern a = "x(?&a)?");
    let _ = dfa!("(?&a)", subpattern a = "[0-", subpattern b = "(?&c)");
    let _ = dfa!("0", syntax = textbook, subpattern a = "1");
    let _ = regex!(concat!("a", SUFFIX));
    let _ = regex!(concat!("a", b"b"));
    let _ = regex!(format!("a"));
    let _ = regex!(&format!("a{}", 1));
    let _ = regex!(pattern.as_str());
    let _ = regex!(&patterns::DATE);
    let _ = regex!(&"a");
    let _ = regex!(["a", "b"]);
    let _ = regex!('a');
    let _ = regex_set!(vec!["a"]);
    let _ = regex_set!(["a", &text]);
    let _ = regex_set!["(", "fine", "a{2,1}"];
    let _ = regex_set!["a" & "b"];
    let _ = regex_set![file = rules];
}
