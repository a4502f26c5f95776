//! What a file says of its clock and of its times, in its headers, its titles and the times themselves.

use super::axis::Axis;
use super::roles::Role;
use super::{Source, Stamps};
use crate::cell::label::Label;
use crate::cell::zone::Zone;
use crate::cell::{Kind, spelling};
use crate::publisher::zone_of_market;
use crate::table::Column;

const ENDS_OF_HOURS: &str = "hour ending|hours ending|interval ending|period ending|end of hour|hour beginning|\
    hours beginning|interval beginning|period beginning|time ending|end of interval|end of period|end of the hour|\
    end of each hour|end of the interval|end of each interval|end of the time step|start of the hour|\
    beginning of the hour|beginning of the interval|start of the interval|beginning of the time step";

/// The words after a time: the `(CET)` of `30.10.2021 00:00 - 30.10.2021 01:00 (CET)`.
fn tail(text: &str) -> Label {
    let after_digits = || text.rfind(|c: char| c.is_ascii_digit()).map_or(0, |at| at + 1);
    Label::new(&text[text.rfind('(').unwrap_or_else(after_digits)..])
}

/// The zone that the rows name, after their times or in a column of its own, where that fixes no offset.
fn zone_in_rows(axis: &Axis) -> Option<Label> {
    let table = axis.table;
    let in_times = axis.parts.iter().filter_map(|(role, column)| {
        let text = table.sampled(column).next()?.text();
        let is_bare = *role != Role::Zone && spelling::parse(text)?.offset.is_none();
        (is_bare || axis.names_zone).then(|| tail(text))
    });
    let is_of_zones =
        |column: &&Column| column.kind == Kind::Words && column.label.has("time zone|timezone|tz");
    let in_column = table.columns.iter().filter(is_of_zones).filter_map(|column| {
        let first = table.sampled(column).next()?;
        table.sampled(column).all(|cell| cell == first).then(|| Label::new(first.text()))
    });
    in_times.chain(in_column).find(|label| Zone::named(label, false).is_some())
}

/// `more` is one more header of hours, and `values` the header of the values.
pub fn stamps(axis: &Axis, more: Option<&Label>, values: &Label) -> Stamps {
    let table = axis.table;
    let parts = axis.parts.iter().rev().filter(|(role, _)| *role != Role::Dst);
    let headers: Vec<&Label> = parts.map(|(_, column)| &column.label).chain(more).collect();
    let in_rows = zone_in_rows(axis);
    let own =
        headers.iter().copied().chain(&in_rows).find_map(|label| Some((Zone::named(label, false)?, label)));
    let is_local = headers.iter().any(|label| label.has("local"));
    let titled =
        table.titles.iter().chain([values]).filter_map(|title| Some((Zone::in_title(title)?, title)));
    // The zones that the clock comes from, with the words that name them.
    let named: Vec<(Zone, &Label)> = match (own, table.stated_zone) {
        (Some(own), _) => vec![own],
        (None, Some(_)) => Vec::new(),
        (None, None) => titled
            .filter(|(zone, title)| !is_local || *zone != Zone::UTC || Zone::doubts_utc(title))
            .collect(),
    };
    let publisher = table.publisher.filter(|known| !is_local || known.zone != Zone::UTC);
    let (zone, source) = match (named.first().map(|(zone, _)| *zone).or(table.stated_zone), publisher) {
        (Some(zone), _) => (Some(zone), Source::File),
        (None, Some(known)) => (Some(known.zone), Source::Publisher(known.name)),
        (None, None) => (zone_of_market(table.titles.iter().chain([values])), Source::Market),
    };
    // A publisher that keeps daylight saving keeps it however its file spells the zone.
    let is_publishers = publisher.zip(zone).is_some_and(|(known, zone)| {
        known.zone.prevailing
            && zone.prevailing
            && known.zone.place.standard_offset() == zone.place.standard_offset()
    });
    let is_hours = |label: &&&Label| !label.has("date") || label.has("time|hour") || axis.parts.len() == 1;
    let mut titles = table.titles.iter().filter(|title| title.has(ENDS_OF_HOURS));
    Stamps {
        zone,
        source,
        publisher: table.publisher,
        zone_unclear: named.iter().any(|(other, label)| Some(*other) != zone || Zone::doubts_utc(label)),
        says_prevailing: is_publishers
            || named.iter().any(|(_, label)| label.has("prevailing|ept|cpt|mpt|ppt|cest|eest|bst")),
        is_srw: table.is_srw,
        flags_summer: axis.flags_summer,
        stamp: headers
            .iter()
            .filter(is_hours)
            .find_map(|label| label.stamp())
            .or_else(|| titles.find_map(Label::stamp)),
        subdivided: axis.has(|role| matches!(role, Role::Minute | Role::Quarter)),
        elapsed: axis.has(|role| matches!(role, Role::Ordinal(_))),
        ..Stamps::default()
    }
}
