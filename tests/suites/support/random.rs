//! Random patterns.

/// A look-around about a random pattern of `atoms`, with `depth` more levels of them inside.
pub fn random_look_around(rng: &mut fastrand::Rng, atoms: &[&str], depth: usize) -> String {
    let inner = depth.checked_sub(1).map(|depth| random_look_around(rng, atoms, depth));
    let atoms =
        Vec::from_iter(atoms.iter().copied().chain([inner.as_deref(); 3].into_iter().flatten()));
    let (opener, size) = (["=", "!", "<=", "<!"][rng.usize(..4)], [1, 1, 2, 3, 4][rng.usize(..5)]);
    // The only groups that `random_pattern` writes with no `?` are its choices.
    let body = random_pattern(rng, &atoms, size).replace('(', "(?:").replace("(?:?", "(?");
    format!("(?{opener}{body})")
}

/// A pattern of about `size` of the given atoms, with every operator.
pub fn random_pattern(rng: &mut fastrand::Rng, atoms: &[&str], size: usize) -> String {
    if size <= 1 {
        return atoms[rng.usize(..atoms.len())].to_string();
    }
    let left = rng.usize(1..size);
    let (kind, repeat) = (rng.u8(..10), rng.usize(..10));
    let mut part = |size| random_pattern(rng, atoms, size);
    match kind {
        0..4 => format!("{}{}", part(left), part(size - left)),
        4..7 => format!("({}|{})", part(left), part(size - left)),
        _ => {
            let repeats = ["*", "+", "?", "*?", "+?", "??", "{2}", "{0,3}", "{1,3}?", "{2,}"];
            format!("(?:{}){}", part(size - 1), repeats[repeat])
        }
    }
}
