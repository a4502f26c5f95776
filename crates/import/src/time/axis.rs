//! Picks the time columns to trust, and reads a row's time from them.

use super::coding::{self, Coding, epoch_day};
use super::roles::{Role, Roles, has_times};
use crate::cell::label::Label;
use crate::cell::moment::{DAY, Moment};
use crate::cell::offset::leading_offset;
use crate::cell::spelling;
use crate::cell::zone::Zone;
use crate::cell::{Cell, Kind};
use crate::log::Log;
use crate::table::{Column, Table};
use levelize_core::series::{Epoch, Stamp};

pub struct Axis<'t> {
    pub table: &'t Table<'t>,
    /// From the largest part to the smallest.
    pub parts: Roles<'t>,
    pub version: Option<&'t Column>,
    /// The day from which serials count, as days since 1970.
    epoch: i32,
    /// A typical cell of the date column.
    usual: Moment,
    /// `04:00-05:00` is an interval here, and not a time with an offset.
    false_offsets: bool,
    /// The flag column marks all of summer, and not only the repeated hour.
    pub flags_summer: bool,
    /// Every row says `CET` or the like, summer included, so that names a zone and not an offset.
    pub names_zone: bool,
    /// The day column counts through the year.
    pub day_of_year: bool,
}

/// Two tables may stand side by side, each with its own dates: a date after a value starts the next.
fn beside<'t>(table: &Table, roles: &Roles<'t>, value: &Column) -> Roles<'t> {
    let (mut starts, mut state) = (vec![0], (false, false));
    for column in &table.columns {
        match roles.binary_search_by_key(&column.index, |(_, taken)| taken.index).ok().map(|at| roles[at]) {
            Some((Role::Date(_), _)) => {
                starts.extend((state == (true, true)).then_some(column.index));
                state = (true, false);
            }
            None if column.kind == Kind::Number => state.1 = state.0,
            _ => {}
        }
    }
    // Dates with no values after them are a second clock for the same table.
    if state == (true, false) && starts.len() > 1 {
        starts.pop();
    }
    let block = |index: usize| starts.partition_point(|start| *start <= index);
    roles.iter().copied().filter(|(_, column)| block(column.index) == block(value.index)).collect()
}

/// Europeans write `CET` all year. Only a file that also has `CEST` means an offset by it.
fn names_zone(table: &Table, parts: &Roles) -> bool {
    parts.iter().any(|(_, column)| {
        let says = |row: usize, name: &str| {
            table.grid.cell(row, column.index).text().trim_end_matches(')').ends_with(name)
        };
        ["CET", "EET", "WET", "MEZ"].iter().any(|name| {
            table.rows.clone().take_while(|row| says(*row, name)).count() * 10 > table.rows.len() * 9
        })
    })
}

impl<'t> Axis<'t> {
    pub fn new(table: &'t Table<'t>, roles: &Roles<'t>, value: &Column, log: &mut Log) -> Axis<'t> {
        let roles = beside(table, roles, value);
        let asked = log.asked;
        // A column that agrees with the user comes first, then one that cannot be misread at a clock change.
        let merit = |(role, column): &(Role, &Column)| {
            let (label, zone) = (&column.label, Zone::named(&column.label, false));
            let has_offset =
                table.sampled(column).next().and_then(|cell| spelling::parse(cell.text())?.offset).is_some();
            (
                !label.has("created|updated|published|issued|evaluated|modified|posted|run|as of"),
                has_times(table, *role, column),
                has_offset || asked.clock.is_none_or(|clock| zone.is_none_or(|zone| zone.clock() == clock)),
                has_offset || asked.stamp.is_none_or(|stamp| label.stamp().is_none_or(|own| own == stamp)),
                (has_offset, zone.is_some_and(Zone::is_fixed), zone.is_some(), !label.has("local")),
                label.stamp() != Some(Stamp::Ending),
            )
        };
        let best = |test: fn(Role) -> bool| {
            roles
                .iter()
                .copied()
                .filter(|(role, _)| test(*role))
                .take(20)
                .collect::<Vec<_>>()
                .into_iter()
                .rev()
                .max_by_key(merit)
        };
        let (date, clock) = (
            best(|role| matches!(role, Role::Date(_))),
            best(|role| matches!(role, Role::Time(_) | Role::Period(_))),
        );
        let usual = date.and_then(|(role, column)| match role {
            Role::Date(coding) => table.sampled(column).find_map(|cell| coding::date(cell, coding, 0)),
            _ => None,
        });
        let mut parts: Roles = date.into_iter().collect();
        let is_timed = date.is_some_and(|(role, column)| has_times(table, role, column));
        let first = |wanted: Role| roles.iter().copied().find(|(role, _)| *role == wanted);
        let has = usual.unwrap_or_default();
        let lacking = [(Role::Year, has.year == 0), (Role::Month, has.month == 0), (Role::Day, has.day == 0)];
        parts.extend(lacking.into_iter().filter(|(_, lacks)| *lacks).filter_map(|(role, _)| first(role)));
        if has.year == 0 && first(Role::Year).is_none() {
            parts.extend(first(Role::OtherYear));
        }
        let has_day = has.day != 0 || first(Role::Day).is_some();
        let ordinal = best(|role| matches!(role, Role::Ordinal(_)))
            .filter(|(_, column)| !has_day && (first(Role::Month).is_none() || column.label.is_about_time()));
        if let Some(ordinal) = ordinal.filter(|(_, column)| clock.is_none() || column.label.is_about_time()) {
            parts.retain(|(role, _)| *role != Role::Month);
            parts.push(ordinal);
        } else if let Some(clock) = clock.filter(|_| !is_timed) {
            parts.push(clock);
            parts.extend(first(Role::Minute).or(first(Role::Quarter)));
        }
        if !parts.is_empty() {
            parts.extend(first(Role::Zone).into_iter().chain(first(Role::Dst)));
        }

        let stamp_cells = date.into_iter().flat_map(|(_, column)| table.sampled(column));
        let ends_soon = |moment: Moment| {
            moment
                .offset
                .zip(moment.minute)
                .is_some_and(|(end, start)| matches!((-i32::from(end) - start).rem_euclid(DAY), 1..=60))
        };
        let false_offsets = is_timed
            && stamp_cells.into_iter().all(|cell| spelling::parse(cell.text()).is_some_and(ends_soon));
        let flags_summer = first(Role::Dst).is_some_and(|(_, column)| {
            let flags: Vec<bool> = table
                .rows
                .clone()
                .map(|row| table.grid.cell(row, column.index).flag() == Some(true))
                .collect();
            let is_named = column.label.has("is dst|daylight") && !column.label.has("repeated");
            is_named
                || flags.first() == Some(&true)
                || flags.split(|flag| !flag).any(|run| run.len() > 12 && run.len() * 25 > flags.len() * 4)
        });
        let mut axis = Axis {
            table,
            names_zone: names_zone(table, &parts),
            day_of_year: has.month == 0 && first(Role::Month).is_none(),
            parts,
            version: first(Role::Version).map(|(_, column)| column),
            epoch: 0,
            usual: has,
            false_offsets,
            flags_summer,
        };
        axis.settle_epoch(log);
        if let Some((_, column)) =
            date.filter(|_| roles.iter().filter(|(role, _)| matches!(role, Role::Date(_))).count() > 1)
        {
            log.assume(format!("The times come from {}.", column.title()));
        }
        axis
    }

    fn settle_epoch(&mut self, log: &mut Log) {
        let epoch = log.asked.epoch.or(self.table.grid.epoch);
        self.epoch = epoch_day(epoch);
        if self.has(|role| role == Role::Date(Coding::Serial)) {
            log.used.epoch = Some(epoch.unwrap_or(Epoch::Excel1900));
            if epoch.is_none() {
                log.guess("epoch", "The dates are a spreadsheet's day numbers, taken to count from 1900. Old Mac workbooks count from 1904.");
            }
        }
    }

    pub fn has(&self, test: impl Fn(Role) -> bool) -> bool {
        self.parts.iter().any(|(role, _)| test(*role))
    }

    /// A row's time, or the column that fails to give its part. A blank date is that of the row `above`,
    /// as under a merged cell.
    pub fn read(&self, row: usize, above: Option<usize>) -> Result<Moment, &'t Column> {
        let mut moment = Moment::default();
        for &(role, column) in &self.parts {
            let mut cell = self.table.grid.cell(row, column.index);
            if cell == Cell::Empty
                && column.sparse
                && matches!(role, Role::Date(_) | Role::Year | Role::OtherYear | Role::Month | Role::Day)
            {
                cell = above.map_or(cell, |above| self.table.grid.cell(above, column.index));
            }
            self.add(&mut moment, role, cell).ok_or(column)?;
        }
        moment.offset.take_if(|_| self.names_zone);
        Ok(moment)
    }

    fn add(&self, moment: &mut Moment, role: Role, cell: Cell) -> Option<()> {
        let within = |low: i32, high: i32| cell.whole().filter(|value| (low..=high).contains(value));
        match role {
            Role::Date(coding) => {
                let is_whole = |found: &Moment| {
                    (found.day == 0, found.year == 0) == (self.usual.day == 0, self.usual.year == 0)
                };
                *moment = coding::date(cell, coding, self.epoch)
                    .filter(|found| found.month != 0 && is_whole(found))?;
                if self.false_offsets {
                    (moment.offset, moment.interval) = (None, true);
                }
            }
            Role::Year => {
                let year = within(0, 9999)? as i16;
                moment.short_year = year < 100;
                moment.year = year + [0, 1900, 2000][usize::from(year < 100) + usize::from(year < 70)];
            }
            Role::OtherYear => moment.year = Label::new(&cell.to_string()).other_year()?,
            Role::Period(minutes) => moment.merge(Moment::period(within(1, 1500 / minutes)?, minutes)),
            Role::Month => {
                let by_name = || {
                    spelling::parse(cell.text())
                        .map(|found| found.month)
                        .filter(|month| (1..=12).contains(month))
                };
                moment.month = within(1, 12).map(|month| month as u8).or_else(by_name)?;
            }
            Role::Day if self.day_of_year => moment.day_of_year = within(1, 366)? as u16,
            Role::Day => moment.day = within(1, 31)? as u8,
            Role::Time(face) => moment.merge(coding::time(cell, face)?),
            Role::Minute => moment.minute = Some(moment.minute? / 60 * 60 + within(0, 59)?),
            Role::Quarter => moment.minute = Some(moment.minute? + (within(1, 4)? - 1) * 15),
            Role::Ordinal(base) => moment.merge(Moment::counted((within(base, 1_000_000)? - base) as usize)),
            Role::Zone => {
                moment.offset =
                    leading_offset(cell.text()).0.or(within(-12, 14).map(|hours| hours as i16 * 60))
            }
            Role::Dst => moment.repeat = cell.flag().map(|flag| flag != self.flags_summer),
            Role::Version => {}
        }
        Some(())
    }
}
