//! Finds room for the names of points.

use super::Point;

/// A generous width of a letter. Text is never measured, since in a browser that would lay the page out again.
pub const LETTER: f64 = 6.8;
const HEIGHT: f64 = 14.0;
const GAP: f64 = 10.0;

/// Left and right, then top and bottom, in pixels.
type Area = [[f64; 2]; 2];

fn overlaps(a: &Area, b: &Area) -> bool {
    a.iter().zip(b).all(|(a, b)| a[0] < b[1] && b[0] < a[1])
}

/// Where the left end of each name goes. Earlier names choose first, and one that fits nowhere is left out.
pub fn place(names: Vec<(Point, String)>, mut taken: Vec<Area>, within: Area) -> Vec<(Point, String)> {
    let placed = names.into_iter().filter_map(|((x, y), text)| {
        let width = text.chars().count() as f64 * LETTER;
        let (right, left, middle) = (x + GAP, x - GAP - width, x - width / 2.0);
        let area = |(x, y): Point| [[x, x + width], [y - HEIGHT / 2.0, y + HEIGHT / 2.0]];
        let is_free = |at: &Point| {
            let is_inside =
                area(*at).iter().zip(&within).all(|(own, room)| room[0] <= own[0] && own[1] <= room[1]);
            is_inside && !taken.iter().any(|other| overlaps(&area(*at), other))
        };
        let at =
            [(right, y), (left, y), (middle, y - HEIGHT), (middle, y + HEIGHT)].into_iter().find(is_free)?;
        taken.push(area(at));
        Some((at, text))
    });
    placed.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_of_one_point_go_around_it_until_there_is_no_room() {
        let names = ["a", "b", "c", "d", "e"].map(|name| ((100.0, 100.0), name.to_owned())).to_vec();
        let placed = place(names, Vec::new(), [[0.0, 200.0]; 2]);
        let places: Vec<_> = placed.iter().map(|((x, y), _)| (x.round(), *y)).collect();
        assert_eq!(places, [(110.0, 100.0), (83.0, 100.0), (97.0, 86.0), (97.0, 114.0)]);
    }
}
