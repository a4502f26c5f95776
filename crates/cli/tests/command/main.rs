//! `levelize run`, `example`, `solve`, `canonical` and `schema`, run as a user runs them.

mod bad_input;
mod usage;
mod worked_cases;

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

const FLAT: &str = include_str!("../../../../tests/cases/flat.toml");

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn command(folder: &Path, args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_levelize"));
    command.current_dir(folder).args(args);
    command
}

/// Standard output and standard error, or standard error alone after exit code 1.
fn levelize(folder: &Path, args: &[&str]) -> Result<(String, String), String> {
    let output = command(folder, args).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    match output.status.code() {
        Some(0) => Ok((out, err)),
        Some(1) if out.is_empty() => Err(err),
        code => panic!("{args:?} ended with {code:?}: {err}"),
    }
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
