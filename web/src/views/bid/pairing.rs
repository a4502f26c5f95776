//! The offer to cut a bid's output and its prices to the years that they share.

use super::shown::{Shown, Valued};
use crate::state::editor;
use crate::ui;
use leptos::prelude::*;
use levelize_core::calendar::Hour;
use levelize_core::lnoc::shared_years;
use levelize_core::problem::Code;
use levelize_core::series::{Hours, Series, Usage};
use levelize_core::words::count;
use levelize_core::{Node, Path};
use std::ops::Range;

/// Two series whose dates differ, and the whole years that they share.
#[derive(Clone, PartialEq)]
struct Cut {
    series: [(Path, Series); 2],
    hours: Range<Hour>,
    years: usize,
}

fn cut_on_offer(it: &Valued) -> Option<Cut> {
    let (at, output) = (
        Path::of("projects").index(it.index).down("output.hourly"),
        it.case.projects[it.index].output.hourly.clone()?,
    );
    it.warnings.iter().find(|warning| warning.path == at && warning.code == Code::UnpairedYears)?;
    it.bid.zones.iter().find_map(|zone| {
        let prices = it
            .case
            .zones
            .get(&zone.name)?
            .energy
            .hourly
            .clone()
            .filter(|it| it.usage == Some(Usage::Repeat))?;
        let (hours, years) = shared_years(&output, &prices)?;
        let series =
            [(at.clone(), output.clone()), (Path::of("zones").key(&zone.name).down("energy.hourly"), prices)];
        Some(Cut { series, hours, years })
            .filter(|cut| cut.series.iter().any(|(_, series)| cut.of(series).is_some()))
    })
}

impl Cut {
    /// The hours that are left of `series`, if it loses any.
    fn of(&self, series: &Series) -> Option<Hours> {
        let (first, values) = (series.first()?, series.values.as_ref()?.values());
        let [from, to] = [self.hours.start, self.hours.end]
            .map(|hour| ((hour.0 - first.0).max(0) as usize).min(values.len()));
        (to - from < values.len()).then(|| Hours::new(values[from..to].to_vec()))
    }

    fn apply(&self, document: &mut Node) {
        for (at, hours) in self.series.iter().filter_map(|(at, series)| Some((at, self.of(series)?))) {
            document.set(&at.key("values"), Node::Hours(hours));
            document.set(&at.key("first_utc"), self.hours.start.to_utc_text());
        }
    }
}

pub(super) fn offer(shown: Shown) -> AnyView {
    let cut = shown.outcome.derive(cut_on_offer);
    ui::live(move || {
        let Some(cut) = cut.get() else { return ui::nothing() };
        let label = format!("Cut wind and prices to the {} that they share", count(cut.years, "year"));
        ui::buttons([ui::button(&label, "small", move || editor().edit(|document| cut.apply(document)))])
    })
}
