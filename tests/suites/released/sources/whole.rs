use automata::{Regex, regex};

// Each has a whole test, which is code inside the gate.
pub static WHOLE: [Regex; 2] = [
    regex!("^[a-z1]{2,40}$"),
    regex!(r"^([ab]+)@(\w*)$"),
];
