//! A case that names a file.

use crate::{cells, lines};
use levelize_core::{Node, Problem};
use levelize_import::case::load_series;

/// A 12 x 24 table whose values are their hours.
fn grid(corner: &str) -> String {
    let hours = cells(24, |hour| hour.to_string());
    format!("{corner},{hours}\n{}", lines(12, |month| format!("{},{hours}", month + 1)))
}

/// The zone's energy prices, once `keys` are added to their series and `file` is read.
fn load(file: &str, keys: &str) -> Result<Node, Problem> {
    let text = format!("format = 1\n[zones.Z.energy]\nhourly.file = 'a.csv'\n{keys}");
    let mut document = Node::parse(&text).unwrap();
    load_series(&mut document, &mut |_| Ok(Some(file.into())))?;
    Ok(document.get("zones.Z.energy").clone())
}

#[test]
fn a_table_of_months_by_hours_moves_to_standard_time() {
    // What the table's own clock reads at midnight, standard time, in January and in July.
    for (corner, keys, hours) in [
        ("Month", "", [0.0, 0.0]),
        ("Month", "hourly.clock = 'est'", [0.0, 0.0]),
        ("Month", "hourly.clock = 'utc'", [5.0, 5.0]),
        ("Month", "hourly.clock = 'eastern'", [0.0, 1.0]),
        ("Month / hour (UTC)", "", [5.0, 5.0]),
        ("Month / hour (PST)", "", [21.0, 21.0]),
    ] {
        let energy = load(&grid(corner), keys).unwrap();
        let found = ["month_hour.0.0", "month_hour.6.0"].map(|cell| energy.get(cell).number().unwrap());
        assert_eq!(found, hours, "{corner} {keys}");
    }
}

#[test]
fn a_key_that_cannot_apply_to_the_file_is_refused() {
    for (keys, place) in [
        ("hourly.use = 'dated'", "use"),
        ("hourly.dollar_year = 2020", "dollar_year"),
        ("hourly.unit = 'MW'", "unit"),
        ("month_hour = []", "hourly"),
        ("hourly.first_utc = 2023-01-01T05:00:00Z", "first_utc"),
    ] {
        assert_eq!(load(&grid("Month"), keys).unwrap_err().path.last_key(), Some(place));
    }
    let dated = "time,price\n2023-01-01T05:00Z,1\n2023-01-01T06:00Z,2\n";
    assert!(load(dated, "hourly.first_utc = 2023-01-01T05:00:00Z").is_ok());
    assert!(load(dated, "hourly.first_utc = 2024-01-01T05:00:00Z").is_err());
}
