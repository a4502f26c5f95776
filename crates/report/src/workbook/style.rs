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

/// In points, unless its text needs more.
pub const ROW_HEIGHT: f64 = 15.0;

const NAVY: u32 = 0x1f3a5f;
const INPUT_FILL: u32 = 0xfff8dc;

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
    /// The points that `text` needs when it wraps in columns whose widths sum to `width`.
    pub fn height(self, text: &str, width: f64) -> f64 {
        let (letters_per_unit, line_height) = match self {
            Look::Title => (0.65, 20.0),
            Look::Heading => (0.9, 15.0),
            Look::Header | Look::Strong => (1.05, 12.5),
            _ => (1.15, 12.5),
        };
        let room = (((width - 1.0) * letters_per_unit) as usize).max(1);
        let lines = |paragraph: &str| {
            let end = paragraph.split(' ').map(|word| word.chars().count()).fold(0, |at: usize, word| {
                let start = at + usize::from(at > 0);
                word + if start % room + word > room { start.next_multiple_of(room) } else { start }
            });
            end.div_ceil(room).max(1)
        };
        // Excel allows no taller row.
        (text.lines().map(lines).sum::<usize>() as f64 * line_height + 2.5).min(409.0)
    }

    /// For a number in the format `number`, or else for text.
    pub fn format(self, number: Option<&str>) -> Format {
        let base = Format::new().set_font_name("Arial").set_font_size(9.5).set_align(FormatAlign::Top);
        let base = match number {
            // LibreOffice drops the indent of some numbers, so their format holds the margin.
            Some(number) => {
                base.set_num_format(number.replace(';', "_)_);") + "_)_)").set_align(FormatAlign::Right)
            }
            None => base.set_align(FormatAlign::Left).set_indent(1),
        };
        let ruled =
            |base: Format| base.set_border_bottom(FormatBorder::Thin).set_border_bottom_color(0xe3e7ec);
        match self {
            Look::Title => base.set_bold().set_font_size(15).set_font_color(NAVY),
            Look::Heading => base.set_bold().set_font_size(11).set_font_color(NAVY),
            Look::Header => (base.set_bold().set_align(FormatAlign::Bottom))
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
