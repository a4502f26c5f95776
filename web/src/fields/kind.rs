//! Between what people type and the values of a case.

use levelize_core::Node;
use levelize_core::fields::{self, Measure};
use levelize_core::words::{figure, grouped};
use levelize_import::{Typed, parse_typed_date, parse_typed_number};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    Date,
    Number,
    /// A whole number that is shown without separators.
    Year,
    /// A year from June to May, which may be typed as 2026/27.
    EnergyYear,
    /// A fraction a year, typed as a percent.
    Rate,
    /// A fraction of a whole, typed as a percent.
    Share,
    /// A fraction, typed as one or with a percent sign.
    Ratio,
}

/// Moves the decimal point, so that 17.6 gives exactly the 0.176 that a file would.
fn hundredth(value: f64) -> f64 {
    format!("{value}e-2").parse().unwrap_or(value / 100.0)
}

/// The year in which one written as 2026/27 or 2026-2027 ends.
fn year_ending(text: &str) -> Option<i32> {
    let (first, last) = text.trim().split_once(['/', '-', '–'])?;
    let (next, last) = (i32::from(first.parse::<u16>().ok()?) + 1, last.parse::<i32>().ok()?);
    (first.len() == 4 && [next, next % 100].contains(&last)).then_some(next)
}

impl Kind {
    /// How the values of an input are typed.
    pub fn of(entry: &fields::Field) -> Kind {
        match (entry.kind, entry.measure) {
            (fields::Kind::Text | fields::Kind::Choice, _) => Kind::Text,
            (fields::Kind::Date, _) => Kind::Date,
            (_, Measure::Year) => Kind::Year,
            (_, Measure::EnergyYear) => Kind::EnergyYear,
            (_, Measure::Rate) => Kind::Rate,
            (_, Measure::Share) => Kind::Share,
            (_, Measure::Ratio) => Kind::Ratio,
            _ => Kind::Number,
        }
    }

    /// The unit that stands in the box of an input of this kind.
    pub fn unit_of(self, entry: &fields::Field) -> &'static str {
        if self == Kind::Rate { "%/yr" } else { entry.shown_unit() }
    }

    pub fn is_percent(self) -> bool {
        matches!(self, Kind::Rate | Kind::Share)
    }

    pub fn is_numeric(self) -> bool {
        !matches!(self, Kind::Text | Kind::Date)
    }

    /// What cannot be read stays as text, for the check to explain and the user to fix.
    pub fn parse(self, text: &str) -> Node {
        match self {
            Kind::Text if !text.is_empty() => text.into(),
            _ if text.trim().is_empty() => Node::Null,
            Kind::EnergyYear if year_ending(text).is_some() => year_ending(text).into(),
            Kind::Date => parse_typed_date(text).map_or_else(|_| text.into(), |day| day.to_string().into()),
            _ => parse_typed_number(text).map_or_else(|_| text.into(), |typed| self.take(typed)),
        }
    }

    pub fn take(self, typed: Typed) -> Node {
        match self {
            Kind::Rate | Kind::Share => hundredth(typed.value).into(),
            Kind::Ratio if typed.percent => hundredth(typed.value).into(),
            _ if typed.percent => format!("{}%", typed.value).into(),
            _ => typed.value.into(),
        }
    }

    pub fn show(self, node: &Node) -> String {
        match node {
            Node::Text(text) => text.clone(),
            Node::Number(value) if self.is_percent() => figure(value * 100.0),
            Node::Number(value)
                if self == Kind::Number && value.fract() == 0.0 && (1e4..1e15).contains(value) =>
            {
                grouped(*value, 0)
            }
            Node::Number(value) => figure(*value),
            _ => String::new(),
        }
    }

    /// A word for someone who seems to have typed a fraction where a percent belongs.
    pub fn doubt(self, node: &Node) -> Option<String> {
        let percent = node.number()? * 100.0;
        let least = if self == Kind::Share { 1.0 } else { 0.1 };
        (self.is_percent() && percent != 0.0 && percent.abs() < least - 1e-9)
            .then(|| format!("This is {}%. For {}%, type {1}.", figure(percent), figure(percent * 100.0)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn takes_what_people_type() {
        for (kind, text, value) in [
            (Kind::Rate, "7", 0.07),
            (Kind::Rate, "7%", 0.07),
            (Kind::Rate, "7,5", 0.075),
            (Kind::Share, "17.6", 0.176),
            (Kind::Number, "$1,100.50", 1100.5),
            (Kind::Ratio, "95%", 0.95),
            (Kind::Ratio, "0.95", 0.95),
            (Kind::EnergyYear, "2026/27", 2027.0),
        ] {
            assert_eq!(kind.parse(text), Node::Number(value), "{text}");
        }
        assert_eq!(Kind::Date.parse("6/1/2031"), "2031-06-01".into());
    }

    #[test]
    fn keeps_what_it_cannot_read() {
        for text in ["abc", "NaN", "7%"] {
            assert_eq!(Kind::Number.parse(text), text.into());
        }
    }

    #[test]
    fn doubts_a_fraction_in_a_percent_field() {
        assert_eq!(Kind::Rate.doubt(&Kind::Rate.parse("0.02")).unwrap(), "This is 0.02%. For 2%, type 2.");
        assert_eq!(Kind::Rate.doubt(&Kind::Rate.parse("0.2")), None);
    }
}
