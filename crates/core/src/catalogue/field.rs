//! One entry of the catalogue.

use super::ranges::{Legal, Usual};
use crate::calendar::YEARS;
use crate::problem::Step;

/// What sort of value an input holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Any text.
    Text,
    /// A day, written as 2030-06-01.
    Date,
    /// True or false.
    Flag,
    /// One of [`Field::choices`].
    Choice,
    /// Any number.
    Number,
    /// A whole number.
    Whole,
    /// The values of an hourly series.
    Hours,
    /// A table with the keys in [`Field::children`].
    Table,
    /// A value that changes by year. The entry's unit and ranges are those of its values.
    Track,
}

/// How many values an input holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Count {
    /// A single value.
    One,
    /// A list of values.
    List,
    /// A list of rows, each a list of values.
    Grid,
    /// Values under names that the user chooses.
    Named,
}

/// How a number is read and written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// An amount of [`Field::unit`], or a plain number if that is empty.
    Amount,
    /// A calendar year.
    Year,
    /// A year from June to May, named for the year in which it ends.
    EnergyYear,
    /// A yearly rate. A case file holds it as a fraction, and a form shows it as a percent.
    Rate,
    /// A part of a whole. A case file holds it as a fraction, and a form shows it as a percent.
    Share,
    /// One quantity over another, which is near 1 and is shown as it is.
    Ratio,
}

/// One of the words that an input of [`Kind::Choice`] may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    /// The word as a case file spells it.
    pub word: &'static str,
    /// Its name in a form or a report.
    pub label: &'static str,
    /// A sentence or two on what it means.
    pub help: &'static str,
}

/// All that is known about one input.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Field {
    /// Its key in a case file.
    pub key: &'static str,
    /// Its name in a form, a report or a message.
    pub label: &'static str,
    /// A sentence or two on what it means.
    pub help: &'static str,
    /// Its unit in a case file, such as `$/MWh` or `fraction a year`. Empty if it has none.
    pub unit: &'static str,
    /// How its numbers are read and written.
    pub measure: Measure,
    /// What sort of value it holds.
    pub kind: Kind,
    /// How many values it holds.
    pub count: Count,
    /// The values that its numbers may take.
    pub legal: Option<Legal>,
    /// The values that its numbers usually take.
    pub usual: Option<Usual>,
    /// In a list, the greatest usual ratio of one value to the next.
    pub most_step: Option<f64>,
    /// The number that is used if it is left out.
    pub default: Option<f64>,
    /// What holds if it is left out, where that is not a fixed number. Empty if there is nothing to say.
    pub left_out: &'static str,
    /// Whether every table of its kind must have it.
    pub is_needed: bool,
    /// Whether it is the bidder's secret, which a copy for filing leaves out.
    pub is_private: bool,
    /// For a track: whether it always goes by energy year.
    pub by_energy_year: bool,
    /// For a choice: the words that it may hold.
    pub choices: &'static [Choice],
    /// For a table or a track: the entries of its keys.
    pub children: &'static [Field],
}

/// A yearly rate past this is more likely a percent than a fraction.
const HIGHEST_RATE: f64 = 0.99;

impl Field {
    pub(crate) const fn of(kind: Kind) -> Field {
        Field {
            key: "",
            label: "",
            help: "",
            unit: "",
            measure: Measure::Amount,
            kind,
            count: Count::One,
            legal: None,
            usual: None,
            most_step: None,
            default: None,
            left_out: "",
            is_needed: false,
            is_private: false,
            by_energy_year: false,
            choices: &[],
            children: &[],
        }
    }

    /// Fractions and years get the legal range that most of them have.
    pub(crate) const fn measured_in(self, unit: &'static str) -> Field {
        let years = Some(Legal::new(*YEARS.start() as f64, *YEARS.end() as f64));
        let (measure, legal) = match unit.as_bytes() {
            b"fraction" => (Measure::Share, Some(Legal::new(0.0, 1.0))),
            b"fraction a year" => (Measure::Rate, Some(Legal::new(0.0, HIGHEST_RATE))),
            b"ratio" => (Measure::Ratio, None),
            b"year" => (Measure::Year, years),
            b"energy year" => (Measure::EnergyYear, years),
            _ => (Measure::Amount, self.legal),
        };
        Field { unit, measure, legal, ..self }
    }

    pub(crate) const fn legal(self, low: f64, high: f64) -> Field {
        Field { legal: Some(Legal::new(low, high)), ..self }
    }

    /// As [`Field::legal`], with `low` itself refused.
    pub(crate) const fn above(self, low: f64, high: f64) -> Field {
        Field { legal: Some(Legal { low, high, above_low: true }), ..self }
    }

    /// For a yearly rate that may be negative.
    pub(crate) const fn may_fall(self) -> Field {
        self.legal(-0.9, HIGHEST_RATE)
    }

    pub(crate) const fn usual(self, low: f64, high: f64) -> Field {
        Field { usual: Some(Usual::new(low, high)), ..self }
    }

    /// For a usual range that spans zero: a value nearer to zero than `least` is not usual.
    pub(crate) const fn usual_signed(self, low: f64, high: f64, least: f64) -> Field {
        Field { usual: Some(Usual { least, ..Usual::new(low, high) }), ..self }
    }

    /// Makes the usual range one for each MW of the plant.
    pub(crate) const fn per_mw(self) -> Field {
        Field { usual: Some(Usual { per_mw: true, ..self.usual.unwrap() }), ..self }
    }

    /// Replaces zero as the one value outside the usual range that gives no warning.
    pub(crate) const fn also_usual(self, also: Option<f64>) -> Field {
        Field { usual: Some(Usual { also, ..self.usual.unwrap() }), ..self }
    }

    pub(crate) const fn steady(self, most_step: f64) -> Field {
        Field { most_step: Some(most_step), ..self }
    }

    pub(crate) const fn or(self, default: f64) -> Field {
        Field { default: Some(default), ..self }
    }

    pub(crate) const fn left_out(self, left_out: &'static str) -> Field {
        Field { left_out, ..self }
    }

    pub(crate) const fn private(self) -> Field {
        Field { is_private: true, ..self }
    }

    pub(crate) const fn by_energy_year(self) -> Field {
        Field { by_energy_year: true, ..self }
    }

    /// Whether a form shows its numbers as percents.
    pub fn is_percent(&self) -> bool {
        matches!(self.measure, Measure::Rate | Measure::Share)
    }

    /// Its unit beside a number in a form or a report: `%` for a fraction, and none for a year or a ratio.
    pub fn shown_unit(&self) -> &'static str {
        match self.measure {
            Measure::Amount => self.unit,
            Measure::Rate | Measure::Share => "%",
            _ => "",
        }
    }

    /// Its label as it stands in a sentence, such as "the discount rate".
    pub fn in_sentence(&self) -> String {
        let first_word = self.label.split(' ').next().unwrap_or_default();
        let is_name = first_word.chars().filter(char::is_ascii_uppercase).count() > 1;
        let (first, rest) = self.label.split_at(self.label.len().min(1));
        format!("the {}{rest}", if is_name { first.to_owned() } else { first.to_lowercase() })
    }

    /// Whether `value` is in its legal range.
    pub fn allows(&self, value: f64) -> bool {
        self.legal.is_none_or(|legal| legal.allows(value))
    }

    /// The entry of the key `key` in this table or track.
    pub fn child(&self, key: &str) -> Option<Field> {
        Some(self.adopt(self.declared(key)?))
    }

    fn declared(&self, key: &str) -> Option<&'static Field> {
        self.children.iter().find(|child| child.key == key)
    }

    /// The keys of all tracks are declared once, so they take their unit and ranges from the track that has them.
    fn adopt(&self, child: &Field) -> Field {
        match (self.kind, child.key) {
            (Kind::Track, "values") => {
                Field { key: child.key, kind: child.kind, count: child.count, children: &[], ..*self }
            }
            (Kind::Track, "from") if self.by_energy_year => child.measured_in("energy year"),
            _ => *child,
        }
    }

    /// The entry that `steps` lead to from this one. An item of a list has the entry of the list.
    pub(crate) fn descend(&self, steps: &[Step]) -> Option<Field> {
        let (parent, field) = self.follow(steps)?;
        Some(parent.map_or(*field, |parent| parent.adopt(field)))
    }

    /// The entry of the key `key` in the table or track that `steps` lead to. It is as it was declared, which is
    /// enough to judge a single number by.
    pub(crate) fn declared_in(&self, steps: &[Step], key: &str) -> Option<&'static Field> {
        self.follow(steps)?.1.declared(key)
    }

    /// The entry that `steps` lead to as it was declared, after the entry that has it. Entries are large, and every
    /// check looks one up, so none is copied on the way.
    fn follow(&self, steps: &[Step]) -> Option<(Option<&Field>, &Field)> {
        let (mut parent, mut field, mut open) = (None, self, 0);
        for step in steps {
            match (step, field.count, open) {
                (Step::Index(_), Count::List | Count::Grid, 1..) | (Step::Key(_), Count::Named, 1) => {
                    open -= 1
                }
                (Step::Key(key), _, 0) => {
                    (parent, field) = (Some(field), field.declared(key)?);
                    open = match field.count {
                        Count::One => 0,
                        Count::List | Count::Named => 1,
                        Count::Grid => 2,
                    };
                }
                _ => return None,
            }
        }
        Some((parent, field))
    }
}
