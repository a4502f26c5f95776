//! Reads workbooks, edits their XML as a user's typing would, and has LibreOffice recalculate them.

use calamine::{Data, Range, Reader, Xlsx, open_workbook};
use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use zip::write::SimpleFileOptions;

pub struct Book {
    path: PathBuf,
    pub sheets: Vec<(String, Range<Data>)>,
    names: Vec<(String, String)>,
}

impl Book {
    pub fn open(path: &Path) -> Book {
        let mut book: Xlsx<_> = open_workbook(path).unwrap();
        Book { path: path.to_owned(), names: book.defined_names().to_vec(), sheets: book.worksheets() }
    }

    /// The position of the sheet that a defined name refers to, and its corners, such as `B7`.
    fn place(&self, name: &str) -> (usize, Vec<String>) {
        let found = self.names.iter().find(|(known, _)| known == name);
        let (sheet, cells) = found.unwrap_or_else(|| panic!("no name {name}")).1.rsplit_once('!').unwrap();
        let sheet = self.sheets.iter().position(|(known, _)| known == sheet.trim_matches('\'')).unwrap();
        (sheet, cells.split(':').map(|cell| cell.replace('$', "")).collect())
    }

    /// The numbers in the cells of a defined name, which stand in columns A to Z.
    pub fn numbers(&self, name: &str) -> Vec<f64> {
        let (sheet, corners) = self.place(name);
        let at =
            |cell: &String| (cell[1..].parse::<u32>().unwrap() - 1, u32::from(cell.as_bytes()[0] - b'A'));
        let cells = self.sheets[sheet].1.range(at(&corners[0]), at(corners.last().unwrap()));
        let number =
            |(_, _, cell): (_, _, &Data)| if let Data::Float(value) = cell { Some(*value) } else { None };
        cells.cells().filter_map(number).collect()
    }

    /// Saves a copy with no stored results, and with new values in the first cells of some defined names.
    pub fn save_stripped(&self, to: &Path, changes: &[(String, f64)]) {
        let mut from = zip::ZipArchive::new(File::open(&self.path).unwrap()).unwrap();
        let mut to = zip::ZipWriter::new(File::create(to).unwrap());
        let parts = (1..=self.sheets.len()).map(|number| format!("xl/worksheets/sheet{number}.xml"));
        let parts: Vec<_> = parts.collect();
        for index in 0..from.len() {
            let (mut entry, mut xml) = (from.by_index(index).unwrap(), String::new());
            entry.read_to_string(&mut xml).unwrap();
            let part = String::from_utf8(entry.name_raw().to_vec()).unwrap();
            for (name, value) in changes {
                let (sheet, corners) = self.place(name);
                if parts[sheet] == part {
                    let cell = xml.find(&format!("<c r=\"{}\"", corners[0])).unwrap();
                    let [start, end] = ["<v>", "</v>"].map(|tag| cell + xml[cell..].find(tag).unwrap());
                    assert!(!xml[cell..start].contains("<f>"), "{name} is a formula, not an input");
                    xml.replace_range(start + 3..end, &value.to_string());
                }
            }
            let mut pieces = xml.split("</f>");
            let mut stripped = pieces.next().unwrap().to_owned();
            for piece in pieces {
                assert!(piece.starts_with("<v>"), "a formula in {part} has no stored result");
                stripped.extend(["</f>", piece.split_once("</v>").unwrap().1]);
            }
            to.start_file(
                part,
                SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
            )
            .unwrap();
            to.write_all(stripped.as_bytes()).unwrap();
        }
        to.finish().unwrap();
    }
}

pub fn has_libreoffice() -> bool {
    Command::new("soffice").arg("--version").output().is_ok()
}

/// Opens each of `files` and saves it in `format` under `folder/recalculated`, in one run with a profile of its own.
pub fn convert(folder: &Path, files: &[PathBuf], format: &str) {
    let output = Command::new("soffice")
        .arg(format!("-env:UserInstallation=file://{}", folder.join("profile").display()))
        .args(["--headless", "--convert-to", format, "--outdir"])
        .arg(folder.join("recalculated"))
        .args(files)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
