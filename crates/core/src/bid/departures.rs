//! Where a bid departs from the standard inputs that it claims. An evaluator must not have to hunt for that.

use super::checked::Bid;
use crate::check::Checker;
use crate::checks::Capacity;
use crate::examples;
use crate::inputs::{Case, Energy};
use crate::problem::{Code, Path, nearest};
use crate::track::Track;
use crate::words::{listed, percent, quoted};
use std::sync::LazyLock;

static PRESETS: LazyLock<Vec<Case>> =
    LazyLock::new(|| examples::presets().filter_map(|it| it.case().ok()).collect());

/// A track's numbers, without its notes. A level track is the same from whichever year it starts.
fn numbers(track: &Option<Track>) -> impl PartialEq {
    track.as_ref().map(|it| {
        let escalation = it.escalation.unwrap_or(0.0);
        (
            it.from.filter(|_| it.values.len() > 1 || escalation != 0.0),
            &it.values,
            escalation,
            it.round_to_cents,
        )
    })
}

fn prices(energy: &Energy) -> impl PartialEq {
    let monthly = energy.monthly.as_ref().map(|it| (&it.on_peak, &it.off_peak));
    let built = energy.build_up.as_ref().map(|table| table.prices());
    let hourly = energy.hourly.as_ref().map(|series| &series.values);
    (energy.year, monthly, built, hourly, &energy.month_hour, &energy.year_month)
}

fn from_preset(case: &Case, preset: &Case, bid: &Bid) -> Vec<String> {
    let (own, given) = (&case.evaluation, &preset.evaluation);
    let mut found = Vec::new();
    for (what, own, given) in [
        ("discount rate", own.discount_rate, given.discount_rate),
        ("inflation", own.inflation, given.inflation),
        ("class average", own.class_average, given.class_average),
    ] {
        let changed = own.zip(given).filter(|(own, given)| own != given);
        found.extend(
            changed.map(|(own, given)| format!("the {what} ({}, not {})", percent(own), percent(given))),
        );
    }
    found.extend((own.base_year != given.base_year).then(|| "the base year".to_owned()));
    let same_rating = numbers(&own.class_rating) == numbers(&given.class_rating);
    found.extend((!same_rating).then(|| "the ELCC class rating".to_owned()));
    let same_recs =
        case.rec.years == preset.rec.years && numbers(&case.rec.price) == numbers(&preset.rec.price);
    found.extend((!same_recs).then(|| "the REC price".to_owned()));
    let reference = bid.reference.iter().filter(|it| bid.zones.iter().all(|own| own.name != it.name));
    for (name, own) in
        bid.zones.iter().chain(reference).filter_map(|zone| case.zones.get_key_value(&zone.name))
    {
        let Some(given) = preset.zones.get(name) else {
            found.push(format!("all prices at {}, a zone that the preset lacks", quoted(name)));
            continue;
        };
        let parts = [
            ("the energy prices", prices(&own.energy) == prices(&given.energy)),
            ("the growth of energy prices", numbers(&own.energy.growth) == numbers(&given.energy.growth)),
            ("the capacity price", numbers(&own.capacity_price) == numbers(&given.capacity_price)),
        ];
        found.extend(
            parts.iter().filter(|part| !part.1).map(|(what, _)| format!("{what} at {}", quoted(name))),
        );
    }
    found
}

/// The most that a given summer capacity factor may stand above that of the output without a warning.
const SUMMER_MARGIN: f64 = 0.05;

fn warn_of_preset(c: &mut Checker, case: &Case, bid: &Bid) {
    let Some(name) = &case.preset else { return };
    let (message, code) = match PRESETS.iter().find(|preset| preset.title == case.preset) {
        Some(preset) => match from_preset(case, preset, bid) {
            found if found.is_empty() => return,
            found => (
                format!("These inputs differ from the preset {}: {}.", quoted(name), listed(found, "and")),
                Code::Departs,
            ),
        },
        None => {
            let titles = || PRESETS.iter().filter_map(|preset| preset.title.as_deref());
            let has_year = |title: &&str| {
                name.split(|it: char| !it.is_numeric()).any(|year| year.len() == 4 && title.contains(year))
            };
            let near = titles().find(has_year).or_else(|| nearest(name, titles())).unwrap_or_default();
            let message = format!(
                "There is no preset named {}, so the inputs are not checked against one. If you mean {}, write that.",
                quoted(name),
                quoted(near)
            );
            (message, Code::UnknownName)
        }
    };
    c.warn(Path::of("preset").problem(message).coded(code));
}

pub(super) fn warn(c: &mut Checker, case: &Case, index: usize, bid: &Bid) {
    warn_of_preset(c, case, bid);
    let (own, common) = (&case.projects[index].ucap.share, &case.evaluation.class_rating);
    if matches!(bid.terms.capacity, Capacity::Share(_))
        && own.is_some()
        && common.is_some()
        && numbers(own) != numbers(common)
    {
        let message = "The bid has its own UCAP share, which is not the evaluation's ELCC class rating.";
        c.warn(Path::of("projects").index(index).down("ucap.share").problem(message).coded(Code::Departs));
    }
    let Capacity::Blend { class_average, summer } = bid.terms.capacity else { return };
    let (at, measured) =
        (|| Path::of("projects").index(index).key("ucap"), bid.ledger.summer_capacity_factor);
    if let Some(common) = case.evaluation.class_average.filter(|common| *common != class_average) {
        let message = format!(
            "The bid has its own class average of {}, where the evaluation's is {}.",
            percent(class_average),
            percent(common)
        );
        c.warn(at().key("class_average").problem(message).coded(Code::Departs));
    }
    if let Some(given) = summer.filter(|given| *given > measured + SUMMER_MARGIN) {
        let message = format!(
            "The bid claims {} in summer, but its output gives {:.1}%.",
            percent(given),
            measured * 100.0
        );
        c.warn(at().key("summer_capacity_factor").problem(message).coded(Code::Departs));
    }
}

#[cfg(test)]
mod tests {
    use crate::{Path, evaluate, examples};

    fn warnings(changes: &[(&str, f64)]) -> String {
        let mut document = examples::find("nj-2018").unwrap().document();
        changes.iter().for_each(|(key, value)| document.set(&Path::of(key), *value));
        let warnings = evaluate(&document.case().unwrap()).unwrap().warnings;
        warnings.iter().map(|it| it.message.as_str()).filter(|it| !it.starts_with("Assumed")).collect()
    }

    #[test]
    fn names_what_differs_from_the_preset() {
        assert_eq!(warnings(&[]), "");
        assert_eq!(
            warnings(&[("evaluation.discount_rate", 0.09), ("zones.PSE&G.capacity_price.values.0", 400.0)]),
            "These inputs differ from the preset \"New Jersey 2018 solicitation\": the discount rate (9%, not 7%) and the \
             capacity price at \"PSE&G\"."
        );
    }

    #[test]
    fn doubts_a_bid_that_credits_itself() {
        let found = warnings(&[
            ("projects.0.ucap.class_average", 0.6),
            ("projects.0.ucap.summer_capacity_factor", 0.9),
        ]);
        assert!(
            found.contains("own class average of 60%") && found.contains("claims 90% in summer"),
            "{found}"
        );
    }
}
