//! Charts. Each result becomes a [`Plot`] of plain marks, which plotters draws at any width.

pub mod analysis;
pub mod bid;
mod draw;
pub mod finance;
pub mod forms;
mod labels;
pub mod markets;
pub mod portfolios;
pub mod series;

pub use draw::{Drawing, Spot};

/// Red, green and blue.
pub type Colour = [u8; 3];

// Blue and orange stay apart under every common colour blindness; so does the rest of the Okabe-Ito set below.
const NAVY: Colour = [0x17, 0x46, 0x6b];
const BLUE: Colour = [0x00, 0x72, 0xb2];
const SKY: Colour = [0x7d, 0xb8, 0xdc];
const ORANGE: Colour = [0xe6, 0x9f, 0x00];
const RUST: Colour = [0xc4, 0x55, 0x00];
const GREEN: Colour = [0x00, 0x8f, 0x68];
const PINK: Colour = [0xcc, 0x79, 0xa7];
const GREY: Colour = [0x8b, 0x96, 0xa0];
const PALE: Colour = [0xdf, 0xf1, 0xe9];
const INK: Colour = [0x1c, 0x27, 0x33];

#[derive(Clone, Debug, Default, PartialEq)]
struct Axis {
    title: String,
    /// Left out, it fits the marks.
    range: Option<[f64; 2]>,
    /// Left empty, round numbers are chosen.
    ticks: Vec<(f64, String)>,
}

impl Axis {
    fn numbers(title: impl Into<String>) -> Axis {
        Axis { title: title.into(), ..Axis::default() }
    }

    /// Named slots at 0, 1, 2 and so on. With `downward`, the first is at the top.
    fn slots(title: &str, names: impl IntoIterator<Item = String>, downward: bool) -> Axis {
        let ticks: Vec<_> = (0..).map(f64::from).zip(names).collect();
        let last = ticks.len() as f64 - 0.5;
        Axis {
            title: title.to_owned(),
            range: Some(if downward { [last, -0.5] } else { [-0.5, last] }),
            ticks,
        }
    }
}

type Point = (f64, f64);

/// A `tip` is what hover and focus show. A mark with an empty one is passed over.
#[derive(Clone, Debug, PartialEq)]
enum Mark {
    Bar {
        x: [f64; 2],
        y: [f64; 2],
        colour: Colour,
        tip: String,
    },
    Line {
        points: Vec<Point>,
        colour: Colour,
        dashed: bool,
    },
    Dot {
        at: Point,
        colour: Colour,
        radius: f64,
        hollow: bool,
        tip: String,
    },
    /// Text beside a point, in the direction of `side`.
    Label {
        at: Point,
        side: Side,
        text: String,
    },
    /// Text that is put wherever there is room around a point, and left out if there is none.
    Name {
        at: Point,
        text: String,
    },
    /// A thin line across the chart, at an x.
    Rule(f64),
    /// A rule with its name above the chart.
    Flag {
        x: f64,
        text: String,
    },
    /// A tint between two values of x, over the whole height.
    Shade([f64; 2]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Side {
    Above,
    Left,
    Right,
}

/// The shape of an entry's sample in the legend.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Swatch {
    /// A filled square, for bars.
    Box,
    /// A solid line.
    Line,
    /// A dashed line.
    Dashes,
    /// A filled circle.
    Dot,
    /// A hollow circle.
    Ring,
}

/// An entry of the legend.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Key {
    /// What it stands for.
    pub label: String,
    /// The colour of its marks.
    pub colour: Colour,
    /// The shape of its marks.
    pub swatch: Swatch,
}

fn key(label: impl Into<String>, colour: Colour, swatch: Swatch) -> Key {
    Key { label: label.into(), colour, swatch }
}

/// A second scale on the right, which runs from `range[0]` to `range[1]` while the left one runs through its own.
#[derive(Clone, Debug, PartialEq)]
struct RightAxis {
    title: String,
    range: [f64; 2],
}

/// A chart that has not been given a width yet.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plot {
    /// Its heading.
    pub title: String,
    /// What its colours and shapes stand for.
    pub legend: Vec<Key>,
    /// Its height in pixels, without the title and the legend.
    pub height: u32,
    x: Axis,
    y: Axis,
    right: Option<RightAxis>,
    marks: Vec<Mark>,
}

/// An upright bar in a slot.
fn column(x: f64, width: f64, y: [f64; 2], colour: Colour, tip: String) -> Mark {
    Mark::Bar { x: [x - width / 2.0, x + width / 2.0], y, colour, tip }
}

/// A bar that lies in a slot.
fn beam(y: usize, x: [f64; 2], colour: Colour, tip: String) -> Mark {
    Mark::Bar { x, y: [y as f64 - 0.32, y as f64 + 0.32], colour, tip }
}

fn dot(at: Point, colour: Colour, tip: String) -> Mark {
    Mark::Dot { at, colour, radius: 4.0, hollow: false, tip }
}

fn line(points: impl IntoIterator<Item = Point>, colour: Colour) -> Mark {
    Mark::Line { points: points.into_iter().collect(), colour, dashed: false }
}

/// A place that shows a tip, and draws nothing.
fn hint(at: Point, tip: String) -> Mark {
    Mark::Dot { at, colour: INK, radius: 0.0, hollow: false, tip }
}

fn per_mwh(value: f64) -> String {
    format!("{}/MWh", levelize_core::words::dollars(value, 2))
}
