use automata::dfa;

fn main() {
    let _ = dfa!("(a|b)*a(a|b){30}");
    let _ = dfa!("(a{1000}){1000}");
    let _ = dfa!("[ab]*a[ab]{5}", max_states = 10);
}
