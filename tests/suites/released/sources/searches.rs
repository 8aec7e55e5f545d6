use automata::{Regex, bytes, regex};

pub static TEXT: [Regex; 15] = [
    // Class runs, of bytes and of characters.
    regex!(r"(?-u:\b)[0-9a-z]{2,5}(?-u:\b)"),
    regex!("[а-я]+"),
    // A literal, behind the rare-byte prefilter.
    regex!("Sher"),
    // The low-nibble prefilter.
    regex!("Wats|Adle|Lest", max_states = 11),
    // The nibble prefilter, and searches that read far past their matches.
    regex!("[a-z]*[0-9]|[a-z]"),
    // The same, with a hash table for processors that cannot shuffle.
    regex!("abacuses|beetroot|cinnamon|daffodil|elephant|flamingo|gardener|hedgehog|icebound", max_states = 1),
    // The hashed prefilter, in two tiers.
    regex!("Q|the|and|not|his|one|are|tea|ion|ear|sit|rot|has|ore|net", max_states = 1),
    // Line starts.
    regex!("(?m)^#[a-z]+$"),
    // An inner factor, and a one-pass DFA.
    regex!("(?<user>[a-z]+)@([a-z]+)"),
    // One attempt, with loop skipping.
    regex!("^([^;]*);"),
    // Backward search.
    regex!("([a-z]+)ing$"),
    // A tagged DFA.
    regex!("(a*)(a|b)([ab]*)c"),
    // No prefilter, and empty matches.
    regex!("[a-z]*"),
    // NFA simulation in reserve.
    regex!("[ab][a-z]{4}x", max_states = 9),
    // NFA simulation, for groups too.
    regex!("(x[ab]*?)a([ab]{3})?", max_states = 1),
];

pub static BYTES: bytes::Regex = regex!(br"(?i)\xFF+(k?)");
