//! The bidder's cash flow. The worked case and the comparison with SAM are among the tests of the command.

use crate::oracle::{self, Sums, clock, number};
use crate::{Edit, assert_close, assert_says, level, mixes, open, paper};
use levelize_core::finance::FinanceResult;
use levelize_core::lnoc::{Driver, ReturnSolution};
use levelize_core::problem::Code;
use levelize_core::{Node, Path};
use serde_json::{Value, json};

/// $200 million for 100 MW, and earnings of 43.8 - 3.8 = $40 million in each of ten years but for leap days. No tax.
fn untaxed() -> Node {
    let finance = json!({
        "capital_cost_per_kw": 2000, "fixed_cost_per_kw_year": 38, "cost_escalation": 0,
        "federal_tax": 0, "state_tax": 0, "depreciation": "macrs-5", "target_return": 0.1,
    });
    paper().with("projects.0.finance", finance).with("projects.0.term_years", json!(10))
}

fn with(key: &str, value: Value) -> Node {
    untaxed().with(&format!("projects.0.finance.{key}"), value)
}

fn result(case: &Node) -> FinanceResult {
    case.results().finance.remove(0)
}

fn warnings(case: &Node) -> String {
    case.results().warnings.iter().map(|it| format!("{}\n", it.message)).collect()
}

#[test]
fn two_years_as_on_paper() {
    // $60 million earns 40 and 40, and -60 + 40 x + 40 x² is zero at x = (√7 - 1) / 2.
    let case = with("capital_cost_per_kw", json!(600)).with("projects.0.term_years", json!(2));
    let found = result(&case);
    assert_close(found.equity_irr.unwrap(), 2.0 / (7_f64.sqrt() - 1.0) - 1.0, "the IRR");
    assert_close(found.npv, (-60.0 + 40.0 / 1.1 + 40.0 / 1.21) * 1e6, "the NPV");
    // It needs 60 x 1.21 / 2.1 + 3.8 = $38.3714 million a year, or $87.606 for each of 438,000 MWh.
    assert_eq!(found.break_even_price, Some(87.61));
    assert_close(found.break_even_lnoc.unwrap(), 87.61 - 47.0, "its LNOC");
}

#[test]
fn each_operating_year_sums_its_hours_in_and_after_the_term() {
    let mut tried = 0;
    for seed in 7000..7030 {
        let mut case = mixes::with_contract(seed);
        if case.to_string().contains("\"dated\"") || case.to_string().contains("year_month") {
            continue;
        }
        let term = number(&case["projects"][0]["term_years"]) as i32;
        let life = if tried == 0 { 12 } else { term + 2 };
        case["projects"][0]["finance"] = with("life_years", json!(life))
            .with("projects.0.finance.ptc_per_mwh", json!(1))
            .get("projects.0.finance")
            .json();
        let (case, mut years) = (open(&case), Vec::<Sums>::new());
        let given = case.json();
        let [in_term, after] =
            [0..term, term..life].map(|ages| oracle::months(&given, &given["projects"][0], ages));
        let (year, month) = *in_term.keys().next().unwrap();
        for (&(y, m), sums) in in_term.iter().chain(&after) {
            let index = (12 * (y - year) as usize + m - month) / 12;
            years.resize(years.len().max(index + 1), Sums::default());
            years[index].add(sums);
        }
        let found = result(&case).years;
        assert_eq!(found.len(), years.len(), "seed {seed}");
        for ((found, sums), y) in found.iter().zip(years).zip(year..) {
            let (what, days) = (
                format!("seed {seed}, {y}"),
                clock::number((y + 1, month, 1)) - clock::number((y, month, 1)),
            );
            assert_close(found.revenue, sums.seller, &what);
            assert_close(found.output_mwh, sums.mwh + sums.lost, &what);
            assert_close(found.operating_cost, 38.0 * sums.kw_days / days as f64, &what);
            assert_close(found.credits, sums.young, &what);
        }
        tried += 1;
    }
    assert!(tried >= 6, "only {tried} cases");
}

#[test]
fn a_cent_below_the_break_even_price_does_not_pay() {
    let debt = json!({ "rate": 0.06, "years": 8, "dscr": 1.4, "share": 0.7 });
    for form in mixes::FORMS {
        let case = with("debt", debt.clone())
            .with("projects.0.finance.federal_tax", json!(0.21))
            .with("projects.0.settlement.form", json!(form));
        let price = result(&case).break_even_price.unwrap();
        let [below, at] =
            [-0.01, 0.0].map(|more| result(&case.with("projects.0.price", level(price + more))).npv);
        assert!(below < 0.0 && at >= 0.0, "{form}: {below} and {at}");
        let compared = case
            .with("form_comparison", json!({}))
            .with("uncertainty.draws", json!(1))
            .results()
            .form_comparisons
            .remove(0);
        assert_eq!(
            compared.forms.iter().find(|row| row.form == compared.form).unwrap().break_even_price,
            Some(price)
        );
    }
}

#[test]
fn solves_for_a_return() {
    let case = with("capital_cost_per_kw", json!(600)).with("projects.0.term_years", json!(2));
    let solve = |rate| ReturnSolution::of(&case.case().unwrap(), 0, &case.results().bids[0], rate);
    // 20% needs 60 x 1.44 / 2.2 + 3.8 = $43.0727 million a year, or $98.3396 for each MWh.
    assert_eq!(solve(0.2).unwrap().0.solution.first_year_price, 98.34);
    assert_says(&solve(12.0).unwrap_err().to_string(), "for 10%, write 0.1");
}

#[test]
fn the_window_lies_between_the_price_that_pays_and_the_price_that_wins() {
    let case = with("capital_cost_per_kw", json!(600)).with("projects.0.term_years", json!(2));
    let window = |lnoc: f64| case.with("projects.0.target.lnoc", json!(lnoc)).results().bid_windows.remove(0);
    assert_eq!((window(58.0).room, window(58.0).target.unwrap().price), (Some(17.39), 105.0));
    assert_says(
        &window(58.0).summary,
        "There is $17.39/MWh of room: the project earns its 10% from $87.61/MWh",
    );
    assert_says(&window(33.0).summary, "There is no room");
    assert_says(&window(33.0).summary, "up to $80.00/MWh, which is $7.61/MWh less.");
    assert!(window(58.0).curve.iter().all(|it| (it.lnoc - (it.price - 47.0)).abs() < 1e-9));
}

#[test]
fn each_end_of_the_tornado_is_the_break_even_price_of_a_changed_case() {
    let case = (with("debt", json!({ "rate": 0.06, "years": 8, "dscr": 1.4 }))
        .with("projects.0.finance.life_years", json!(15)))
    .with("projects.0.finance.variable_cost_per_mwh", json!(2))
    .with("projects.0.finance.dollar_year", json!(2023))
    .with("projects.0.settlement.form", json!("fixed-rec"));
    let swings = case.with("sensitivity", json!({})).results().break_even_tornadoes.remove(0).swings;
    let finance = |key: &str, value: f64| case.with(&format!("projects.0.finance.{key}"), json!(value));
    assert_eq!(swings.len(), 8);
    for swing in swings {
        let high = match swing.driver {
            Driver::CapitalCost => finance("capital_cost_per_kw", 2300.0),
            Driver::OperatingCost => finance("fixed_cost_per_kw_year", 43.7)
                .with("projects.0.finance.variable_cost_per_mwh", json!(2.3)),
            Driver::DebtRate => finance("debt.rate", 0.07),
            Driver::EnergyPrice => case.with("zones.Z.energy.monthly", crate::flat_prices(36.0)),
            Driver::CapacityPrice => case.with("zones.Z.capacity_price", level(208.0)),
            Driver::RecPrice => case.with("rec.price", level(16.9)),
            Driver::Output => case.with("projects.0.output.capacity_factor", json!(0.55)),
            _ => case.with("projects.0.phases.0.start", json!("2027-01-01")),
        };
        assert_eq!(
            Some(swing.break_even_price.unwrap()[1]),
            result(&high).break_even_price,
            "{:?}",
            swing.driver
        );
    }
}

#[test]
fn the_loan_is_held_in_every_draw() {
    // The loan is 40 / 1.6 = $25 million a year for two years at 0%, so equity puts in 10 and gets 43.8 f - 28.8 twice.
    let case = (with("capital_cost_per_kw", json!(600)).with("projects.0.term_years", json!(2)))
        .with("projects.0.finance.debt", json!({ "rate": 0, "years": 2, "dscr": 1.6 }))
        .with("uncertainty", json!({ "output": 0.12 }));
    let results = case.results();
    let (risk, lnocs) = (&results.return_risks[0], &results.simulation.unwrap().projects[0].percentiles);
    for (irr, chance) in [(risk.p10, 0.1), (risk.p50, 0.5), (risk.p90, 0.9)] {
        // The LNOC of the same draw is 57 - 4 / f, and rises with f as the return does.
        let factor = 4.0 / (57.0 - lnocs.iter().find(|it| it.chance == chance).unwrap().lnoc_at_most);
        let cash = 43.8 * factor - 28.8;
        assert_close(irr.unwrap(), 2.0 / ((1.0 + 40.0 / cash).sqrt() - 1.0) - 1.0, "a percentile");
    }
    // 10% needs 10 x 1.21 / 2.1 a year, and the factor is lognormal with mean 1.
    let z = ((28.8 + 12.1 / 2.1) / 43.8_f64).ln() / 0.12 + 0.06;
    let chance = 0.5 * libm::erfc(-z / std::f64::consts::SQRT_2);
    assert!(
        (risk.chance_of_missing - chance).abs() < 4.0 * (chance / 10_000.0).sqrt(),
        "{} against {chance}",
        risk.chance_of_missing
    );
}

#[test]
fn a_project_that_can_never_pay_says_so() {
    let case = with("capital_cost_per_kw", json!(5.4e6)).with("uncertainty", json!({ "draws": 100 }));
    let (results, said) = (case.results(), warnings(&case));
    assert_eq!((results.finance[0].equity_irr, results.finance[0].break_even_price), (None, None));
    assert_eq!((results.return_risks[0].p50, results.return_risks[0].chance_of_missing), (None, 1.0));
    assert_says(&said, "If it is per MW, you mean 5400.");
    assert_says(&said, "never pays back its equity");
    assert_says(&said, "this project can never pay");
    assert_says(&results.bid_windows[0].summary, "There is no room");
}

#[test]
fn warns_of_what_no_lender_would_accept() {
    assert_eq!(warnings(&untaxed()), "");
    let debt = |share: f64, years: i32| with("debt", json!({ "rate": 0.06, "years": years, "share": share }));
    for (case, words) in [
        (debt(0.8, 4), "At the bid price, the lowest DSCR is 0.87"),
        (debt(0.8, 4), "negative in 4 years, the first of which is year 1"),
        (debt(0.9, 10), "the loan is 90% of the installed cost"),
        (debt(0.8, 5), "At the break-even price of"),
        (debt(1.0, 10), "no meaningful rate of return"),
        (with("decommissioning_per_kw", json!(1000)), "several rates of return"),
        (with("itc", json!(0.3)), "begun by 4 July 2026"),
        (with("construction", json!([0.5, 0.5])), "the construction rate is 0"),
        (
            untaxed().with("projects.0.phases.1", json!({ "mw": 10, "start": "2027-01-02" })),
            "more than two years apart",
        ),
        (
            with("capital_cost_per_kw", json!(5.4)),
            "If it is in dollars per watt, or millions per MW, you mean 5400.",
        ),
    ] {
        assert_says(&warnings(&case), words);
    }
    assert!(!warnings(&with("decommissioning_per_kw", json!(1000))).contains("is negative in"));
}

#[test]
fn names_each_bad_cost() {
    let forecast: Vec<_> = (0..120).map(|i| [2025 + i / 12, 1 + i % 12, 40, 30]).collect();
    let refusals = [
        with("federal_tax", json!(21)),
        with("depreciation", Value::Null),
        with("life_years", json!(9)),
        with("construction", json!([0.3, 0.3, 0.3])),
        with("itc", json!(0.3)).with("projects.0.finance.ptc_per_mwh", json!(30)),
        with("debt", json!({ "rate": 0.06, "years": 10 })),
        with("debt", json!({ "rate": 0.06, "years": 11, "dscr": 1.3 })),
        with("debt", json!({ "rate": 0.06, "years": 10, "dscr": 0.9 })),
        with("life_years", json!(15)).with("zones.Z.energy", json!({ "year_month": forecast })),
    ];
    insta::assert_snapshot!(refusals.map(|case| case.refusal()).join("\n"));
}

#[test]
fn a_copy_for_filing_has_no_secret_and_the_same_lnoc() {
    let ranges = json!({ "output": [-0.1, 0.1], "capital_cost": [-0.1, 0.3] });
    let case = untaxed().with("projects.0.target.lnoc", json!(61.5)).with("sensitivity", ranges);
    let expected =
        paper().with("projects.0.term_years", json!(10)).with("sensitivity.output", json!([-0.1, 0.1]));
    let filed = Node::parse(&case.to_toml_for_filing()).unwrap();
    assert_eq!((filed.sha256(), filed.project()), (expected.sha256(), case.project()));
    assert_eq!(case.private_paths().len(), 3);
    assert_eq!(paper().for_filing(), paper());
    let warnings = with("itc", json!(0.3)).results().warnings;
    assert_eq!((&warnings[0].path, warnings[0].code), (&Path::of("projects.0.finance.itc"), Code::Doubtful));
}
