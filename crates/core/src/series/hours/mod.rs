//! The values of an hourly series, shared cheaply and summarized once.

mod digits;
mod summary;

pub use summary::Summary;

use crate::calendar::Hour;
use serde::de::{self, Deserializer, SeqAccess, Visitor};
use serde::{Deserialize, Serialize, Serializer};
use std::fmt;
use std::sync::Arc;

/// Consecutive hourly values, with NaN for a missing hour. A clone shares the values.
#[derive(Clone)]
pub struct Hours(Arc<(Box<[f64]>, Summary)>);

impl Hours {
    /// The hours of 100 years and a day.
    pub const MOST: usize = 36_526 * 24;

    /// Takes one value for each hour, with NaN for a missing one.
    pub fn new(values: Vec<f64>) -> Hours {
        let summary = summary::of(&values);
        Hours(Arc::new((values.into_boxed_slice(), summary)))
    }

    /// One value for each hour, with NaN for a missing one.
    pub fn values(&self) -> &[f64] {
        &self.0.0
    }

    /// The count, mean and extremes of the values.
    pub fn summary(&self) -> Summary {
        self.0.1
    }

    /// The number of hours that have no value.
    pub fn missing(&self) -> usize {
        self.values().len() - self.summary().present
    }

    /// Whether the two would be written alike. Unlike `==`, this tells 0 from -0.
    #[doc(hidden)]
    pub fn has_same_bits(&self, other: &Hours) -> bool {
        let (a, b) = (self.values(), other.values());
        let same = |(a, b): (&[f64], &[f64])| {
            a.iter().zip(b).fold(0, |differing, (a, b)| differing | (a.to_bits() ^ b.to_bits())) == 0
        };
        std::ptr::eq(a, b) || (a.len() == b.len() && a.chunks(1024).zip(b.chunks(1024)).all(same))
    }

    /// The form in a saved case: 24 values a line, `NA` for a missing hour.
    pub fn to_text(&self) -> String {
        let mut text = String::with_capacity(self.values().len() * 8);
        self.each_line(&mut |line| text.extend([line, "\n"]));
        text
    }

    /// Visits the lines of [`Hours::to_text`], without their line breaks, so that the whole text need not be held.
    pub(crate) fn each_line(&self, visit: &mut dyn FnMut(&str)) {
        let mut line = String::new();
        for day in self.values().chunks(24) {
            line.clear();
            for &value in day {
                if value.is_nan() {
                    line.push_str("NA")
                } else {
                    digits::push(&mut line, value)
                }
                line.push(' ');
            }
            visit(line.trim_ascii_end());
        }
    }

    /// Reads the form that [`Hours::to_text`] writes. Any white space may stand between the values.
    pub fn from_text(text: &str) -> Result<Hours, String> {
        let read = |(index, word): (usize, &str)| match word.parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(value),
            _ if word == "NA" => Ok(f64::NAN),
            _ => Err(format!(
                "Value {} is {:?}. Write numbers with a decimal point, and NA for a missing hour.",
                index + 1,
                word.chars().take(40).collect::<String>()
            )),
        };
        text.split_ascii_whitespace().enumerate().map(read).collect::<Result<_, _>>().map(Hours::new)
    }
}

/// The hour at `index` of a series, for a message: by its date, or by its number if the series has no dates.
pub fn name_hour(first: Option<Hour>, index: usize) -> String {
    first.map_or_else(|| format!("hour {}", index + 1), |first| first.plus(index as i64).to_string())
}

impl PartialEq for Hours {
    fn eq(&self, other: &Hours) -> bool {
        let same = |(a, b): (&f64, &f64)| a == b || (a.is_nan() && b.is_nan());
        Arc::ptr_eq(&self.0, &other.0)
            || (self.values().len() == other.values().len()
                && self.values().iter().zip(other.values()).all(same))
    }
}

impl fmt::Debug for Hours {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Hours({}, {:?})", self.values().len(), self.summary())
    }
}

impl Serialize for Hours {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.to_text())
    }
}

impl<'de> Deserialize<'de> for Hours {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Hours, D::Error> {
        deserializer.deserialize_any(HoursVisitor)
    }
}

struct HoursVisitor;

impl<'de> Visitor<'de> for HoursVisitor {
    type Value = Hours;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of hourly values")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Hours, E> {
        Hours::from_text(text).map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Hours, A::Error> {
        let mut values = Vec::new();
        while let Some(value) = items.next_element::<Option<f64>>()? {
            values.push(value.unwrap_or(f64::NAN));
        }
        Ok(Hours::new(values))
    }
}
