//! The values that a number may take, and those that it usually takes.

/// The values that a number may take. Any other is an error.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Legal {
    /// The lower limit.
    pub low: f64,
    /// The highest value allowed.
    pub high: f64,
    /// Whether the lower limit itself is refused.
    pub above_low: bool,
}

impl Legal {
    pub(super) const fn new(low: f64, high: f64) -> Legal {
        Legal { low, high, above_low: false }
    }

    /// Whether `value` is in the range.
    pub fn allows(&self, value: f64) -> bool {
        (value > self.low || (value == self.low && !self.above_low)) && value <= self.high
    }

    /// The range in words, such as "from 1 to 100", with each end written by `show`.
    pub fn words(&self, show: impl Fn(f64) -> String) -> String {
        let (from, to) = if self.above_low { ("above", "and up to") } else { ("from", "to") };
        format!("{from} {} {to} {}", show(self.low), show(self.high))
    }
}

/// The values that a number usually takes. Any other gives a warning, since it is more likely a slip.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Usual {
    /// The lowest usual value.
    pub low: f64,
    /// The highest usual value.
    pub high: f64,
    /// For a range that spans zero: how far from zero a usual value is, at least.
    pub least: f64,
    /// One more value that gives no warning. For most inputs it is zero, which no slip of a unit can produce.
    pub also: Option<f64>,
    /// Whether the range is for each MW of the plant's size.
    pub per_mw: bool,
}

impl Usual {
    pub(super) const fn new(low: f64, high: f64) -> Usual {
        Usual { low, high, least: 0.0, also: Some(0.0), per_mw: false }
    }

    /// Whether `value` gives no warning.
    pub fn includes(&self, value: f64) -> bool {
        self.also == Some(value) || ((self.low..=self.high).contains(&value) && value.abs() >= self.least)
    }

    /// The range in words, such as "25 to 400", with each number written by `show`.
    pub fn words(&self, show: impl Fn(f64) -> String) -> String {
        format!("{} to {}", show(self.low), show(self.high))
    }
}
