//! What a workbook's defined names stand for, in the case and in the results.

use levelize_core::{Node, Path};
use serde_json::Value;

fn items(value: &Value) -> impl Iterator<Item = (usize, &Value)> {
    (1..).zip(value.as_array().into_iter().flatten())
}

/// The ends of the names of figures that only some cases have.
pub const OPTIONAL: [&str; 5] =
    ["_transmission_adder", "_inflation_factor", "_rebate", "_min_dscr", "_equity_irr"];

/// The defined name and the values of each figure in `results`, which is shaped as `run --json` prints it.
pub fn figures(results: &Value) -> Vec<(String, Vec<f64>)> {
    let mut all = Vec::new();
    let mut add = |name: String, value: &Value| match value.as_f64() {
        Some(value) => all.push((name, vec![value])),
        None => {
            assert!(value.is_null() && OPTIONAL.iter().any(|end| name.ends_with(end)), "no figure for {name}")
        }
    };
    let lnocs = ["lnoc_nominal", "lnoc_real"];
    let of_a_bid =
        ["levelized_price", "pvanc", "pvaq_nominal", "pvaq_real", "transmission_adder", "inflation_factor"];
    for (list, stem, keys) in [
        ("projects", "bid", &lnocs[..]),
        ("projects", "bid", &of_a_bid),
        ("cost_benefit", "bid", &["cents_per_kwh", "dollars_per_month"]),
        ("portfolios", "portfolio", &lnocs),
        ("best_portfolios", "best", &lnocs),
        ("offer_caps", "cap", &["avoidable_cost_rate", "offer_cap"]),
    ] {
        // A null stands for a portfolio that is not to be compared.
        for (number, item) in items(&results[list]).filter(|(_, item)| !item.is_null()) {
            keys.iter().for_each(|key| add(format!("{stem}_{number}_{key}"), &item[key]));
        }
    }
    for (number, project) in items(&results["projects"]) {
        if project["form"] != "orec" {
            add(format!("bid_{number}_levelized_strike"), &project["levelized_strike"]);
            add(format!("bid_{number}_seller_revenue"), &project["present_values"]["seller_revenue"]);
        }
        for (_, finance) in items(&results["finance"]).filter(|(_, it)| it["project"] == project["name"]) {
            for key in ["installed_cost", "debt", "npv", "equity_irr", "min_dscr"] {
                add(format!("bid_{number}_{key}"), &finance[key]);
            }
        }
    }
    items(&results["offer_caps"])
        .for_each(|(n, cap)| add(format!("cap_{n}_rebate"), &cap["rebate"]["payment"]));
    items(&results["mopr"]).for_each(|(n, floor)| add(format!("floor_{n}_offer_floor"), &floor["floor"]));
    items(&results["crf"]["table"])
        .for_each(|(_, row)| add(format!("crf_{}_years", row["years"]), &row["crf"]));
    let scenarios = items(&results["contract_study"]["scenarios"]).count();
    for (number, curve) in items(&results["contracts"]) {
        let each = items(&results["contracts"]).count() / scenarios;
        let name =
            format!("contract_{}_scenario_{}_prices", (number - 1) % each + 1, (number - 1) / each + 1);
        all.push((
            name,
            items(&curve["points"]).map(|(_, point)| point["price"].as_f64().unwrap()).collect(),
        ));
    }
    all
}

/// The defined name of an input, and its key under the table that the name's stem stands for.
type Keys = &'static [(&'static str, &'static str)];

const CASE: Keys = &[
    ("discount_rate", "evaluation.discount_rate"),
    ("inflation", "evaluation.inflation"),
    ("base_year", "evaluation.base_year"),
    ("class_average", "evaluation.class_average"),
    ("class_rating", "evaluation.class_rating"),
    ("rec_price", "rec.price"),
    ("retail_load", "ratepayers.retail_load_mwh"),
    ("household_kwh", "ratepayers.household_kwh_per_month"),
    ("contract_discount_rate", "contract_study.discount_rate"),
    ("replacement_price", "contract_study.horizon.replacement_price"),
    ("equity_share", "crf.equity_share"),
    ("cost_of_equity", "crf.cost_of_equity"),
    ("debt_rate", "crf.debt_rate"),
    ("state_tax", "crf.state_tax"),
    ("federal_tax", "crf.federal_tax"),
    ("bonus_depreciation", "crf.bonus_depreciation"),
];
const ZONE: Keys = &[
    ("capacity_price", "capacity_price"),
    ("growth", "energy.growth"),
    ("dollar_year", "energy.dollar_year"),
    ("hub_on_peak", "energy.build_up.hub_on_peak.0"),
    ("off_peak_ratio", "energy.build_up.off_peak_ratio.0"),
    ("ratio_off_peak", "energy.build_up.zone_ratio_off_peak.0"),
    ("on_peak", "energy.monthly.on_peak.0"),
    ("off_peak", "energy.year_month.0.3"),
];
const BID: Keys = &[
    ("price", "price"),
    ("adder", "price_adder"),
    ("ucap", "ucap.share"),
    ("class_average", "ucap.class_average"),
    ("summer_factor", "ucap.summer_capacity_factor"),
    ("index_at_adjustment", "inflation_adjustment.index_at_adjustment"),
    ("adjustment_cap", "inflation_adjustment.cap"),
    ("upgrade_cost", "transmission.cost"),
    ("upgrade_year", "transmission.year"),
    ("tier_2_top", "transmission.tiers.1.up_to"),
    ("tier_3_share", "transmission.tiers.2.ratepayer_share"),
    ("reference_ucap", "settlement.reference_ucap"),
    ("floor", "settlement.floor"),
    ("capital_cost_per_kw", "finance.capital_cost_per_kw"),
    ("construction_rate", "finance.construction_rate"),
    ("fixed_cost_per_kw_year", "finance.fixed_cost_per_kw_year"),
    ("variable_cost_per_mwh", "finance.variable_cost_per_mwh"),
    ("decommissioning_per_kw", "finance.decommissioning_per_kw"),
    ("cost_escalation", "finance.cost_escalation"),
    ("dollar_year", "finance.dollar_year"),
    ("federal_tax", "finance.federal_tax"),
    ("state_tax", "finance.state_tax"),
    ("depreciable_share", "finance.depreciable_share"),
    ("itc", "finance.itc"),
    ("ptc_per_mwh", "finance.ptc_per_mwh"),
    ("ptc_escalation", "finance.ptc_escalation"),
    ("target_return", "finance.target_return"),
    ("debt_rate", "finance.debt.rate"),
    ("debt_share", "finance.debt.share"),
    ("debt_dscr", "finance.debt.dscr"),
];
const CONTRACT: Keys = &[
    ("energy_ratio", "energy_ratio"),
    ("min_capacity_factor", "min_capacity_factor"),
    ("capacity_mw", "capacity_mw"),
    ("charge_1", "charges.0.amounts.0"),
];
const CAP: Keys = &[
    ("installed_mw", "installed_mw"),
    ("ucap_share", "ucap_share"),
    ("handy_whitman", "handy_whitman"),
    ("aoml", "costs.aoml"),
    ("investment", "investment.amount"),
    ("net_cone", "net_cone"),
    ("revenues", "revenues.forecast"),
    ("rebate_price", "rebate.clearing_price"),
];
const FLOOR: Keys = &[
    ("reference_rate", "reference_rate"),
    ("merchant_spread", "merchant_spread"),
    ("scaling_factor", "scaling_factor"),
    ("capacity_payments", "capacity_payments.0"),
];

/// Changes every listed input that the case has, and gives the same changes by defined name.
pub fn change_inputs(document: &mut Node) -> Vec<(String, f64)> {
    let mut tables = vec![(String::new(), Path::default(), CASE)];
    for (list, stem, keys) in [
        ("zones", "zone", ZONE),
        ("contract_study.indices", "index", &[("rate", "rate")]),
        ("projects", "bid", BID),
        ("contracts", "contract", CONTRACT),
        ("offer_caps", "cap", CAP),
        ("mopr", "floor", FLOOR),
    ] {
        let (node, at) = (document.get(list), Path::of(list));
        let places =
            node.entries().map(|(key, _)| at.key(key)).chain((0..node.items().len()).map(|i| at.index(i)));
        tables.extend((1..).zip(places).map(|(number, at)| (format!("{stem}_{number}_"), at, keys)));
    }
    // A zone that no bid delivers to or settles on has no cells.
    let mut used = Vec::new();
    document.each_table(&Path::default(), &mut |_, table| {
        used.extend(["zone", "reference_zone"].map(|key| table.get(key).text()).into_iter().flatten())
    });
    tables.retain(|(_, at, keys)| *keys != ZONE || used.contains(&at.last_key().unwrap()));
    let mut changes = Vec::new();
    for (stem, table, keys) in tables {
        for (name, key) in keys {
            let at = table.down(key);
            let mut change = |document: &mut Node, suffix: &str, at: Path, value: f64| {
                document.set(&at, Node::Number(value));
                changes.push((format!("{stem}{name}{suffix}"), value));
            };
            let number = |key: &str| document.at(&at.down(key)).number();
            if let (Some(from), Some(first), rise) =
                (number("from"), number("values.0"), number("escalation"))
            {
                change(document, &format!("_{from}"), at.down("values.0"), first * 1.03);
                change(document, "_escalation", at.key("escalation"), rise.unwrap_or(0.0) + 0.0035);
            } else if let Some(value) = document.at(&at).number() {
                change(
                    document,
                    "",
                    at,
                    if key.ends_with("year") && !key.ends_with("kw_year") {
                        value + 1.0
                    } else {
                        value * 1.03
                    },
                );
            }
        }
    }
    changes
}
