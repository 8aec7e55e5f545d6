//! Enough of TOML to list the keys of a Cargo.toml and their strings.
//!
//! A whole parser would be several more crates in every user's build. Cargo has already checked the
//! file, so this reports no errors. It passes over arrays.

/// The full path of a key, and its value if that is a string or a word.
pub(super) type Entry = (Vec<String>, String);

/// The keys of `manifest`, whether under headers, dotted or in inline tables.
pub(super) fn entries(manifest: &str) -> Vec<Entry> {
    let (mut entries, mut table, mut key) = (Vec::new(), Vec::new(), Vec::new());
    // The keys of the open inline tables, and how many arrays are open.
    let (mut inline, mut arrays): (Vec<Vec<String>>, usize) = (Vec::new(), 0);
    let mut is_value = false;
    let mut rest = manifest;
    while let Some(first) = rest.chars().next() {
        let (word, after) = split_word(rest, first);
        rest = after;
        match (first, word) {
            ('[', _) if is_value => arrays += 1,
            (']', _) if is_value => {
                arrays = arrays.saturating_sub(1);
                is_value = arrays > 0;
                key.clear();
            }
            _ if arrays > 0 => {}
            (']', _) if !key.is_empty() => table = std::mem::take(&mut key),
            ('=', _) => is_value = true,
            ('{', _) => {
                inline.push(std::mem::take(&mut key));
                is_value = false;
            }
            ('}', _) => _ = inline.pop(),
            (',' | '\n', _) => (key, is_value) = (Vec::new(), false),
            (_, Some(word)) if is_value => {
                let path = [table.clone(), inline.concat(), std::mem::take(&mut key)].concat();
                entries.extend((!path.is_empty()).then(|| (path, word.to_string())));
                is_value = false;
            }
            (_, Some(word)) => key.push(word.to_string()),
            _ => {}
        }
    }
    entries
}

/// Takes a string, a bare word, a comment or one other character off the front of `text`.
fn split_word(text: &str, first: char) -> (Option<&str>, &str) {
    let is_bare = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    let (word, rest) = match first {
        '"' | '\'' => {
            let is_long = text.bytes().take_while(|&byte| char::from(byte) == first).count() >= 3;
            let (quote, inside) = text.split_at(if is_long { 3 } else { 1 });
            let is_end = |&(at, _): &(usize, &str)| {
                first == '\''
                    || inside[..at].bytes().rev().take_while(|&b| b == b'\\').count() % 2 == 0
            };
            match inside.match_indices(quote).find(is_end) {
                Some((at, _)) => (&inside[..at], &inside[at + quote.len()..]),
                None => (inside, ""),
            }
        }
        '#' => return (None, &text[text.find('\n').unwrap_or(text.len())..]),
        _ if is_bare(first) => text.split_at(text.find(|c| !is_bare(c)).unwrap_or(text.len())),
        _ => return (None, &text[first.len_utf8()..]),
    };
    (Some(word), rest)
}
