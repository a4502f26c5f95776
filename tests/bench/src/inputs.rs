//! Made-up bids, hours and files.

use levelize_core::calendar::Hour;
use levelize_core::lnoc::Form;
use levelize_core::series::Hours;
use levelize_core::{Case, Node, Path, examples};
use std::fmt::Write;

const FIRST_YEAR: i16 = 2030;

const MARKET: &str = r#"
format = 1
evaluation = { discount_rate = 0.07, inflation = 0.02, base_year = 2029 }
rec = { years = "calendar", price = { from = 2030, values = [30, 29, 27.5], escalation = 0.01 } }
zones.Shore.capacity_price = { from = 2030, values = [270, 330, 250], escalation = 0.02 }
uncertainty = { output = 0.06, energy_volatility = 0.05, capacity_volatility = 0.1, rec_volatility = 0.08 }

[[projects]]
zone = "Shore"
phases = [{ mw = 1000, start = 2030-01-01 }]
price = { from = 2030, values = [112.5], escalation = 0.025, round_to_cents = true }
ucap = { rule = "three-year-blend", class_average = 0.176 }
"#;

/// Numbers from 0 to 1, by SplitMix64.
fn random(seed: u64) -> impl Iterator<Item = f64> {
    (1..).map(move |step: u64| {
        let mut bits = (seed << 32).wrapping_add(step).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (bits >> 11) as f64 / (1_u64 << 53) as f64
    })
}

fn new_year(years_on: usize) -> Hour {
    Hour::starting(jiff::civil::date(FIRST_YEAR + years_on as i16, 1, 1))
}

fn hours_in(years: usize) -> usize {
    (new_year(years).0 - new_year(0).0) as usize
}

/// Shares of capacity, with a mean of 0.45.
pub fn output(bid: usize, years: usize) -> Vec<f64> {
    random(bid as u64 + 1).take(hours_in(years)).map(|it| 0.9 * it).collect()
}

/// $/MWh, all above zero because PySAM takes a negative price as zero.
pub fn prices(years: usize) -> Vec<f64> {
    random(0).take(hours_in(years)).map(|it| 10.0 + 60.0 * it).collect()
}

/// Bids of 1,000 MW that each have hours of their own.
#[derive(Clone, Copy)]
pub struct Bids {
    pub count: usize,
    pub term_years: usize,
    /// The years that are repeated. With none, every hour of the term is distinct.
    pub weather_years: Option<usize>,
    /// Sets an allowance at the mean output of a year.
    pub allowance: bool,
}

impl Bids {
    pub fn case(self) -> Case {
        let years = self.weather_years.unwrap_or(self.term_years);
        let series = |unit: &str, values| {
            Node::table([
                ("use", self.weather_years.map_or("dated", |_| "repeat").into()),
                ("unit", unit.into()),
                ("first_utc", new_year(0).to_utc_text().into()),
                ("values", Node::Hours(Hours::new(values))),
            ])
        };
        let mut case = Node::parse(MARKET).unwrap();
        let energy = Path::of("zones.Shore.energy");
        case.set(&energy.key("hourly"), series("$/MWh", prices(years)));
        if self.weather_years.is_some() {
            case.set(&energy.key("year"), i32::from(FIRST_YEAR));
            case.set(&energy.down("growth.from"), i32::from(FIRST_YEAR));
            case.set(&energy.down("growth.values"), vec![0.025]);
        }
        let project = case.get("projects.0").clone();
        for bid in 0..self.count {
            let at = Path::of("projects").index(bid);
            case.set(&at, project.clone());
            case.set(&at.key("name"), format!("Bid {bid}"));
            case.set(&at.key("term_years"), self.term_years as f64);
            case.set(&at.down("output.hourly"), series("share", output(bid, years)));
            case.set(&at.key("annual_allowance_mwh"), self.allowance.then_some(0.45 * 1000.0 * 8760.0));
        }
        case.case().unwrap()
    }
}

/// `case` under `form`, with curtailment. One price in twelve is negative. A form that has a reference settles on a
/// second zone, whose hours are other ones.
pub fn under_form(mut case: Case, form: Form) -> Case {
    let mut shore = case.zones["Shore"].clone();
    for (name, seed) in [("Shore", 0), ("City", 500)] {
        let series = shore.energy.hourly.as_mut().unwrap();
        let length = series.values.as_ref().unwrap().values().len();
        series.values = Some(Hours::new(random(seed).take(length).map(|it| 60.0 * it - 5.0).collect()));
        case.zones.insert(name.to_owned(), shore.clone());
    }
    let settlement = case.projects[0].settlement.insert(Default::default());
    (settlement.form, settlement.curtail_negative) = (Some(form), true);
    settlement.reference_zone = form.has_reference().then(|| "City".to_owned());
    settlement.floor = (form == Form::Index).then_some(0.0);
    case
}

/// `case` with the public costs: a life of 30 years, and a loan that is sized by its DSCR.
pub fn with_costs(mut case: Case) -> Case {
    let project = Node::table([("finance", examples::public_costs())]);
    let costs = Node::table([("format", 1.into()), ("projects", Node::List(vec![project]))]);
    case.projects[0].finance = costs.case().unwrap().projects.remove(0).finance;
    case
}

/// Sixty hourly bids of 400 to 1,400 MW in 12 groups, and a band that takes about half of the groups.
pub fn auction() -> Case {
    let mut case = Bids { count: 60, term_years: 20, weather_years: Some(1), allowance: false }.case();
    for (index, (project, draw)) in case.projects.iter_mut().zip(random(1000)).enumerate() {
        project.exclusive_group = Some(format!("Lease {}", index % 12));
        project.phases[0].mw = Some(400.0 + (draw * 1e6).round() % 1001.0);
        project.price.as_mut().unwrap().values = vec![100.0 + 20.0 * draw];
    }
    let search = case.portfolio_search.insert(Default::default());
    (search.min_mw, search.max_mw, search.top) = (Some(5000.0), Some(6000.0), Some(10));
    case
}

/// A time and a price for each hour, as `2030-01-01T00:00:00-05:00,32.54`.
pub fn csv(years: usize) -> Vec<u8> {
    let mut text = String::with_capacity(32 * hours_in(years) + 11);
    text.push_str("time,price\n");
    for (index, price) in prices(years).into_iter().enumerate() {
        let (day, hour) = new_year(0).plus(index as i64).on_model_clock();
        writeln!(text, "{day}T{hour:02}:00:00-05:00,{price:.2}").unwrap();
    }
    text.into_bytes()
}
