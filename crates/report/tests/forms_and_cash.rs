//! What the tables and charts of the forms of contract and the cash flow show.
//!
//! The flat case is paid $100/MWh for 262,800 MWh. Its energy, capacity and RECs are worth $30, $6.667 and $13.

use levelize_core::{Node, Results, evaluate};
use levelize_report::explain::{Figure, explain};
use levelize_report::{Table, charts, tables};

const FLAT: &str = include_str!("../../../tests/cases/flat.toml");

/// It costs $20 million, and $1.28 million to run, so that the year leaves $25 million: a return of 25%.
const COSTS: &str = r#"
target = { lnoc = 55 }
[projects.finance]
capital_cost_per_kw = 200
fixed_cost_per_kw_year = 12.8
federal_tax = 0
state_tax = 0
depreciation = "macrs-5"
target_return = 0.1
"#;

fn flat(more: &str) -> Results {
    let text = format!("{}{more}", FLAT.replace("\"Flat\"", "\"<b>x</b>\""));
    evaluate(&Node::parse(&text).unwrap().case().unwrap()).unwrap()
}

/// The words and figures of the line of `table` that starts with `start`.
fn line(table: &Table, start: &str) -> String {
    let text = table.to_text();
    let line =
        text.lines().find(|line| line.trim_start().starts_with(start)).unwrap_or_else(|| panic!("{text}"));
    line.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn an_index_contract_shows_the_prices_that_settle_it() {
    let results = flat("settlement = { form = 'index' }");
    let result = &results.projects[0];
    let prices = line(&tables::forms::prices(result), "2025");
    assert!(prices.starts_with("2025 100.00 30.00 6.67 63.33 30.00"), "{prices}");
    let lines = explain(Figure::LevelizedPrice, &results.bids[0], result).lines;
    assert!(lines[3].starts_with("Levelized payment = ") && lines[3].ends_with("$63.33/MWh"), "{lines:?}");
}

#[test]
fn the_cash_flow_and_its_window_are_those_on_paper() {
    let results = flat(COSTS);
    let summary = tables::finance::summary(&results.finance[0]);
    assert_eq!(line(&summary, "Return on equity"), "Return on equity after tax (IRR) 25.00% a year");
    // 10% needs $22 million and the running cost, over 262,800 MWh: $88.5845.
    assert_eq!(line(&summary, "Break-even"), "Break-even first-year price $88.59 per MWh");
    assert_eq!(line(&tables::finance::years(&results.finance[0]), "0"), "0 -20.0");
    // The target of $55 is met up to $104.667.
    assert!(results.bid_windows[0].summary.starts_with("There is $16.07/MWh of room"));
}

#[test]
fn a_dashed_line_is_one_element_and_no_text_is_taken_for_one() {
    let mut plot = charts::finance::window(&flat(COSTS).bid_windows[0], 0.1);
    // The target return, and the three prices that are marked.
    assert_eq!(plot.draw(900).svg.matches("stroke-dasharray").count(), 4);
    plot.title = "opacity=\"0.75\"".to_owned();
    assert!(plot.to_svg().contains("opacity=&quot;0.75&quot;"));
}

#[test]
fn every_chart_is_drawn_with_names_as_text_even_for_a_project_that_never_pays() {
    let analyses = "[sensitivity]\n[form_comparison]\n[uncertainty]\ndraws = 50\noutput = 0.05";
    let debt = "debt = { rate = 0.07, years = 1, share = 0.5 }";
    for costs in [COSTS.to_owned(), COSTS.replace("= 200", "= 9e6")] {
        let results = flat(&format!("settlement = {{ form = 'cfd' }}{costs}{debt}\n{analyses}"));
        let (result, cash) = (&results.projects[0], &results.finance[0]);
        let plots = [
            charts::forms::by_month(result),
            charts::forms::capture(result),
            charts::forms::ranges(&results.form_comparisons[0]),
            charts::finance::window(&results.bid_windows[0], cash.target_return),
            charts::finance::cash(cash),
            charts::finance::dscr(cash).unwrap(),
        ];
        let tornadoes = results.break_even_tornadoes.iter().map(charts::analysis::break_even_tornado);
        for svg in plots.into_iter().chain(tornadoes).map(|plot| plot.draw(900).svg) {
            assert!(svg.contains("<text") && !svg.contains("<b>") && !svg.contains("NaN"), "{svg}");
        }
        for text in tables::all(&results).iter().map(Table::to_text) {
            assert!(!text.contains("NaN") && !text.contains(" inf"), "{text}");
        }
    }
}
