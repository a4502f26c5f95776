//! A labelled text box.

use super::help::{self, Symbol};
use super::kind::Kind;
use super::text_box::TextBox;
use crate::state::editor;
use crate::ui::{self, fresh_id, labels, problems};
use leptos::prelude::*;
use levelize_core::problem::Step;
use levelize_core::words::capitalized;
use levelize_core::{Node, Path};

/// A field that is still being described.
#[must_use]
pub struct Field {
    path: Option<Path>,
    value: Signal<Node>,
    set: Callback<Node>,
    label: Signal<String>,
    kind: Kind,
    unit: Signal<&'static str>,
    help: String,
    hint: &'static str,
    placeholder: String,
}

/// The field of the input at `path`. Its label, unit, help and default are those of the catalogue.
pub fn field(path: Path) -> Field {
    let (entry, place) = (labels::entry(&path), path.clone());
    let (kind, value) = (Kind::of(&entry), editor().watch(&path).into());
    Field {
        path: Some(path),
        value,
        set: Callback::new(move |value: Node| editor().set(&place, value)),
        label: entry.label.into(),
        kind,
        unit: Signal::stored(kind.unit_of(&entry)),
        help: help::words(&entry),
        hint: "",
        placeholder: entry.default.map_or_else(|| capitalized(entry.left_out), |it| kind.show(&it.into())),
    }
}

/// The fields of these keys of the table at `at`, side by side.
pub fn fields(at: &Path, keys: &[&str]) -> AnyView {
    ui::row(keys.iter().map(|key| field(at.key(key)).view()))
}

/// A field whose value is no part of the case.
pub fn loose_field(value: RwSignal<Node>, label: &str, kind: Kind) -> Field {
    Field {
        path: None,
        value: value.into(),
        set: Callback::new(move |node| value.set(node)),
        label: label.into(),
        kind,
        unit: Signal::stored(if kind.is_percent() { "%" } else { "" }),
        help: String::new(),
        hint: "",
        placeholder: String::new(),
    }
}

impl Field {
    /// For an item of a list, which the catalogue has no label of its own for.
    pub fn label(self, label: impl Into<Signal<String>>) -> Field {
        Field { label: label.into(), ..self }
    }

    /// For a field that is no part of the case, or whose unit depends on another.
    pub fn unit(self, unit: impl Into<Signal<&'static str>>) -> Field {
        Field { unit: unit.into(), ..self }
    }

    /// Reads what is typed in another way than the catalogue says, where the case itself decides that.
    pub fn kind(self, kind: Kind) -> Field {
        Field { kind, ..self }
    }

    pub fn symbol(self, (symbol, meaning): Symbol) -> Field {
        let label = format!("{} ({symbol})", self.label.get_untracked());
        Field { label: label.into(), help: format!("{} {symbol} stands for {meaning}.", self.help), ..self }
    }

    /// A sentence that always stands under it.
    pub fn hint(self, hint: &'static str) -> Field {
        Field { hint, ..self }
    }

    /// What holds while it is empty, where that depends on the place of its table.
    pub fn placeholder(self, placeholder: &str) -> Field {
        Field { placeholder: placeholder.to_owned(), ..self }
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
        let Field { path, value, set, label, kind, unit, help, hint, placeholder } = self;
        let (id, own) = (fresh_id(), path.clone());
        // A list's first field also speaks for the list.
        let list = own.as_ref().filter(|own| own.0.last() == Some(&Step::Index(0))).map(Path::parent);
        let remarks = problems::watch(move |at| Some(at) == own.as_ref() || Some(at) == list.as_ref());
        let input =
            TextBox { path: path.as_ref(), kind, value, set, remarks, id, name: None, placeholder }.view();
        let doubt = Memo::new(move |_| value.with(|value| kind.doubt(value)));
        let message = ui::live(move || match (remarks.read(), doubt.get()) {
            (remarks, Some(doubt)) if remarks.is_empty() => ui::text("message warning", doubt),
            (remarks, _) => problems::sentences(&remarks),
        });
        let about = if hint.is_empty() { message } else { vec![message, ui::hint(hint)].into_any() };
        let control = view! { <span class="box">{input}<span class="unit" id=format!("unit-{id}")>{unit}</span></span> };
        labelled(id, label, control.into_any(), about, help)
    }
}

pub(super) fn labelled(
    id: usize,
    label: Signal<String>,
    control: AnyView,
    about: AnyView,
    help: String,
) -> AnyView {
    view! {
        <div class="field">
            <label for=format!("field-{id}")>{label}</label>
            {control}
            <div class="about" id=format!("about-{id}")>{about}</div>
            {help::view(id, help)}
        </div>
    }
    .into_any()
}
