//! Checks a zip archive against the limits before any workbook reader sees it.

use super::{Workbook, damaged, ods, xlsx};
use crate::MOST_BYTES;
use crate::grid::too_big;
use crate::reading::{ReadError, Result};
use std::io::{self, Cursor, Read};
use zip::ZipArchive;

pub fn open(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let mut names = Vec::new();
    let mut total: u64 = 0;
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(|_| damaged())?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        total = total.saturating_add(part.size());
        if total > MOST_BYTES as u64 {
            return Err(too_big("200 MB when unpacked"));
        }
        // calamine holds these two parts whole, at many times their size.
        if name.ends_with("sharedstrings.xml") && part.size() > 64_000_000 {
            return Err(too_big("64 MB of text in a workbook"));
        } else if name.ends_with("styles.xml") && part.size() > 16_000_000 {
            return Err(too_big("16 MB of styles in a workbook"));
        }
        names.push(name);
    }
    let has = |wanted: &str| names.iter().any(|name| name.ends_with(wanted));
    if has("workbook.bin") {
        return Err(ReadError::new("The file is a binary workbook (xlsb). Save it as xlsx or CSV."));
    } else if !has("workbook.xml") && !has("content.xml") {
        return Err(ReadError::new(
            "The file is a zip archive but no workbook. Unpack it and choose the table.",
        ));
    }
    // Stated sizes can be false, and only a full read checks each part's checksum.
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|_| damaged())?;
        let size = part.size();
        if io::copy(&mut part.take(size + 1), &mut io::sink()).map_err(|_| damaged())? > size {
            return Err(damaged());
        }
    }
    Ok(if has("workbook.xml") { Box::new(xlsx::open(bytes)?) } else { Box::new(ods::open(archive)?) })
}
