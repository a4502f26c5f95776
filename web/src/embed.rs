//! Life inside a procurement site's frame. The host can send inputs in; nothing but "ready" ever goes out.

use crate::state::preset::MARKET;
use crate::state::{Host, View, complain, editor, examples, screen, starters, views};
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::lnoc::{self, Cache};
use levelize_core::words::quoted;
use levelize_core::{Node, Path};
use serde::Deserialize;
use wasm_bindgen::closure::Closure;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Message {
    #[serde(rename = "type")]
    _type: String,
    name: Option<String>,
    /// A case with only market inputs, as an object or as the text of its file.
    inputs: Option<Node>,
    #[serde(default)]
    lock: bool,
    views: Option<Vec<View>>,
    accent: Option<String>,
}

pub fn tell_replaced(lines: Vec<String>) {
    let Some(host) = crate::state::host().get_untracked().filter(|_| !lines.is_empty()) else { return };
    dialog::open("Some inputs were replaced", move || {
        ui::stack([
            ui::text(
                "",
                format!(
                    "{} has locked the market inputs. They take the place of these in your case:",
                    host.name
                ),
            ),
            ui::bullets("", lines.clone()),
            ui::text("hint", "Your file on disk is unchanged."),
            dialog::actions("Close", []),
        ])
    });
}

pub fn listen() {
    fn refuse(why: String) {
        complain(format!("The site around this page sent settings that were refused. {why}"));
    }
    let hear = |json: String, origin: String| read(&json, &origin).map_or_else(refuse, configure);
    crate::browser::listen_to_host(
        Closure::<dyn Fn(String, String)>::new(hear).into_js_value(),
        Closure::<dyn Fn(String)>::new(refuse).into_js_value(),
    );
}

fn read(json: &str, origin: &str) -> Result<Host, String> {
    let message: Message = serde_json::from_str(json).map_err(|error| format!("{error}."))?;
    if message.views.as_ref().is_some_and(Vec::is_empty) {
        return Err("It lists no views.".to_owned());
    }
    let inputs = match message.inputs {
        None => starters::empty_case(),
        Some(Node::Text(text)) => Node::parse(&text).map_err(|problem| problem.to_string())?,
        Some(inputs) => inputs.into_document().map_err(|problem| problem.to_string())?,
    };
    let is_known = |key: &str| MARKET.contains(&key) || matches!(key, "format" | "title" | "note" | "preset");
    if let Some((key, _)) = inputs.entries().find(|(key, _)| !is_known(key)) {
        return Err(format!("A site may set only evaluation, rec and zones, not {}.", quoted(key)));
    }
    let case = inputs.case().map_err(|problem| problem.to_string())?;
    lnoc::check_market(&case).map_err(|problem| problem.to_string())?;
    Ok(Host {
        name: message.name.map_or(origin.to_owned(), |name| {
            format!("{} ({origin})", name.chars().take(80).collect::<String>())
        }),
        inputs: inputs.only(&MARKET),
        locked: message.lock,
        views: message.views,
        accent: message.accent.as_deref().map(readable_accent).transpose()?,
    })
}

/// The colour, darkened until it reads as text on the page's palest backgrounds.
fn readable_accent(colour: &str) -> Result<String, String> {
    let digits = colour
        .strip_prefix('#')
        .filter(|digits| digits.len() == 6 && digits.bytes().all(|it| it.is_ascii_hexdigit()));
    let number = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
    let [_, mut parts @ ..] = number
        .ok_or_else(|| format!("The accent {} is not written as #17466b.", quoted(colour)))?
        .to_be_bytes();
    // Relative luminance, as the Web Content Accessibility Guidelines define it.
    let linear = |part: u8| ((f64::from(part) / 255.0 + 0.055) / 1.055).powf(2.4);
    while 0.2126 * linear(parts[0]) + 0.7152 * linear(parts[1]) + 0.0722 * linear(parts[2]) > 0.14 {
        parts = parts.map(|part| (f64::from(part) * 0.95) as u8);
    }
    Ok(format!("#{:02x}{:02x}{:02x}", parts[0], parts[1], parts[2]))
}

fn configure(host: Host) {
    if crate::state::host().with_untracked(|known| known.as_ref() == Some(&host)) {
        return;
    }
    let known = crate::state::host().get_untracked();
    let has_new_inputs = host.has_inputs() && known.as_ref().is_none_or(|known| known.inputs != host.inputs);
    // Earlier settings leave a step to undo, which is none of the user's doing.
    let is_untouched = !untrack(|| editor().can_travel(true) || editor().can_travel(false))
        || known.is_some_and(|known| {
            !untrack(|| editor().is_unsaved()) && editor().work() == example_for(&known)
        });
    let replaced = editor().peek(|document| host.replaced_in(document));
    crate::state::host().set(Some(host.clone()));
    if has_new_inputs && is_untouched {
        editor().replace(example_for(&host));
    } else if host.locked {
        editor().edit(|_| {});
        // A dialog would take the focus, and so tell the host whether the user's inputs differed from its own.
        if !replaced.is_empty() {
            complain(format!("{} has locked the market inputs. {}.", host.name, replaced.join("; ")));
        }
    } else if has_new_inputs {
        complain(format!(
            "{} has sent its market inputs, but you had already begun, so your case does not use them. Choose New \
             bid to start from them.",
            host.name
        ));
    }
    if !untrack(|| views().contains(&screen().view())) {
        editor().go(untrack(|| screen().view()));
    }
}

/// The example bid on the host's inputs if they cover its years, and else a blank bid on them.
fn example_for(host: &Host) -> Node {
    let mut document = examples::example("nj-2018");
    let class_average = document.get("evaluation.class_average").clone();
    host.supply(&mut document);
    if document.get("evaluation.class_average").is_null() {
        document.set(&Path::of("projects.0.ucap.class_average"), class_average);
    }
    document.set(&Path::of("projects.0.zone"), starters::zone_names(&document).into_iter().next());
    document.set(&Path::of("note"), "The project, its price and its wind are made up.");
    document.remove(&Path::of("scenarios"));
    if !document.case().is_ok_and(|case| lnoc::bid(&case, 0, &mut Cache::default()).is_ok()) {
        document = starters::empty_case();
        host.supply(&mut document);
        starters::add_project(&mut document);
    }
    document
}
