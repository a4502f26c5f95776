//! How cells look. Colour tells what may be changed, as in most financial models.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder};

pub const YEAR: &str = "0";
pub const WHOLE: &str = "#,##0";
pub const CENTS: &str = "#,##0.00";
pub const CHANGE: &str = "+#,##0.00;-#,##0.00;0.00";
pub const FINE: &str = "#,##0.0000";
/// For an input of any size, shown to the digits that it has.
pub const AS_GIVEN: &str = "#,##0.00####";
pub const PERCENT: &str = "0.00%";

pub const NAVY: u32 = 0x1f3a5f;
pub const INPUT_FILL: u32 = 0xfff8dc;

#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    Title,
    Heading,
    Header,
    Note,
    /// Words, or a formula.
    Plain,
    /// A total or a conclusion.
    Strong,
    /// A number that the reader may change.
    Input,
    /// A number that Levelize computed and no formula gives.
    Value,
}

impl Look {
    /// For a number in the format `number`, or else for text.
    pub fn format(self, number: Option<&str>) -> Format {
        let base = Format::new().set_font_name("Arial").set_font_size(9.5).set_align(FormatAlign::Top);
        let base = match number {
            Some(number) => base.set_num_format(number).set_align(FormatAlign::Right),
            None => base.set_text_wrap().set_align(FormatAlign::Left).set_indent(1),
        };
        let ruled =
            |base: Format| base.set_border_bottom(FormatBorder::Thin).set_border_bottom_color(0xe3e7ec);
        match self {
            Look::Title => base.set_bold().set_font_size(15).set_font_color(NAVY),
            Look::Heading => base.set_bold().set_font_size(11).set_font_color(NAVY),
            Look::Header => (base.set_bold().set_text_wrap().set_align(FormatAlign::Bottom))
                .set_font_color(0xffffff)
                .set_background_color(NAVY),
            Look::Note => base.set_font_color(0x5a6470),
            Look::Plain => ruled(base),
            Look::Strong => ruled(base).set_bold().set_background_color(0xe6edf5),
            Look::Input => ruled(base).set_font_color(0x0000ff).set_background_color(INPUT_FILL),
            Look::Value => ruled(base).set_font_color(0x1b6e3c).set_italic(),
        }
    }
}

/// The number format that shows a cell as its table does.
pub fn number_format(format: crate::Format) -> String {
    use crate::Format::{Change, Dollars, Grouped, Percent, Plain};
    let digits =
        |decimals| if decimals == 0 { WHOLE.to_owned() } else { format!("{WHOLE}.{}", "0".repeat(decimals)) };
    match format {
        Grouped(decimals) => digits(decimals),
        Dollars(decimals) => format!("\\${}", digits(decimals)),
        Percent(decimals) => format!("{}%", digits(decimals)),
        Change(decimals) => format!("+{0};-{0};{0}", digits(decimals)),
        Plain => "General".to_owned(),
    }
}
