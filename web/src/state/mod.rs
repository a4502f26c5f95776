//! What the page remembers, in one small store for each job. Nothing here draws anything.
//!
//! Event handlers run outside Leptos's tree of contexts, so each store is reached by a function, such as [`editor`].

pub mod claims;
mod costs;
mod editor;
pub mod examples;
pub mod held;
mod history;
mod host;
mod lasting;
pub mod markets;
mod notice;
pub mod papers;
pub mod parts;
pub mod preset;
pub mod problems;
mod rescue;
mod screen;
pub mod spreads;
pub mod starters;
mod view;
mod watchers;
pub mod years;

pub use editor::editor;
pub use host::{Host, host, is_locked, views};
pub use lasting::{fresh_id, lasting};
pub use notice::{Notice, Offer, complain, notice, tell};
pub use screen::{Chosen, screen};
pub use view::View;

/// Makes the stores. It is called once, under the page's root.
pub fn start() {
    lasting(|| ());
    rescue::start();
}
