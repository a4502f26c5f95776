//! Compounding and discounting, with the same bits on every platform.

/// (1 + `rate`) to the power `years`.
pub fn compound(rate: f64, years: f64) -> f64 {
    libm::pow(1.0 + rate, years)
}

/// The real discount rate: RDR = (1 + NDR) / (1 + inflation) - 1, from New Jersey's Attachment 14.
pub fn real_discount_rate(nominal: f64, inflation: f64) -> f64 {
    (1.0 + nominal) / (1.0 + inflation) - 1.0
}

/// The factors that discount consecutive years, the first of them `years_ahead` away.
pub fn discount_factors(rate: f64, years_ahead: i32) -> impl Iterator<Item = f64> {
    std::iter::successors(Some(compound(rate, f64::from(-years_ahead))), move |factor| {
        Some(factor / (1.0 + rate))
    })
}

/// The present value of yearly amounts, the first of them `years_ahead` away.
pub fn present_value(rate: f64, years_ahead: i32, amounts: impl IntoIterator<Item = f64>) -> f64 {
    amounts.into_iter().zip(discount_factors(rate, years_ahead)).map(|(amount, factor)| amount * factor).sum()
}

/// The present value of 1 paid at the end of each of `years` years.
pub fn annuity_factor(rate: f64, years: usize) -> f64 {
    discount_factors(rate, 1).take(years).sum()
}
