//! The first sheet: what the case is, its results, its warnings and a guide to the rest.

use super::bid::BidCells;
use super::charts;
use super::sheet::Sheet;
use super::style::{CENTS, CHANGE, Look, PERCENT, WHOLE};
use super::term::{Term, total};
use crate::method::{CHECKING_THE_HASH, preset_note};
use crate::tables::inputs::place;
use crate::tables::portfolios::best_title;
use levelize_core::lnoc::{Form, PortfolioResult};
use levelize_core::words::count;
use levelize_core::{Case, Node, Results, VERSION};

/// The columns for a headline figure as Levelize computed it, and for how far it has moved since.
const AT_EXPORT: [(&str, &str); 2] = [("As exported", ""), ("Change since", "")];

/// `secrets` says whether the bidder's secrets are in the workbook, if the case has any.
pub fn begin(document: &Node, case: &Case, secrets: Option<&str>) -> Sheet {
    let bids = match &case.projects[..] {
        [] => None,
        [only] => Some(only.name.clone()),
        several => Some(count(several.len(), "bid")),
    };
    let title = case.title.as_deref().filter(|title| !title.trim().is_empty()).unwrap_or("Work papers");
    let title =
        bids.filter(|bids| !title.contains(bids)).map_or(title.to_owned(), |bids| format!("{title}: {bids}"));
    let about = "Work papers with live formulas: change an input, and the results follow.";
    let mut sheet = Sheet::new("Summary", &title, about, &[32, 13, 13, 13, 13, 13, 13, 13, 13, 13]);
    if let Some(secrets) = secrets {
        sheet.span(0, secrets, Look::Strong);
        sheet.row += 1;
    }
    case.note.iter().for_each(|note| sheet.note(note));
    preset_note(case).iter().for_each(|note| sheet.note(note));
    sheet.note(&format!("Written by Levelize {VERSION}. SHA-256 of the case: {}", document.sha256()));
    sheet.note(CHECKING_THE_HASH);
    sheet
}

/// Starts a table whose last column of `columns` is the headline.
pub fn table(sheet: &mut Sheet, heading: &str, first: &str, columns: &[(&str, &str)]) {
    let unit = columns.last().map_or("", |(_, unit)| unit);
    sheet.heading(heading);
    sheet.header(first, &[columns, &AT_EXPORT.map(|(label, _)| (label, unit))].concat());
}

/// A row of [`table`]. `exported` is Levelize's own value of the last of `figures`.
pub fn row(sheet: &mut Sheet, label: &str, figures: &[(Term, &str, Look)], exported: f64) {
    sheet.text(0, label, Look::Plain);
    let cells: Vec<_> = (1..)
        .zip(figures)
        .map(|(at, (term, number, look))| sheet.put(at, term.clone(), number, *look))
        .collect();
    if let Some(headline) = cells.last() {
        let exported = sheet.number(cells.len() as u16 + 1, exported, CENTS, Look::Value);
        // Rounded, so that a difference in the last bit does not show as a signed zero.
        let change = headline - exported;
        let change = Term::atom(format!("ROUND({},6)", change.text), (change.value * 1e6).round() / 1e6);
        sheet.formula(cells.len() as u16 + 2, change, CHANGE);
    }
    sheet.row += 1;
}

pub fn bids(sheet: &mut Sheet, results: &Results, cells: &[BidCells]) {
    let has_reference = results.projects.iter().any(|it| it.form.has_reference());
    let paid = if has_reference { "Levelized payment" } else { "Levelized price" };
    let prices = [paid, "Less energy", "Less capacity", "Less RECs", "Real LNOC", "Nominal LNOC"];
    table(sheet, "Bids", "Bid", &[&[("Size", "MW")][..], &prices.map(|label| (label, "$/MWh"))].concat());
    let header = sheet.row - 1;
    for (result, cells) in results.projects.iter().zip(cells) {
        let mut figures = vec![(result.capacity_mw.into(), WHOLE, Look::Value)];
        figures.extend([0, 1, 2, 3, 5].map(|index| (cells.levelized[index].clone(), CENTS, Look::Plain)));
        figures.push((cells.levelized[4].clone(), CENTS, Look::Strong));
        row(sheet, &result.name, &figures, result.lnoc_nominal);
    }
    for result in results.projects.iter().filter(|it| it.form != Form::Orec) {
        sheet.note(&format!("The form of contract of {} is: {}.", result.name, result.form.choice().label));
    }
    charts::write(sheet, header, results, cells);
    if !results.finance.is_empty() {
        table(sheet, "Cash flows", "Bid", &[("Equity IRR", "a year"), ("NPV", "$ million")]);
    }
    for (result, [npv, irr]) in results.finance.iter().zip(cells.iter().flat_map(|it| it.finance.clone())) {
        row(
            sheet,
            &result.project,
            &[(irr, PERCENT, Look::Plain), (npv / 1e6, CENTS, Look::Strong)],
            result.npv / 1e6,
        );
    }
}

/// The sheet of portfolios, whose LNOCs also go on the `summary`.
pub fn portfolios(summary: &mut Sheet, results: &Results, bids: &[BidCells]) -> Sheet {
    let about =
        "A portfolio's LNOC is a ratio of its bids' summed present values, never an average of their LNOCs.";
    let mut sheet = Sheet::new("Portfolios", "Portfolios", about, &[44, 10, 18, 16, 16, 12, 12]);
    table(
        summary,
        "Portfolios",
        "Portfolio",
        &[("Size", "MW"), ("Real LNOC", "$/MWh"), ("Nominal LNOC", "$/MWh")],
    );
    let best = format!(
        "{}, as found on export. The search does not run again here.",
        best_title(results.search_band)
    );
    let groups: [(&str, &str, &[PortfolioResult]); 2] =
        [("portfolio", "Named portfolios", &results.portfolios), ("best", &best, &results.best_portfolios)];
    for (stem, heading, portfolios) in groups.into_iter().filter(|group| !group.2.is_empty()) {
        sheet.heading(heading);
        let sums = [("Size", "MW"), ("PVANC", "$"), ("PVAQ, nominal", "MWh"), ("PVAQ, real", "MWh")];
        sheet
            .header("Portfolio", &[&sums[..], &[("Nominal LNOC", "$/MWh"), ("Real LNOC", "$/MWh")]].concat());
        for (number, portfolio) in (1..).zip(portfolios) {
            let name = portfolio.name.clone().unwrap_or(format!("Best {number}"));
            let label = format!("{name}: {}", portfolio.projects.join(" + "));
            sheet.text(0, &label, Look::Plain);
            let size = sheet.number(1, portfolio.capacity_mw, WHOLE, Look::Value);
            let members =
                results.projects.iter().zip(bids).filter(|(it, _)| portfolio.projects.contains(&it.name));
            let [pvanc, nominal, real] = [0, 1, 2].map(|index: usize| {
                sheet.formula(
                    2 + index as u16,
                    total(members.clone().map(|(_, it)| it.present_values[index].clone())),
                    WHOLE,
                )
            });
            let [nominal, real] =
                [(5, "nominal", nominal), (6, "real", real)].map(|(column, basis, pvaq)| {
                    let cell = sheet.put(column, &pvanc / pvaq, CENTS, Look::Strong);
                    sheet.name(&format!("{stem}_{number}_lnoc_{basis}"), &[cell])
                });
            sheet.row += 1;
            let figures =
                [(size, WHOLE, Look::Value), (real, CENTS, Look::Plain), (nominal, CENTS, Look::Strong)];
            row(summary, &label, &figures, portfolio.lnoc_nominal);
        }
    }
    sheet
}

pub fn finish(sheet: &mut Sheet, document: &Node, results: &Results, others: &[Sheet]) {
    let pair = |sheet: &mut Sheet, label: &str, look, text: &str| {
        sheet.text(0, label, look);
        sheet.span(1, text, Look::Plain);
        sheet.row += 1;
    };
    sheet.heading("Warnings");
    for warning in &results.warnings {
        sheet.span(
            0,
            &format!("{}: {}", place(document, &warning.path).join(" › "), warning.form_message()),
            Look::Plain,
        );
        sheet.row += 1;
    }
    if results.warnings.is_empty() {
        sheet.note("None.");
    }
    sheet.heading("Key");
    pair(
        sheet,
        "Input",
        Look::Input,
        "Change it, and every formula follows. The workbook does not check its range.",
    );
    pair(sheet, "Formula", Look::Plain, "Computed here.");
    let text = "From Levelize. To change output, sizes, dates, hourly prices or the form of contract, export a changed case.";
    pair(sheet, "Value", Look::Value, text);
    sheet.heading("Sheets");
    for (index, other) in others.iter().enumerate() {
        let is_repeat = others[..index].iter().any(|earlier| earlier.about == other.about);
        let alike = others.iter().filter(|it| it.about == other.about).count() - 1;
        if !is_repeat {
            let more = if alike > 0 { format!(", and {alike} more") } else { String::new() };
            pair(sheet, &format!("{}{more}", other.name), Look::Plain, other.about);
        }
    }
}
