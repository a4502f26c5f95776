//! A case on disk, and messages that point into it.

use levelize_core::document::line_of;
use levelize_core::lnoc::{self, Bid, Cache};
use levelize_core::words::quoted;
use levelize_core::{Case, Node, Problem};
use levelize_import::MOST_BYTES;
use levelize_import::case::{FileRead, case_text, load_series};
use std::io::Read;
use std::path::{Path, PathBuf};

pub struct CaseFile {
    path: PathBuf,
    text: String,
    /// With its series inside.
    pub document: Node,
    pub case: Case,
    pub files: Vec<FileRead>,
}

/// Reads no more than the limit, so that an endless file is refused too.
fn read(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let file = std::fs::File::open(path);
    match file.and_then(|file| file.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)) {
        Ok(length) if length > MOST_BYTES => {
            Err(format!("{} is larger than {} MB. Cut it down.", path.display(), MOST_BYTES / 1_000_000))
        }
        Ok(_) => Ok(bytes),
        Err(error) => Err(format!("{} cannot be read: {error}. Check its name and folder.", path.display())),
    }
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), String> {
    std::fs::write(path, bytes).map_err(|error| {
        format!(
            "{} cannot be written: {error}. Check its folder, and that it is not open elsewhere.",
            path.display()
        )
    })
}

impl CaseFile {
    pub fn open(path: &Path) -> Result<CaseFile, String> {
        let bytes = read(path)?;
        let mut file = CaseFile {
            path: path.to_owned(),
            text: String::new(),
            document: Node::Null,
            case: Case::default(),
            files: Vec::new(),
        };
        file.load(&bytes).map_err(|problem| file.describe(&problem))?;
        Ok(file)
    }

    fn load(&mut self, bytes: &[u8]) -> Result<(), Problem> {
        self.text = case_text(bytes)?.replace("\r\n", "\n").replace('\r', "\n");
        self.document = Node::parse(&self.text)?;
        // A slip in the case is reported before any long read.
        self.document.case()?;
        let folder = self.path.parent().unwrap_or(Path::new(""));
        self.files = load_series(&mut self.document, &mut |name| {
            read(&folder.join(name.replace('\\', "/"))).map(Some)
        })?;
        self.case = self.document.case()?;
        Ok(())
    }

    /// Becomes the case of the scenario `name`, whose inputs no longer stand at the file's lines.
    pub fn adopt_scenario(&mut self, name: &str) -> Result<(), Problem> {
        self.document = self.document.under_scenario(name)?;
        self.case = self.document.case()?;
        self.text.clear();
        Ok(())
    }

    /// As `bid.toml:12: projects[0].term_years (in "North"): The term is...`.
    pub fn describe(&self, problem: &Problem) -> String {
        let line = line_of(&self.text, &problem.path).map_or(String::new(), |line| format!(":{line}"));
        let place = match self.document.name_above(&problem.path) {
            _ if problem.path.0.is_empty() => String::new(),
            Some(name) => format!("{} (in {}): ", problem.path, quoted(name)),
            None => format!("{}: ", problem.path),
        };
        format!("{}{line}: {place}{}", self.path.display(), problem.message)
    }

    /// Becomes its own copy for filing.
    pub fn drop_secrets(&mut self) -> Result<(), Problem> {
        self.document = self.document.for_filing();
        self.case = self.document.case()?;
        Ok(())
    }

    /// The position of the project of that `name`, its bid and its warnings. A lone project needs no name.
    pub fn bid(&self, name: Option<&str>) -> Result<(usize, Bid, Vec<Problem>), String> {
        let found = lnoc::project_named(&self.case, name).and_then(|index| {
            lnoc::bid(&self.case, index, &mut Cache::default()).map(|(bid, warnings)| (index, bid, warnings))
        });
        found.map_err(|problems| self.describe(problems.first()))
    }

    /// Prints each warning once, however many calculations gave it.
    pub fn warn(&self, warnings: &[Problem]) {
        for (index, warning) in warnings.iter().enumerate() {
            if !warnings[..index].contains(warning) {
                crate::tell("warning", &self.describe(warning));
            }
        }
    }
}
