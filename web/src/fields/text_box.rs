//! A bare text box that shows a value of the case.

use super::kind::Kind;
use crate::state::problems::Remarks;
use leptos::prelude::*;
use levelize_core::problem::Code;
use levelize_core::{Node, Path};

/// What a bare text box needs.
pub(super) struct TextBox<'a> {
    pub path: Option<&'a Path>,
    pub kind: Kind,
    pub value: Signal<Node>,
    pub set: Callback<Node>,
    pub remarks: Memo<Remarks>,
    /// Its label points to `field-{id}`, and its messages are in `about-{id}`.
    pub id: usize,
    /// For a box with no label of its own.
    pub name: Option<String>,
    pub placeholder: String,
}

impl TextBox<'_> {
    pub fn view(self) -> AnyView {
        let TextBox { kind, value, set, remarks, .. } = self;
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
            move || remarks.read().error.as_ref().filter(|it| it.code != Code::Missing).map(|_| "true");
        view! {
            <input
                type="text"
                id=self.name.is_none().then(|| format!("field-{}", self.id))
                class=if kind.is_numeric() { "number" } else { "" }
                autocomplete="off"
                spellcheck="false"
                placeholder=if kind == Kind::Date && self.placeholder.is_empty() { "yyyy-mm-dd".to_owned() } else { self.placeholder }
                data-path=self.path.map(Path::to_string)
                aria-label=self.name.clone()
                aria-describedby=if self.name.is_none() { format!("unit-{0} about-{0} help-{0}", self.id) } else { format!("about-{}", self.id) }
                aria-invalid=is_wrong
                data-doubt=move || !remarks.read().warnings.is_empty()
                node_ref=element
                on:input=move |event| set.run(kind.parse(&event_target_value(&event)))
                on:blur=show_as_read
            />
        }
        .into_any()
    }
}
