//! Menus.

use super::help;
use super::input::labelled;
use super::kind::Kind;
use crate::state::editor;
use crate::ui::{self, fresh_id, labels, problems};
use leptos::prelude::*;
use levelize_core::fields::Field;
use levelize_core::words::capitalized;
use levelize_core::{Node, Path};

/// Each option's value and its words. The empty value stands for none.
pub type Options = Vec<(String, String)>;

fn menu(
    label: &str,
    options: Signal<Options>,
    value: Signal<String>,
    choose: Callback<String>,
    path: Option<Path>,
    help: String,
) -> AnyView {
    let id = fresh_id();
    let state = Memo::new(move |_| {
        let (mut options, value) = (options.get(), value.get());
        // A value that is not on offer is shown as it is, never as the first option.
        if options.iter().all(|option| option.0 != value) {
            options.insert(
                0,
                (value.clone(), if value.is_empty() { "Choose…".to_owned() } else { value.clone() }),
            );
        }
        (options, value)
    });
    let draw = move || {
        let (options, value) = state.get();
        let option = |(own, words): (String, String)| {
            view! {
                <option prop:selected=own == value value=own>{words}</option>
            }
        };
        options.into_iter().map(option).collect::<Vec<_>>()
    };
    let changed = move |event| {
        let select: web_sys::HtmlSelectElement = event_target(&event);
        choose.run(select.value());
        // The choice may have been refused, or may have been a command.
        value.try_get_untracked().iter().for_each(|value| select.set_value(value));
    };
    let place = path.as_ref().map(Path::to_string);
    let problem = problems::watch(move |at| Some(at) == path.as_ref());
    let select = view! {
        <select id=format!("field-{id}") data-path=place aria-describedby=format!("about-{id} help-{id}") on:change=changed>
            {draw}
        </select>
    };
    labelled(id, label.into(), select.into_any(), problems::message(problem), help)
}

/// A menu for something that is no single value of the case.
pub fn picker(
    label: &str,
    options: Signal<Options>,
    value: impl Fn() -> String + Send + Sync + 'static,
    choose: impl Fn(String) + Send + Sync + 'static,
) -> AnyView {
    menu(label, options, Signal::derive(value), Callback::new(choose), None, String::new())
}

/// The menu of an input, which is still being described.
#[must_use]
pub struct Choice {
    path: Path,
    entry: Field,
    options: Signal<Options>,
    /// The words of the option for leaving it out, if there is one.
    none: String,
    choose: Callback<String>,
    is_explained: bool,
}

/// The menu of the input at `path`. Its label, its help, its options and its default are those of the catalogue.
pub fn choice(path: Path) -> Choice {
    let (entry, place) = (labels::entry(&path), path.clone());
    let options = entry.choices.iter().map(|it| (it.word.to_owned(), it.label.to_owned())).collect();
    let choose = move |value: String| {
        editor().edit(|document| document.set(&place, Some(value.as_str()).filter(|it| !it.is_empty())))
    };
    let none = if default_word(&entry).is_some() { String::new() } else { capitalized(entry.left_out) };
    Choice {
        path,
        entry,
        options: Signal::stored(options),
        none,
        choose: Callback::new(choose),
        is_explained: false,
    }
}

/// The option that holds while the input is left out, if one does.
fn default_word(entry: &Field) -> Option<&'static str> {
    entry.choices.iter().map(|it| it.word).find(|word| *word == entry.left_out)
}

impl Choice {
    /// For an input that holds a name: offers those that `names` finds in the case.
    pub fn of_names(self, names: fn(&Node) -> Vec<String>) -> Choice {
        let options =
            Memo::new(move |_| editor().read(names).into_iter().map(|name| (name.clone(), name)).collect());
        self.options(options.into())
    }

    /// Offers only some of the catalogue's options, or others.
    pub fn options(self, options: Signal<Options>) -> Choice {
        Choice { options, ..self }
    }

    /// The words of the option for leaving it out. With none, there is no such option.
    pub fn none(self, words: &str) -> Choice {
        Choice { none: words.to_owned(), ..self }
    }

    /// Changes the case in another way than by setting the one value.
    pub fn on_choose(self, choose: impl Fn(String) + Send + Sync + 'static) -> Choice {
        Choice { choose: Callback::new(choose), ..self }
    }

    /// Says under the menu what the chosen option means.
    pub fn explained(self) -> Choice {
        Choice { is_explained: true, ..self }
    }

    pub fn view(self) -> AnyView {
        let Choice { path, entry, options, none, choose, is_explained } = self;
        let given = editor().watch(&path);
        let value = Signal::derive(move || match default_word(&entry) {
            Some(word) if given.read().is_null() => word.to_owned(),
            _ => Kind::Text.show(&given.read()),
        });
        let none = (!none.is_empty()).then(|| (String::new(), none));
        let options = Signal::derive(move || none.iter().cloned().chain(options.get()).collect());
        let meaning =
            move || entry.choices.iter().find(|it| it.word == *value.read()).map(|it| it.help.to_owned());
        let menu = menu(entry.label, options, value, choose, Some(path), help::words(&entry));
        if is_explained { vec![menu, ui::live_text("hint", meaning)].into_any() } else { menu }
    }
}
