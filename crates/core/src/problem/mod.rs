//! What is wrong with an input, and where in the case it is.

mod code;

pub use code::Code;

use serde::{Deserialize, Serialize};
use std::fmt;

/// One step of a [`Path`].
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Step {
    /// Into a table, by a key.
    Key(String),
    /// Into a list, by a position counted from 0.
    Index(usize),
}

/// The place of a value in a case, written as `projects[0].phases[1].mw`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Path(pub Vec<Step>);

impl Path {
    /// From the top of the case, written as for [`Path::down`].
    pub fn of(steps: &str) -> Path {
        Path::default().down(steps)
    }

    /// The place of `key` in the table at this place.
    pub fn key(&self, key: &str) -> Path {
        self.then(Step::Key(key.to_owned()))
    }

    /// The place of the item at `index` in the list at this place.
    pub fn index(&self, index: usize) -> Path {
        self.then(Step::Index(index))
    }

    /// Follows keys and indexes written with dots, as in `phases.0.mw`.
    pub fn down(&self, steps: &str) -> Path {
        let step = |word: &str| word.parse().map_or_else(|_| Step::Key(word.to_owned()), Step::Index);
        let mut path = self.with_room(4);
        steps.split(['.']).for_each(|word| path.0.push(step(word)));
        path
    }

    /// A copy with room for `more` steps.
    fn with_room(&self, more: usize) -> Path {
        let mut steps = Vec::with_capacity(self.0.len() + more);
        steps.extend_from_slice(&self.0);
        Path(steps)
    }

    /// The last step, if it is a key.
    pub fn last_key(&self) -> Option<&str> {
        match self.0.last()? {
            Step::Key(key) => Some(key),
            Step::Index(_) => None,
        }
    }

    /// The place that is one `step` further.
    pub fn then(&self, step: Step) -> Path {
        let mut path = self.with_room(1);
        path.0.push(step);
        path
    }

    /// The table or list that holds this place.
    pub fn parent(&self) -> Path {
        Path(self.0[..self.0.len().saturating_sub(1)].to_vec())
    }

    /// Whether this place is `prefix` or lies inside it.
    pub fn starts_with(&self, prefix: &Path) -> bool {
        self.0.starts_with(&prefix.0)
    }

    /// A problem at this place.
    pub fn problem(&self, message: impl Into<String>) -> Problem {
        let (kind, code) = (Kind::Value, Code::Invalid);
        Problem { path: self.clone(), kind, code, message: message.into(), form_message: None }
    }

    /// A needed input that is absent.
    pub fn missing(&self, message: impl Into<String>) -> Problem {
        self.problem(message).coded(Code::Missing)
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, step) in self.0.iter().enumerate() {
            let dot = if i == 0 { "" } else { "." };
            match step {
                Step::Key(key) if is_bare_key(key) => write!(f, "{dot}{key}")?,
                Step::Key(key) => write!(f, "{dot}{key:?}")?,
                Step::Index(index) => write!(f, "[{index}]")?,
            }
        }
        Ok(())
    }
}

fn is_bare_key(key: &str) -> bool {
    !key.is_empty() && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-')
}

/// The broad kind of a [`Problem`]. Its [`Code`] says more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Kind {
    /// The text is not a case at all, or comes from a later version.
    Unreadable,
    /// The case has a key that no case may have.
    UnknownKey,
    /// A needed input is absent.
    Missing,
    /// An input is wrong or doubtful.
    Value,
    /// A warning that an input is assumed, for want of a source.
    Assumed,
}

/// Bad input: its place, and a sentence that gives the value and the remedy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("{}{}{message}", path, if path.0.is_empty() { "" } else { ": " })]
#[non_exhaustive]
pub struct Problem {
    /// Where in the case it is. Empty for a problem with the case as a whole.
    pub path: Path,
    /// Its broad kind.
    pub kind: Kind,
    /// A lasting name for what is wrong, which a program can match. The message may be reworded in any release.
    #[serde(default)]
    pub code: Code,
    /// The wording for someone who writes a case file.
    pub message: String,
    pub(crate) form_message: Option<String>,
}

impl Problem {
    /// A file that is not a case.
    pub fn unreadable(message: impl Into<String>) -> Problem {
        Path::default().problem(message).coded(Code::Unreadable)
    }

    /// The same problem under another code, and so perhaps of another kind.
    pub fn coded(self, code: Code) -> Problem {
        let kind = match code {
            Code::Unreadable => Kind::Unreadable,
            Code::UnknownKey => Kind::UnknownKey,
            Code::Missing => Kind::Missing,
            Code::Assumed => Kind::Assumed,
            _ => Kind::Value,
        };
        Problem { kind, code, ..self }
    }

    /// Adds a second wording for someone at a form, who types percents and sees no keys.
    pub fn in_form(self, message: impl Into<String>) -> Problem {
        Problem { form_message: Some(message.into()), ..self }
    }

    /// The same problem, at another place.
    pub fn moved_to(self, path: Path) -> Problem {
        Problem { path, ..self }
    }

    /// The wording for someone at a form.
    pub fn form_message(&self) -> &str {
        self.form_message.as_deref().unwrap_or(&self.message)
    }
}

/// The known name that `name` is most likely a slip for.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_lowercase();
    let likeness = |other: &str| strsim::jaro_winkler(&name, &other.to_lowercase());
    known.into_iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
}

/// Everything that is wrong with a case: at least one problem. It displays as the first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("{}", self.first())]
pub struct Problems(pub(crate) Vec<Problem>);

impl Problems {
    /// The first problem that was found.
    pub fn first(&self) -> &Problem {
        &self.0[0]
    }

    /// Every problem, in the order in which they were found.
    pub fn all(&self) -> &[Problem] {
        &self.0
    }
}

impl From<Problem> for Problems {
    fn from(problem: Problem) -> Problems {
        Problems(vec![problem])
    }
}
