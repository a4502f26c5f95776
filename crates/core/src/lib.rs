pub mod calendar;
pub mod problem;
pub mod series;
