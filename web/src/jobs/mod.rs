//! Long work, done in a worker so that the page never freezes.

mod opening;
mod parcel;
mod task;
mod work;

pub use opening::is_case;
pub use parcel::by_address;
pub use task::{Answer, Opened, Task, without_slow_parts};

use crate::browser;
use js_sys::{Array, Float64Array, Function};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

/// One task at a time: starting another cancels it, and so does leaving the view.
#[derive(Clone, Copy)]
pub struct Job {
    /// The share that is done, while a task runs.
    progress: RwSignal<Option<f64>>,
    stop: StoredValue<Option<Function>, LocalStorage>,
}

impl Job {
    pub fn new() -> Job {
        let job = Job { progress: RwSignal::new(None), stop: StoredValue::new_local(None) };
        on_cleanup(move || job.cancel());
        job
    }

    pub fn is_running(&self) -> bool {
        self.progress.get().is_some()
    }

    /// The share that is done, while a task runs.
    pub fn progress(&self) -> Option<f64> {
        self.progress.get()
    }

    pub fn cancel(&self) {
        if let Some(stop) = self.stop.try_update_value(Option::take).flatten() {
            let _ = stop.call0(&JsValue::NULL);
            self.progress.try_set(None);
        }
    }

    /// `done` hears the answer, and the file that the task wrote, if any.
    pub fn start(
        self,
        task: Task,
        files: Vec<Blob>,
        delay_ms: u32,
        done: impl Fn(Answer, JsValue) + 'static,
    ) {
        self.launch(task, files, delay_ms, Box::new(done));
    }

    fn launch(self, mut task: Task, files: Vec<Blob>, delay_ms: u32, done: Box<dyn Fn(Answer, JsValue)>) {
        self.cancel();
        self.progress.set(Some(0.0));
        let pack = Closure::<dyn FnMut() -> Array>::new(move || {
            let (json, series) = parcel::pack(&mut task);
            let mut copies = series.into_iter().map(parcel::copy_out);
            let next_hours = Closure::<dyn FnMut() -> Option<Float64Array>>::new(move || copies.next());
            Array::of3(&json.into(), &next_hours.into_js_value(), &files.iter().collect::<Array>())
        });
        let hear = Closure::<dyn Fn(JsValue)>::new(move |news: JsValue| {
            self.progress.try_set(news.as_f64());
            if let Some(cause) = news.as_string() {
                done(
                    Answer::Failed(format!("The work could not be done ({cause}). Your case is as it was.")),
                    JsValue::NULL,
                );
            } else if let Some(reply) = news.dyn_ref::<Array>() {
                let answer =
                    parcel::unpack(&reply.get(0).as_string().unwrap_or_default(), &reply.get(1).into());
                done(answer.unwrap_or_else(Answer::Failed), reply.get(2));
            }
        });
        self.stop.set_value(Some(browser::start_job(pack.into_js_value(), delay_ms, hear.into_js_value())));
    }
}
