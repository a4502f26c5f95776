//! Turns a series of wind speeds into the output that it stands for.

use super::{Hours, Quantity, Series, Unit};
use crate::check::Checker;
use crate::problem::{Code, Path};
use std::borrow::Cow;

impl Series {
    /// The series itself or, if it has `wind`, its estimated output as a share of capacity.
    pub(crate) fn as_output(&self, c: &mut Checker, at: &Path, capacity_mw: f64) -> Option<Cow<'_, Series>> {
        let Some(wind) = &self.wind else { return Some(Cow::Borrowed(self)) };
        let (place, mut output) = (at.key("wind"), Series { wind: None, screening: false, ..self.clone() });
        let unit = self.unit.unwrap_or(Unit::MetresPerSecond);
        c.ensure(unit.quantity() == Quantity::WindSpeed, || {
            let message = format!(
                "The series is in {}, but wind says that it holds wind speeds. Remove one.",
                unit.name()
            );
            at.key("unit").problem(message).coded(Code::Conflict)
        })?;
        c.ensure(self.rated_mw.is_none(), || {
            let message = "An estimate from wind speeds takes the project's own size. Remove the rated size.";
            at.key("rated_mw").problem(message).coded(Code::DoesNotApply)
        })?;
        let mut speeds = output.hours(c, at)?.clone();
        if unit != Unit::MetresPerSecond {
            speeds = Hours::new(speeds.values().iter().map(|speed| speed * unit.scale()).collect());
        }
        let losses = c.number(&place, "losses", wind.losses)?;
        let curve = wind.power_curve().map_or_else(|why| c.fail(place.key("curve").problem(why)), Some)?;
        let shares = curve.output(&speeds, 1.0 / curve.rated_mw(), losses);
        output.values = Some(shares.map_or_else(|why| c.fail(at.problem(why)), Some)?);
        output.unit = Some(Unit::Share);
        c.warn(at.problem(format!(
            "The output is a screening estimate from wind speeds, not a P50 energy assessment. It assumes {}.",
            wind.describe(&curve, capacity_mw)
        )));
        Some(Cow::Owned(output))
    }
}
