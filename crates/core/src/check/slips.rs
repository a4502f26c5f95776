//! Numbers that are legal but unusual, and what their writer most likely meant.

use crate::catalogue::{Field, Measure, Usual};
use crate::problem::{Code, Path, Problem};
use crate::words::{capitalized, figure, grouped, percent};

const DAYS_A_MONTH: f64 = 365.0 / 12.0;

/// For each unit: the other units that people give in its place, and the factor that turns each into it.
fn other_units(unit: &str) -> &'static [(f64, &'static str)] {
    match unit {
        "$/MWh" => &[(10.0, "in cents per kWh"), (1e3, "in dollars per kWh"), (0.01, "in cents per MWh")],
        "c/kWh" => &[(100.0, "in dollars per kWh"), (0.1, "in dollars per MWh")],
        "$/MW-day" => &[
            (1e3 / DAYS_A_MONTH, "per kW-month"),
            (1e3, "per kW-day"),
            (1.0 / DAYS_A_MONTH, "per MW-month"),
            (1.0 / 365.0, "per MW-year"),
        ],
        "$/kW" => &[(1e3, "in dollars per watt, or millions per MW"), (1e-3, "per MW")],
        "$/kW-year" => &[(12.0, "per month"), (1e-3, "per MW-year"), (1e3, "in millions per MW-year")],
        "$/kW-month" => &[(1.0 / 12.0, "per year"), (1e-3, "per MW-month")],
        "$/MMBtu" => &[(10.0, "per therm"), (0.01, "in cents")],
        "$" | "$/year" => &[(1e6, "in millions"), (1e3, "in thousands"), (1e9, "in billions")],
        "MW" => &[(1e3, "in GW"), (1e-3, "in kW")],
        "MWh" => &[(1e3, "in GWh"), (1e6, "in TWh"), (1e-3, "in kWh")],
        "kWh a month" => &[(1.0 / 12.0, "for a year"), (DAYS_A_MONTH, "for a day"), (1e3, "in MWh")],
        "Btu/kWh" => &[(1e3, "in MMBtu per MWh")],
        "years" => &[(1.0 / 12.0, "in months")],
        _ => &[],
    }
}

/// A number in a sentence, with separators if it is large.
pub(super) fn amount(value: f64) -> String {
    if (1e4..1e15).contains(&value.abs()) { grouped(value, 0) } else { figure(value) }
}

/// A number with the unit of `field`, such as `$120/MWh` or `600 MW`.
pub(super) fn with_unit(field: &Field, value: f64) -> String {
    let shown = |value: f64| if value.fract() == 0.0 { amount(value) } else { figure(value) };
    match field.shown_unit().strip_prefix('$') {
        Some(per) => format!("{}${}{per}", if value < 0.0 { "-" } else { "" }, shown(value.abs())),
        None => format!("{} {}", shown(value), field.shown_unit()).trim_end().to_owned(),
    }
}

/// What the writer of an unusual number most likely meant.
pub(super) struct Meaning {
    value: f64,
    /// Whether another unit explains it, and not only a slipped decimal point.
    pub is_of_unit: bool,
    pub sentence: String,
}

/// The usual range of `field` for a plant of `mw`. A range for each MW says nothing without the size.
fn usual_for(field: &Field, mw: Option<f64>) -> Option<Usual> {
    let usual = field.usual?;
    let size = if usual.per_mw { mw? } else { 1.0 };
    Some(Usual { low: usual.low * size, high: usual.high * size, least: usual.least * size, ..usual })
}

pub(super) fn likely_meaning(field: &Field, value: f64, mw: Option<f64>) -> Option<Meaning> {
    let usual = usual_for(field, mw).filter(|_| value != 0.0)?;
    let fits = |factor: &f64| Usual { also: None, ..usual }.includes(value * factor);
    let by_size = mw.filter(|_| usual.per_mw).map(|mw| [(mw, "for each MW"), (mw * 1e3, "for each kW")]);
    let meant = |factor: f64| {
        amount(if (value * factor).abs() < 1.0 {
            value * factor
        } else {
            libm::round(value * factor * 1e3) / 1e3
        })
    };
    let mut units =
        other_units(field.unit).iter().chain(by_size.iter().flatten()).filter(|(factor, _)| fits(factor));
    if let Some(&(factor, unit)) = units.next() {
        let or_point = if factor == 10.0 || factor == 0.1 { " or its decimal point has slipped" } else { "" };
        let others =
            units.take(2).map(|(factor, unit)| format!(" If it is {unit}, you mean {}.", meant(*factor)));
        let sentence =
            format!("If it is {unit}{or_point}, you mean {}.{}", meant(factor), others.collect::<String>());
        return Some(Meaning { value: value * factor, is_of_unit: true, sentence });
    }
    let is_year = matches!(field.measure, Measure::Year | Measure::EnergyYear);
    let factor = [0.1, 10.0, 0.01, 100.0, 1e-3, 1e3].into_iter().find(fits).filter(|_| !is_year)?;
    let sentence = format!("If its decimal point has slipped, you mean {}.", meant(factor));
    Some(Meaning { value: value * factor, is_of_unit: false, sentence })
}

/// The warning for a `value` outside the usual range of `field`, if it is. `mw` is the size of the plant.
pub fn slip(field: &Field, value: f64, mw: Option<f64>, at: impl FnOnce() -> Path) -> Option<Problem> {
    let usual = usual_for(field, mw).filter(|usual| !usual.includes(value))?;
    let (what, meaning) = (capitalized(&field.in_sentence()), likely_meaning(field, value, mw));
    let judged = |show: &dyn Fn(f64) -> String| match (usual.low..=usual.high).contains(&value) {
        true => "unusually small".to_owned(),
        false => format!("outside the usual {}", usual.words(show)),
    };
    let check = "Check that you mean it.".to_owned();
    let warning = if field.is_percent() {
        let shown = percent(value) + if field.measure == Measure::Rate { " a year" } else { "" };
        let remedy = |verb: &str, scale: f64| match &meaning {
            Some(it) => format!("If you mean {}, {verb} {}.", percent(it.value), figure(it.value * scale)),
            None => check.clone(),
        };
        let judged = judged(&percent);
        at().problem(format!(
            "{what} is {}, or {shown}, which is {judged}. {}",
            figure(value),
            remedy("write", 1.0)
        ))
        .in_form(format!("{what} is {shown}, which is {judged}. {}", remedy("enter", 100.0)))
    } else {
        let size = mw.filter(|_| usual.per_mw).map(|mw| format!(" for a plant of {} MW", figure(mw)));
        at().problem(format!(
            "{what} is {}, which is {}{}. {}",
            with_unit(field, value),
            judged(&amount),
            size.unwrap_or_default(),
            meaning.map_or(check, |it| it.sentence)
        ))
    };
    Some(warning.coded(Code::Unusual))
}
