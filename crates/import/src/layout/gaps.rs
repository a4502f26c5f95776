//! Numbers such as -999 that stand for a missing value.

use crate::log::Log;
use crate::reading::{ReadError, Result};
use crate::table::Table;
use crate::time::Sample;
use levelize_core::series::{MOST_SPEED, Quantity, Unit};
use levelize_core::words::{count, figure};

/// The sizes of the numbers that loggers and publishers write for a gap, with either sign.
const MARKS: [f64; 19] = [
    99.0, 99.9, 99.99, 999.0, 999.9, 999.99, 6999.0, 7999.0, 8888.0, 9997.0, 9998.0, 9999.0, 9999.9, 9999.99,
    32_767.0, 32_768.0, 99_999.0, 99_999.9, 999_999.0,
];

fn is_mark(value: f64) -> bool {
    value.abs() >= MARKS[0] && MARKS.contains(&value.abs())
}

/// The gaps that the publisher has, or a line such as `The value for missing data: -999` names.
fn declared(table: &Table) -> Vec<f64> {
    let titles = table.titles.iter().filter(|title| title.has("missing|no data|nodata|fill value|invalid"));
    let words = titles.flat_map(|title| title.text.split(|c: char| !c.is_ascii_digit() && !"-.".contains(c)));
    let numbers = words.filter_map(|word| word.trim_end_matches('.').parse::<f64>().ok());
    // Any other number in such a line may be a count of the gaps.
    let named = numbers.filter(|number| is_mark(*number) || *number < 0.0);
    named.chain(table.publisher.iter().flat_map(|known| known.gaps).copied()).collect()
}

/// The values that are no marks.
struct Rest {
    count: usize,
    least: f64,
    greatest: f64,
    quantity: Option<Quantity>,
    scale: f64,
}

impl Rest {
    /// Whether `mark`, which `times` rows have, stands so far outside these values that it cannot be one of them.
    fn rules_out(&self, mark: f64, times: usize) -> bool {
        let is_clear = self.count > times.max(2) && self.greatest > 0.0;
        match self.quantity {
            Some(Quantity::WindSpeed) => {
                mark < 0.0 || mark * self.scale > 98.0 || (is_clear && mark > 2.0 * self.greatest)
            }
            _ if mark > 0.0 => is_clear && mark > 4.0 * self.greatest,
            _ if mark <= -9997.0 || mark == -999.9 => true,
            // Prices do fall to -99, in files that have other negative prices.
            None | Some(Quantity::Price) if mark > -100.0 => self.least >= 0.0,
            _ => self.least > mark / 2.0,
        }
    }
}

/// Makes each mark of a gap a missing value, and refuses a wind speed that cannot be one.
pub fn remove(table: &Table, samples: &mut [Sample], log: &mut Log) -> Result<()> {
    let (quantity, scale) = (log.quantity, log.used.unit.map_or(1.0, Unit::scale));
    let mut rest = Rest { count: 0, least: f64::INFINITY, greatest: f64::NEG_INFINITY, quantity, scale };
    let declared = declared(table);
    // Each mark, with how many rows have it and the first of them.
    let mut marks: Vec<(f64, usize, u32)> = Vec::new();
    for &Sample { value, row, .. } in samples.iter().filter(|sample| !sample.value.is_nan()) {
        if !is_mark(value) && !declared.contains(&value) {
            (rest.count, rest.least, rest.greatest) =
                (rest.count + 1, rest.least.min(value), rest.greatest.max(value));
        } else if let Some((_, times, _)) = marks.iter_mut().find(|(mark, ..)| *mark == value) {
            *times += 1;
        } else {
            marks.push((value, 1, row));
        }
    }
    for (mark, times, row) in marks {
        let found =
            format!("The value {} stands in {}, first in row {row}.", figure(mark), count(times, "cell"));
        if declared.contains(&mark) {
            log.assume(format!("{found} Its publisher uses it for a missing value."));
        } else if rest.rules_out(mark, times) {
            log.warn(format!(
                "{found} It lies far outside the other values, so it is taken to mean a missing value."
            ));
        } else {
            if mark < 0.0 && rest.least > mark / 4.0 {
                log.warn(format!("{found} It is kept, because other values are negative too. If it means a missing value, leave it blank."));
            }
            continue;
        }
        samples.iter_mut().filter(|sample| sample.value == mark).for_each(|sample| sample.value = f64::NAN);
    }
    let is_no_speed = |sample: &&Sample| sample.value < 0.0 || sample.value * scale > MOST_SPEED;
    match samples.iter().filter(|_| quantity == Some(Quantity::WindSpeed)).find(is_no_speed) {
        None => Ok(()),
        Some(Sample { row, value, .. }) => Err(ReadError::new(format!(
            "Row {row} gives a wind speed of {value}, which is not between 0 and {MOST_SPEED} m/s. Check the column \
             and its unit, or leave the cell blank."
        ))),
    }
}
