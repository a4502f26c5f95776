//! The ways in which a file may write its times and numbers.

use crate::catalogue::{Choice, Field, Input, Kind};

/// Declares a choice that callers may match in full, unlike one from `choice!`. Each variant has the word that a
/// case spells it with, and a label for a menu.
macro_rules! form {
    ($(#[$meta:meta])* $name:ident { $($variant:ident = $word:literal, $label:literal;)+ }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        pub enum $name {
            $(#[doc = $label] #[serde(rename = $word)] $variant,)+
        }

        impl Input for $name {
            const FIELD: Field = Field {
                choices: &[$(Choice { word: $word, label: $label, help: concat!($label, ".") }),+],
                ..Field::of(Kind::Choice)
            };
        }
    };
}

form! {
    /// Which end of its interval a time in the file names.
    Stamp {
        Beginning = "beginning", "The beginning of its interval";
        Ending = "ending", "The end of its interval";
    }
}

form! {
    /// How to read `01/02/2024`.
    DateOrder {
        MonthFirst = "month-first", "Month first";
        DayFirst = "day-first", "Day first";
    }
}

form! {
    /// How to read `1,234`.
    DecimalMark {
        Point = "point", "A point, as in 1,234.5";
        Comma = "comma", "A comma, as in 1.234,5";
    }
}

form! {
    /// The year from which a spreadsheet counts the days of its dates.
    Epoch {
        Excel1900 = "excel-1900", "1900, as in most workbooks";
        Excel1904 = "excel-1904", "1904, as in old Mac workbooks";
    }
}

form! {
    /// The month in which a delivery year or a fiscal year starts.
    YearStart {
        January = "january", "January";
        February = "february", "February";
        March = "march", "March";
        April = "april", "April";
        May = "may", "May";
        June = "june", "June";
        July = "july", "July";
        August = "august", "August";
        September = "september", "September";
        October = "october", "October";
        November = "november", "November";
        December = "december", "December";
    }
}

form! {
    /// Which calendar year gives a delivery year or a fiscal year its number.
    YearNamed {
        Start = "start", "The year in which it starts";
        End = "end", "The year in which it ends";
    }
}

impl YearStart {
    /// The month with this number, from 1 for January.
    pub fn of(month: u8) -> Option<YearStart> {
        use YearStart::*;
        [January, February, March, April, May, June, July, August, September, October, November, December]
            .into_iter()
            .find(|start| start.month() == month)
    }

    /// The number of the month, from 1 for January.
    pub fn month(self) -> u8 {
        self as u8 + 1
    }

    /// The name of the month, as it stands in a sentence.
    pub fn name(self) -> &'static str {
        YearStart::FIELD.choices[self as usize].label
    }
}
