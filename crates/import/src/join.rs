//! Joins the parts of one series that come in several files.

use crate::grid::too_big;
use crate::inspection::{Inspection, Note};
use crate::reading::{Choice, ReadError, Result, quoted};
use levelize_core::calendar::Hour;
use levelize_core::series::{Hours, Unit};
use levelize_core::words::count;

/// A file's name, and what was read from it.
pub type Part<'a> = (&'a str, Inspection);

/// `parts` are two or more, in any order.
pub fn join(mut parts: Vec<Part>) -> Result<Inspection> {
    if let Some((name, _)) = parts.iter().find(|(_, part)| part.first.is_none()) {
        return Err(ReadError::new(format!(
            "{} has no dates, so it cannot be joined to the other files. Read it alone, or add a column of dates.",
            quoted(name)
        )));
    }
    parts.sort_by_key(|(name, part)| (part.first, *name));
    let mut joined = parts[0].1.clone();
    joined.notes = shared_notes(&parts);
    for part in &parts[1..] {
        agree(&parts[0], part, &mut joined)?;
    }
    let (values, repeated) = overlay(&parts)?;
    joined.hours = Hours::new(values);
    let overlap = match repeated {
        0 => String::new(),
        hours => format!(" They overlap in {}, with the same values.", count(hours, "hour")),
    };
    let text = format!("The {} files are joined in the order of their dates.{overlap}", parts.len());
    joined.notes.insert(0, Note::new(None, text, false));
    Ok(joined)
}

/// Each note once. One that is not true of every file names the first that it is true of.
fn shared_notes(parts: &[Part]) -> Vec<Note> {
    let mut seen: Vec<(&Note, &str, usize)> = Vec::new();
    for (name, note) in parts.iter().flat_map(|(name, part)| part.notes.iter().map(move |note| (name, note)))
    {
        match seen.iter_mut().find(|(known, ..)| *known == note) {
            Some((.., files)) => *files += 1,
            None => seen.push((note, name, 1)),
        }
    }
    let placed = |(note, name, files): (&Note, &str, usize)| match files {
        _ if files == parts.len() => note.clone(),
        1 => Note { text: format!("In {}: {}", quoted(name), note.text), ..note.clone() },
        _ => Note {
            text: format!("In {} and {}: {}", quoted(name), count(files - 1, "other"), note.text),
            ..note.clone()
        },
    };
    seen.into_iter().map(placed).collect()
}

/// Refuses parts that cannot be one series, and keeps in `joined` only the choices that hold for both.
fn agree((name, first): &Part, (other_name, other): &Part, joined: &mut Inspection) -> Result<()> {
    let (a, b, (name, other_name)) = (&first.used, &other.used, (quoted(name), quoted(other_name)));
    let asking =
        |choice, message| ReadError { offered: first.offered.clone(), ..ReadError::asking(choice, message) };
    if first.unit() != other.unit() {
        let [one, two] = [first, other].map(|part| part.unit().map_or("no stated unit", Unit::name));
        let message =
            format!("{name} is in {one}, but {other_name} is in {two}. Give all the files one unit.");
        return Err(asking(Choice::Unit, message));
    }
    let is_guessed = |part: &Inspection| {
        part.notes.iter().any(|note| note.is_warning && note.key.as_deref() == Some("clock"))
    };
    if let Some((one, two)) = a.clock.zip(b.clock).filter(|(one, two)| one != two)
        && (is_guessed(first) || is_guessed(other))
    {
        let (one, two) = (one.label(), two.label());
        let message = format!("{name} seems to be on {one}, but {other_name} on {two}. Choose the clock.");
        return Err(asking(Choice::Clock, message));
    }
    if let Some((one, two)) = a.column.as_ref().zip(b.column.as_ref()).filter(|(one, two)| one != two)
        && joined.used.column.take().is_some()
    {
        let (one, two) = (quoted(one), quoted(two));
        let text = format!(
            "The values come from {one} in {name}, but from {two} in {other_name}. Check that they are one series."
        );
        joined.notes.push(Note::new(Some("column"), text, true));
    }
    let used = &mut joined.used;

    used.clock.take_if(|_| a.clock != b.clock);
    used.stamp.take_if(|_| a.stamp != b.stamp);
    used.sheet.take_if(|_| a.sheet != b.sheet);
    used.date_order.take_if(|_| a.date_order != b.date_order);
    used.decimal.take_if(|_| a.decimal != b.decimal);
    used.epoch.take_if(|_| a.epoch != b.epoch);
    Ok(())
}

/// The hours of all the parts, which are sorted, and how many of them were given twice.
fn overlay(parts: &[Part]) -> Result<(Vec<f64>, usize)> {
    let first = parts[0].1.first.unwrap_or(Hour(0));
    let start = |part: &Inspection| (part.first.unwrap_or(first).0 - first.0) as usize;
    let length = parts.iter().map(|(_, part)| start(part) + part.hours.values().len()).max().unwrap_or(0);
    if length > Hours::MOST {
        return Err(too_big("100 years"));
    }
    let (mut values, mut repeated) = (vec![f64::NAN; length], 0);
    for (name, part) in parts {
        for (value, at) in part.hours.values().iter().zip(start(part)..).filter(|(value, _)| !value.is_nan())
        {
            let earlier = std::mem::replace(&mut values[at], *value);
            if earlier == *value {
                repeated += 1;
            } else if !earlier.is_nan() {
                let gives = |(_, part): &&Part| {
                    at.checked_sub(start(part)).and_then(|at| part.hours.values().get(at)) == Some(&earlier)
                };
                return Err(ReadError::new(format!(
                    "{} gives {earlier} for {}, but {} gives {value}. Choose files of one series, or remove the \
                     hours that overlap from one of them.",
                    quoted(parts.iter().find(gives).map_or("", |(name, _)| name)),
                    first.plus(at as i64),
                    quoted(name)
                )));
            }
        }
    }
    Ok((values, repeated))
}
