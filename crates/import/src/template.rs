//! Blank files for each shape of output and price, which read back once they are filled in.

use jiff::civil::date;
use levelize_core::calendar::MONTH_NAMES;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Template {
    HourlyOutput,
    HourlyPrices,
    MonthHourOutput,
    MonthHourPrices,
    MonthlyOutput,
    MonthlyPrices,
    BuildUp,
    YearMonthPrices,
    PowerCurve,
}

impl Template {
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
