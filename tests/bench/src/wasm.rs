//! The work, for `browser.js` to time.

mod inputs;
mod work;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Work(work::Work);

#[wasm_bindgen]
impl Work {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str) -> Work {
        Work(work::Work::new(name))
    }

    pub fn run(&self) -> f64 {
        (self.0.run)()
    }

    #[wasm_bindgen(js_name = peakBytes)]
    pub fn peak_bytes(&self) -> usize {
        self.0.peak_bytes
    }
}

/// The output and then the prices of the work called `distinct`.
#[wasm_bindgen]
pub fn hours() -> Vec<f64> {
    [inputs::output(0, 20), inputs::prices(20)].concat()
}
