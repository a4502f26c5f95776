//! The page's one case, and every way of changing it.

pub mod background;
mod history;
pub mod outcome;
pub mod preset;
pub mod starters;

use crate::browser;
use crate::embed::Host;
use crate::jobs::Job;
use history::History;
use leptos::prelude::*;
use levelize_core::{Node, Path, Problem};
use std::cell::OnceCell;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum View {
    Bid,
    Portfolios,
    Contracts,
    CapacityMarket,
}

impl View {
    pub const ALL: [View; 4] = [View::Bid, View::Portfolios, View::Contracts, View::CapacityMarket];

    pub fn label(self) -> &'static str {
        match self {
            View::Bid => "Bid",
            View::Portfolios => "Portfolios",
            View::Contracts => "Contract curves",
            View::CapacityMarket => "Capacity market",
        }
    }

    /// The top-level keys that make up its own part of a case.
    pub fn keys(self) -> &'static [&'static str] {
        match self {
            View::Bid | View::Portfolios => &["projects"],
            View::Contracts => &["contracts", "contract_study"],
            View::CapacityMarket => &["offer_caps", "mopr", "crf"],
        }
    }

    pub fn has_content(self, document: &Node) -> bool {
        self.keys().iter().any(|key| !document.get(key).is_null())
    }
}

#[derive(Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

#[derive(Clone, Copy)]
pub struct App {
    document: RwSignal<Node>,
    history: RwSignal<History>,
    /// The case as it was last saved or opened.
    saved: RwSignal<Node>,
    /// The case without and with the example that an empty view shows until it is left or edited.
    lent: StoredValue<Option<(Node, Node)>>,
    view: RwSignal<View>,
    /// Counts the cases opened, so that nothing of one is shown for the next.
    pub generation: RwSignal<u32>,
    /// The position of the project in the Bid view.
    pub project: RwSignal<usize>,
    /// What each calculation on show has found wrong, for the fields to display.
    pub problems: RwSignal<BTreeMap<usize, Vec<Problem>>>,
    pub notice: RwSignal<Option<Notice>>,
    pub dialog: RwSignal<Option<(usize, ViewFn)>>,
    pub host: RwSignal<Option<Host>>,
    pub shows_report: RwSignal<bool>,
    /// Notified when the window changes size.
    pub resized: Trigger,
    /// Opening, saving and exporting.
    pub job: Job,
}

thread_local! {
    static APP: OnceCell<App> = const { OnceCell::new() };
}

/// Event handlers run outside Leptos's tree of contexts, so the state is reached this way.
pub fn app() -> App {
    APP.with(|app| *app.get_or_init(App::new))
}

impl App {
    fn new() -> App {
        let document = starters::example("nj-2018");
        App {
            document: RwSignal::new(document.clone()),
            history: RwSignal::default(),
            saved: RwSignal::new(document),
            lent: StoredValue::new(None),
            view: RwSignal::new(View::Bid),
            generation: RwSignal::new(0),
            project: RwSignal::new(0),
            problems: RwSignal::default(),
            notice: RwSignal::new(None),
            dialog: RwSignal::new(None),
            host: RwSignal::new(None),
            shows_report: RwSignal::new(false),
            resized: Trigger::new(),
            job: Job::new(),
        }
    }

    /// Makes the state under the page's root, and keeps `shell.js` informed of it.
    pub fn start() {
        let app = app();
        Effect::new(move || browser::set_unsaved(app.is_unsaved()));
        let kept = StoredValue::new(Node::Null);
        Effect::new(move || {
            let document = app.document.get();
            // By the next task the case has been drawn. Holding it keeps the series that the JSON points to.
            let keep = move || {
                if browser::keep(&crate::jobs::by_address(&document)) {
                    kept.set_value(document);
                }
            };
            set_timeout(keep, std::time::Duration::ZERO);
        });
        let _ = window_event_listener(leptos::ev::resize, move |_| app.resized.notify());
    }

    /// Reads the case, and follows it when called in a reactive scope.
    pub fn read<T>(&self, read: impl FnOnce(&Node) -> T) -> T {
        self.document.with(read)
    }

    pub fn peek<T>(&self, read: impl FnOnce(&Node) -> T) -> T {
        self.document.with_untracked(read)
    }

    /// The value at `path`, which changes only when that value does.
    pub fn watch(&self, path: &Path) -> Memo<Node> {
        let (document, path) = (self.document, path.clone());
        Memo::new(move |_| document.with(|document| document.at(&path).clone()))
    }

    /// Sets one value. A run of keystrokes in one field is one step to undo.
    pub fn set(&self, path: &Path, value: impl Into<Node>) {
        let value = value.into();
        self.change(Some(path), &mut |document| document.set(path, value.clone()));
    }

    /// As [`App::set`], for a keystroke that changes more than its own value.
    pub fn type_in(&self, field: &Path, mut edit: impl FnMut(&mut Node)) {
        self.change(Some(field), &mut edit);
    }

    pub fn edit(&self, mut edit: impl FnMut(&mut Node)) {
        self.change(None, &mut edit);
    }

    fn change(&self, field: Option<&Path>, edit: &mut dyn FnMut(&mut Node)) {
        let before = self.peek(Node::clone);
        let mut document = before.clone();
        edit(&mut document);
        preset::follow_notes(&mut document);
        self.impose_locks(&mut document);
        if document != before {
            self.history.write().record(before, field);
            self.show(document);
        }
    }

    fn impose_locks(&self, document: &mut Node) {
        self.host.with_untracked(|host| host.iter().for_each(|host| host.impose(document)));
    }

    fn show(&self, document: Node) {
        let last = document.get("projects").items().len().saturating_sub(1);
        if self.project.get_untracked() > last {
            self.project.set(last);
        }
        self.document.set(document);
    }

    /// Puts another case in place of this one. It can be undone.
    pub fn replace(&self, mut document: Node) {
        self.impose_locks(&mut document);
        self.history.write().record(self.own_work(), None);
        self.lent.set_value(None);
        self.saved.set(document.clone());
        self.project.set(0);
        self.notice.set(None);
        self.shows_report.set(false);
        *self.generation.write() += 1;
        let fitting = [self.view.get_untracked()]
            .into_iter()
            .chain(self.views())
            .find(|view| view.has_content(&document));
        self.show(document);
        self.go(fitting.unwrap_or(self.view.get_untracked()));
    }

    /// The case without an example that was only looked at.
    fn own_work(&self) -> Node {
        let lent = self.lent.get_value().filter(|(_, with)| self.peek(|document| document == with));
        lent.map_or_else(|| self.peek(Node::clone), |(without, _)| without)
    }

    pub fn view(&self) -> View {
        self.view.get()
    }

    /// The views that the host allows.
    pub fn views(&self) -> Vec<View> {
        self.host.with(|host| host.as_ref().and_then(|host| host.views.clone())).unwrap_or(View::ALL.to_vec())
    }

    pub fn go(&self, view: View) {
        let own = self.own_work();
        let with_example = starters::lend_example(view, &own);
        self.lent.set_value(with_example.clone().map(|with| (own.clone(), with)));
        self.show(with_example.unwrap_or(own));
        self.view.set(view);
        self.shows_report.set(false);
    }

    pub fn is_unsaved(&self) -> bool {
        self.saved.with(|saved| self.read(|document| document != saved) && self.own_work() != *saved)
    }

    pub fn mark_saved(&self, document: Node) {
        self.lent.set_value(None);
        self.saved.set(document);
    }

    /// Steps back, or forward again.
    pub fn travel(&self, back: bool) {
        let reached = self.history.write().travel(back, self.peek(Node::clone));
        if let Some(mut document) = reached {
            self.impose_locks(&mut document);
            self.show(document);
        }
    }

    pub fn can_travel(&self, back: bool) -> bool {
        self.history.read().can_travel(back)
    }

    pub fn tell(&self, text: impl Into<String>) {
        self.notice.set(Some(Notice { text: text.into(), is_error: false }));
    }

    pub fn complain(&self, text: impl Into<String>) {
        self.notice.set(Some(Notice { text: text.into(), is_error: true }));
    }

    pub fn title(&self) -> String {
        let title = |document: &Node| {
            ["title", "projects.0.name"].iter().find_map(|key| document.get(key).text()).map(String::from)
        };
        self.read(title).unwrap_or_else(|| "Untitled case".to_owned())
    }
}
