//! A labelled text box.

use super::Kind;
use crate::state::held::Held;
use crate::state::{complain, editor, preset};
use crate::ui::{self, fresh_id, problems};
use leptos::prelude::*;
use levelize_core::problem::{Kind as Trouble, Step};
use levelize_core::words::quoted;
use levelize_core::{Node, Path, Problem};

/// What a bare text box needs.
pub(super) struct TextBox<'a> {
    pub path: Option<&'a Path>,
    pub kind: Kind,
    pub value: Signal<Node>,
    pub set: Callback<Node>,
    pub problem: Memo<Option<Problem>>,
    /// Its label points to `field-{id}`, and its messages are in `about-{id}`.
    pub id: usize,
    /// For a box with no label of its own.
    pub name: Option<String>,
    pub placeholder: &'static str,
}

impl TextBox<'_> {
    pub fn view(self) -> AnyView {
        let TextBox { kind, value, set, problem, .. } = self;
        let element = NodeRef::<leptos::html::Input>::new();
        // What is being typed is left alone as long as it means the value.
        Effect::new(move || {
            let (value, Some(input)) = (value.get(), element.get()) else { return };
            if kind.parse(&input.value()) != value {
                input.set_value(&kind.show(&value));
            }
        });
        let show_as_read = move |event: web_sys::FocusEvent| {
            if let Some(value) = value.try_get_untracked() {
                event_target::<web_sys::HtmlInputElement>(&event).set_value(&kind.show(&value));
            }
        };
        let is_wrong =
            move || problem.read().as_ref().filter(|it| it.kind != Trouble::Missing).map(|_| "true");
        view! {
            <input
                type="text"
                id=self.name.is_none().then(|| format!("field-{}", self.id))
                class=if kind.is_numeric() { "number" } else { "" }
                autocomplete="off"
                spellcheck="false"
                placeholder=if kind == Kind::Date && self.placeholder.is_empty() { "yyyy-mm-dd" } else { self.placeholder }
                data-path=self.path.map(Path::to_string)
                aria-label=self.name.clone()
                aria-describedby=if self.name.is_none() { format!("unit-{0} about-{0}", self.id) } else { format!("about-{}", self.id) }
                aria-invalid=is_wrong
                node_ref=element
                on:input=move |event| set.run(kind.parse(&event_target_value(&event)))
                on:blur=show_as_read
            />
        }
        .into_any()
    }
}

/// A field that is still being described.
#[must_use]
pub struct Field {
    path: Option<Path>,
    value: Signal<Node>,
    set: Callback<Node>,
    label: Signal<String>,
    kind: Kind,
    unit: Signal<&'static str>,
    symbol: &'static str,
    hint: &'static str,
    placeholder: &'static str,
}

pub fn field(path: Path, label: impl Into<Signal<String>>, kind: Kind) -> Field {
    let (value, place) = (editor().watch(&path).into(), path.clone());
    Field::new(
        Some(path),
        value,
        Callback::new(move |value: Node| editor().set(&place, value)),
        label.into(),
        kind,
    )
}

/// A field whose value is no part of the case.
pub fn loose_field(value: RwSignal<Node>, label: &str, kind: Kind) -> Field {
    Field::new(None, value.into(), Callback::new(move |node| value.set(node)), label.into(), kind)
}

impl Field {
    fn new(
        path: Option<Path>,
        value: Signal<Node>,
        set: Callback<Node>,
        label: Signal<String>,
        kind: Kind,
    ) -> Field {
        let unit = Signal::stored(if kind.is_percent() { "%" } else { "" });
        Field { path, value, set, label, kind, unit, symbol: "", hint: "", placeholder: "" }
    }

    pub fn unit(self, unit: &'static str) -> Field {
        if unit.is_empty() { self } else { self.live_unit(Signal::stored(unit)) }
    }

    pub fn live_unit(self, unit: Signal<&'static str>) -> Field {
        Field { unit, ..self }
    }

    /// Its symbol in the formula.
    pub fn symbol(self, symbol: &'static str) -> Field {
        Field { symbol, ..self }
    }

    pub fn hint(self, hint: &'static str) -> Field {
        Field { hint, ..self }
    }

    /// What holds while it is empty.
    pub fn placeholder(self, placeholder: &'static str) -> Field {
        Field { placeholder, ..self }
    }

    /// Shows something other than the value at its place.
    pub fn showing(self, value: Signal<Node>) -> Field {
        Field { value, ..self }
    }

    /// Changes the case in another way than by setting the one value.
    pub fn on_input(self, set: Callback<Node>) -> Field {
        Field { set, ..self }
    }

    pub fn view(self) -> AnyView {
        let Field { path, value, set, label, kind, unit, symbol, hint, placeholder } = self;
        let (id, own) = (fresh_id(), path.clone());
        // A list's first field also speaks for the list.
        let problem = problems::watch(move |at| {
            own.as_ref().is_some_and(|own| {
                at == own || (own.0.last() == Some(&Step::Index(0)) && *at == own.parent())
            })
        });
        let input =
            TextBox { path: path.as_ref(), kind, value, set, problem, id, name: None, placeholder }.view();
        let doubt = ui::live_text("message needed", move || value.with(|value| kind.doubt(value)));
        let about =
            [problems::message(problem), doubt, if hint.is_empty() { ui::nothing() } else { ui::hint(hint) }];
        labelled(
            id,
            label,
            symbol,
            view! {
                <span class="box">{input}<span class="unit" id=format!("unit-{id}")>{unit}</span></span>
            }
            .into_any(),
            about.into(),
        )
    }
}

pub(super) fn labelled(
    id: usize,
    label: Signal<String>,
    symbol: &'static str,
    control: AnyView,
    about: Vec<AnyView>,
) -> AnyView {
    view! {
        <div class="field">
            <label for=format!("field-{id}")>
                {label}
                {(!symbol.is_empty()).then(|| view! { " "<i>{symbol}</i> })}
            </label>
            {control}
            <div class="about" id=format!("about-{id}")>{about}</div>
        </div>
    }
    .into_any()
}

/// The source or the reason of the table at `path`.
pub fn note(path: &Path) -> AnyView {
    let (note, path) = (editor().watch(&path.key("note")), path.key("note"));
    let summary =
        Signal::derive(move || if note.read().is_null() { "Add a note" } else { "Note" }.to_owned());
    let editor = move || {
        let path = path.clone();
        view! {
            <textarea
                rows="3"
                spellcheck="false"
                aria-label="Source or reason, which the work papers print"
                prop:value=move || Kind::Text.show(&note.read())
                on:input=move |event| editor().set(&path, Kind::Text.parse(&event_target_value(&event)))
            ></textarea>
        }
        .into_any()
    };
    ui::block("note", [ui::fold(summary, || false, editor)])
}

/// Marks the values at `paths` while any differs from the preset, and restores them on a click.
pub fn preset_mark(what: &'static str, paths: Vec<Path>) -> AnyView {
    let paths = StoredValue::new(paths);
    let differs = move || {
        editor().read(|document| {
            paths.read_value().iter().any(|path| preset::differing(document, path).is_some())
        })
    };
    let restore = move || {
        editor().edit(|document| {
            for path in paths.read_value().iter() {
                preset::differing(document, path)
                    .into_iter()
                    .for_each(|value| document.set(path, value.clone()));
            }
        });
    };
    ui::when(differs, move || {
        let button = ui::named_button("Restore", Some(format!("Restore {what}")), "link", Box::new(restore));
        ui::block("changed", [ui::text("", format!("The preset has another {what}.")), button])
    })
}

/// The name of the list item at `item`. What `references` finds using it follows as it is typed.
pub fn linked_name(item: &Path, label: &str, references: fn(&Node, &str) -> Vec<Path>) -> AnyView {
    let (path, list, users) = (item.key("name"), item.parent(), Held::<Vec<Path>>::empty());
    let field = field(path.clone(), label, Kind::Text);
    let set = move |name: Node| {
        editor().type_in(&path, |document| {
            let old = document.at(&path).clone();
            let is_unique =
                document.at(&list).items().iter().filter(|item| *item.get("name") == old).count() == 1;
            // A half-typed name may be empty or another's, and then says nothing of what belongs to this item.
            if let Some(old) = old.text().filter(|_| is_unique) {
                users.set(references(document, old));
            }
            document.set(&path, name.clone());
            for at in users.get() {
                if document.at(&at).text() == Some(old.text().unwrap_or_default()) {
                    document.set(&at, name.text().unwrap_or_default());
                }
            }
        });
    };
    field.on_input(Callback::new(set)).view()
}

/// The name of an entry of the table at `parent`. It changes when the field is left; `follow` mends what used it.
pub fn rename(parent: &Path, name: &str, label: &str, follow: fn(&mut Node, &str, &str)) -> AnyView {
    let (id, parent, old) = (fresh_id(), parent.clone(), name.to_owned());
    let change = move |event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        let new = input.value().trim().to_owned();
        if new.is_empty()
            || new == "note"
            || !editor().peek(|document| document.at(&parent.key(&new)).is_null())
        {
            complain(format!(
                "{} cannot be the name: it is empty, reserved or taken. Choose another.",
                quoted(&new)
            ));
            return input.set_value(&old);
        }
        editor().edit(|document| {
            document.rename(&parent.key(&old), &new);
            follow(document, &old, &new);
        });
    };
    let input = view! {
        <span class="box">
            <input type="text" id=format!("field-{id}") autocomplete="off" spellcheck="false" value=name.to_owned() on:change=change />
        </span>
    };
    labelled(id, label.into(), "", input.into_any(), Vec::new())
}
