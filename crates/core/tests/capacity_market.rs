//! Offer caps and floors, against the worked case, the tariff's thresholds and sums done by hand.

use levelize_core::capacity_market::{
    CapResult, CrfTable, FactorSource, RECOVERY_PERIODS, Schedule, capital_recovery_factor,
};
use levelize_core::{Node, Path, Problems, Results, evaluate};
use serde_json::Value;

const WORKED: &str = include_str!("../../../tests/cases/capacity-market.toml");

/// 100 MW of gas with $1 million of each cost, 12 years old at the end of 2022/23.
const UNIT: &str = "
    [[offer_caps]]
    name = 'Unit'
    delivery_year = 2023
    base_auction_date = 2021-05-19
    installed_mw = 100
    ucap_share = 0.8
    fuel = 'gas'
    in_service = 2011-01-01
    costs = { aoml = 1e6, aae = 1e6, afae = 1e6, ame = 1e6, ave = 1e6, atfi = 1e6, acc = 1e6, acle = 1e6 }
    handy_whitman = 0.025
    arpir = 2e5
    cpqr = 3e5
    net_cone = 300
    investment = { amount = 2e7 }
    revenues = { forecast = 4.7e6 }";

const BID: &str = "
    [evaluation]
    discount_rate = 0.07
    inflation = 0.02
    base_year = 2030
    [rec]
    years = 'energy'
    price = { from = 2030, values = [10] }
    [zones.Z]
    capacity_price = { from = 2030, values = [100] }
    energy = { year = 2030, growth = { from = 2031, values = [0] }, monthly = { on_peak = FLAT, off_peak = FLAT } }
    [[projects]]
    name = 'Wind'
    zone = 'Z'
    term_years = 2
    phases = [{ mw = 100, start = 2030-12-01 }]
    price = { from = 2031, values = [100, 110, 120] }
    output = { capacity_factor = 0.5 }
    ucap = { rule = 'share', share = { from = 2031, values = [0.25] } }";

/// The worked case with a unit and a bid. Each change is `key = value`, or a key alone to remove it.
fn run(table: &str, changes: &[&str]) -> Result<Results, Problems> {
    let bid = BID.replace("FLAT", &format!("{:?}", [40; 12]));
    let mut document = Node::parse(&format!("{WORKED}{UNIT}{bid}")).unwrap();
    for change in changes {
        let at = |key| Path::of(table).down(key);
        match change.split_once(" = ") {
            Some((key, value)) => document
                .set(&at(key), Node::parse(&format!("format = 1\nit = {value}")).unwrap().get("it").clone()),
            None => document.remove(&at(change)),
        }
    }
    evaluate(&document.case()?)
}

fn cap(changes: &[&str]) -> CapResult {
    run("offer_caps.0", changes).unwrap().offer_caps.remove(0)
}

fn allowed(changes: &[&str]) -> String {
    let rows = cap(changes).investment.unwrap().schedules;
    rows.iter().filter(|row| row.allowed).map(|row| row.schedule.label()).collect::<Vec<_>>().join(", ")
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-11 * expected.abs(), "{found} is not {expected}");
}

fn assert_holds(found: &Value, expected: &Value) {
    match expected {
        Value::Object(keys) => keys.iter().for_each(|(key, value)| assert_holds(&found[key], value)),
        Value::Array(items) => items.iter().enumerate().for_each(|(i, item)| assert_holds(&found[i], item)),
        Value::Number(number) => assert_close(found.as_f64().unwrap(), number.as_f64().unwrap()),
        _ => assert_eq!(found, expected),
    }
}

#[test]
fn matches_the_worked_case_and_the_printed_example() {
    let results = evaluate(&Node::parse(WORKED).unwrap().case().unwrap()).unwrap();
    let expected = include_str!("../../../tests/cases/capacity-market.expected.json");
    assert_holds(&serde_json::to_value(&results).unwrap(), &serde_json::from_str(expected).unwrap());
    let scaled: Vec<_> = results.mopr[0].years.iter().map(|row| row.scaled.round() as i32).collect();
    assert_eq!(scaled, [442, 451, 460, 469, 478, 488, 497, 506, 515, 524]);
    assert_eq!(results.mopr[0].pv_total.round(), 1955.0);
}

#[test]
fn the_crf_recovers_the_investment_after_tax() {
    let macrs = [5.0, 9.5, 8.55, 7.7, 6.93, 6.23, 5.9, 5.9, 5.91, 5.9, 5.91, 5.9, 5.91, 5.9, 5.91, 2.95];
    for (wacc, tax, bonus) in [(0.082, 0.28, 0.8), (0.12, 0.4, 0.0), (0.05, 0.21, 1.0), (0.0, 0.3, 0.5_f64)] {
        for years in RECOVERY_PERIODS {
            let (revenue, mut owed) = (capital_recovery_factor(wacc, tax, bonus, years), 1.0);
            for year in 0..years {
                let first = if year == 0 { bonus } else { 0.0 };
                let depreciation = first + (1.0 - bonus) * macrs.get(year).unwrap_or(&0.0) / 100.0;
                // Cash comes in the middle of each year.
                owed *= f64::powf(1.0 + wacc, if year == 0 { 0.5 } else { 1.0 });
                owed -= revenue - tax * (revenue - depreciation);
            }
            assert!(owed.abs() < 1e-12, "{owed} is left after {years} years at {wacc}");
        }
    }
}

#[test]
fn sums_the_avoidable_cost_rate() {
    // 1.125 x 8 + 0.2 + 0.125 x 20 + 0.3 is $12 million; less 4.7, over 80 MW and 365 days, is $250.
    assert_close(cap(&[]).avoidable_cost_rate, 120_000.0);
    assert_close(cap(&[]).offer_cap, 250.0);
    assert_close(cap(&["investment"]).avoidable_cost_rate, 95_000.0);
    assert_close(cap(&["investment.schedule = '6-to-10'"]).avoidable_cost_rate, 117_800.0);
    assert_eq!(cap(&["revenues.forecast = 13e6"]).offer_cap, 0.0);
    let past =
        ["delivery_year = 2022", "base_auction_date = 2018-05-10", "revenues.history = [4e6, 4e6, 6.1e6]"];
    assert_close(cap(&[&past[..], &["revenues.forecast = 0"]].concat()).offer_cap, 250.0);
}

#[test]
fn the_legacy_table_ends_with_the_base_auction_for_2022_23() {
    let table = |changes: &[&str]| {
        cap(changes).investment.map(|it| (it.crf_table, it.crf, it.schedules[7].crf)).unwrap()
    };
    assert_eq!(table(&[]), (CrfTable::Legacy, 0.125, 1.1));
    let earlier = ["delivery_year = 2022", "base_auction_date = 2018-05-10", "revenues.history = [0]"];
    assert_eq!(table(&[&earlier[..], &["auction = 'incremental'"]].concat()).0, CrfTable::Legacy);
    for change in ["auction = 'incremental'", "delivery_year = 2024"] {
        assert_eq!((table(&[change]).0, table(&[change]).2), (CrfTable::Formula, 1.1));
        assert_close(table(&[change]).1, 0.10388120190289733);
    }
    let posted = "investment.posted_crf = [0.4, 0.3, 0.2, 0.15, 0.12, 0.11, 0.1]";
    assert_eq!(table(&["delivery_year = 2024", posted]), (CrfTable::Posted, 0.12, 1.1));
}

#[test]
fn age_is_whole_years_at_the_end_of_the_delivery_year() {
    let rows = [
        "1 to 5",
        "1 to 5, 6 to 10",
        "6 to 10, 11 to 15",
        "11 to 15, 16 to 20",
        "16 to 20, 21 to 25",
        "21 to 25, 25 Plus",
    ];
    for (age, pair) in [6, 11, 16, 21, 25].into_iter().zip(rows.windows(2)) {
        assert_eq!(allowed(&[&format!("in_service = {}-06-02", 2023 - age)]), pair[0]);
        assert_eq!(allowed(&[&format!("in_service = {}-06-01", 2023 - age)]), pair[1]);
    }
    assert_eq!(allowed(&["in_service = 2023-05-31"]), "1 to 5");
}

const REQUIRED: &str = "investment.governmental_requirement = true";

#[test]
fn mandatory_capex_needs_each_of_its_conditions() {
    let is_open = |base: &[&str], change: &str| allowed(&[base, &[change]].concat()).contains("Mandatory");
    let costly = [REQUIRED, "in_service = 2007-06-01"];
    assert_eq!(allowed(&costly), "25 Plus, Mandatory CapEx");
    assert!(is_open(&costly, "fuel = 'oil'") && is_open(&costly, "fuel = 'coal'"));
    for change in [
        "in_service = 2007-06-02",
        "investment.amount = 19999999",
        "fuel = 'other'",
        "investment.governmental_requirement",
    ] {
        assert!(!is_open(&costly, change), "{change}");
    }
    let old = [
        REQUIRED,
        "fuel = 'coal'",
        "in_service = 1971-05-19",
        "investment.separate_vrr_curve = true",
        "investment.amount = 1",
    ];
    assert_eq!(allowed(&old), "25 Plus, Mandatory CapEx");
    for change in [
        "in_service = 1971-05-20",
        "fuel = 'oil'",
        "investment.separate_vrr_curve",
        "investment.governmental_requirement",
    ] {
        assert!(!is_open(&old, change), "{change}");
    }
}

#[test]
fn forty_plus_needs_each_of_its_conditions() {
    let old = "in_service = 1981-05-19";
    assert_eq!(allowed(&[old]), "25 Plus, 40 Plus Alternative");
    assert_eq!(allowed(&[old, REQUIRED, "fuel = 'oil'"]), "25 Plus, Mandatory CapEx, 40 Plus Alternative");
    for change in ["in_service = 1981-05-20", "fuel = 'coal'", "investment.part_v_payment = true"] {
        assert_eq!(allowed(&[old, change]), "21 to 25, 25 Plus");
    }
    let early = |year| {
        allowed(&[
            "in_service = 1950-01-01",
            REQUIRED,
            "base_auction_date = 2007-10-01",
            "revenues.history = [0]",
            year,
        ])
    };
    assert_eq!(early("delivery_year = 2009"), "21 to 25, 25 Plus");
    assert_eq!(early("delivery_year = 2010"), "25 Plus, Mandatory CapEx, 40 Plus Alternative");
}

#[test]
fn net_cone_limits_the_options_in_a_base_auction() {
    let old = |change| cap(&["in_service = 1970-01-01", REQUIRED, change]);
    let highest = old("net_cone = 300");
    assert_eq!((highest.offer_cap, highest.investment.unwrap().schedule), (300.0, Schedule::FortyPlus));
    assert_close(old("investment.schedule = 'mandatory-capex'").offer_cap, 270.0);
    assert_close(old("investment.schedule = '25-plus'").offer_cap, (4.8e6 + 0.363 * 2e7) / 29_200.0);
    for change in ["net_cone = 918", "auction = 'incremental'"] {
        assert_close(old(change).offer_cap, (4.8e6 + 1.1 * 2e7) / 29_200.0);
    }
    assert_eq!(old("net_cone = 917").offer_cap, 917.0);
}

#[test]
fn multi_year_pricing_starts_at_450_dollars_a_kw() {
    let is_open = |changes: &[&str]| cap(changes).investment.unwrap().multi_year.allowed;
    assert!(is_open(&["investment.amount = 45e6"]) && !is_open(&["investment.amount = 44999999.99"]));
    assert!(is_open(&["installed_mw = 16.1", "investment.amount = 7245000"]));
}

#[test]
fn a_rebate_needs_a_rise_past_ten_dollars_and_ten_percent() {
    let rebate = |with: f64, without: f64, flags: &str| {
        let test = format!(
            "rebate = {{ clearing_price = {with}, price_without_apir = {without}, cleared_mw = 80, {flags} }}"
        );
        cap(&[&test]).rebate.unwrap().payment
    };
    let set = "set_price = true";
    assert_eq!((rebate(40.2, 30.2, set), rebate(220.0, 200.0, set)), (0.0, 0.0));
    assert_close(rebate(40.21, 30.2, set), 10.01 * 80.0 * 365.0);
    assert_close(rebate(220.01, 200.0, set), 20.01 * 80.0 * 365.0);
    assert_eq!(rebate(300.0, 200.0, "set_price = false"), 0.0);
    assert_eq!(rebate(300.0, 200.0, "set_price = true, completed = true"), 0.0);
}

#[test]
fn derives_the_scaling_factor_unless_it_is_given() {
    let both = run("mopr.0", &["plant_life_years = 20"]).unwrap().mopr.remove(0);
    assert_eq!((both.scaling_factor, both.scaling_factor_source), (1.3, FactorSource::Given));
    let derived = run("mopr.0", &["plant_life_years = 20", "scaling_factor"]).unwrap().mopr.remove(0);
    let payment = |rate: f64| rate / (1.0 - (1.0 + rate).powi(-20));
    assert_close(derived.scaling_factor, payment(0.08) / payment(0.0502));
    assert_eq!(
        (format!("{:.3}", derived.scaling_factor), derived.scaling_factor_source),
        ("1.267".into(), FactorSource::Derived)
    );
    assert_close(derived.floor, 477.2289566070767 / 1.3 * derived.scaling_factor - 207.74262782573115);
}

#[test]
fn an_orec_payment_is_already_the_total() {
    // A MW of UCAP gives 48 MWh a day. Delivery covers 182 days of the first energy year, a whole year with a
    // leap day, and 183 days of the last.
    let weights = [182.0, 366.0 / 1.08, 183.0 / 1.08 / 1.08];
    let level =
        |values: [f64; 3]| (0..3).map(|i| values[i] * weights[i]).sum::<f64>() / weights.iter().sum::<f64>();
    let floor =
        |energy| run("mopr.0", &["project = 'Wind'", "capacity_payments", energy]).unwrap().mopr[0].floor;
    let scaled = 1.3 * 48.0 * level([100.0, 110.0, 120.0]);
    assert_close(floor("energy_ancillary"), scaled - 48.0 * 40.0);
    assert_close(floor("energy_ancillary = [1000, 1100, 1300]"), scaled - level([1000.0, 1100.0, 1300.0]));
}

#[test]
fn names_each_bad_input() {
    let cases: &[(&str, &[&str])] = &[
        ("crf", &["equity_share = 45", "bonus_depreciation"]),
        ("mopr.0", &["scaling_factor", "energy_ancillary = [200]", "merchant_spread = 0.01"]),
        ("mopr.0", &["project = 'Wind'"]),
        ("mopr.0", &["project = 'Wnd'", "capacity_payments"]),
        ("offer_caps.0", &["ucap_share = 80", "costs", "revenues", "installed_mw = -1"]),
        ("offer_caps.0", &["in_service = 2023-06-01", "base_auction_date = 2022-06-01"]),
        ("offer_caps.0", &["investment.schedule = '25-plus'"]),
        ("offer_caps.0", &["in_service = 1970-01-01", "net_cone"]),
        (
            "offer_caps.0",
            &["delivery_year = 2024", "investment.posted_crf = [0.1, 0.11, 0.12, 0.15, 0.2, 0.3, 0.4]"],
        ),
        ("offer_caps.0", &["rebate = { clearing_price = 90, price_without_apir = 100, cleared_mw = 80 }"]),
        ("offer_caps.0", &["investment.crf_table = 'formula'", "revenues.history = [1]"]),
    ];
    let messages = cases.iter().flat_map(|(table, changes)| match run(table, changes) {
        Ok(results) => (results.warnings.iter().filter(|it| it.path.last_key() != Some("term_years")))
            .map(|it| format!("warning: {it}"))
            .collect::<Vec<_>>(),
        Err(problems) => problems.all().iter().map(ToString::to_string).collect(),
    });
    insta::assert_snapshot!(messages.collect::<Vec<_>>().join("\n"), @r#"
    crf.equity_share: The equity share is 45. Rates and shares are fractions: for 45%, write 0.45.
    crf.bonus_depreciation: The bonus depreciation is missing. Add it.
    mopr[0].merchant_spread: The merchant spread of 1% is below the investment-grade spread of 1.61%. Swap them.
    mopr[0].scaling_factor: The scaling factor is missing. Give it, or plant_life_years to derive it.
    mopr[0].energy_ancillary: The energy and ancillary revenue has 1 value, but the payments run for 10 delivery years. Give one for each year.
    mopr[0]: The payment stream is given as capacity_payments and project. Keep one.
    mopr[0].project: There is no project named "Wnd". Use "Wind", or add it to the case.
    offer_caps[0].installed_mw: The installed size is -1 MW. Give a value from 0.001 to 100,000 MW.
    offer_caps[0].ucap_share: The UCAP share is 80. Rates and shares are fractions: for 80%, write 0.8.
    offer_caps[0].costs.aoml: An avoidable cost is missing. Add it.
    offer_caps[0].revenues.forecast: The forecast of net revenues is missing. Add it.
    offer_caps[0].in_service: The unit first runs on 2023-06-01, after delivery year 2022/23. Give an earlier date.
    offer_caps[0].base_auction_date: The base auction is on 2022-06-01, but delivery year 2022/23 starts on 2022-06-01. Give a date in the five years before that.
    offer_caps[0].investment.schedule: The schedule 25 Plus may not be elected. The unit has run 12 whole years by the end of 2022/23, too few for this schedule. Elect 11 to 15 or 6 to 10.
    offer_caps[0].net_cone: Net CONE, which limits an offer under 40 Plus Alternative, is missing. Add it.
    offer_caps[0].investment.posted_crf[1]: The factor for 5 years, 0.11, is above the one before it. List them for 4, 5, 10, 15, 20, 25 and 30 years, in that order.
    offer_caps[0].rebate.price_without_apir: The price without the investment, $100.00, is above the clearing price of $90.00. Swap them.
    warning: offer_caps[0].revenues.history: Past revenues are not used: from 2022/23 the tariff takes a forecast.
    warning: offer_caps[0].investment.crf_table: The tariff uses the legacy table through the 2022/23 base auction and not after it, so this cap departs from the tariff.
    "#);
}
