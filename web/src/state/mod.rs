//! The page's one case, and every way of changing it.

pub mod background;
pub mod held;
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

/// The tab or the item on show, by its position.
#[derive(Clone, Copy, Default)]
pub struct Chosen {
    pub pane: RwSignal<usize>,
    pub contract: RwSignal<usize>,
    pub calculator: RwSignal<usize>,
    pub cap: RwSignal<usize>,
    pub floor: RwSignal<usize>,
}

#[derive(Clone, Copy)]
pub struct App {
    document: RwSignal<Node>,
    history: RwSignal<History>,
    /// The case as it was last saved or opened.
    saved: RwSignal<Node>,
    /// Whether `document` holds an example that an empty view shows until it is left or edited.
    lent: StoredValue<bool>,
    view: RwSignal<View>,
    /// Counts the cases opened, so that nothing of one is shown for the next.
    pub generation: RwSignal<u32>,
    /// The position of the project in the Bid view.
    pub project: RwSignal<usize>,
    pub chosen: Chosen,
    /// Counts the changes after which a position in a list may hold another item.
    shifts: StoredValue<u32>,
    /// The parts that the workbook and the report leave out.
    pub left_out: RwSignal<Vec<View>>,
    /// What each calculation on show has found wrong, for the fields to display.
    pub problems: RwSignal<BTreeMap<usize, Vec<Problem>>>,
    pub notice: RwSignal<Option<Notice>>,
    pub dialog: RwSignal<Option<(usize, ViewFn)>>,
    pub host: RwSignal<Option<Host>>,
    pub shows_report: RwSignal<bool>,
    /// Notified when the window changes size.
    pub resized: Trigger,
    pub opening: Job,
    pub saving: Job,
    pub exporting: Job,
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
            lent: StoredValue::new(false),
            view: RwSignal::new(View::Bid),
            generation: RwSignal::new(0),
            project: RwSignal::new(0),
            problems: RwSignal::default(),
            notice: RwSignal::new(None),
            dialog: RwSignal::new(None),
            host: RwSignal::new(None),
            shows_report: RwSignal::new(false),
            resized: Trigger::new(),
            opening: Job::new(),
            saving: Job::new(),
            exporting: Job::new(),
            chosen: Chosen::default(),
            shifts: StoredValue::new(0),
            left_out: RwSignal::default(),
        }
    }

    /// Makes the state under the page's root, and keeps `shell.js` informed of it.
    pub fn start() {
        let app = app();
        Effect::new(move || browser::set_unsaved(app.is_unsaved()));
        let kept = StoredValue::new(Node::Null);
        Effect::new(move || {
            app.document.track();
            let document = app.work();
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

    /// An edit that takes an item out of a list.
    pub fn remove(&self, edit: impl FnMut(&mut Node)) {
        *self.shifts.write_value() += 1;
        self.edit(edit);
    }

    fn change(&self, field: Option<&Path>, edit: &mut dyn FnMut(&mut Node)) {
        let mut document = self.peek(Node::clone);
        edit(&mut document);
        self.peek(|before| preset::follow_notes(before, &mut document));
        self.impose_locks(&mut document);
        if self.peek(|before| document != *before) {
            self.history.write().record(|| self.work(), field);
            // An example becomes part of the case only by a change to the example itself.
            let keys = self.view.get_untracked().keys();
            self.lent.update_value(|lent| {
                *lent &= self.peek(|before| keys.iter().all(|key| before.get(key) == document.get(key)))
            });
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
        self.saved.set(document.clone());
        self.project.set(0);
        self.notice.set(None);
        self.left_out.set(Vec::new());
        let current = self.view.get_untracked();
        let fitting =
            [current].into_iter().chain(untrack(|| self.views())).find(|view| view.has_content(&document));
        let has_only_floors = document.get("offer_caps").is_null() && !document.get("mopr").is_null();
        self.chosen.calculator.set(usize::from(has_only_floors));
        self.start_afresh(document);
        self.go(fitting.unwrap_or(current));
    }

    /// An edit so large that nothing of the results before it should stay on show.
    pub fn start_afresh(&self, mut document: Node) {
        self.impose_locks(&mut document);
        self.history.write().record(|| self.work(), None);
        *self.generation.write() += 1;
        self.present(document, self.view.get_untracked());
    }

    /// Shows `work` in `view`, with an example if it has nothing there.
    fn present(&self, work: Node, view: View) {
        let with_example = starters::lend_example(view, &work);
        self.lent.set_value(with_example.is_some());
        self.show(with_example.unwrap_or(work));
        self.view.set(view);
    }

    /// The case without an example that was only looked at.
    pub fn work(&self) -> Node {
        let mut document = self.peek(Node::clone);
        let lent = self.view.get_untracked().keys().iter().filter(|_| self.lent.get_value());
        lent.for_each(|key| document.remove(&Path::of(key)));
        document
    }

    pub fn shows_lent_example(&self) -> bool {
        self.document.track();
        self.lent.get_value()
    }

    /// Whether the user has nothing but an untouched example of a bid.
    pub fn has_only_example(&self) -> bool {
        !untrack(|| self.is_unsaved()) && self.peek(|document| starters::shows_example(View::Bid, document))
    }

    /// What Save, Workbook and Report are of: the user's work, or for want of any the example on show.
    pub fn subject(&self) -> Node {
        let example = starters::example_of(self.view.get_untracked())
            .filter(|_| self.lent.get_value() && self.has_only_example());
        example.cloned().unwrap_or_else(|| self.work())
    }

    /// The subject, less what the user has left out of the work papers.
    pub fn papers(&self) -> Node {
        self.document.track();
        let mut document = self.subject();
        for view in self.left_out.get() {
            let analyses = [
                "portfolios",
                "portfolio_search",
                "scenarios",
                "ratepayers",
                "sensitivity",
                "uncertainty",
                "preset",
            ];
            let more = preset::MARKET.iter().chain(&analyses).filter(|_| view == View::Bid);
            view.keys().iter().chain(more).for_each(|key| document.remove(&Path::of(key)));
        }
        document
    }

    pub fn view(&self) -> View {
        self.view.get()
    }

    /// The views that the host allows.
    pub fn views(&self) -> Vec<View> {
        self.host.with(|host| host.as_ref().and_then(|host| host.views.clone())).unwrap_or(View::ALL.to_vec())
    }

    pub fn go(&self, view: View) {
        let views = untrack(|| self.views());
        self.present(self.work(), if views.contains(&view) { view } else { views[0] });
        self.shows_report.set(false);
    }

    pub fn is_unsaved(&self) -> bool {
        self.saved.with(|saved| {
            self.read(|document| document != saved) && (!self.lent.get_value() || self.work() != *saved)
        })
    }

    pub fn mark_saved(&self, document: Node) {
        self.saved.set(document);
    }

    /// Steps back, or forward again.
    pub fn travel(&self, back: bool) {
        let reached = self.history.write().travel(back, self.work());
        if let Some(mut document) = reached {
            *self.shifts.write_value() += 1;
            self.impose_locks(&mut document);
            self.present(document, self.view.get_untracked());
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
}

pub fn title(document: &Node) -> String {
    let names = ["title", "projects.0.name", "contracts.0.name", "offer_caps.0.name", "mopr.0.name"];
    names.iter().find_map(|key| document.get(key).text()).unwrap_or("Untitled case").to_owned()
}
