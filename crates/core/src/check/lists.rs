//! Checks of lists of numbers, and the slips that only a list can hold.

use super::Checker;
use super::numbers::out_of_range;
use super::slips::slip;
use crate::catalogue::Field;
use crate::problem::{Code, Path, Problem};
use crate::words::{capitalized, count, figure, percent};
use std::ops::Range;

/// A list that rises by no more than this at each step looks like a price with an escalator.
const STEADY_RISE: f64 = 1.15;

/// A list whose steps may be this large holds the prices of an auction.
const VOLATILE: f64 = 6.0;

/// Gives the place of a list. Few lists have anything wrong, so it is worked out only for a message.
type Place<'a> = &'a dyn Fn() -> Path;

impl Checker {
    /// A list of at least one number, or of exactly `length`.
    pub fn list(&mut self, at: &Path, values: &[f64], length: Option<usize>) -> Option<()> {
        let field = self.field(at);
        self.legal_list(&|| at.clone(), &field, values, length)?;
        self.doubt_list(&|| at.clone(), &field, values, 0..values.len(), None);
        Some(())
    }

    /// As [`Checker::list`], with errors only.
    pub fn legal_list(
        &mut self,
        at: Place,
        field: &Field,
        values: &[f64],
        length: Option<usize>,
    ) -> Option<()> {
        if values.is_empty() {
            return self.missing(at(), &field.in_sentence());
        }
        if let Some(length) = length.filter(|&length| length != values.len()) {
            let (what, found) = (capitalized(&field.in_sentence()), count(values.len(), "value"));
            return self.fail(at().problem(format!("{what} has {found}. Give {length}.")));
        }
        let bad = values.iter().position(|&value| !field.allows(value));
        bad.map_or(Some(()), |index| self.fail(out_of_range(field, values[index], at().index(index))))
    }

    /// Warns of the likeliest slip among the `used` values of a list, and says whether there is one.
    pub fn doubt_list(
        &mut self,
        at: Place,
        field: &Field,
        values: &[f64],
        used: Range<usize>,
        mw: Option<f64>,
    ) -> bool {
        let warning = decimal_comma(at, field, values)
            .or_else(|| used.clone().find_map(|index| slip(field, values[index], mw, || at().index(index))))
            .or_else(|| (used.start.max(1)..used.end).find_map(|index| jump(at, field, values, index)))
            .or_else(|| used.clone().find_map(|index| gap(at, field, values, index)));
        warning.map(|warning| self.warn(warning)).is_some()
    }

    /// Warns if a steadily rising list stops before the `needed` number of years, and so goes flat.
    pub fn doubt_early_end(&mut self, at: Place, field: &Field, values: &[f64], needed: usize, remedy: &str) {
        let last_steps = &values[values.len().saturating_sub(4)..];
        let rises = last_steps.windows(2).all(|pair| pair[0] < pair[1] && pair[1] <= pair[0] * STEADY_RISE);
        if let &[.., before, last] = values
            && rises
            && values.len() < needed
        {
            let message = format!(
                "{} rises by {:.1}% in its last step, but its list ends after {}, so it stays at {} for {} more. \
                 {remedy}",
                capitalized(&field.in_sentence()),
                (last / before - 1.0) * 100.0,
                count(values.len(), "value"),
                figure(last),
                count(needed - values.len(), "year")
            );
            self.warn(at().problem(message).coded(Code::EndsEarly));
        }
    }

    /// Checks that the list `at`, of `found` `things`, is short enough to compute at once.
    pub fn at_most(&mut self, at: &Path, found: usize, most: usize, things: &str) -> Option<()> {
        self.ensure(found <= most, || at.problem(format!("There are {found} {things}. Give at most {most}.")))
    }
}

/// `[112,50]` is two values. It is taken for one price if the "cents" are too far from the "dollars" to follow them.
fn decimal_comma(at: Place, field: &Field, values: &[f64]) -> Option<Problem> {
    let never_falls = field.most_step.filter(|_| !field.is_percent())? < 1.5;
    let is_whole = |value: &f64| value.fract() == 0.0;
    let is_cents = |&[dollars, cents]: &[f64; 2], [least, most]: [f64; 2]| {
        let is_apart = cents > dollars * most || cents < dollars * least;
        is_whole(&dollars) && is_whole(&cents) && dollars >= 0.0 && (0.0..100.0).contains(&cents) && is_apart
    };
    let steps = if never_falls { [1.0, 1.1] } else { [0.8, 1.25] };
    let throughout = match values.as_chunks::<2>() {
        (pairs @ [first, ..], []) if pairs.iter().all(|pair| is_cents(pair, steps)) => Some(*first),
        _ => None,
    };
    // Among values that have decimal points, one pair can have slipped, as in `[329.17, 333,67]`.
    let once = || {
        let mut pairs = values.windows(2).map(|pair| [pair[0], pair[1]]);
        pairs.find(|pair| pair[1] > 0.0 && is_cents(pair, [0.4, f64::MAX]) && !values.iter().all(is_whole))
    };
    let [dollars, cents] = throughout.or_else(once)?;
    let what = capitalized(&field.in_sentence());
    let message = format!(
        "{what} is read as {dollars} and then {cents}, since a comma separates values. If you mean \
         {dollars}.{cents}, write it with a decimal point."
    );
    Some(at().problem(message).coded(Code::DecimalComma))
}

/// A zero between two other values of a steady list is most likely a cell that was left blank.
fn gap(at: Place, field: &Field, values: &[f64], index: usize) -> Option<Problem> {
    let has_value = |values: &[f64]| values.iter().any(|value| *value != 0.0);
    let is_gap = values[index] == 0.0 && has_value(&values[..index]) && has_value(&values[index..]);
    (is_gap && field.most_step.is_some()).then(|| {
        let (what, place) = (capitalized(&field.in_sentence()), index + 1);
        let message = format!(
            "{what} is 0 at value {place}, between others that are not. Check that it is not a blank."
        );
        at().index(index).problem(message).coded(Code::Jump)
    })
}

/// A zero starts or ends a stream of payments, so it is no jump.
fn jump(at: Place, field: &Field, values: &[f64], index: usize) -> Option<Problem> {
    let (before, value, most) = (values[index - 1], values[index], field.most_step?);
    let is_jump = |value: f64| (value / before).abs().max((before / value).abs()) > most;
    // An auction's price can move to a new level and stay there, as PJM's did in 2025/26.
    let is_near = |a: usize, b: usize| values.get(b).is_some_and(|b| (0.6..1.6).contains(&(values[a] / b)));
    let is_new_level =
        most >= VOLATILE && index >= 2 && is_near(index - 1, index - 2) && is_near(index, index + 1);
    (before != 0.0 && value != 0.0 && is_jump(value) && !is_new_level).then(|| {
        let show = if field.is_percent() { percent } else { figure };
        let meaning = match [10.0, 0.1, 100.0, 0.01].into_iter().find(|factor| !is_jump(value * factor)) {
            Some(factor) => {
                format!("If a decimal point has slipped, value {} is {}.", index + 1, show(value * factor))
            }
            None => "Check that neither is mistyped.".to_owned(),
        };
        let (what, before, value) = (capitalized(&field.in_sentence()), show(before), show(value));
        at().index(index)
            .problem(format!("{what} jumps from {before} to {value} in one step. {meaning}"))
            .coded(Code::Jump)
    })
}
