//! `levelize run`, `example`, `solve`, `canonical` and `schema`, run as a user runs them.

mod bad_input;
#[path = "../common/mod.rs"]
mod common;
mod usage;
mod worked_cases;

use common::{command, levelize};
use serde_json::Value;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

const FLAT: &str = include_str!("../../../../tests/cases/flat.toml");

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn json(folder: &Path, args: &[&str]) -> Value {
    serde_json::from_str(&levelize(folder, &[args, &["--json"]].concat()).unwrap().0).unwrap()
}

/// A folder that holds only `bid.toml`.
fn folder_with(case: impl AsRef<[u8]>) -> TempDir {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("bid.toml"), case).unwrap();
    folder
}

/// The flat case with one piece of its text replaced.
fn flat_with(old: &str, new: &str) -> String {
    assert_eq!(FLAT.matches(old).count(), 1, "{old}");
    FLAT.replace(old, new)
}
