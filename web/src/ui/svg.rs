//! Changes a drawn chart in place. Parsing and laying it out afresh would take most of a keystroke's time.

use web_sys::Element;

/// The opening tag of the picture, and then each of its elements. Plotters starts each on a line of its own, and
/// escapes every `<` and `"` in text.
fn elements(svg: &str) -> Vec<&str> {
    let starts: Vec<usize> = svg
        .match_indices("\n<")
        .map(|(at, _)| at + 1)
        .filter(|at| !svg[*at..].starts_with("</text"))
        .collect();
    [0].iter().chain(&starts).zip(&starts).map(|(from, to)| &svg[*from..*to]).collect()
}

/// The attributes of `new` that differ from those of `old`, if nothing else does.
fn changed_attributes<'a>(old: &str, new: &'a str) -> Option<Vec<(&'a str, &'a str)>> {
    let (old, new): (Vec<_>, Vec<_>) = (old.split('"').collect(), new.split('"').collect());
    let is_alike = old.len() == new.len() && old.iter().step_by(2).eq(new.iter().step_by(2));
    let changed = (1..new.len()).step_by(2).filter(|&index| old.get(index) != new.get(index));
    let name = |before: &'a str| before.trim_end_matches('=').rsplit(' ').next().unwrap_or_default();
    is_alike.then(|| changed.map(|index| (name(new[index - 1]), new[index])).collect())
}

/// Makes `host`, which shows `old`, show `new`.
pub fn patch(host: &Element, old: &str, new: &str) {
    let (before, after) = (elements(old), elements(new));
    let Some(picture) =
        host.first_element_child().filter(|_| before.len() == after.len() && before.first() == after.first())
    else {
        return host.set_inner_html(new);
    };
    let children = picture.children();
    for ((old, new), index) in before.iter().zip(&after).skip(1).zip(0..).filter(|((old, new), _)| old != new)
    {
        let Some(element) = children.item(index) else { continue };
        match changed_attributes(old, new) {
            Some(changes) => {
                changes.into_iter().for_each(|(name, value)| drop(element.set_attribute(name, value)))
            }
            None => element.set_outer_html(new.trim_end()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_each_element_and_what_changed_in_it() {
        let svg = "<svg width=\"9\">\n<rect x=\"1\" y=\"2\"/>\n<text x=\"3\">\n&lt;b\n</text>\n</svg>\n";
        let [_, rect, text] = elements(svg)[..] else { panic!("{:?}", elements(svg)) };
        assert_eq!(changed_attributes(rect, "<rect x=\"1\" y=\"5\"/>\n"), Some(vec![("y", "5")]));
        assert_eq!(changed_attributes(text, "<text x=\"3\">\nother\n</text>\n"), None);
    }
}
