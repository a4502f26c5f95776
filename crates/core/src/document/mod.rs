//! Opening, saving and fingerprinting a case.

mod canonical;
mod filing;
mod node;
mod scenario;
mod syntax;
mod typed;

pub use node::Node;
pub use syntax::line_of;

use crate::inputs::{Case, FORMAT};
use crate::problem::{Kind, Path, Problem, Step};
use crate::series::Hours;
use crate::words::figure;
use serde::Deserialize;

impl Node {
    /// Reads a case from TOML or JSON. Its values are not checked yet, so unfinished work opens too.
    pub fn parse(text: &str) -> Result<Node, Problem> {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        syntax::parse(&text)?.into_document()
    }

    /// Checks the format of a tree that was built elsewhere, and packs the values of its series.
    pub fn into_document(mut self) -> Result<Node, Problem> {
        let unreadable = |message: String| Err(Problem::unreadable(message).moved_to(Path::of("format")));
        match self.get("format") {
            Node::Number(format) if *format == f64::from(FORMAT) => {}
            Node::Number(format) if *format > f64::from(FORMAT) => {
                return unreadable(format!(
                    "This case has format {}, from a later version of Levelize; this version reads format \
                     {FORMAT}. Open it in a newer version.",
                    figure(*format)
                ));
            }
            Node::Null => {
                return unreadable(format!(
                    "This is not a case: it has no format. A case starts with format = {FORMAT}."
                ));
            }
            Node::Text(_) => {
                return unreadable(format!("The format is text. Write {FORMAT} without quotes."));
            }
            _ => return unreadable(format!("There is no such format. Write format = {FORMAT}.")),
        }
        for at in self.series_paths() {
            let at = at.key("values");
            if !matches!(self.at(&at), Node::Null | Node::Hours(_)) {
                let hours = Hours::deserialize(self.at(&at));
                let whole_path =
                    |problem: Problem| Path([at.0.clone(), problem.path.0].concat()).problem(problem.message);
                self.set(&at, Node::Hours(hours.map_err(whole_path)?));
            }
        }
        Ok(self)
    }

    /// The place of every series table.
    pub fn series_paths(&self) -> Vec<Path> {
        let mut paths = Vec::new();
        self.each_table(&Path::default(), &mut |at, _| {
            if at.last_key() == Some("hourly") && matches!(at.parent().last_key(), Some("output" | "energy"))
            {
                paths.push(at.clone());
            }
        });
        paths
    }

    /// The typed case, or the first key or value that does not fit one.
    pub fn case(&self) -> Result<Case, Problem> {
        let mut case = Case::deserialize(self)?;
        for (at, series) in case.series_mut() {
            if let Node::Hours(hours) = self.at(&at.key("values")) {
                series.values = Some(hours.clone());
            }
            series.shift_undated(self.at(&at.key("clock")).text());
        }
        Ok(case)
    }

    /// The first key that no case has, whatever else is wrong.
    pub fn first_unknown_key(&self) -> Option<Problem> {
        let mut rest = self.clone();
        loop {
            let problem = rest.case().err()?;
            if problem.kind == Kind::UnknownKey {
                return Some(problem);
            }
            // Reading stops at a bad value. One in a list takes the list with it, so that no position moves.
            let key = problem.path.0.iter().rposition(|step| matches!(step, Step::Key(_)))?;
            rest.remove(&Path(problem.path.0[..=key].to_vec()));
        }
    }

    /// The name of the project, contract or other listed thing that `path` is inside.
    pub fn name_above(&self, path: &Path) -> Option<&str> {
        let item = Path(path.0.get(..2)?.to_vec());
        self.at(&item.key("name")).text().filter(|name| !name.is_empty() && item.last_key().is_none())
    }

    /// A copy with only these top-level keys.
    pub fn only(&self, keys: &[&str]) -> Node {
        Node::table(
            self.entries().filter(|(key, _)| keys.contains(key)).map(|(key, value)| (key, value.clone())),
        )
    }

    /// The text of a case file.
    pub fn to_toml(&self) -> String {
        match syntax::to_toml(self) {
            toml::Value::Table(table) => table.to_string(),
            other => other.to_string(),
        }
    }
}
