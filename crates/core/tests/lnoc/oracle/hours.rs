//! Walks through every hour of delivery, and sums each month at market prices.

use super::clock::{self, Day};
use super::{number, shapes, track};
use serde_json::Value;
use std::collections::BTreeMap;
use std::ops::Range;

#[derive(Default)]
pub struct Month {
    pub mwh: f64,
    pub lost: f64,
    pub curtailed: f64,
    /// The output of phases in their first ten years.
    pub young: f64,
    pub kw_days: f64,
    pub energy: f64,
    pub lost_energy: f64,
    pub capacity: f64,
    pub rec: f64,
    /// ORECs times each hour's reference price.
    pub reference_energy: f64,
    pub reference_prices: Vec<f64>,
    pub reference_capacity: f64,
}

/// A phase's MW after degradation, its age, and the day's prices in its own zone and in the reference zone.
type Source = (f64, i32, [f64; 24], [f64; 24]);

struct Running<'a> {
    mw: f64,
    age: i32,
    zone: &'a str,
}

/// Each day on which some phase has one of `ages`, with those phases.
fn delivery(project: &Value, ages: Range<i32>) -> Vec<(Day, Vec<Running<'_>>)> {
    let mut days: BTreeMap<Day, Vec<Running<'_>>> = BTreeMap::new();
    for phase in project["phases"].as_array().unwrap() {
        let start = clock::parse(phase["start"].as_str().unwrap());
        let (mw, zone) = (number(&phase["mw"]), phase["zone"].as_str().or(project["zone"].as_str()).unwrap());
        let mut day = clock::anniversary(start, ages.start);
        for age in ages.clone() {
            while day < clock::anniversary(start, age + 1) {
                days.entry(day).or_default().push(Running { mw, age, zone });
                day = clock::next(day);
            }
        }
    }
    days.into_iter().collect()
}

fn summer_factor(project: &Value, output: &shapes::Shape) -> f64 {
    let days = delivery(project, 0..number(&project["term_years"]) as i32);
    let summer_days = days.iter().map(|(day, _)| *day).filter(|day| (6..=8).contains(&day.1));
    let hours = summer_days.flat_map(|day| clock::hours(day).into_iter().zip(output(day)));
    let shares: Vec<f64> =
        hours.filter(|((wall, _), _)| (14..=17).contains(wall)).map(|(_, it)| it.max(0.0)).collect();
    shares.iter().sum::<f64>() / shares.len() as f64
}

/// The allowance holds only within the term, which is when `ages` start from 0.
pub fn months(case: &Value, project: &Value, ages: Range<i32>) -> BTreeMap<(i32, usize), Month> {
    let capacity_mw = project["phases"].as_array().unwrap().iter().map(|phase| number(&phase["mw"])).sum();
    let output = shapes::output(&project["output"], capacity_mw);
    let kept = 1.0 - project["output"]["degradation"].as_f64().unwrap_or(0.0);
    let (ucap, contract) = (&project["ucap"], &project["settlement"]);
    let summer = ucap["summer_capacity_factor"].as_f64().unwrap_or_else(|| summer_factor(project, &output));
    let inflation = number(&case["evaluation"]["inflation"]);
    let allowance =
        project["annual_allowance_mwh"].as_f64().filter(|_| ages.start == 0).unwrap_or(f64::INFINITY);
    let (mut months, mut issued, mut zones) = (BTreeMap::new(), BTreeMap::new(), BTreeMap::new());
    for (day, phases) in delivery(project, ages) {
        let (month, energy_year): (&mut Month, _) =
            (months.entry((day.0, day.1)).or_default(), clock::energy_year(day));
        let rec =
            track(&case["rec"]["price"], if case["rec"]["years"] == "energy" { energy_year } else { day.0 });
        let mut prices_at = |name| {
            zones.entry(name).or_insert_with(|| shapes::prices(&case["zones"][name]["energy"], inflation))(
                day,
            )
        };
        let mut sources = Vec::new();
        for Running { mw, age, zone } in phases {
            let rating = if ucap["rule"] == "share" {
                track(ucap.get("share").unwrap_or(&case["evaluation"]["class_rating"]), energy_year)
            } else {
                let class = number(ucap.get("class_average").unwrap_or(&case["evaluation"]["class_average"]));
                let k = f64::from(age.min(3));
                (class * (3.0 - k) + summer * k) / 3.0
            };
            let reference = contract["reference_zone"].as_str().unwrap_or(zone);
            let reference_rating =
                contract.get("reference_ucap").map_or(rating, |share| track(share, energy_year));
            month.capacity += mw * rating * track(&case["zones"][zone]["capacity_price"], energy_year);
            month.reference_capacity +=
                mw * reference_rating * track(&case["zones"][reference]["capacity_price"], energy_year);
            month.kw_days += mw * 1000.0;
            sources.push((mw * kept.powi(age), age, prices_at(zone), prices_at(reference)));
        }
        month.reference_prices.extend(sources[0].3);
        let issued: &mut f64 = issued.entry(energy_year).or_default();
        for (hour, share) in output(day).into_iter().enumerate().filter(|(_, share)| *share > 0.0) {
            let (stopped, running): (Vec<&Source>, Vec<&Source>) = sources
                .iter()
                .partition(|(.., reference)| contract["curtail_negative"] == true && reference[hour] < 0.0);
            month.curtailed += stopped.iter().map(|(mw, ..)| mw * share).sum::<f64>();
            let made: f64 = running.iter().map(|(mw, ..)| mw * share).sum();
            let orecs = made.min(allowance - *issued).max(0.0);
            *issued += orecs;
            month.mwh += orecs;
            month.lost += made - orecs;
            month.rec += orecs * rec;
            for (mw, age, prices, reference) in running {
                month.young += if *age < 10 { mw * share } else { 0.0 };
                month.energy += mw * share * (orecs / made) * prices[hour];
                month.lost_energy += mw * share * (1.0 - orecs / made) * prices[hour];
                month.reference_energy += mw * share * (orecs / made) * reference[hour];
            }
        }
    }
    months
}
