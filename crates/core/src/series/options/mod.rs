//! The choices that a series file can leave open. A case, the command and the page all name them alike.

mod answers;
mod clock;
mod forms;
mod unit;

pub use answers::{Answers, QUESTIONS, Question, ReadOptions};
pub(super) use clock::common_clock;
pub use clock::{AnyClock, Clock};
pub use forms::{DateOrder, DecimalMark, Epoch, Stamp, YearNamed, YearStart};
pub use unit::{Quantity, Unit};
