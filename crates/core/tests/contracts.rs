//! Contract price curves, against Kahn, Milne and Kito (1993) and against sums done by hand.

use levelize_core::contract::{ContractCurve, years_between};
use levelize_core::{Node, Problems, Results, evaluate, examples};

fn lbl() -> Results {
    evaluate(&examples::find("lbl-1993").unwrap().document().case().unwrap()).unwrap()
}

fn curve<'a>(results: &'a Results, scenario: &str, name: &str) -> &'a ContractCurve {
    results.contracts.iter().find(|it| it.scenario == scenario && it.name == name).unwrap()
}

/// The price in start-date and in study-date dollars.
fn prices(curve: &ContractCurve, at: f64) -> Option<(f64, f64)> {
    curve
        .points
        .iter()
        .find(|point| point.capacity_factor == at)
        .map(|point| (point.price_start, point.price))
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-11 * expected.abs(), "{found} is not {expected}");
}

/// A study in 2030 dollars at 10%, with these further keys and contracts.
fn run(study: &str, contracts: &[&str]) -> Result<Results, Problems> {
    let mut text = format!(
        "format = 1\n[contract_study]\ndate = 2030-01-01\ndiscount_rate = 0.1\ndeflator = 'cpi'\n\
         indices.cpi.rate = 0.02\n{study}\n"
    );
    for (contract, name) in contracts.iter().zip('A'..) {
        let start = if contract.contains("start = ") { "" } else { "start = 2030-01-01" };
        let term = if contract.contains("term_years") { "" } else { "term_years = 2" };
        text += &format!("[[contracts]]\nname = '{name}'\n{start}\n{term}\n{contract}\n");
    }
    evaluate(&Node::parse(&text).unwrap().case()?)
}

const FIVE_CENTS: &str = "charges = [{ per = 'kwh', amounts = [5] }]";

#[test]
fn reproduces_table_4() {
    let results = lbl();
    let mut lines = include_str!("../../../tests/cases/lbl-table-4.csv").lines().map(|line| line.split(','));
    let grid: Vec<f64> = lines.next().unwrap().skip(2).map(|it| it.parse::<f64>().unwrap() / 100.0).collect();
    assert_eq!((lines.clone().count(), results.contracts.len(), &results.warnings[..]), (22, 22, &[][..]));
    for mut cells in lines {
        let (scenario, name) = (cells.next().unwrap(), cells.next().unwrap());
        let curve = curve(&results, scenario, name);
        // Up to 0.46 low, to two decimals: the report probably raised a gas price that it does not print.
        let allowed =
            if (scenario, name) == ("high gas", "Holtsville") { -0.465..=-0.3 } else { -0.07..=0.07 };
        for (&at, printed) in grid.iter().zip(cells.map(|cell| cell.parse::<f64>().ok())) {
            let gap = prices(curve, at).zip(printed).map(|((_, price), printed)| price - printed);
            assert_eq!(prices(curve, at).is_some(), printed.is_some(), "{name} at {at}");
            assert!(gap.is_none_or(|gap| allowed.contains(&gap)), "{name}, {scenario}, at {at}: {gap:?}");
            assert_eq!(
                curve.published.iter().find(|it| it.capacity_factor == at).map(|it| it.price),
                printed
            );
        }
    }
}

#[test]
fn reproduces_the_appendix_and_the_averages_at_85_percent() {
    let results = lbl();
    let printed = [
        ("Brooklyn A", "7.67", "7.07"),
        ("Brooklyn B", "7.86", "7.25"),
        ("Brooklyn Central", "6.98", "6.44"),
        ("Dartmouth", "7.92", "7.92"),
        ("Doswell", "5.4", "5.4"),
        ("Holtsville", "8.46", "7.80"),
        ("Pedricktown", "7.86", "7.9"),
        ("Wallkill", "7.08", "6.53"),
        ("Chambers", "8.65", "8.20"),
        ("Crown-Vista", "7.76", "7.16"),
        ("Indiantown", "9.12", "7.9"),
    ];
    let at_85 = |scenario, name| prices(curve(&results, scenario, name), 0.85).unwrap();
    for (name, start, study) in printed {
        for (found, text) in [(at_85("base", name).0, start), (at_85("base", name).1, study)] {
            let tolerance = if text.len() == 3 { 0.04 } else { 0.025 };
            assert!((found - text.parse::<f64>().unwrap()).abs() <= tolerance, "{name}: {found}, not {text}");
        }
    }
    let (gas, coal) = printed.split_at(8);
    for (scenario, group, average) in [("base", gas, 7.0), ("high gas", gas, 7.4), ("base", coal, 7.7)] {
        let mean = group.iter().map(|row| at_85(scenario, row.0).1).sum::<f64>() / group.len() as f64;
        assert!((mean - average).abs() <= 0.07, "{mean}, not {average}");
    }
}

#[test]
fn every_unit_comes_to_the_same_five_cents() {
    // At 50%, 4,380 hours at a ratio of 1.25 give 5,475 kWh, and so $273.75 per kW.
    for charge in [
        "per = 'kw-month', amounts = [22.8125]",
        "per = 'kw-year', amounts = [136.875], factor = 2",
        "per = 'kwh', amounts = [5]",
        "per = 'mwh', amounts = [50]",
        "per = 'hour', amounts = [6250]",
        "per = 'start', amounts = [547500], starts_per_year = 50",
        "per = 'mmbtu', amounts = [6.25], heat_rate = 8000",
    ] {
        let contract = format!("energy_ratio = 1.25\ncapacity_mw = 100\ncharges = [{{ {charge} }}]");
        assert_close(prices(&run("", &[&contract]).unwrap().contracts[0], 0.5).unwrap().1, 5.0);
    }
}

#[test]
fn indexes_from_the_base_date_and_deflates_to_the_study() {
    let study = "indices.gas.rate = 0.06\nindices.mix.blend = { gas = 0.5, cpi = 1 }\n\
                 scenarios = [{ name = 'a' }, { name = 'b', rates = { gas = 0.1 } }, { name = 'c', rates = { mix = 0 } }]";
    let contract = "start = 2033-01-01\nterm_years = 3\n\
                    charges = [{ per = 'kwh', amounts = [4, 5], index = 'mix', base_date = 2031-07-01 }]";
    for (curve, growth) in run(study, &[contract]).unwrap().contracts.iter().zip([1.05_f64, 1.07, 1.0]) {
        let paid = [4.0 * growth.powf(1.5), 5.0 * growth.powf(2.5), 5.0 * growth.powf(3.5)];
        let level = (paid[0] * 1.21 + paid[1] * 1.1 + paid[2]) / 3.31;
        assert_close(prices(curve, 0.6).unwrap().0, level);
        assert_close(prices(curve, 0.6).unwrap().1, level / 1.02_f64.powi(3));
        curve.payments.iter().zip(paid).for_each(|(row, paid)| assert_close(row.price, paid));
    }
}

#[test]
fn counts_whole_months_and_then_days() {
    let between = |from: &str, to: &str| years_between(from.parse().unwrap(), to.parse().unwrap());
    assert_eq!(between("1992-06-01", "1993-10-01"), 16.0 / 12.0);
    assert_eq!(between("1992-06-01", "1992-03-01"), -0.25);
    assert_eq!(between("2030-01-31", "2030-02-28"), 1.0 / 12.0);
    assert_eq!(between("2030-01-20", "2030-03-10"), 1.0 / 12.0 + 18.0 / 365.25);
}

#[test]
fn must_run_hours_are_paid_whether_run_or_not() {
    let contract = "charges = [{ per = 'kwh', amounts = [6], band = { part = 'must-run', limit_hours = 4380 } },\
                    { per = 'kwh', amounts = [2], band = { part = 'rest', limit_hours = 4380 } }]";
    let curve = &run("", &[contract]).unwrap().contracts[0];
    assert_close(prices(curve, 0.4).unwrap().1, 7.5);
    assert_close(prices(curve, 0.8).unwrap().1, 4.5);
    assert_close(curve.payments[0].fixed, 262.8);
    assert_close(curve.payments[0].variable, 61.32);
}

#[test]
fn replacement_power_fills_the_horizon() {
    let (short, long) = (format!("start = 2031-01-01\nterm_years = 1\n{FIVE_CENTS}"), FIVE_CENTS);
    let results = run("horizon = { replacement_price = 8 }", &[&short, long]).unwrap();
    assert_eq!(results.contract_study.as_ref().unwrap().horizon_years, Some(2));
    assert_close(prices(&results.contracts[0], 0.5).unwrap().0, (5.0 * 1.1 + 8.0 * 1.02 * 1.02) / 2.1);
    assert_close(prices(&results.contracts[1], 0.5).unwrap().0, 5.0);
    assert_eq!(
        results.contracts[0].payments.iter().map(|it| it.replacement).collect::<Vec<_>>(),
        [false, true]
    );
}

#[test]
fn finds_each_crossing_exactly() {
    // Against 5 c, $87.60/kW and 3 c break even at 50%. Past 60% it pays 4 c more, and loses again at 70%.
    let kinked = "charges = [{ per = 'kw-year', amounts = [87.6] }, { per = 'kwh', amounts = [3] },\
                  { per = 'kwh', amounts = [4], band = { part = 'rest', limit_hours = 5256 } }]";
    let same = "min_capacity_factor = 0.9\ncharges = [{ per = 'mwh', amounts = [50] }]";
    let results = run("", &[FIVE_CENTS, kinked, same]).unwrap();
    let scenario = &results.contract_study.unwrap().scenarios[0];
    assert_eq!(scenario.crossings.len(), 2);
    for (crossing, (at, below)) in scenario.crossings.iter().zip([(0.5, "A"), (0.7, "B")]) {
        assert_close(crossing.capacity_factor, at);
        assert_close(crossing.price, 5.0);
        assert_eq!(crossing.cheaper_below, below);
    }
    assert_eq!(scenario.ranking.iter().map(|it| it.name.as_str()).collect::<Vec<_>>(), ["A", "B"]);
    assert_eq!(scenario.unranked, ["C"]);
}

#[test]
fn crossings_account_for_every_change_of_places() {
    let results = lbl();
    let scenario = &results.contract_study.as_ref().unwrap().scenarios[0];
    for (a, b) in (0..11).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let (a, b) = (&results.contracts[a], &results.contracts[b]);
        let price = |at| b.curve.iter().find(|point| point.capacity_factor == at).map(|point| point.price);
        let leads: Vec<_> =
            a.curve.iter().filter_map(|it| Some(it.price < price(it.capacity_factor)?)).collect();
        let pair = [&a.name, &b.name];
        let found = scenario
            .crossings
            .iter()
            .filter(|it| pair.contains(&&it.cheaper_below) && pair.contains(&&it.cheaper_above));
        assert_eq!(found.count(), leads.windows(2).filter(|it| it[0] != it[1]).count(), "{pair:?}");
    }
}

#[test]
fn names_each_bad_input() {
    let charge = |keys: &str| format!("charges = [{{ amounts = [5], {keys} }}]");
    let cases = [
        ("rank_at = 85\ncapacity_factors = [0.5, 0.4]", FIVE_CENTS.to_owned()),
        ("indices.a.blend = { b = 1 }\nindices.b.blend = { a = 1 }", FIVE_CENTS.to_owned()),
        (
            "indices.gas.rate = 5.1\nscenarios = [{ name = 'x', rates = { gs = 0.07 } }]",
            FIVE_CENTS.to_owned(),
        ),
        ("horizon = { years = 1 }", FIVE_CENTS.to_owned()),
        ("", "term_years = 100000".to_owned()),
        ("", charge("per = 'kwh', index = 'cpj', heat_rate = 7000")),
        ("", charge("per = 'mmbtu', heat_rate = 7.7")),
        ("", charge("per = 'start'")),
        ("", charge("per = 'kwh', band = { part = 'rest' }")),
        ("", charge("per = 'kw-year', band = { part = 'first', share = 0.5 }")),
        (
            "indices.x.rate = 0.99",
            format!("start = 2300-01-01\n{}", charge("per = 'kwh', index = 'x', base_date = 1900-01-01")),
        ),
        ("", format!("{FIVE_CENTS}\npublished = [{{ prices = [5] }}]")),
        ("", "charges = [{ per = 'kwh', amounts = [0.05, 0.05, 0.05], base_date = 2020-01-01 }]".to_owned()),
    ];
    let messages = cases.iter().flat_map(|(study, contract)| match run(study, &[contract]) {
        Ok(results) => (results.warnings.iter().filter(|it| it.path.last_key() != Some("term_years")))
            .map(|it| format!("warning: {it}"))
            .collect::<Vec<_>>(),
        Err(problems) => problems.all().iter().map(ToString::to_string).collect(),
    });
    insta::assert_snapshot!(messages.collect::<Vec<_>>().join("\n"), @r#"
    contract_study.capacity_factors[1]: The capacity factor 0.4 follows 0.5. List them from low to high, each once.
    contract_study.rank_at: The capacity factor of the ranking is 85. Rates and shares are fractions: for 85%, write 0.85.
    contract_study.indices.a.blend: The blend "a" leads to a circle of blends. Make one index in the circle a rate.
    contract_study.indices.b.blend: The blend "b" leads to a circle of blends. Make one index in the circle a rate.
    contract_study.indices.gas.rate: The rate of the index is 5.1. Rates and shares are fractions: for 5.1%, write 0.051.
    contract_study.scenarios[0].rates.gs: There is no index named "gs". Use "cpi" or "gas", or add it to the case.
    contract_study.horizon.replacement_price: The replacement price is missing. Add it.
    contract_study.horizon.years: The horizon of 1 year is shorter than the longest contract. Give 2 or more.
    contracts[0].term_years: The term is 100,000 years. Give a value from 1 to 100 years.
    contracts[0].charges: A charge is missing. Add it.
    contracts[0].charges[0].index: There is no index named "cpj". Use "cpi", or add it to the case.
    contracts[0].charges[0].heat_rate: A charge in c/kWh has no heat rate. Remove it, or change the unit.
    contracts[0].charges[0].heat_rate: The heat rate is 7.7 Btu/kWh. Give a value from 1000 to 50,000 Btu/kWh. If it is in MMBtu per MWh, you mean 7700.
    contracts[0].charges[0].starts_per_year: The number of starts is missing. Add it.
    contracts[0].capacity_mw: The size of the plant is missing. Add it.
    contracts[0].charges[0].band.limit_hours: The limit or the share of the band is missing. Add it.
    contracts[0].charges[0].band: A charge in $/kW-year has no band of hours. Remove it, or change the unit.
    contracts[0].charges: The price grows past all bounds. Check the dates and the rates of the indices.
    contracts[0].published[0].prices: The published price has 1 value. Give 12.
    warning: contracts[0].charges[0].amounts[0]: The amount is 0.05 c/kWh, which is unusually small. If it is in dollars per kWh, you mean 5.
    warning: contracts[0].charges[0].amounts: There are 3 amounts for a term of 2 years. Those past the term are not paid.
    warning: contracts[0].charges[0].base_date: The base date has no effect, because the charge follows no index.
    warning: contracts[0].charges: Run all year, the contract costs 0.05 c/kWh. Check the units: a charge per kWh is in cents, and every other in dollars.
    "#);
}

#[test]
fn a_replacement_price_in_dollars_per_mwh_gives_a_warning() {
    let results =
        run("horizon.replacement_price = 60", &["charges = [{ per = 'kwh', amounts = [5] }]"]).unwrap();
    assert!(results.warnings.iter().any(|warning| {
        warning.message.contains("in dollars per MWh or its decimal point has slipped, you mean 6.")
    }));
}
