//! `levelize example`.

use levelize_core::examples::{self, EXAMPLES};
use levelize_core::words::{listed, quoted};

#[derive(clap::Args)]
pub struct Args {
    /// The example to print; left out, all are listed
    name: Option<String>,
}

pub fn run(args: &Args) -> Result<String, String> {
    let Some(name) = &args.name else {
        return Ok(EXAMPLES
            .iter()
            .map(|example| format!("{:17}{}\n", example.name, example.summary))
            .collect());
    };
    examples::find(name).map(|example| example.text()).ok_or_else(|| {
        let names = listed(EXAMPLES.iter().map(|example| example.name), "or");
        format!("There is no example named {}. Use {names}.", quoted(name))
    })
}
