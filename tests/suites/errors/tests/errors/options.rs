use automata::dfa;

fn main() {
    let _ = dfa!();
    let _ = dfa!(PATTERN);
    let _ = dfa!('a');
    let _ = dfa!("a" &);
    let _ = dfa!("a" + "b");
    let _ = dfa!("a", backends = table);
    let _ = dfa!("a", backend = fast);
    let _ = dfa!("a", backend = table, backend = match);
    let _ = dfa!("a", max_states = 0);
    let _ = dfa!("a", "b");
}
