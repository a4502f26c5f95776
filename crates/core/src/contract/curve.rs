//! One contract's levelized price against capacity factor, in one scenario.

use super::charges::{Quantity, Terms};
use super::time::{HOURS_A_YEAR, years_between};
use crate::present_value::{annuity_factor, compound, present_value};
use jiff::civil::Date;
use serde::Serialize;

/// A contract's prices in one scenario.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ContractCurve {
    /// The name of the contract.
    pub name: String,
    /// The name of the scenario.
    pub scenario: String,
    /// Its prices at the study's capacity factors, from the contract's least.
    pub points: Vec<Point>,
    /// Its yearly payments at the capacity factor of the ranking. Empty if the contract has no price there.
    pub payments: Vec<Payment>,
    /// The prices that another study gives for it in this scenario.
    pub published: Vec<PublishedPoint>,
    /// For drawing: a point at every percent and at every kink.
    #[serde(skip)]
    pub curve: Vec<Point>,
}

/// A contract's levelized price at one capacity factor.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Point {
    /// The share of the year that the plant runs, as a fraction.
    pub capacity_factor: f64,
    /// The levelized price in cents per kWh, in the dollars of the contract's start.
    pub price_start: f64,
    /// The levelized price in cents per kWh, in the dollars of the study's date.
    pub price: f64,
}

/// A price that another study gives.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PublishedPoint {
    /// The share of the year that the plant runs, as a fraction.
    pub capacity_factor: f64,
    /// The published price, in cents per kWh.
    pub price: f64,
}

/// What is paid at the end of a contract year, in that year's dollars per kW.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Payment {
    /// The contract year, counted from 1.
    pub year: usize,
    /// What is owed however much the plant runs, in dollars per kW: capacity, starts and must-run hours.
    pub fixed: f64,
    /// What is owed for the hours that the plant runs, in dollars per kW.
    pub variable: f64,
    /// The two together, in dollars per kW.
    pub total: f64,
    /// The total in cents per kWh.
    pub price: f64,
    /// Whether the year lies past the term, so that it buys replacement power.
    pub replacement: bool,
}

/// The checked assumptions that pricing needs.
pub(super) struct Basis {
    pub date: Date,
    pub discount_rate: f64,
    pub deflator: usize,
    pub replacement: Option<Replacement>,
}

pub(super) struct Replacement {
    pub horizon_years: usize,
    /// Cents per kWh on the study's date.
    pub price: f64,
    pub index: usize,
}

/// A charge in dollars per kW and unit of its quantity.
struct Line {
    quantity: Quantity,
    yearly: Vec<f64>,
    level: f64,
}

/// A contract with its charges indexed and levelized.
pub(super) struct Priced<'a> {
    pub terms: &'a Terms,
    lines: Vec<Line>,
    /// The deflator's growth from the study's date to the contract's start.
    deflator: f64,
    years: usize,
}

impl<'a> Priced<'a> {
    pub fn new(terms: &'a Terms, basis: &Basis, rates: &[f64]) -> Priced<'a> {
        let years = basis.replacement.as_ref().map_or(terms.years, |it| it.horizon_years);
        let lead = years_between(basis.date, terms.start);
        let line = |quantity, paid: std::ops::Range<usize>, amount: &dyn Fn(usize) -> f64| {
            let yearly: Vec<_> =
                (0..years).map(|year| if paid.contains(&year) { amount(year) } else { 0.0 }).collect();
            let worth = present_value(basis.discount_rate, 1, yearly.iter().copied());
            Line { quantity, yearly, level: worth / annuity_factor(basis.discount_rate, years) }
        };
        let charges = (terms.streams.iter())
            .map(|stream| line(stream.quantity, 0..terms.years, &|year| stream.amount(year, rates)));
        let replacement = basis.replacement.iter().map(|power| {
            line(Quantity::EVERY_HOUR, terms.years..years, &|year| {
                power.price / 100.0 * terms.energy_ratio * compound(rates[power.index], lead + year as f64)
            })
        });
        let lines = charges.chain(replacement).collect();
        Priced { terms, lines, deflator: compound(rates[basis.deflator], lead), years }
    }

    pub fn runs_at(&self, capacity_factor: f64) -> bool {
        capacity_factor >= self.terms.min_capacity_factor
    }

    fn cents_per_kwh(&self, dollars_per_kw: f64, hours: f64) -> f64 {
        100.0 * dollars_per_kw / (hours * self.terms.energy_ratio)
    }

    pub fn point(&self, capacity_factor: f64) -> Point {
        let hours = HOURS_A_YEAR * capacity_factor;
        let level = self.lines.iter().map(|line| line.level * line.quantity.at(hours)).sum();
        let price_start = self.cents_per_kwh(level, hours);
        Point { capacity_factor, price_start, price: price_start / self.deflator }
    }

    /// The capacity factors at which a band fills.
    pub fn kinks(&self) -> impl Iterator<Item = f64> {
        self.lines.iter().filter_map(|line| line.quantity.kink())
    }

    /// A point at every percent and every kink from `low`, or from the contract's least, to `high`.
    pub fn curve(&self, low: f64, high: f64) -> Vec<Point> {
        let stops = (1..100).map(|percent| f64::from(percent) / 100.0).chain(self.kinks());
        let low = low.max(self.terms.min_capacity_factor);
        stops_between(low, high, stops).into_iter().map(|at| self.point(at)).collect()
    }

    pub fn payments(&self, capacity_factor: f64) -> Vec<Payment> {
        let hours = HOURS_A_YEAR * capacity_factor;
        let payment = |year: usize| {
            let (mut fixed, mut variable) = (0.0, 0.0);
            for line in &self.lines {
                let sum =
                    if matches!(line.quantity, Quantity::Fixed(_)) { &mut fixed } else { &mut variable };
                *sum += line.yearly[year] * line.quantity.at(hours);
            }
            let (total, replacement) = (fixed + variable, year >= self.terms.years);
            Payment {
                year: year + 1,
                fixed,
                variable,
                total,
                price: self.cents_per_kwh(total, hours),
                replacement,
            }
        };
        (0..self.years).filter(|_| self.runs_at(capacity_factor)).map(payment).collect()
    }
}

/// Both ends and the `stops` between them, in order. Empty if `low` is above `high`.
pub(super) fn stops_between(low: f64, high: f64, stops: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut stops: Vec<_> = stops.chain([low, high]).filter(|stop| (low..=high).contains(stop)).collect();
    stops.sort_by(f64::total_cmp);
    stops.dedup();
    stops
}
