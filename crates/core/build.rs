//! Lists the presets, so that adding one takes a file in `data/presets` and no Rust.

use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=data/presets");
    let files = fs::read_dir("data/presets")?.collect::<Result<Vec<_>, _>>()?;
    let mut names: Vec<_> =
        files.iter().map(|file| file.file_name().to_string_lossy().into_owned()).collect();
    names.retain(|name| name.ends_with(".toml"));
    names.sort();
    let include = |name: &String| {
        format!(r#"include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/data/presets/", {name:?}))"#)
    };
    let list: Vec<_> = names.iter().map(include).collect();
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("presets.rs"), format!("[{}]", list.join(", ")))?)
}
