//! Checks the form of a project's contract, and finds its reference zone.

use super::schedule::find_zone;
use crate::check::Checker;
use crate::inputs::{Case, Form, Project};
use crate::problem::{Code, Path};
use crate::words::{capitalized, listed, quoted};

/// The position among the case's zones of the reference zone, if the form has one. `zones` are those delivered to.
pub(crate) fn check_contract(
    c: &mut Checker,
    project_at: &Path,
    project: &Project,
    case: &Case,
    zones: &[usize],
) -> Option<Option<usize>> {
    let Some(settlement) = &project.settlement else { return Some(None) };
    let (at, form) = (project_at.key("settlement"), project.form());
    let given = [
        ("reference_zone", settlement.reference_zone.is_some()),
        ("reference_ucap", settlement.reference_ucap.is_some()),
        ("floor", settlement.floor.is_some()),
    ];
    let strays = given.map(|(key, is_given)| refuse_stray(c, &at, key, is_given, form));
    strays.into_iter().collect::<Option<()>>()?;
    let reference = match (&settlement.reference_zone, zones) {
        _ if !form.has_reference() => None,
        (name @ Some(_), _) => Some(find_zone(c, &at, "reference_zone", name.as_ref(), case)?),
        (None, [] | [_]) => Some(*zones.first()?),
        (None, several) => {
            let names = several.iter().filter_map(|&zone| Some(quoted(case.zones.get_index(zone)?.0)));
            let message = format!(
                "The phases deliver to several zones, so the contract must say whose prices settle it. Give a \
                 reference zone, such as {}.",
                listed(names, "or")
            );
            return c.fail(at.key("reference_zone").missing(message));
        }
    };
    let mut priced = zones.iter().chain(&reference).filter_map(|&zone| case.zones.get_index(zone));
    let is_hourly = project.output.hourly.is_some() && priced.all(|(_, zone)| zone.energy.hourly.is_some());
    if !is_hourly && (form.has_reference() || settlement.curtail_negative) {
        let (key, what) =
            if form.has_reference() { ("form", "This form") } else { ("curtail_negative", "Curtailment") };
        let message = format!(
            "{what} depends on what prices are in the hours when the wind blows, but the output and the prices are \
             not both hourly. A monthly shape hides that risk. Load hourly output and prices of the same dates."
        );
        c.warn(at.key(key).problem(message).coded(Code::Unpaired));
    }
    if form == Form::Index && project.annual_allowance_mwh.is_some() {
        let message = "Under the index form, a month in which the allowance leaves few ORECs spreads its whole reference \
                       capacity value over them, and so settles at an extreme price. Check that the contract has both.";
        c.warn(project_at.key("annual_allowance_mwh").problem(message).coded(Code::Disagrees));
    }
    Some(reference)
}

fn refuse_stray(c: &mut Checker, at: &Path, key: &str, is_given: bool, form: Form) -> Option<()> {
    let field = c.field_in(at, key);
    c.ensure(!is_given || form.takes(key), || {
        let takers = || Form::ALL.iter().filter(|form| form.takes(key)).map(|form| form.choice());
        let message = |what: String, own: String, others: String| {
            format!("{what} does not apply to the form {own}. Remove it, or choose the form {others}.")
        };
        let words = listed(takers().map(|it| quoted(it.word)), "or");
        let labels = listed(takers().map(|it| quoted(it.label)), "or");
        (at.key(key).problem(message(format!("The key {key}"), quoted(form.choice().word), words)))
            .in_form(message(capitalized(&field.in_sentence()), quoted(form.choice().label), labels))
            .coded(Code::DoesNotApply)
    })
}
