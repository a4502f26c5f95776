//! No value of a contract, cap or floor gives a panic, a NaN or an infinity.

use levelize_core::{Node, Path, evaluate, examples};

const NUMBERS: [f64; 10] = [0.0, -1.0, 1e-300, 0.001, 0.99, 1.0, 100.0, 2300.0, 1e12, 1e300];

/// Leaves out each key in turn, and tries extreme values in it or, in a list, in its first place.
fn try_extremes(document: &Node) {
    let mut places = Vec::new();
    document.each_table(&Path::default(), &mut |at, table| {
        places.extend(table.entries().map(|(key, _)| at.key(key)));
    });
    for at in places {
        let first = if document.at(&at).items().is_empty() { at.clone() } else { at.index(0) };
        let values = match document.at(&first) {
            Node::Number(_) => NUMBERS.map(Node::Number).to_vec(),
            Node::Text(_) => {
                ["", "1900-01-01", "2300-12-31"].map(|text| Node::Text(text.to_owned())).to_vec()
            }
            _ => Vec::new(),
        };
        for value in values.into_iter().map(Some).chain([None]) {
            let mut changed = document.clone();
            match value.clone() {
                Some(value) => changed.set(&first, value),
                None => changed.remove(&at),
            }
            let Ok(case) = changed.case() else { continue };
            let shown = format!("{:?}", evaluate(&case));
            let is_bad = |word: &str| matches!(word, "NaN" | "inf");
            let is_sound = !shown.split(|c: char| !c.is_alphabetic()).any(is_bad);
            assert!(is_sound && !shown.contains("Please report this"), "{at} = {value:?}: {shown}");
        }
    }
}

#[test]
fn contracts() {
    let mut document = examples::find("lbl-1993").unwrap().document();
    // Holtsville and Wallkill have between them nearly every kind of charge.
    let kept = [7, 10].map(|index| document.get("contracts").items()[index].clone());
    document.set(&Path::of("contracts"), Node::List(kept.to_vec()));
    document.set(&Path::of("contract_study.horizon.years"), Node::Number(25.0));
    document.set(&Path::of("contract_study.horizon.replacement_price"), Node::Number(6.0));
    try_extremes(&document);
}

#[test]
fn caps_and_floors() {
    let mut document = examples::find("capacity-market").unwrap().document();
    for (key, value) in [
        ("mopr.0.plant_life_years", 20.0),
        ("offer_caps.0.rebate.clearing_price", 200.0),
        ("offer_caps.0.rebate.price_without_apir", 150.0),
        ("offer_caps.0.rebate.cleared_mw", 300.0),
    ] {
        document.set(&Path::of(key), Node::Number(value));
    }
    try_extremes(&document);
}
