//! Draws a [`Plot`] as SVG.

use super::labels::{self, LETTER};
use super::{Axis, Colour, GREY, INK, Mark, PALE, Plot, Point, Side, Swatch};
use levelize_core::words::grouped;
use plotters::coord::Shift;
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// Plotters draws on whole units, so there are several to a pixel and lines stay smooth.
const UNITS: f64 = 8.0;
const FONT_SIZE: f64 = 12.0;
const MUTED: Colour = [0x55, 0x62, 0x6e];
const GRID: Colour = [0xe4, 0xe8, 0xeb];

/// A place that has a value to show, in pixels.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spot {
    /// Its left and right edges.
    pub x: [f64; 2],
    /// Its top and bottom edges.
    pub y: [f64; 2],
    /// What is shown while it has the pointer or the focus.
    pub tip: String,
}

/// A chart that has been drawn.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    /// The picture, as the text of an SVG element.
    pub svg: String,
    /// The places in it that have a value to show.
    pub spots: Vec<Spot>,
}

/// Draws in pixels. Drawing into a string cannot fail, so results are dropped.
struct Canvas<'a>(DrawingArea<SVGBackend<'a>, Shift>);

fn units((x, y): Point) -> (i32, i32) {
    let unit = |pixels: f64| (pixels.clamp(-1e5, 1e5) * UNITS).round() as i32;
    (unit(x), unit(y))
}

fn paint([red, green, blue]: Colour) -> RGBColor {
    RGBColor(red, green, blue)
}

impl Canvas<'_> {
    fn text(&self, text: &str, at: Point, anchor: HPos, colour: Colour) {
        // Plotters divides a font's size by 1.24 on the way to SVG, and escapes markup but not control characters.
        let style = ("sans-serif", FONT_SIZE * UNITS * 1.24).into_font().color(&paint(colour));
        let text = text.replace(|c: char| c.is_control() || c == '\u{fffe}' || c == '\u{ffff}', " ");
        let _ = self.0.draw_text(&text, &style.pos(Pos::new(anchor, VPos::Center)), units(at));
    }

    fn line(&self, points: impl IntoIterator<Item = Point>, colour: Colour, width: f64, dashed: bool) {
        let points: Vec<_> = points.into_iter().map(units).collect();
        let paint = paint(colour).mix(if dashed { TO_BE_DASHED } else { 1.0 });
        let _ = self.0.draw(&PathElement::new(points, paint.stroke_width((width * UNITS) as u32)));
    }

    /// A polygon, because a browser works out a rectangle's style again each time that a keystroke moves it.
    fn bar(&self, x: [f64; 2], y: [f64; 2], colour: Colour) {
        let corners = [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])];
        let _ = self.0.draw(&Polygon::new(corners.map(units), paint(colour).filled()));
    }

    fn dot(&self, at: Point, radius: f64, colour: Colour, hollow: bool) {
        let style =
            if hollow { paint(colour).stroke_width((1.3 * UNITS) as u32) } else { paint(colour).filled() };
        let _ = self.0.draw(&Circle::new(units(at), (radius * UNITS) as i32, style));
    }
}

/// Plotters would make each dash an element, and all would have to be changed at each keystroke. So a dashed line is
/// drawn whole at this opacity, which is then swapped for SVG's own dashes.
const TO_BE_DASHED: f64 = 0.75;

/// An axis with its range and ticks settled.
struct Scale {
    range: [f64; 2],
    ticks: Vec<(f64, String)>,
    is_numeric: bool,
}

impl Scale {
    /// `margin` is the share of room to leave past the values, except past a zero that bars stand on.
    fn fit(axis: &Axis, values: impl Iterator<Item = f64> + Clone, margin: f64, most_ticks: usize) -> Scale {
        let range = axis.range.unwrap_or_else(|| {
            let (low, high) =
                (values.clone().reduce(f64::min).unwrap_or(0.0), values.reduce(f64::max).unwrap_or(1.0));
            let room = if high - low > 1e-6 * high.abs().max(1.0) {
                (high - low) * margin
            } else {
                1.0 + high.abs() / 100.0
            };
            [if low == 0.0 && high > 0.0 { low } else { low - room }, high + room]
        });
        if !axis.ticks.is_empty() || !(range[1] - range[0]).is_normal() {
            return Scale { range, ticks: axis.ticks.clone(), is_numeric: false };
        }
        let points = RangedCoordf64::from(range[0]..range[1]).key_points(most_ticks.max(3));
        let step = points.windows(2).next().map_or(1.0, |pair| pair[1] - pair[0]);
        let decimals = (-step.log10() - 1e-6).ceil().clamp(0.0, 8.0) as usize;
        Scale {
            range,
            ticks: points.into_iter().map(|value| (value, grouped(value, decimals))).collect(),
            is_numeric: true,
        }
    }

    fn place(&self, value: f64, [from, to]: [f64; 2]) -> f64 {
        from + (to - from) * (value - self.range[0]) / (self.range[1] - self.range[0])
    }

    fn widest_label(&self) -> f64 {
        self.ticks.iter().map(|(_, label)| label.chars().count()).max().unwrap_or(0) as f64 * LETTER
    }
}

/// Cuts the middle out of a long name, since names that start alike often differ at the end.
fn shortened(text: &str, width: f64) -> String {
    let (letters, room): (Vec<char>, _) =
        (text.chars().collect(), ((width / LETTER).round() as usize).max(5));
    if letters.len() <= room {
        return text.to_owned();
    }
    let (head, tail) = (&letters[..room / 2], &letters[letters.len() - (room - room / 2 - 1)..]);
    head.iter().chain(&['…']).chain(tail).collect()
}

impl Plot {
    /// Without its title and legend, which a page sets in HTML.
    pub fn draw(&self, width: u32) -> Drawing {
        self.render(width, false)
    }

    /// A picture that stands alone, with its title and legend.
    pub fn to_svg(&self) -> String {
        self.render(860, true).svg
    }

    fn render(&self, width: u32, alone: bool) -> Drawing {
        let width = width.max(220);
        let head = if alone { 36 + 20 * self.legend.len().div_ceil(3) as u32 } else { 0 };
        let (mut svg, height) = (String::new(), self.height + head);
        let size = (width * UNITS as u32, height * UNITS as u32);
        let spots = {
            let canvas = Canvas(SVGBackend::with_string(&mut svg, size).into_drawing_area());
            if alone {
                canvas.bar([0.0, width.into()], [0.0, height.into()], [255; 3]);
                self.draw_head(&canvas, width.into());
            }
            self.draw_marks(&canvas, width.into(), [head.into(), height.into()])
        };
        let in_units = format!("width=\"{}\" height=\"{}\"", size.0, size.1);
        let dashes = format!("stroke-dasharray=\"{} {}\"", 7.0 * UNITS, 4.0 * UNITS);
        let svg = svg.replace(&format!("opacity=\"{TO_BE_DASHED}\""), &dashes);
        Drawing { svg: svg.replacen(&in_units, &format!("width=\"{width}\" height=\"{height}\""), 1), spots }
    }

    fn draw_head(&self, canvas: &Canvas<'_>, width: f64) {
        canvas.text(&self.title, (4.0, 16.0), HPos::Left, INK);
        for (index, key) in self.legend.iter().enumerate() {
            let (x, y) = (4.0 + (index % 3) as f64 * width / 3.0, 40.0 + (index / 3) as f64 * 20.0);
            match key.swatch {
                Swatch::Box => canvas.bar([x + 4.0, x + 14.0], [y - 5.0, y + 5.0], key.colour),
                Swatch::Dot | Swatch::Ring => {
                    canvas.dot((x + 9.0, y), 4.0, key.colour, key.swatch == Swatch::Ring)
                }
                _ => canvas.line([(x, y), (x + 18.0, y)], key.colour, 2.0, key.swatch == Swatch::Dashes),
            }
            canvas.text(&shortened(&key.label, width / 3.0 - 30.0), (x + 24.0, y), HPos::Left, MUTED);
        }
    }

    fn draw_marks(&self, canvas: &Canvas<'_>, width: f64, [top, bottom]: [f64; 2]) -> Vec<Spot> {
        let corners: Vec<Point> = (self.marks.iter())
            .flat_map(|mark| match mark {
                Mark::Bar { x, y, .. } => vec![(x[0], y[0]), (x[1], y[1])],
                Mark::Line { points, .. } => points.clone(),
                Mark::Dot { at, .. } => vec![*at],
                _ => Vec::new(),
            })
            .collect();
        let flags = self.marks.iter().filter(|mark| matches!(mark, Mark::Flag { .. })).count();
        let up = [bottom - 42.0, top + 24.0 + 15.0 * flags as f64];
        let y =
            Scale::fit(&self.y, corners.iter().map(|point| point.1), 0.1, ((up[0] - up[1]) / 30.0) as usize);
        let right = self.right.as_ref().map(|right| {
            let axis = Axis { range: Some(right.range), ..Axis::default() };
            (&right.title, Scale::fit(&axis, [].into_iter(), 0.0, ((up[0] - up[1]) / 30.0) as usize))
        });
        let right_labels = right.as_ref().map_or(0.0, |(_, scale)| scale.widest_label());
        let across = [y.widest_label().min(width * 0.36) + 10.0, width - 12.0 - right_labels];
        let has_side_labels =
            self.marks.iter().any(|mark| matches!(mark, Mark::Label { side: Side::Left | Side::Right, .. }));
        let margin = if has_side_labels { 52.0 / (across[1] - across[0] - 104.0).max(80.0) } else { 0.04 };
        let x = Scale::fit(&self.x, corners.iter().map(|point| point.0), margin, (width / 75.0) as usize);
        let place = |(at_x, at_y): Point| (x.place(at_x, across), y.place(at_y, up));

        for mark in &self.marks {
            if let Mark::Shade(ends) = mark {
                canvas.bar(ends.map(|end| x.place(end, across)), [up[1], up[0]], PALE);
            }
        }
        if let Some((title, scale)) = &right {
            canvas.text(title, (width, top + 8.0), HPos::Right, MUTED);
            for (value, label) in &scale.ticks {
                canvas.text(label, (across[1] + 7.0, scale.place(*value, up)), HPos::Left, MUTED);
            }
        }
        canvas.text(&self.y.title, (0.0, top + 8.0), HPos::Left, MUTED);
        canvas.text(&self.x.title, ((across[0] + across[1]) / 2.0, bottom - 9.0), HPos::Center, MUTED);
        for (value, label) in &y.ticks {
            let level = y.place(*value, up);
            if y.is_numeric {
                canvas.line(across.map(|x| (x, level)), if *value == 0.0 { GREY } else { GRID }, 1.0, false);
            }
            canvas.text(&shortened(label, across[0] - 10.0), (across[0] - 7.0, level), HPos::Right, MUTED);
        }
        let pitch = x
            .ticks
            .windows(2)
            .next()
            .map_or(width, |pair| x.place(pair[1].0, across) - x.place(pair[0].0, across));
        let every = if x.ticks.len() > 6 { ((x.widest_label() + 8.0) / pitch).ceil() as usize } else { 1 };
        for (value, label) in x.ticks.iter().step_by(every.max(1)) {
            let along = x.place(*value, across);
            if x.is_numeric {
                canvas.line(up.map(|y| (along, y)), GRID, 1.0, false);
            }
            canvas.text(label, (along, up[0] + 13.0), HPos::Center, MUTED);
        }

        let (mut spots, mut names, mut flag_level) = (Vec::new(), Vec::new(), top + 26.0);
        let ordered = |a: f64, b: f64| [a.min(b), a.max(b)];
        for mark in &self.marks {
            match mark {
                Mark::Bar { x, y, colour, tip } => {
                    let (from, to) = (place((x[0], y[0])), place((x[1], y[1])));
                    let (x, y) = (ordered(from.0, to.0), ordered(from.1, to.1));
                    canvas.bar(x, y, *colour);
                    spots.push(Spot { x, y, tip: tip.clone() });
                }
                Mark::Line { points, colour, dashed } => {
                    canvas.line(points.iter().copied().map(place), *colour, 1.8, *dashed)
                }
                Mark::Dot { at, colour, radius, hollow, tip } => {
                    let (x, y) = place(*at);
                    if *radius > 0.0 {
                        canvas.dot((x, y), *radius, *colour, *hollow);
                    }
                    spots.push(Spot { x: [x - 5.0, x + 5.0], y: [y - 5.0, y + 5.0], tip: tip.clone() });
                }
                Mark::Label { at, side, text } => match (side, place(*at)) {
                    (Side::Above, (x, y)) => canvas.text(text, (x, y - 9.0), HPos::Center, INK),
                    (Side::Left, (x, y)) => canvas.text(text, (x - 5.0, y), HPos::Right, INK),
                    (Side::Right, (x, y)) => canvas.text(text, (x + 5.0, y), HPos::Left, INK),
                },
                Mark::Rule(value) => canvas.line(up.map(|y| (x.place(*value, across), y)), INK, 1.0, false),
                Mark::Flag { x: value, text } => {
                    // Each flag has a line of its own, so that flags at nearly the same place stay readable.
                    let (along, half) = (x.place(*value, across), text.chars().count() as f64 * LETTER / 2.0);
                    canvas.line([(along, up[0]), (along, up[1])], GREY, 1.0, true);
                    canvas.text(text, (along.min(width - half).max(half), flag_level), HPos::Center, INK);
                    flag_level += 15.0;
                }
                Mark::Name { at, text } => names.push((place(*at), shortened(text, width / 3.0))),
                Mark::Shade(_) => {}
            }
        }
        let dots = spots.iter().map(|spot| [spot.x, spot.y]).collect();
        for (at, text) in labels::place(names, dots, [across, [up[1] - 10.0, up[0]]]) {
            canvas.text(&text, at, HPos::Left, INK);
        }
        spots.retain(|spot| !spot.tip.is_empty());
        spots
    }
}
