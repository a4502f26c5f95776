//! What may I bid? What matters? How sure is it?

use super::Shown;
use crate::fields::{Kind, field, fixed_options, loose_field, picker};
use crate::follow::Background;
use crate::jobs::Task;
use crate::state::editor;
use crate::state::preset::MARKET;
use crate::ui::{self, chart, table};
use crate::views::uncertainty;
use leptos::prelude::*;
use levelize_core::lnoc::{Basis, Driver, Solution, Tornado};
use levelize_core::words::{dollars, percent};
use levelize_core::{Node, Path};
use levelize_report::{charts, tables};

#[derive(Clone, PartialEq)]
struct Solved {
    own: Solution,
    /// For escalators from 0% to 5%.
    curve: Vec<Solution>,
    /// The escalator and first price of the bid as it stands.
    today: (f64, f64),
    /// The energy year of the first price.
    year: i32,
}

pub(super) fn solve(shown: Shown) -> AnyView {
    let start = shown.outcome.get().map(|it| (it.result.lnoc_nominal / 5.0).ceil() * 5.0 - 5.0);
    let (target, basis) = (RwSignal::new(Node::from(start)), RwSignal::new(Basis::Nominal));
    let solved = Memo::new(move |_| {
        let it = shown.outcome.get().ok_or_else(String::new)?;
        let target = target.read().number().ok_or("Enter the LNOC that you aim for, as a number.")?;
        let own = it.bid.solve(target, basis.get()).map_err(|problem| problem.message)?;
        let curve = (0..=10).filter_map(|step| {
            it.bid.solve_with_escalation(target, basis.get(), f64::from(step) / 200.0).ok()
        });
        let track = &it.bid.terms.bid_price;
        Ok::<_, String>(Solved {
            today: (own.escalation, track.values[0]),
            year: track.from.unwrap_or(0),
            own,
            curve: curve.collect(),
        })
    });
    let answer = move || match solved.get() {
        Err(why) => ui::text("callout error", why),
        Ok(Solved { own, year, .. }) => {
            let words = format!(
                "in energy year {year}, rising {} a year, is the most that you may bid. It gives an LNOC of \
                 {} nominal and {} real.",
                percent(own.escalation),
                dollars(own.lnoc_nominal, 2),
                dollars(own.lnoc_real, 2)
            );
            let price = ui::text("figure-large", format!("{}/MWh", dollars(own.first_year_price, 2)));
            let adopt = move || {
                editor().edit(|document| {
                    document.set(
                        &Path::of("projects").index(shown.index).down("price.values"),
                        own.values.clone(),
                    )
                })
            };
            ui::block("answer", [price, ui::text("", words), ui::button("Use this price", "small", adopt)])
        }
    };
    let basis_name = move || if basis.get() == Basis::Real { "real" } else { "nominal" }.to_owned();
    let choose = move |name: String| basis.set(if name == "real" { Basis::Real } else { Basis::Nominal });
    ui::block(
        "figures",
        [
            ui::row([
                loose_field(target, "Target LNOC", Kind::Number).unit("$/MWh").view(),
                picker(
                    "The target is",
                    fixed_options(&[("nominal", "Nominal"), ("real", "Real")]),
                    basis_name,
                    choose,
                ),
            ]),
            view! { <div role="status">{ui::live(answer)}</div> }.into_any(),
            chart::view(Memo::new(move |_| {
                solved
                    .get()
                    .ok()
                    .filter(|it| !it.curve.is_empty())
                    .map(|it| charts::analysis::equal_bids(&it.curve, it.today))
            })),
            table::view(Memo::new(move |_| {
                solved.get().ok().map(|it| tables::analysis::equal_bids(&it.curve))
            })),
        ],
    )
}

fn range((driver, key, usual): (Driver, &'static str, [f64; 2])) -> AnyView {
    let (kind, unit) = match driver {
        Driver::DelayMonths => (Kind::Number, "months"),
        Driver::DiscountRate => (Kind::Rate, "points"),
        _ => (Kind::Rate, "%"),
    };
    let end = |end: usize| {
        let at = Path::of("sensitivity").key(key);
        let field =
            field(at.index(end), format!("{}, {}", driver.label(), ["from", "to"][end]), kind).unit(unit);
        let given = editor().watch(&at);
        // The usual range stands in the case only once one of its ends is changed.
        let set = move |value: Node| {
            editor().type_in(&at.index(end), |document| {
                if document.at(&at).is_null() {
                    document.set(&at, usual.to_vec());
                }
                document.set(&at.index(end), value.clone());
            });
        };
        let shown = move || {
            if given.read().is_null() {
                usual[end].into()
            } else {
                given.read().get(&end.to_string()).clone()
            }
        };
        field.showing(Signal::derive(shown)).on_input(Callback::new(set)).view()
    };
    ui::block("ends", [end(0), end(1)])
}

pub(super) fn tornado(shown: Shown) -> AnyView {
    let asked = shown.ask("sensitivity", |it| Tornado::of(&it.case, it.index, &it.bid));
    let results = [
        chart::view(asked.derive(|it| Some(charts::analysis::tornado(it)))),
        table::view(asked.derive(|it| Some(tables::analysis::tornado(it)))),
    ];
    let [chart, table] = results;
    ui::block(
        "figures",
        [
            shown.answer(asked, chart),
            ui::stack([
                ui::heading("Ranges"),
                ui::block("pair", Driver::ALL.map(range)),
                ui::hint(
                    "Each input moves alone. In a delay the first-year price moves with the start, so if \
                     market prices rise meanwhile, the LNOC falls.",
                ),
            ]),
            ui::problems::guarded(Signal::derive(move || asked.current().is_none()), table),
        ],
    )
}

pub(super) fn simulation(shown: Shown) -> AnyView {
    let results = move || {
        let task = move || {
            shown.outcome.current()?;
            editor().read(|document| {
                let mut part = document.only(&[&MARKET[..], &["uncertainty"]].concat());
                part.push(&Path::of("projects"), document.get("projects").items().get(shown.index)?.clone());
                Some(Task::Simulate(part, Vec::new()))
            })
        };
        let run = Background::new(task, uncertainty::simulated);
        let spread = Memo::new(move |_| run.value.read().as_ref()?.projects.first().cloned());
        let chances = move || {
            let chosen = spread
                .get()
                .into_iter()
                .flat_map(|it| it.percentiles)
                .filter(|it| [0.1, 0.5, 0.9].contains(&it.chance));
            ui::bullets("chances", chosen.map(|it| tables::analysis::chance(&it)).collect())
        };
        let figures = [
            ui::live(chances),
            chart::view(Memo::new(move |_| spread.read().as_ref().map(charts::analysis::histogram))),
            table::view(Memo::new(move |_| run.value.read().as_ref().map(tables::analysis::percentiles))),
        ];
        run.view("Drawing futures", ui::block("figures", figures))
    };
    ui::stack([uncertainty::form(), ui::when(uncertainty::is_on, results)])
}
