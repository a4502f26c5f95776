//! What tables, charts and explanations show. The case is made up, and small enough to check on paper.

use levelize_core::{Node, Results, evaluate};
use levelize_report::explain::{Figure, explain};
use levelize_report::tables::bid::Flow;
use levelize_report::{Cell, Table, charts, tables};

const SAVED: &str = include_str!("../../../tests/formats/1.toml");

/// The saved sample, with one `name` for a bid, its zone, a portfolio, a scenario, a contract, a cap and a floor.
fn named(name: &str) -> (Node, Results) {
    let names = ["Hourly", "PSE&G", "Both", "Dearer RECs", "Level", "Unit", "Package D example"];
    let text = names
        .iter()
        .fold(SAVED.to_owned(), |text, old| text.replace(&format!("\"{old}\""), &format!("{name:?}")));
    let document = Node::parse(&text).unwrap();
    let results = evaluate(&document.case().unwrap()).unwrap();
    (document, results)
}

fn lines(figure: Figure) -> Vec<String> {
    let (_, results) = named("North");
    explain(figure, &results.bids[0], &results.projects[0]).lines
}

#[test]
fn a_headline_is_explained_with_its_values() {
    // 438,000 MWh at a net $58 in 2025 and in 2026, at 10%.
    assert_eq!(
        lines(Figure::Nominal),
        [
            "LNOC = PVANC ÷ PVAQ",
            "PVANC = Σ (OP − ER − CR − RR) ÷ (1 + 10%)^(year − 2025)",
            "PVAQ = Σ OQ ÷ (1 + 10%)^(year − 2025)",
            "LNOC = $48,498,545 ÷ 836,182 MWh = $58.00/MWh",
        ]
    );
    let real = lines(Figure::Real);
    assert_eq!(real[1], "RDR = (1 + 10%) ÷ (1 + 2%) − 1 = 7.843137%");
    assert_eq!(real[4], "Real LNOC = $48,498,545 ÷ 844,145 MWh = $57.45/MWh");
    assert_eq!(lines(Figure::LevelizedPrice)[3], "Levelized price = $83,618,182 ÷ 836,182 MWh = $100.00/MWh");
    assert_eq!(lines(Figure::PresentValue(Flow::Capacity))[1], "PV = $3,344,727");
    assert_eq!(
        lines(Figure::Year(Flow::NetCost, 2026))[1],
        "Net cost = $43,800,000 − $10,950,000 − $1,752,000 − $5,694,000 = $25,404,000"
    );
}

#[test]
fn the_months_of_an_explanation_sum_to_its_year() {
    let (_, results) = named("North");
    for (flow, year) in [
        (Flow::Quantity, 438_000.0),
        (Flow::Payment, 43_800_000.0),
        (Flow::Energy, 10_950_000.0),
        (Flow::Capacity, 1_752_000.0),
        (Flow::Rec, 5_694_000.0),
        (Flow::NetCost, 25_404_000.0),
    ] {
        let terms = explain(Figure::Year(flow, 2025), &results.bids[0], &results.projects[0]).terms;
        let last = |cells: &[Cell]| if let [.., Cell::Number(value, _)] = cells { *value } else { f64::NAN };
        let sum: f64 = terms.rows.iter().map(|row| last(&row.cells)).sum();
        assert!((sum / year - 1.0).abs() < 1e-9, "{flow:?}: {sum}");
    }
}

#[test]
fn markup_in_a_name_stays_text_in_every_chart() {
    let (_, results) = named("<b>x</b>&");
    let (project, study) = (&results.projects[0], results.contract_study.as_ref().unwrap());
    let patterns = results.bids[0].patterns();
    let plots = [
        charts::portfolios::parts(&results.projects),
        charts::portfolios::against_capacity(
            &results.projects,
            &results.portfolios,
            &results.best_portfolios,
        ),
        charts::bid::waterfall(project),
        charts::bid::net_cost(project),
        charts::bid::output_map(&patterns),
        charts::bid::price_map(&patterns),
        charts::analysis::tornado(&results.tornadoes[0]),
        charts::analysis::histogram(&results.simulation.as_ref().unwrap().projects[0]),
        charts::markets::curves(study, &study.scenarios[0], &results.contracts, true),
        charts::markets::payments(&results.contracts[0]),
        charts::markets::floor(&results.mopr[0]),
    ];
    let drawn = plots.map(|plot| plot.draw(900).svg);
    assert!(drawn[0].contains("&lt;b&gt;x&lt;/b&gt;&amp;"));
    for svg in drawn {
        assert!(svg.contains("<text") && !svg.contains("<b>") && !svg.contains("NaN"), "{svg}");
    }
}

#[test]
fn a_name_never_starts_a_formula_in_a_copied_table() {
    for name in ["=1+1", "+1+1", "-1+1", "@SUM(1)", " =1+1", "a,=1+1", "a\t=1+1", "a\n=1+1", "a\",=1+1"] {
        let (document, results) = named(name);
        let mut all: Vec<Table> = tables::all(&results);
        all.push(tables::inputs::inputs(&document));
        all.push(tables::analysis::valuations(&results.scenarios, 0, &results.projects[0]));
        let mut found = 0;
        for (text, delimiter) in
            all.iter().flat_map(|table| [(table.to_csv(), b','), (table.to_tsv(), b'\t')])
        {
            let mut format = csv::ReaderBuilder::new();
            let rows =
                format.delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
            for cell in
                rows.into_records().flat_map(|row| row.unwrap().iter().map(str::to_owned).collect::<Vec<_>>())
            {
                let is_number = cell.trim_end_matches('%').parse::<f64>().is_ok();
                assert!(is_number || !cell.trim_start().starts_with(['=', '+', '-', '@']), "{cell:?}");
                found += usize::from(cell.replace('\'', "").ends_with(name));
            }
        }
        assert!(found >= 20, "{name:?} stands in only {found} cells");
    }
}
