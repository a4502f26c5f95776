//! The lasting names of problems.

use serde::{Deserialize, Serialize};

/// What an error or a warning is about. JSON spells each in lower case with hyphens, as in `out-of-range`.
///
/// A later release may add codes, and may move a problem from `invalid` or `doubtful` to a more exact one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Code {
    /// An error that has no more exact code.
    #[default]
    Invalid,
    /// A warning that has no more exact code.
    Doubtful,
    /// The text is not a case at all, or comes from a later version.
    Unreadable,
    /// The case has a key that no case may have.
    UnknownKey,
    /// A needed input is absent.
    Missing,
    /// A number is outside its legal range.
    OutOfRange,
    /// A name or a word matches nothing.
    UnknownName,
    /// Two inputs cannot both be given.
    Conflict,
    /// An input has no meaning or no effect beside the others.
    DoesNotApply,
    /// A track or a series does not reach every year or hour that is needed.
    NotCovered,
    /// No price meets the target.
    Unreachable,
    /// An input is assumed, for want of a source.
    Assumed,
    /// A number is outside its usual range.
    Unusual,
    /// A list seems to hold a decimal comma.
    DecimalComma,
    /// One value in a list is far from the one before it.
    Jump,
    /// Some values of a list are never used, or not in the year that they seem meant for.
    Misaligned,
    /// A rising list ends before the term does, and then stays flat.
    EndsEarly,
    /// Inputs that are each possible do not fit together.
    Disagrees,
    /// The inputs differ from those of the preset or the evaluation.
    Departs,
    /// Output and prices may not come from the same hours.
    Unpaired,
    /// As `unpaired`, where cutting both series to the years that they share would pair them.
    UnpairedYears,
    /// A series of wind speeds is given as output.
    WindSpeedAsOutput,
    /// The reader of a series' file made a guess, or had a doubt, that could change a result.
    FileGuess,
    /// A dated forecast is continued past its end.
    ForecastContinued,
    /// Output is a little above the project's size.
    AboveNameplate,
    /// The cash flow has a figure that no lender would accept.
    NotBankable,
}
