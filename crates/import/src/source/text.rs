//! Bytes to text, and a plain refusal of what is not text.

use crate::MOST_BYTES;
use crate::grid::too_big;
use crate::reading::ReadError;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

const OTHER_KINDS: [(&[u8], &str); 10] = [
    (b"%PDF", "a PDF"),
    (b"\x89PNG", "a picture"),
    (b"\xFF\xD8\xFF", "a picture"),
    (b"GIF8", "a picture"),
    (b"\x1F\x8B", "a gzip archive"),
    (b"PK\x03\x04", "a workbook or a zip archive"),
    (b"\xD0\xCF\x11\xE0", "an Office document"),
    (b"PAR1", "a Parquet file"),
    (b"\x89HDF", "an HDF5 or NetCDF file"),
    (b"\xFF\xFE\0\0", "UTF-32"),
];

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. Line ends are kept.
pub fn decode_text(bytes: &[u8]) -> Result<String, ReadError> {
    decode(bytes).map(Cow::into_owned)
}

pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    let refuse = |kind: &str| {
        ReadError::new(format!("The file is {kind}, which cannot be read here. Save it as plain UTF-8 text."))
    };
    if bytes.len() > MOST_BYTES {
        return Err(too_big("200 MB"));
    }
    if let Some((_, kind)) = OTHER_KINDS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(refuse(kind));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let is_binary = |byte: &u8| *byte < 0x20 && !b"\t\n\r\x0C\x1A\x1B".contains(byte);
    let head = &text.as_bytes()[..text.len().min(4096)];
    if head.iter().filter(|byte| is_binary(byte)).count() * 50 > head.len() {
        return Err(refuse("binary data"));
    }
    Ok(text)
}

fn unmarked(bytes: &[u8]) -> &'static Encoding {
    // Digits and Latin letters in UTF-16 leave every other byte zero.
    let head = &bytes[..bytes.len().min(1024)];
    let zeros = |skip: usize| head.iter().skip(skip).step_by(2).filter(|byte| **byte == 0).count();
    match (zeros(0) * 4 > head.len(), zeros(1) * 4 > head.len()) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}
