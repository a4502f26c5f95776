//! No slip passes in silence, and no plain case is warned of one.

use levelize_core::fields::{self, Count, Kind, Measure};
use levelize_core::problem::Code;
use levelize_core::{Node, Path, Problem, examples, lnoc::Cache, warnings};
use serde_json::Value;

const PLAIN: [(&str, &str); 3] = [
    ("bid.toml", include_str!("../../../tests/cases/slips/bid.toml")),
    ("cap.toml", include_str!("../../../tests/cases/slips/cap.toml")),
    ("contract.toml", include_str!("../../../tests/cases/slips/contract.toml")),
];

/// What the product says of a case, but for what the case itself says is assumed.
fn said(document: &Node) -> Vec<Problem> {
    let checked = document.case().map_err(Into::into).and_then(|case| warnings(&case, &mut Cache::default()));
    let mut said = checked.unwrap_or_else(|problems| problems.all().to_vec());
    said.retain(|it| it.code != Code::Assumed);
    said
}

fn plain_cases() -> Vec<Node> {
    let more = [include_str!("slips/every-number.toml")];
    let texts = PLAIN.map(|(_, text)| text).into_iter().chain(more);
    texts.map(|text| Node::parse(text).unwrap()).collect()
}

#[test]
fn plain_cases_and_examples_are_free_of_warnings() {
    for document in plain_cases().into_iter().chain(examples::EXAMPLES.iter().map(|it| it.document())) {
        let mut said = said(&document);
        // The list of every number has a tax credit, which is always warned of.
        said.retain(|it| {
            !matches!(it.path.last_key(), Some("itc" | "ptc_per_mwh")) && it.code != Code::Unpaired
        });
        assert_eq!(said, [], "{:?}", document.get("title"));
    }
}

#[test]
fn each_listed_slip_is_named_and_still_computes() {
    let slips: Value = serde_json::from_str(include_str!("../../../tests/cases/slips/slips.json")).unwrap();
    let mut all = Vec::new();
    for slip in slips.as_array().unwrap() {
        let [case, old, new, names] =
            ["case", "replace", "by", "names"].map(|key| slip[key].as_str().unwrap());
        let text = PLAIN.iter().find(|it| it.0 == case).unwrap().1.replacen(old, new, 1);
        let found = warnings(&Node::parse(&text).unwrap().case().unwrap(), &mut Cache::default()).unwrap();
        assert!(found.iter().any(|it| it.path.to_string().contains(names)), "{new}: {found:?}");
        all.extend(found.iter().map(ToString::to_string));
    }
    insta::assert_snapshot!(all.join("\n"));
}

/// The place of every number in a case. Of a list, it gives the last.
fn numbers(document: &Node) -> Vec<(Path, f64)> {
    let mut all = Vec::new();
    document.each_table(&Path::default(), &mut |at, table| {
        for (key, mut node) in table.entries() {
            let mut at = at.key(key);
            while let [.., last] = node.items() {
                (at, node) = (at.index(node.items().len() - 1), last);
            }
            all.extend(node.number().map(|number| (at, number)));
        }
    });
    all
}

#[test]
fn every_number_is_doubted_at_a_hundred_times_or_a_hundredth_of_its_size() {
    let (mut tried, mut silent) = (Vec::new(), Vec::new());
    for document in plain_cases() {
        let before = said(&document);
        for (at, number) in numbers(&document) {
            let field = fields::find(&at).unwrap();
            tried.push((field.key, field.label));
            // No result can be wrong for these, or any size is as likely as another.
            if matches!(field.key, "format" | "seed" | "top" | "draws" | "lnoc_nominal")
                || field.label == "Price by month and hour"
            {
                continue;
            }
            let slipped = match field.measure {
                Measure::Year | Measure::EnergyYear => [number - 100.0, number + 100.0],
                _ => [number * 100.0, number / 100.0],
            };
            for value in slipped {
                let mut changed = document.clone();
                changed.set(&at, value);
                // A level track is the same from whichever year it starts.
                let is_level = field.key == "from" && value < number && {
                    let track = document.at(&at.parent());
                    track.get("values").items().len() == 1 && track.get("escalation").is_null()
                };
                silent.extend((!is_level && said(&changed) == before).then(|| format!("{at} = {value}")));
            }
        }
    }
    assert_eq!(silent, [""; 0]);
    let is_number = |field: &fields::Field| {
        matches!(field.kind, Kind::Number | Kind::Whole) && field.count != Count::Named
    };
    let is_of_files = |at: &Path| at.to_string().contains("hourly");
    for (at, field) in fields::all().into_iter().filter(|(at, field)| is_number(field) && !is_of_files(at)) {
        assert!(
            field.key == "rated_mw" || tried.contains(&(field.key, field.label)),
            "no plain case has {at}"
        );
    }
}

#[test]
fn unusual_inputs_that_are_real_are_not_doubted() {
    let pjm =
        PLAIN[0].1.replace("[190]", "[50, 50, 50, 50, 50, 50, 50, 50, 34.13, 28.92, 269.92, 329.17, 333.44]");
    let rec = format!(
        "{}settlement = {{ form = 'fixed-rec' }}",
        PLAIN[0].1.replace("values = [120]", "values = [22]")
    );
    for text in [pjm, rec] {
        assert_ne!(text, PLAIN[0].1);
        assert_eq!(said(&Node::parse(&text).unwrap()), []);
    }
}

#[test]
fn inputs_that_do_not_fit_together_are_doubted() {
    let bid = PLAIN[0].1;
    let second = &bid[bid.find("[[projects]]").unwrap()..].replace("\"A\"", "\"B\"");
    let grouped = format!("{bid}exclusive_group = 'North lease'\n{second}exclusive_group = 'north  Lease'");
    for (text, path, code) in [
        (
            bid.replace("0.07", "0.02").replace("inflation = 0.02", "inflation = 0.05"),
            "evaluation.inflation",
            Code::Disagrees,
        ),
        (
            bid.replace("on_peak = [45,", "off_peak = [45,").replace("off_peak = [35,", "on_peak = [35,"),
            "zones.Z.energy.monthly.off_peak",
            Code::Disagrees,
        ),
        (bid.replace("base_year = 2024", "base_year = 2042"), "evaluation.base_year", Code::Disagrees),
        (
            bid.replace("term_years = 20", "term_years = 20\nannual_allowance_mwh = 79e6"),
            "projects.0.annual_allowance_mwh",
            Code::Disagrees,
        ),
        (
            bid.replace("values = [25]", "values = [25, 26, 27, 28, 29, 30, 31, 32, 99]"),
            "rec.price.values.8",
            Code::Jump,
        ),
        (
            bid.replace("values = [25], escalation = 0.02", "values = [25, 26, 27]"),
            "rec.price.values",
            Code::EndsEarly,
        ),
        (bid.replace("values = [120]", "values = [96,95]"), "projects.0.price.values", Code::DecimalComma),
        (
            bid.replace("values = [120]", &format!("values = {:?}", [120; 25])),
            "projects.0.price.values",
            Code::Misaligned,
        ),
        (
            format!("{bid}[sensitivity]\nenergy_price = [0.8, 0.95]"),
            "sensitivity.energy_price",
            Code::Disagrees,
        ),
        (bid.replace("values = [25]", "values = [25,0]"), "rec.price.values", Code::DecimalComma),
        (bid.replace("values = [120]", "values = [82,99]"), "projects.0.price.values", Code::DecimalComma),
        (bid.replace("[190]", "[329.17, 333,67]"), "zones.Z.capacity_price.values", Code::DecimalComma),
        (
            bid.replace("[190]", "[190, 190, 190, 190, 190, 190, 190, 190, 190, 0, 190]"),
            "zones.Z.capacity_price.values.9",
            Code::Jump,
        ),
        (
            bid.replace("off_peak = [35,", "off_peak = [0,"),
            "zones.Z.energy.monthly.off_peak.0",
            Code::Unusual,
        ),
        (
            PLAIN[1].1.replace("installed_mw = 400", "installed_mw = 4000"),
            "offer_caps.0.costs",
            Code::Disagrees,
        ),
        (PLAIN[1].1.replace("ame = 4_800_000", "ame = 48_000_000"), "offer_caps.0.net_cone", Code::Disagrees),
        (
            PLAIN[2].1.replace(
                "charges = [",
                "charges = [{ name = 'Capacity', per = 'kw-month', amounts = [14] },",
            ),
            "contracts.0.charges.1",
            Code::Conflict,
        ),
        (
            format!("{bid}[[scenarios]]\nname = 'S'\nevaluation = {{ class_average = 0.3 }}"),
            "scenarios.0",
            Code::DoesNotApply,
        ),
        (grouped, "projects.0.exclusive_group", Code::UnknownName),
        (
            PLAIN[1].1.replace("cost_of_equity = 0.13", "cost_of_equity = 0.055"),
            "crf.debt_rate",
            Code::Disagrees,
        ),
        (
            PLAIN[2].1.replace("gas = 0.6, inflation = 0.4", "gas = 0.6, inflation = 0.2"),
            "contract_study.indices.mix.blend",
            Code::Disagrees,
        ),
    ] {
        let said = said(&Node::parse(&text).unwrap());
        assert_eq!(said.first().map(|it| (&it.path, it.code)), Some((&Path::of(path), code)), "{said:?}");
    }
}
