//! The value of each shape of output or price in the hours of a day.

use super::clock::{self, Day};
use super::{number, track};
use serde_json::Value;

pub type Shape<'a> = Box<dyn Fn(Day) -> [f64; 24] + 'a>;

fn by_peak(day: Day, on: f64, off: f64) -> [f64; 24] {
    clock::hours(day).map(|(_, is_on)| if is_on { on } else { off })
}

fn month_hour(rows: &Value) -> Shape<'_> {
    Box::new(|(_, month, _)| std::array::from_fn(|hour| number(&rows[month - 1][hour])))
}

fn series(series: &Value) -> Shape<'_> {
    let words = series["values"].as_str().unwrap().split_whitespace();
    let mut values: Vec<Option<f64>> = words.map(|word| word.parse().ok()).collect();
    let undated = format!(
        "{}-01-01T{}",
        if values.len() == 8784 { 2012 } else { 2014 },
        if series["clock"] == "utc" { "00" } else { "05" }
    );
    let utc = series["first_utc"].as_str().unwrap_or(&undated);
    let first = clock::number(clock::parse(utc)) * 24 + utc[11..13].parse::<usize>().unwrap() - 5;
    values.extend([None; 72]);
    for index in 0..values.len() {
        values[index] = values[index].or_else(|| values[if index < 24 { index + 24 } else { index - 24 }]);
    }
    if series["use"] == "dated" {
        return Box::new(move |day| {
            let start = clock::number(day) * 24 - first;
            std::array::from_fn(|hour| values[start + hour].unwrap())
        });
    }
    let start = clock::numbered(first / 24);
    let (mut spans, mut span) = (Vec::new(), vec![[None; 24]; 13 * 32]);
    let (mut day, mut hour) = (start, first % 24);
    for value in values {
        span[day.1 * 32 + day.2][hour] = value;
        (day, hour) = if hour == 23 { (clock::next(day), 0) } else { (day, hour + 1) };
        if (day, hour) >= ((start.0 + 1 + spans.len() as i32, start.1, start.2), first % 24) {
            spans.push(std::mem::replace(&mut span, vec![[None; 24]; 13 * 32]));
        }
    }
    let anchor = clock::numbered(first / 24 + 183).0;
    Box::new(move |(year, month, day)| {
        let span = &spans[(year - anchor).rem_euclid(spans.len() as i32) as usize];
        std::array::from_fn(|hour| span[month * 32 + day][hour].or(span[2 * 32 + 28][hour]).unwrap())
    })
}

/// Shares of capacity.
pub fn output(output: &Value, capacity_mw: f64) -> Shape<'_> {
    if let Some(share) = output["capacity_factor"].as_f64() {
        Box::new(move |_| [share; 24])
    } else if let Some(rows) = output.get("month_hour") {
        month_hour(rows)
    } else if let Some(mwh) = output.get("monthly") {
        let on_peak_hours = std::cell::Cell::new(((0, 0), 0));
        Box::new(move |today @ (year, month, _)| {
            let days = clock::days_in(year, month);
            if on_peak_hours.get().0 != (year, month) {
                let hours = (1..=days).flat_map(|day| clock::hours((year, month, day)));
                on_peak_hours.set(((year, month), hours.filter(|(_, is_on)| *is_on).count()));
            }
            let on = on_peak_hours.get().1;
            let share = |key: &str, hours: usize| number(&mwh[key][month - 1]) / hours as f64 / capacity_mw;
            by_peak(today, share("on_peak_mwh", on), share("off_peak_mwh", days * 24 - on))
        })
    } else {
        let hourly = &output["hourly"];
        let rated_mw = hourly["rated_mw"].as_f64().or(output["rated_mw"].as_f64()).unwrap_or(capacity_mw);
        let full = match hourly["unit"].as_str().unwrap() {
            "MW" => rated_mw,
            "kW" => rated_mw * 1000.0,
            "percent" => 100.0,
            _ => 1.0,
        };
        let values = series(hourly);
        Box::new(move |day| values(day).map(|value| value / full))
    }
}

/// $/MWh, grown or inflated.
pub fn prices(energy: &Value, inflation: f64) -> Shape<'_> {
    let hourly = &energy["hourly"];
    let shape: Shape<'_> = if let Some(prices) = energy.get("monthly") {
        Box::new(|day| {
            by_peak(day, number(&prices["on_peak"][day.1 - 1]), number(&prices["off_peak"][day.1 - 1]))
        })
    } else if let Some(table) = energy.get("build_up") {
        Box::new(|day| {
            let of = |key: &str| number(&table[key][day.1 - 1]);
            let hub_off_peak = of("hub_on_peak") * of("off_peak_ratio");
            by_peak(
                day,
                of("hub_on_peak") * of("zone_ratio_on_peak"),
                hub_off_peak * of("zone_ratio_off_peak"),
            )
        })
    } else if let Some(rows) = energy.get("month_hour") {
        month_hour(rows)
    } else if let Some(rows) = energy["year_month"].as_array() {
        Box::new(|day| {
            let row = rows.iter().find(|row| row[0] == day.0 && row[1] == day.1).unwrap();
            by_peak(day, number(&row[2]), number(&row[3]))
        })
    } else {
        series(hourly)
    };
    let unit = match hourly["unit"].as_str() {
        Some("$/kWh") => 1000.0,
        Some("c/kWh") => 10.0,
        _ => 1.0,
    };
    let is_dated = hourly["use"] == "dated" || energy.get("year_month").is_some();
    let dollar_year = hourly["dollar_year"].as_i64().or(energy["dollar_year"].as_i64());
    Box::new(move |day| {
        let level: f64 = if is_dated {
            dollar_year.map_or(1.0, |year| (1.0 + inflation).powi(day.0 - year as i32))
        } else {
            let later = number(&energy["year"]) as i32 + 1..=day.0;
            later.map(|year| 1.0 + track(&energy["growth"], year)).product()
        };
        shape(day).map(|price| price * unit * level)
    })
}
