//! Life inside a procurement site's frame. The host can send inputs in; nothing but "ready" ever goes out.

use crate::state::preset::{MARKET, same_values};
use crate::state::{View, app, starters};
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::lnoc::{self, Cache};
use levelize_core::words::quoted;
use levelize_core::{Node, Path};
use levelize_report::tables::inputs::{place, value_words};
use serde::Deserialize;
use wasm_bindgen::JsValue;

const CONFIGURE: &str = "levelize:configure";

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

#[derive(Clone, PartialEq)]
pub struct Host {
    /// The name that it gives itself, with the origin that the browser vouches for.
    pub name: String,
    inputs: Node,
    pub locked: bool,
    pub views: Option<Vec<View>>,
    pub accent: Option<String>,
}

impl Host {
    pub fn has_inputs(&self) -> bool {
        self.inputs.entries().next().is_some()
    }

    pub fn locks(&self, key: &str) -> bool {
        self.locked && !self.inputs.get(key).is_null()
    }

    /// Puts the host's inputs into a case.
    pub fn supply(&self, document: &mut Node) {
        for (key, value) in self.inputs.entries() {
            document.set(&Path::of(key), value.clone());
            document.remove(&Path::of("preset"));
        }
    }

    pub fn impose(&self, document: &mut Node) {
        if self.locked {
            self.supply(document);
        }
    }

    /// What the locked inputs replace in a case, in words.
    pub fn replaced_in(&self, document: &Node) -> Vec<String> {
        let mut lines = Vec::new();
        for key in MARKET.into_iter().filter(|key| self.locks(key)) {
            self.differences(document, &Path::of(key), &mut lines);
        }
        lines
    }

    fn differences(&self, document: &Node, at: &Path, lines: &mut Vec<String>) {
        let (theirs, ours) = (document.at(at), self.inputs.at(at));
        if let (Node::Table(_), Node::Table(_)) = (theirs, ours) {
            let added = ours.entries().filter(|(key, _)| theirs.at(&Path::default().key(key)).is_null());
            let keys = theirs
                .entries()
                .chain(added)
                .map(|(key, _)| key)
                .filter(|key| !matches!(*key, "note" | "assumed"));
            keys.for_each(|key| self.differences(document, &at.key(key), lines));
        } else if !same_values(theirs, ours) {
            let change = match (value_words(theirs, at), value_words(ours, at)) {
                (was, now) if !was.is_empty() && !now.is_empty() && was.len() + now.len() < 80 => {
                    format!("was {was}, is now {now}")
                }
                _ if ours.is_null() => "removed".to_owned(),
                _ if theirs.is_null() => "added".to_owned(),
                _ => "replaced".to_owned(),
            };
            lines.push(format!("{}: {change}", place(document, at).join(" › ")));
        }
    }
}

pub fn tell_replaced(lines: Vec<String>) {
    let Some(host) = app().host.get_untracked().filter(|_| !lines.is_empty()) else { return };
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
    let parent = window().parent().ok().flatten().filter(|parent| *parent != window());
    let Some(parent) = parent else { return };
    let sender = JsValue::from(parent.clone());
    let _ = window_event_listener(leptos::ev::message, move |event| {
        let kind = js_sys::Reflect::get(&event.data(), &"type".into()).ok().and_then(|kind| kind.as_string());
        if event.source().is_none_or(|source| JsValue::from(source) != sender)
            || kind.as_deref() != Some(CONFIGURE)
        {
            return;
        }
        let json = js_sys::JSON::stringify(&event.data()).ok().and_then(|json| json.as_string());
        match json.ok_or("It is not plain data.".to_owned()).and_then(|json| read(&json, &event.origin())) {
            Ok(host) => configure(host),
            Err(why) => {
                app().complain(format!("The site around this page sent settings that were refused. {why}"))
            }
        }
    });
    if let Ok(ready) = js_sys::JSON::parse(r#"{"type":"levelize:ready"}"#) {
        let _ = parent.post_message(&ready, "*");
    }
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
    let app = app();
    if app.host.with_untracked(|known| known.as_ref() == Some(&host)) {
        return;
    }
    let is_untouched = !untrack(|| app.can_travel(true) || app.can_travel(false));
    let replaced = app.peek(|document| host.replaced_in(document));
    app.host.set(Some(host.clone()));
    if host.has_inputs() && is_untouched {
        app.replace(example_for(&host));
    } else if host.locked {
        app.edit(|_| {});
        // A dialog would take the focus, and so tell the host whether the user's inputs differed from its own.
        if !replaced.is_empty() {
            app.complain(format!("{} has locked the market inputs. {}.", host.name, replaced.join("; ")));
        }
    }
    if !untrack(|| app.views().contains(&app.view())) {
        app.go(untrack(|| app.view()));
    }
}

/// The example bid on the host's inputs if they cover its years, and else a blank bid on them.
fn example_for(host: &Host) -> Node {
    let mut document = starters::example("nj-2018");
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
