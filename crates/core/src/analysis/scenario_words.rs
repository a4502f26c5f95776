//! A few words for each side of an input that a scenario changes.

use crate::calendar::Month;
use crate::inputs::Energy;
use crate::track::Track;
use crate::words::{dollars, figure, percent};

pub(super) fn track_words(track: Option<&Track>, show: fn(f64) -> String) -> String {
    let Some(Track { from: Some(from), values, escalation, .. }) = track else { return "none".to_owned() };
    let mut shown: Vec<String> = values.iter().take(3).map(|value| show(*value)).collect();
    shown.extend((values.len() > 3).then(|| "…".to_owned()));
    let rise = escalation.filter(|rate| *rate != 0.0).map(|rate| format!(", then {} a year", percent(rate)));
    format!("{} from {from}{}", shown.join(", "), rise.unwrap_or_default())
}

pub(super) fn energy_words(energy: &Energy) -> String {
    let mean = |values: &[f64]| dollars(values.iter().sum::<f64>() / values.len().max(1) as f64, 2);
    let peaks = |on: &[f64], off: &[f64]| format!("monthly, mean {} on peak and {} off", mean(on), mean(off));
    let shape = if let Some(series) = &energy.hourly {
        let files: Vec<&str> = series.file.iter().chain(&series.files).map(String::as_str).collect();
        if files.is_empty() { "hourly".into() } else { format!("hourly ({})", files.join(", ")) }
    } else if let Some(prices) = &energy.monthly {
        peaks(&prices.on_peak, &prices.off_peak)
    } else if let Some(table) = &energy.build_up {
        let (on_peak, off_peak): (Vec<f64>, Vec<f64>) =
            table.prices().into_iter().map(|[on, off]| (on, off)).unzip();
        peaks(&on_peak, &off_peak)
    } else if let Some(rows) = &energy.month_hour {
        format!("month by hour, mean {}", mean(&rows.concat()))
    } else {
        "by year and month".to_owned()
    };
    let level = if energy.is_dated() { energy.dollars_of() } else { energy.year };
    format!("{shape}{}", level.map_or(String::new(), |year| format!(", at {year} levels")))
}

/// Where two summaries read the same, adds the first entries that differ. `name` tells an entry by its position.
fn set_apart(
    words: &mut [String; 2],
    sides: [&[f64]; 2],
    name: impl Fn(usize) -> String,
    show: fn(f64) -> String,
) {
    let entry = |side: usize, index: usize| sides[side].get(index).copied().filter(|value| !value.is_nan());
    let length = sides[0].len().max(sides[1].len());
    if words[0] == words[1]
        && let Some(index) = (0..length).find(|index| entry(0, *index) != entry(1, *index))
    {
        let is_rounded_alike = entry(0, index).map(show) == entry(1, index).map(show);
        for (side, words) in words.iter_mut().enumerate() {
            let shown = entry(side, index)
                .map(|value| if is_rounded_alike { value.to_string() } else { show(value) });
            *words += &format!("; {}: {}", name(index), shown.as_deref().unwrap_or("not given"));
        }
    }
}

pub(super) fn tracks_apart(
    mut words: [String; 2],
    tracks: [Option<&Track>; 2],
    show: fn(f64) -> String,
) -> [String; 2] {
    if let [Some(base), Some(other)] = tracks {
        let year = |index: usize| (i64::from(base.from.unwrap_or(0)) + index as i64).to_string();
        set_apart(&mut words, [&base.values, &other.values], year, show);
        let rates = [base, other].map(|track| [track.escalation.unwrap_or(0.0)]);
        set_apart(&mut words, [&rates[0], &rates[1]], |_| "escalation".to_owned(), percent);
        if words[0] == words[1] && base.round_to_cents != other.round_to_cents {
            words[usize::from(other.round_to_cents)] += "; rounded to cents";
        }
    }
    words
}

pub(super) fn prices_apart(mut words: [String; 2], sides: [&Energy; 2]) -> [String; 2] {
    let money: fn(f64) -> String = |value| dollars(value, 2);
    let mut compare = |values: &dyn Fn(&Energy) -> Option<Vec<f64>>, name: &dyn Fn(usize) -> String, show| {
        let [base, other] = sides.map(|energy| values(energy).unwrap_or_default());
        set_apart(&mut words, [&base, &other], name, show);
    };
    let peak = |index: usize| ["on peak", "off peak"][index % 2];
    let by_month = |energy: &Energy| match (&energy.monthly, &energy.build_up) {
        (Some(prices), _) => {
            Some(prices.on_peak.iter().zip(&prices.off_peak).flat_map(|(on, off)| [*on, *off]).collect())
        }
        (_, table) => table.as_ref().map(|table| table.prices().concat()),
    };
    compare(&by_month, &|index| format!("month {}, {}", index / 2 + 1, peak(index)), money);
    let hour_of_month = |index| format!("month {}, from {:02}:00", index / 24 + 1, index % 24);
    compare(&|energy| Some(energy.month_hour.as_ref()?.concat()), &hour_of_month, money);
    let in_forecast = |index: usize| {
        let part = ["year", "month", "on peak", "off peak"][index % 4];
        match sides[0].year_month.as_ref().and_then(|rows| rows.get(index / 4)).map(Vec::as_slice) {
            Some(&[year, month, ..]) if index % 4 > 1 && (1.0..=12.0).contains(&month) => {
                format!("{}, {part}", Month { year: year as i32, month: month as u8 })
            }
            _ => format!("row {}, {part}", index / 4 + 1),
        }
    };
    compare(&|energy| Some(energy.year_month.as_ref()?.concat()), &in_forecast, figure);
    let hours = |energy: &Energy| Some(energy.hourly.as_ref()?.values.as_ref()?.values().to_vec());
    compare(&hours, &|index| format!("hour {}", index + 1), figure);
    words
}
