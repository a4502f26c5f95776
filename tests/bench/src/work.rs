//! The pieces of work that are timed. Each gives a figure by which the runner sees that it was done.

use crate::inputs::{self, Bids};
use levelize_core::lnoc::Form;
use levelize_core::series::ReadOptions;
use levelize_core::{Case, Results, evaluate};
use peak_alloc::PeakAlloc;
use std::hint::black_box;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

pub struct Work {
    pub run: Box<dyn Fn() -> f64>,
    /// The most bytes on the heap during one run, with its inputs.
    pub peak_bytes: usize,
}

impl Work {
    /// Makes the inputs of the work called `name`, and runs it once.
    pub fn new(name: &str) -> Work {
        let before = HEAP.current_usage();
        let run = prepare(name);
        HEAP.reset_peak_usage();
        run();
        Work { run, peak_bytes: HEAP.peak_usage() - before }
    }
}

fn prepare(name: &str) -> Box<dyn Fn() -> f64> {
    let bid = Bids { count: 1, term_years: 20, weather_years: None, allowance: false };
    let weather = Bids { weather_years: Some(10), ..bid };
    let form = |prefix: &str| {
        Form::ALL.iter().copied().find(|form| name.strip_prefix(prefix) == Some(form.choice().word))
    };
    if let Some(form) = form("form-") {
        return evaluating(certain(inputs::under_form(bid.case(), form)), |it| it.projects[0].lnoc_nominal);
    }
    if let Some(form) = form("draws-") {
        return drawing(inputs::under_form(weather.case(), form));
    }
    match name {
        "cash-flow" => evaluating(certain(inputs::with_costs(weather.case())), |results| {
            results.finance[0].break_even_price.unwrap()
        }),
        "returns" => evaluating(inputs::with_costs(weather.case()), |it| it.return_risks[0].p50.unwrap()),
        "distinct" => valuing(bid.case()),
        "repeated" => valuing(Bids { weather_years: Some(1), ..bid }.case()),
        "draws" => drawing(weather.case()),
        "draws-allowance" => drawing(Bids { allowance: true, ..weather }.case()),
        "2-bids" => valuing(Bids { count: 2, term_years: 30, ..bid }.case()),
        "20-bids" => valuing(Bids { count: 20, term_years: 30, ..bid }.case()),
        "200-bids" => valuing(Bids { count: 200, term_years: 30, ..bid }.case()),
        "10-years" => valuing(Bids { term_years: 10, ..bid }.case()),
        "100-years" => valuing(Bids { term_years: 100, ..bid }.case()),
        "search" => evaluating(certain(inputs::auction()), |results| results.best_portfolios.len() as f64),
        "csv-10-years" => reading(inputs::csv(10)),
        "csv-30-years" => reading(inputs::csv(30)),
        "csv-100-years" => reading(inputs::csv(100)),
        _ => panic!("There is no work named {name}."),
    }
}

fn certain(mut case: Case) -> Case {
    case.uncertainty = None;
    case
}

fn evaluating(case: Case, figure: fn(&Results) -> f64) -> Box<dyn Fn() -> f64> {
    Box::new(move || figure(&black_box(evaluate(black_box(&case)).unwrap())))
}

/// Gives the first bid's energy revenue per MW, which is what the peers compute.
fn valuing(case: Case) -> Box<dyn Fn() -> f64> {
    evaluating(certain(case), |results| {
        let bid = &results.projects[0];
        bid.years.iter().map(|year| year.flows.energy_revenue).sum::<f64>() / bid.capacity_mw
    })
}

fn drawing(case: Case) -> Box<dyn Fn() -> f64> {
    evaluating(case, |results| results.simulation.as_ref().unwrap().draws as f64)
}

fn reading(csv: Vec<u8>) -> Box<dyn Fn() -> f64> {
    Box::new(move || {
        let reading = levelize_import::read_series(black_box(&csv), &ReadOptions::default()).unwrap();
        reading.hours.summary().present as f64
    })
}
