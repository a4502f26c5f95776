//! What a bid claims for its own capacity, where the market inputs have a figure for all bids. A higher claim
//! lowers the LNOC, so bids compare fairly only without them.

use super::preset::same_values;
use super::starters::official_ucap;
use levelize_core::words::{listed, percent};
use levelize_core::{Node, Path};

/// One bid's claims in words, such as "a class average of 60%".
#[derive(Clone, Default, PartialEq)]
pub struct Claims {
    /// Those for which the market has a figure or a method of its own.
    pub replaceable: Vec<String>,
    /// Those for which it has none.
    pub needed: Vec<String>,
}

pub fn of(project: &Node, market: &Node) -> Claims {
    let (ucap, official) = (project.get("ucap"), official_ucap(market));
    let figure = |what: &str, steps: &str| Some(format!("{what} {}", percent(ucap.get(steps).number()?)));
    let differs = |own: &str, common: &str| !same_values(ucap.get(own), market.get(common));
    let ratings = [
        figure("a class average of", "class_average")
            .filter(|_| differs("class_average", "evaluation.class_average")),
        figure("a UCAP share that starts at", "share.values.0")
            .filter(|_| differs("share", "evaluation.class_rating")),
    ];
    let mut claims = Claims::default();
    if official.is_some() { &mut claims.replaceable } else { &mut claims.needed }
        .extend(ratings.into_iter().flatten());
    claims.replaceable.extend(figure("a summer capacity factor of", "summer_capacity_factor"));
    claims
}

/// Puts the project at `at` on the market's own rule for capacity, and notes what it claimed.
fn set_aside(document: &mut Node, at: &Path) {
    let (claims, ucap) = (of(document.at(at), document).replaceable, at.key("ucap"));
    match official_ucap(document) {
        Some(official) if !claims.is_empty() || official.get("rule") != document.at(&ucap.key("rule")) => {
            document.set(&ucap, official)
        }
        Some(_) => {}
        None => document.remove(&ucap.key("summer_capacity_factor")),
    }
    if !claims.is_empty() {
        let note = format!("The bid's own claim was set aside: {}.", listed(claims, "and"));
        document.set(&ucap.key("note"), note);
    }
}

/// Puts each bid on the market's rule for capacity. With `keeps_claims`, a bid that has figures of its own keeps them.
pub fn level(document: &mut Node, keeps_claims: bool) {
    for index in 0..document.get("projects").items().len() {
        let at = Path::of("projects").index(index);
        if !keeps_claims || of(document.at(&at), document).replaceable.is_empty() {
            set_aside(document, &at);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::starters::json;

    #[test]
    fn a_claim_stays_only_where_the_market_has_no_figure() {
        let project = json(
            r#"{"ucap": {"rule": "three-year-blend", "class_average": 0.6, "summer_capacity_factor": 0.9}}"#,
        );
        let claims = of(&project, &json(r#"{"evaluation": {"class_average": 0.176}}"#));
        assert_eq!(claims.replaceable, ["a class average of 60%", "a summer capacity factor of 90%"]);
        assert_eq!(of(&project, &json("{}")).needed, ["a class average of 60%"]);
    }
}
