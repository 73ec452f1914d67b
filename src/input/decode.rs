//! Bytes to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{InputError, Result};

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. All line ends become `\n`.
///
/// It sets no limit on size, since session files pass through it too.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(InputError::new("the file is in UTF-32").with_cure("save it as UTF-8"));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if let Some(at) = text.find('\0') {
        let error = InputError::at(at..at + 1, "the file is not text, or is damaged: it holds a zero byte");
        return Err(error.with_cure("save it as plain text in UTF-8").located(&text));
    }
    if damaged {
        let at = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        let error = InputError::at(at..at + 1, format!("the file is damaged: these bytes are not {}", encoding.name()));
        return Err(error.with_cure("type the character again and save the file as UTF-8").located(&text));
    }
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into_owned() })
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    // Polynomials are mostly ASCII, which in UTF-16 has a zero in every other byte.
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if even.max(odd) * 16 > head.len() {
        return if odd > even { UTF_16LE } else { UTF_16BE };
    }
    let Err(fault) = std::str::from_utf8(bytes) else { return UTF_8 };
    // Windows-1252 text hardly ever begins as UTF-8 beyond ASCII, so such a file is damaged UTF-8.
    if bytes[..fault.valid_up_to()].is_ascii() { WINDOWS_1252 } else { UTF_8 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        for end in ["\n", "\r\n", "\r"] {
            for mark in ["", "\u{feff}"] {
                let text = format!("{mark}x²–y³{end}z{end}");
                let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [text.as_bytes(), &little, &big] {
                    assert_eq!(decode(bytes).unwrap(), "x²–y³\nz\n");
                }
            }
        }
        assert_eq!(decode(b"x\xb2\x96y\xb3\r\n").unwrap(), "x²–y³\n");
    }

    #[test]
    fn what_is_not_text_is_refused() {
        for (bytes, word) in [
            (&b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0"[..], "not text"),
            (b"\xff\xfex\0^\x002", "UTF-16LE"),
            (b"x\xc2\xb2-y\xc2", "UTF-8"),
            (b"\xff\xfe\0\0x\0\0\0", "UTF-32"),
        ] {
            assert!(decode(bytes).unwrap_err().cause().contains(word), "{word}");
        }
    }
}
