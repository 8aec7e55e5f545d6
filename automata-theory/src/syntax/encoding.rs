//! From the bytes of a file, however it was saved, to text.

/// A file's text, with `\n` for each line ending.
pub struct Decoded {
    pub text: String,
    /// The file is not UTF-8, so it was taken for Latin-1.
    pub is_latin1: bool,
    /// Why decoding stopped at the end of `text`, if it did.
    pub fault: Option<&'static str>,
}

pub fn decode(bytes: &[u8]) -> Decoded {
    // A file starts with ASCII, so its zero bytes show a wide encoding that has no byte-order mark.
    let mut decoded = match bytes {
        [_, _, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8_or_latin1(bytes),
    };
    // DOS tools end a file with Ctrl-Z.
    let text = decoded.text.trim_start_matches('\u{FEFF}').trim_end_matches('\x1A');
    decoded.text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    decoded
}

fn utf8_or_latin1(bytes: &[u8]) -> Decoded {
    let first = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    if first.len() < bytes.len() && bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) {
        let text = bytes.iter().copied().map(char::from).collect();
        return Decoded { text, is_latin1: true, fault: None };
    }
    let fault =
        "this byte is not UTF-8, but other parts of the file are, so its encoding is ambiguous";
    Decoded {
        text: first.into(),
        is_latin1: false,
        fault: (first.len() < bytes.len()).then_some(fault),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (units, rest) = bytes.as_chunks();
    let chars = char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok);
    wide(chars, rest, "the file is UTF-16, but is damaged or cut off here")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Decoded {
    let (units, rest) = bytes.as_chunks();
    let chars = units.iter().copied().map(unit).map(char::from_u32);
    wide(chars, rest, "the file is UTF-32, but is damaged or cut off here")
}

fn wide(chars: impl Iterator<Item = Option<char>>, rest: &[u8], fault: &'static str) -> Decoded {
    let mut is_whole = rest.is_empty();
    let text = chars.inspect(|c| is_whole &= c.is_some()).map_while(|c| c).collect();
    Decoded { text, is_latin1: false, fault: (!is_whole).then_some(fault) }
}
