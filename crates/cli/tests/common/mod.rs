//! Runs the built command.

use std::path::Path;
use std::process::Command;

pub fn command(folder: &Path, args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_levelize"));
    command.current_dir(folder).args(args);
    command
}

/// Standard output and standard error, or standard error alone after exit code 1.
pub fn levelize(folder: &Path, args: &[&str]) -> Result<(String, String), String> {
    let output = command(folder, args).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    match output.status.code() {
        Some(0) => Ok((out, err)),
        Some(1) if out.is_empty() => Err(err),
        code => panic!("{args:?} ended with {code:?}: {err}"),
    }
}
