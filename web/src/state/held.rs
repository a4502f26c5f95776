//! What a form puts by when a part is switched off, to bring back when it is switched on again.

use super::editor::editor;
use leptos::prelude::*;

/// Forms go by position, so the value is dropped whenever another item may have taken its owner's place.
pub struct Held<T>(StoredValue<(u32, T)>);

impl<T> Clone for Held<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Held<T> {}

impl<T: Clone + Default + Send + Sync + 'static> Held<T> {
    pub fn empty() -> Held<T> {
        Held(StoredValue::default())
    }

    pub fn get(&self) -> T {
        let (shifts, value) = self.0.get_value();
        if shifts == editor().shifts.get_value() { value } else { T::default() }
    }

    pub fn set(&self, value: T) {
        self.0.set_value((editor().shifts.get_value(), value));
    }
}
