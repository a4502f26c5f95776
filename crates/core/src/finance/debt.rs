//! The size of the loan, and its yearly payments.

use crate::check::Checker;
use crate::inputs::Debt;
use crate::present_value::{annuity_factor, present_value};
use crate::problem::{Code, Path};
use crate::words::count;

/// The checked terms of a loan. It has a `share`, a `dscr` or both.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct DebtTerms {
    /// The interest rate, as a fraction a year.
    pub rate: f64,
    /// The years over which it is repaid.
    pub years: usize,
    /// The loan as a fraction of the installed cost. Beside a `dscr`, it is the most that is lent.
    pub share: Option<f64>,
    /// The debt service coverage ratio: each year's earnings over that year's payment.
    pub dscr: Option<f64>,
}

/// A loan that has been sized.
#[derive(Clone, Debug, Default)]
pub(crate) struct Loan {
    pub amount: f64,
    pub rate: f64,
    /// Interest and principal together, from the first operating year.
    pub payments: Vec<f64>,
}

impl DebtTerms {
    pub(super) fn check(
        c: &mut Checker,
        at: &Path,
        debt: &Debt,
        life_years: Option<i32>,
    ) -> Option<DebtTerms> {
        let (rate, years) = (c.number(at, "rate", debt.rate), c.whole(at, "years", debt.years));
        let (share, dscr) = (c.optional(at, "share", debt.share), c.optional(at, "dscr", debt.dscr));
        c.ensure(debt.share.is_some() || debt.dscr.is_some(), || {
            (at.key("dscr")
                .missing("The loan has no size. Give its share of the cost as share, a dscr, or both."))
            .in_form("Enter a DSCR, a debt share, or both.")
        })?;
        let (years, life_years) = (years?, life_years?);
        c.ensure(years <= life_years, || {
            let years = count(years as usize, "year");
            let message = format!(
                "The debt runs for {years}, which is longer than the life. Give {life_years} or fewer."
            );
            at.key("years").problem(message).coded(Code::OutOfRange)
        })?;
        Some(DebtTerms { rate: rate?, years: years as usize, share: share?, dscr: dscr? })
    }

    /// `earnings` are those of each operating year, before interest, tax and depreciation.
    pub(super) fn size(&self, installed_cost: f64, earnings: impl Iterator<Item = f64>) -> Loan {
        let (most, rate) = (self.share.unwrap_or(1.0) * installed_cost, self.rate);
        let Some(dscr) = self.dscr else {
            return Loan {
                amount: most,
                rate,
                payments: vec![most / annuity_factor(rate, self.years); self.years],
            };
        };
        let mut payments: Vec<f64> = earnings.take(self.years).map(|earned| earned.max(0.0) / dscr).collect();
        let borne = present_value(rate, 1, payments.iter().copied());
        if borne > most {
            payments.iter_mut().for_each(|payment| *payment *= most / borne);
        }
        Loan { amount: borne.min(most), rate, payments }
    }
}
