//! The worker's side of a job.

use super::opening::{Files, open_all, read_series};
use super::parcel::{copy_out, pack, unpack};
use super::task::{Answer, SlowParts, Task};
use js_sys::{Array, Function, Uint8Array};
use levelize_core::finance::Plan;
use levelize_core::lnoc::{self, Cache, FormsCompared, ReturnRisk};
use levelize_core::{Problems, evaluate};
use levelize_report::workbook;
use wasm_bindgen::prelude::*;

/// Gives `[json, hours, bytes]`.
#[wasm_bindgen]
pub fn work(json: &str, hours: &Array, files: &Array, progress: &Function) -> Array {
    let file = |index: usize| Uint8Array::from(files.get(index as u32)).to_vec();
    let mut progress = |share: f64| drop(progress.call1(&JsValue::NULL, &share.into()));
    let mut written = Vec::new();
    let mut answer = match unpack(json, hours) {
        Ok(task) => perform(task, &file, &mut progress, &mut written).unwrap_or_else(Answer::Refused),
        Err(why) => Answer::Failed(why),
    };
    let (json, series) = pack(&mut answer);
    let hours: Array = series.into_iter().map(copy_out).collect();
    Array::of3(&json.into(), &hours, &Uint8Array::from(&written[..]))
}

fn perform(
    task: Task,
    file: Files<'_>,
    progress: &mut dyn FnMut(f64),
    written: &mut Vec<u8>,
) -> Result<Answer, Problems> {
    Ok(match task {
        Task::Read(names, answers) => Answer::Read(read_series(&names, &answers, file, progress)),
        Task::Open(names) => open_all(&names, file, progress).map_or_else(Answer::Failed, Answer::Opened),
        Task::Save(document) => {
            *written = document.to_toml().into_bytes();
            Answer::Written
        }
        Task::SaveForFiling(document) => {
            *written = document.to_toml_for_filing().into_bytes();
            Answer::Written
        }
        Task::Workbook { document, hours, with_secrets } => {
            let write = if with_secrets { workbook::write_private } else { workbook::write };
            *written = write(&document, &workbook::Options { hours })?;
            Answer::Written
        }
        Task::Hash(document) => {
            let filed = (!document.private_paths().is_empty()).then(|| document.for_filing().sha256());
            Answer::Hashed(document.sha256(), filed)
        }
        Task::Report(document) => Answer::Report(SlowParts::of(&document, evaluate(&document.case()?)?)),
        Task::CompareForms(document) => {
            let case = document.case()?;
            let (bid, _) = lnoc::bid(&case, 0, &mut Cache::default())?;
            Answer::Compared(FormsCompared::of(&case, 0, &bid, progress)?.0)
        }
        Task::DrawReturns(document) => {
            let (case, cache) = (document.case()?, &mut Cache::default());
            let (bid, _) = lnoc::bid(&case, 0, cache)?;
            let (plan, _) = Plan::of(&case, 0, &bid, cache)?;
            let uncertainty = case.uncertainty.unwrap_or_default();
            Answer::Returns(plan.map(|plan| ReturnRisk::of(&uncertainty, &bid, &plan, progress)).transpose()?)
        }
        Task::Search(document, bids) => {
            Answer::Found(document.case()?.portfolio_search.unwrap_or_default().run(&bids)?)
        }
        Task::Simulate(document, portfolios) => {
            let case = document.case()?;
            let (bids, _) = lnoc::bids(&case, &mut Cache::default())?;
            Answer::Simulated(lnoc::simulate(
                &case.uncertainty.unwrap_or_default(),
                &bids,
                &portfolios,
                progress,
            )?)
        }
    })
}
