//! Input for the lexers that are like those of a programming language.

const WORDS: &str = "if in int If In IN INT a x X if_1 da ja size_t i8 i16 i1 Foo b select SELECT Select ſelect \
    selectſ true TRUE false ask aſk as\u{212A} 1,000 1,0 a:b a: %long% %lon \
    abcdefghij ABCDEFGHIJ abcdefghijklmno abcdefghijklmnop abcdefghijklmnopq abcdefghijklmnopqr \
    да ДА даль é × 中文 😀 0 1 10 00 1_0 0x1f 1.5 $ _ \" < = > - . / ! <= << -> ... != == // \0";

/// About `length` bytes. `below` makes each choice, and is given the number of options.
pub fn program(length: usize, is_text: bool, below: &mut dyn FnMut(usize) -> usize) -> Vec<u8> {
    let mut all: Vec<&[u8]> = WORDS.split(' ').map(str::as_bytes).collect();
    if !is_text {
        all.extend([&b"\xFF"[..], b"\xD0"]);
    }
    // With few words, most pairs of them occur. With few odd ones, the pretokenizer does not rest.
    let mut words: Vec<&[u8]> = vec![b"foo", b"bar"];
    words.extend((0..1 + below(8)).map(|_| all[below(all.len())]));
    let mut input = Vec::new();
    while input.len() < length {
        let times = if below(100) == 99 { 1 + below(100) } else { 1 };
        input.extend(words[below(words.len())].repeat(times));
        input.extend(["", " ", " ", "\n", "  "][below(5)].bytes());
    }
    input
}
