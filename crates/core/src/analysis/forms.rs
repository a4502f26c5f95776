//! What is this price worth under another form of contract, and who takes the risk?

use super::simulation::{Band, bands, check_model};
use crate::bid::{Bid, Cache, Period, build};
use crate::check::Checker;
use crate::finance::{FinanceResult, Plan, doubt_cash};
use crate::inputs::{Case, Form, Uncertainty, check};
use crate::problem::{Path, Problem, Problems};
use crate::settlement::Repricer;
use crate::words::quoted;
use serde::{Deserialize, Serialize};

/// A project under one form of contract, at the price that gives the seller what its own contract does.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FormRow {
    /// The form of contract.
    pub form: Form,
    /// The first-year price in $/MWh, to the nearest cent. It and the figures below are absent if there is a `problem`.
    pub first_year_price: Option<f64>,
    /// The buyer's nominal LNOC at that price, in $/MWh.
    pub lnoc_nominal: Option<f64>,
    /// The buyer's real LNOC at that price, in $/MWh.
    pub lnoc_real: Option<f64>,
    /// The present value of the seller's revenue over the term, in dollars.
    pub seller_revenue: Option<Band>,
    /// The present value of the buyer's net cost, in dollars.
    pub buyer_cost: Option<Band>,
    /// If the project has costs: the lowest first-year price that earns its target return, in $/MWh.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub break_even_price: Option<f64>,
    /// Why the project has no break-even price under this form, or why no lender would accept the one that it has.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub break_even_doubt: Option<String>,
    /// Why no price gives the seller the same revenue.
    pub problem: Option<String>,
}

/// The same project under all five forms of contract.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FormsCompared {
    /// The name of the project.
    pub project: String,
    /// The form of its own contract.
    pub form: Form,
    /// The present value of the seller's revenue under that contract, at the nominal discount rate, in dollars.
    pub seller_revenue: f64,
    /// One row for each form.
    pub forms: Vec<FormRow>,
    /// What the comparison assumes, in sentences.
    pub assumptions: Vec<String>,
}

impl FormsCompared {
    /// For the project at `index`, of which `bid` is the checked form. The ranges come from the case's
    /// `uncertainty`, or from made-up spreads if it has none. `progress` hears the share that is done. The warnings
    /// are those of the costs and the spreads.
    pub fn of(
        case: &Case,
        index: usize,
        bid: &Bid,
        progress: &mut dyn FnMut(f64),
    ) -> Result<(FormsCompared, Vec<Problem>), Problems> {
        check(|c| {
            FinanceResult::evaluate(c, case, index, bid, &mut Cache::default())?;
            FormsCompared::evaluate(c, case, index, bid, progress)
        })
    }

    pub(crate) fn evaluate(
        c: &mut Checker,
        case: &Case,
        index: usize,
        bid: &Bid,
        progress: &mut dyn FnMut(f64),
    ) -> Option<FormsCompared> {
        let uncertainty = case.uncertainty.clone().unwrap_or_else(Uncertainty::made_up);
        let wanted = bid.result().present_values.seller_revenue;
        let (mut forms, mut model) = (Vec::new(), None);
        for (done, &form) in Form::ALL.iter().enumerate() {
            progress(done as f64 / Form::ALL.len() as f64);
            let (case, cache) = (under(form, case, index, bid), &mut Cache::default());
            let checked = c.apart(|c| {
                let other = build(c, &case, index, Period::Term, cache)?;
                Some((Plan::check(c, &case, index, &other, cache)?, other))
            });
            let ((plan, other), _) = checked.map_or_else(|problems| c.fail_all(problems.0), Some)?;
            let (break_even_price, break_even_doubt) =
                plan.map(|plan| break_even(c, &plan, &other)).unwrap_or_default();
            let mut row = FormRow {
                form,
                first_year_price: None,
                lnoc_nominal: None,
                lnoc_real: None,
                seller_revenue: None,
                buyer_cost: None,
                break_even_price,
                break_even_doubt,
                problem: None,
            };
            let matched = if form == bid.terms.form {
                Ok((bid.terms.bid_price.values[0], other))
            } else {
                matched(&other, wanted)
            };
            match matched {
                Ok((price, other)) => {
                    let checked = check_model(c, &uncertainty, &[&other])?;
                    let (result, [seller, buyer]) = (other.result(), bands(&checked, &other));
                    (row.first_year_price, row.seller_revenue, row.buyer_cost) =
                        (Some(price), Some(seller), Some(buyer));
                    (row.lnoc_nominal, row.lnoc_real) = (Some(result.lnoc_nominal), Some(result.lnoc_real));
                    model = Some(checked);
                }
                Err(problem) => row.problem = Some(problem.message),
            }
            forms.push(row);
        }
        let reference = &bid.reference.as_ref().unwrap_or(&bid.zones[0]).name;
        let mut assumptions = vec![
            "Each form has the price at which the seller's revenue over the term has the same present value, at the \
             discount rate. The escalator, the adders, the allowance and curtailment stay as they are."
                .to_owned(),
            format!("The index form and the contract for difference settle on the prices of {}.", quoted(reference)),
        ];
        let mut zones = bid.zones.iter().chain(&bid.reference).map(|zone| &case.zones[&zone.name]);
        if case.projects[index].output.hourly.is_none() || zones.any(|zone| zone.energy.hourly.is_none()) {
            let doubt = "The output and the prices are not both hourly, which hides part of the risk that the seller keeps.";
            assumptions.push(doubt.to_owned());
        }
        if case.projects[index].annual_allowance_mwh.is_some() {
            let doubt = "Under the index form, a month in which the allowance leaves few ORECs settles at an extreme price.";
            assumptions.push(doubt.to_owned());
        }
        assumptions.extend(model?.assumptions(&[bid]));
        Some(FormsCompared {
            project: bid.name.clone(),
            form: bid.terms.form,
            seller_revenue: wanted,
            forms,
            assumptions,
        })
    }
}

/// The break-even price of `bid`, and the first reason to doubt it or why there is none.
fn break_even(c: &Checker, plan: &Plan, bid: &Bid) -> (Option<f64>, Option<String>) {
    let (price, flow) = match plan.earning(bid, plan.costs.target_return) {
        Ok(found) => (found.cents as f64 / 100.0, found.flow),
        Err(problem) => return (None, Some(problem.message)),
    };
    let doubts = c.apart(|c| {
        doubt_cash(c, &Path::default(), &flow, plan.costs.installed_cost(), "At its break-even price");
        Some(())
    });
    (Some(price), doubts.ok().and_then(|(_, doubts)| doubts.into_iter().next()).map(|it| it.message))
}

/// The case with the project at `index` under `form`. It keeps the terms of its own contract that apply.
fn under(form: Form, case: &Case, index: usize, bid: &Bid) -> Case {
    let mut case = case.clone();
    let settlement = case.projects[index].settlement.get_or_insert_default();
    let reference = bid.reference.as_ref().unwrap_or(&bid.zones[0]);
    settlement.form = Some(form);
    settlement.reference_zone = form.takes("reference_zone").then(|| reference.name.clone());
    settlement.reference_ucap = settlement.reference_ucap.take().filter(|_| form.takes("reference_ucap"));
    settlement.floor = settlement.floor.filter(|_| form.takes("floor"));
    case
}

/// The first-year price at which the seller's revenue is nearest to `wanted`, and `bid` at that price.
fn matched(bid: &Bid, wanted: f64) -> Result<(f64, Bid), Problem> {
    let excess = |bid: &Bid| bid.result().present_values.seller_revenue - wanted;
    let mut repricer = Repricer::of(bid)?;
    let cents = match repricer.lowest(excess) {
        None => return Err(Path::default().problem("No price up to $100,000/MWh gives the seller as much.")),
        Some(0) if excess(repricer.at(0)) > 0.0 => {
            return Err(Path::default()
                .problem("What the seller keeps under this form is worth more, even at a price of zero."));
        }
        Some(0) => 0,
        Some(above) => above - i64::from(-excess(repricer.at(above - 1)) < excess(repricer.at(above))),
    };
    Ok((cents as f64 / 100.0, repricer.at(cents).clone()))
}
