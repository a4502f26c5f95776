//! Blank files for each shape of output and price, which read back once they are filled in.

use jiff::civil::date;
use levelize_core::calendar::MONTH_NAMES;
use serde::{Deserialize, Serialize};

/// A blank CSV file for the user to fill in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Template {
    /// Output in MW for each of a year's 8,760 hours.
    HourlyOutput,
    /// A price in $/MWh for each of a year's 8,760 hours.
    HourlyPrices,
    /// Output as a share of capacity, for 12 months by 24 hours.
    MonthHourOutput,
    /// Prices in $/MWh, for 12 months by 24 hours.
    MonthHourPrices,
    /// Output in MWh, on peak and off peak, for each month.
    MonthlyOutput,
    /// Prices in $/MWh, on peak and off peak, for each month.
    MonthlyPrices,
    /// A hub's on-peak price for each month, with the ratios that give the off-peak and the zone's prices.
    BuildUp,
    /// Prices in $/MWh, on peak and off peak, for each month of 25 years.
    YearMonthPrices,
    /// One turbine's power in kW at each wind speed in m/s.
    PowerCurve,
}

impl Template {
    /// Every template.
    pub const ALL: [Template; 9] = [
        Template::HourlyOutput,
        Template::HourlyPrices,
        Template::MonthHourOutput,
        Template::MonthHourPrices,
        Template::MonthlyOutput,
        Template::MonthlyPrices,
        Template::BuildUp,
        Template::YearMonthPrices,
        Template::PowerCurve,
    ];

    /// The name to save the file under.
    pub fn file_name(self) -> &'static str {
        match self {
            Template::HourlyOutput => "hourly-output.csv",
            Template::HourlyPrices => "hourly-prices.csv",
            Template::MonthHourOutput => "month-hour-output.csv",
            Template::MonthHourPrices => "month-hour-prices.csv",
            Template::MonthlyOutput => "monthly-output.csv",
            Template::MonthlyPrices => "monthly-prices.csv",
            Template::BuildUp => "price-build-up.csv",
            Template::YearMonthPrices => "year-month-prices.csv",
            Template::PowerCurve => "power-curve.csv",
        }
    }

    /// The text of the file: its header and labels, with the cells for values left blank.
    pub fn csv(self) -> String {
        let months = || MONTH_NAMES.iter().map(|name| name.to_string());
        let hours: String = (0..24).map(|hour| format!(",{hour}")).collect();
        match self {
            Template::HourlyOutput => blank("Month,Day,Hour beginning (EST),Output (MW)", hours_of_year()),
            Template::HourlyPrices => blank("Month,Day,Hour beginning (EST),Price ($/MWh)", hours_of_year()),
            Template::MonthHourOutput => {
                blank(&format!("Share of capacity by hour beginning{hours}"), months())
            }
            Template::MonthHourPrices => blank(&format!("Price ($/MWh) by hour beginning{hours}"), months()),
            Template::MonthlyOutput => blank("Month,On peak (MWh),Off peak (MWh)", months()),
            Template::MonthlyPrices => blank("Month,On peak ($/MWh),Off peak ($/MWh)", months()),
            Template::BuildUp => blank(
                "Month,Hub on peak ($/MWh),Off-peak ratio,Zone ratio on peak,Zone ratio off peak",
                months(),
            ),
            Template::YearMonthPrices => {
                let rows = (2030..2055).flat_map(|year| (1..=12).map(move |month| format!("{year},{month}")));
                blank("Year,Month,On peak ($/MWh),Off peak ($/MWh)", rows)
            }
            Template::PowerCurve => {
                blank("Wind speed (m/s),Power (kW)", (3..=25).map(|speed| speed.to_string()))
            }
        }
    }
}

/// Month, day and hour are plain numbers, which no spreadsheet turns into dates of the current year.
fn hours_of_year() -> impl Iterator<Item = String> {
    let days =
        (1..=12).flat_map(|month| (1..=date(2001, month, 1).days_in_month()).map(move |day| (month, day)));
    days.flat_map(|(month, day)| (0..24).map(move |hour| format!("{month},{day},{hour}")))
}

fn blank(header: &str, labels: impl Iterator<Item = String>) -> String {
    let commas = |line: &str| line.matches(',').count();
    let rows: String =
        labels.map(|label| format!("{label}{}\n", ",".repeat(commas(header) - commas(&label)))).collect();
    format!("{header}\n{rows}")
}
