//! A formula together with its result, so that the two are built in one step and cannot drift apart.

use levelize_core::{present_value, track};
use std::ops::{Add, Div, Mul, Sub};

/// How tightly a formula holds together, for placing brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

/// What a cell shows where there is no number. Such a term's value is NaN.
pub const NO_VALUE: &str = "n/a";

#[derive(Clone)]
pub struct Term {
    pub text: String,
    pub value: f64,
    binding: Binding,
}

impl Term {
    /// A reference, a name or a call of a function.
    pub fn atom(text: String, value: f64) -> Term {
        Term { text, value, binding: Binding::Atom }
    }

    /// Brackets keep the order of operations, so a spreadsheet rounds as we do.
    fn join(self, sign: char, binding: Binding, right: Term, apply: fn(f64, f64) -> f64) -> Term {
        let value = apply(self.value, right.value);
        let wrap = |term: Term, is_loose| if is_loose { format!("({})", term.text) } else { term.text };
        let (left_is_loose, right_is_loose) = (self.binding < binding, right.binding <= binding);
        Term {
            text: format!("{}{sign}{}", wrap(self, left_is_loose), wrap(right, right_is_loose)),
            value,
            binding,
        }
    }
}

impl From<f64> for Term {
    fn from(value: f64) -> Term {
        Term {
            text: value.to_string(),
            value,
            binding: if value < 0.0 { Binding::Sum } else { Binding::Atom },
        }
    }
}

impl From<&Term> for Term {
    fn from(term: &Term) -> Term {
        term.clone()
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $sign:literal, $binding:ident) => {
        operator!($name, $method, $sign, $binding, Term, Term; Term, &Term; Term, f64;
            &Term, Term; &Term, &Term; &Term, f64; f64, Term; f64, &Term);
    };
    ($name:ident, $method:ident, $sign:literal, $binding:ident, $($left:ty, $right:ty);+) => {$(
        impl $name<$right> for $left {
            type Output = Term;

            fn $method(self, right: $right) -> Term {
                Term::from(self).join($sign, Binding::$binding, Term::from(right), <f64 as $name>::$method)
            }
        }
    )+};
}

operator!(Add, add, '+', Sum);
operator!(Sub, sub, '-', Sum);
operator!(Mul, mul, '*', Product);
operator!(Div, div, '/', Product);

/// (1 + `rate`) ^ `years`.
pub fn compound(rate: &Term, years: Term) -> Term {
    let value = present_value::compound(rate.value, years.value);
    Term { value, ..(1.0 + rate).join('^', Binding::Power, years, |_, _| 0.0) }
}

pub fn min(a: Term, b: Term) -> Term {
    Term::atom(format!("MIN({},{})", a.text, b.text), a.value.min(b.value))
}

pub fn max(a: Term, b: Term) -> Term {
    Term::atom(format!("MAX({},{})", a.text, b.text), a.value.max(b.value))
}

pub fn sqrt(term: Term) -> Term {
    Term::atom(format!("SQRT({})", term.text), term.value.sqrt())
}

pub fn round_to_cents(term: Term) -> Term {
    Term::atom(format!("ROUND(ROUND({},8),2)", term.text), track::round_to_cents(term.value))
}

/// `then` if `a` is above `b`, and else `otherwise`.
pub fn if_above(a: &Term, b: &Term, then: Term, otherwise: Term) -> Term {
    let value = if a.value > b.value { then.value } else { otherwise.value };
    Term::atom(format!("IF({}>{},{},{})", a.text, b.text, then.text, otherwise.text), value)
}

/// The present value of 1 a year, which is the number of years at a rate of 0.
pub fn annuity(rate: &Term, years: &Term) -> Term {
    let value = present_value::annuity_factor(rate.value, years.value as usize);
    Term::atom(format!("PV({},{},-1)", rate.text, years.text), value)
}

/// `MAX` or `MIN` of adjacent cells. `pick` must do the same, and both pass over cells with no value.
pub fn extreme(function: &str, cells: &[Term], pick: fn(f64, f64) -> f64) -> Term {
    let value = cells.iter().map(|cell| cell.value).filter(|it| !it.is_nan()).reduce(pick).unwrap_or(0.0);
    Term::atom(format!("{function}({})", range(cells)), value)
}

pub fn no_value() -> Term {
    Term::atom(format!("\"{NO_VALUE}\""), f64::NAN)
}

/// The reference to `cells`, which are adjacent and in order.
pub fn range(cells: &[Term]) -> String {
    match cells {
        [] => "0".to_owned(),
        [only] => only.text.clone(),
        [first, .., last] => format!("{}:{}", first.text, last.text.rsplit('!').next().unwrap_or_default()),
    }
}

/// Of adjacent cells.
pub fn sum(cells: &[Term]) -> Term {
    Term::atom(format!("SUM({})", range(cells)), cells.iter().map(|cell| cell.value).sum())
}

/// Of two runs of adjacent cells.
pub fn sumproduct(a: &[Term], b: &[Term]) -> Term {
    let value = a.iter().zip(b).map(|(a, b)| a.value * b.value).sum();
    Term::atom(format!("SUMPRODUCT({},{})", range(a), range(b)), value)
}

/// Of terms that may stand anywhere.
pub fn total(terms: impl IntoIterator<Item = Term>) -> Term {
    terms.into_iter().reduce(|sum, term| sum + term).unwrap_or(0.0.into())
}
