//! The page's one case, and every way of changing it.

use super::history::{History, Snapshot};
use super::host::{host, views};
use super::lasting::lasting;
use super::notice::notice;
use super::screen::screen;
use super::view::View;
use super::years::OwnYears;
use super::{examples, preset, spreads, watchers};
use leptos::prelude::*;
use levelize_core::{Node, Path};

#[derive(Clone, Copy)]
pub struct Editor {
    document: RwSignal<Node>,
    history: RwSignal<History>,
    /// The case as it was last saved or opened.
    saved: RwSignal<Node>,
    /// Whether `document` holds an example that an empty view shows, which is no part of the case.
    lent: StoredValue<bool>,
    /// The user's changes to such examples by top-level key, and those that were last saved.
    trials: RwSignal<Node>,
    saved_trials: RwSignal<Node>,
    own_years: StoredValue<OwnYears>,
    /// Counts the cases opened, so that nothing of one is shown for the next.
    pub generation: RwSignal<u32>,
    /// Counts the changes after which a position in a list may hold another item.
    pub(super) shifts: StoredValue<u32>,
}

thread_local! {
    static EDITOR: Editor = lasting(Editor::new);
}

pub fn editor() -> Editor {
    EDITOR.with(|editor| *editor)
}

impl Editor {
    fn new() -> Editor {
        let document = examples::example(examples::FIRST);
        Editor {
            document: RwSignal::new(document.clone()),
            history: RwSignal::default(),
            own_years: StoredValue::new(OwnYears::of(&document, false)),
            saved: RwSignal::new(document),
            trials: RwSignal::default(),
            saved_trials: RwSignal::default(),
            lent: StoredValue::new(false),
            generation: RwSignal::new(0),
            shifts: StoredValue::new(0),
        }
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
        let own = path.clone();
        self.derive(vec![path.clone()], move |document| document.at(&own).clone())
    }

    /// Something made from the case, which is made again only when the value at one of `paths` changes.
    pub fn derive<T: PartialEq + Send + Sync + 'static>(
        &self,
        paths: Vec<Path>,
        make: impl Fn(&Node) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        let (document, changed) = (self.document, watchers::watch(paths));
        Memo::new(move |_| {
            changed.track();
            document.with_untracked(&make)
        })
    }

    /// Sets one value. A run of keystrokes in one field is one step to undo.
    pub fn set(&self, path: &Path, value: impl Into<Node>) {
        let value = value.into();
        self.change(Some(path), &mut |document| document.set(path, value.clone()));
    }

    /// As [`Editor::set`], for a keystroke that changes more than its own value.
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
        let (mut document, mut own_years) = (self.peek(Node::clone), self.own_years.get_value());
        edit(&mut document);
        self.peek(|before| {
            own_years.follow(before, &mut document, field);
            preset::follow_notes(before, &mut document);
            spreads::follow(before, &mut document);
            super::costs::follow(before, &mut document);
        });
        self.impose_locks(&mut document);
        if self.peek(|before| document != *before) {
            self.history.write().record(|| self.snapshot(), field);
            if self.lent.get_value() {
                self.trials
                    .update(|trials| examples::keep_trial(screen().view.get_untracked(), &document, trials));
            }
            self.show(document);
        }
        self.own_years.set_value(own_years);
    }

    fn snapshot(&self) -> Snapshot {
        Snapshot {
            work: self.work(),
            trials: self.trials.get_untracked(),
            own_years: self.own_years.get_value(),
        }
    }

    fn impose_locks(&self, document: &mut Node) {
        host().with_untracked(|host| host.iter().for_each(|host| host.impose(document)));
    }

    fn show(&self, document: Node) {
        let last = document.get("projects").items().len().saturating_sub(1);
        if screen().chosen.project.get_untracked() > last {
            screen().chosen.project.set(last);
        }
        let concerned = self.peek(|before| watchers::concerned(before, &document));
        self.document.set(document);
        concerned.iter().for_each(ArcTrigger::notify);
    }

    /// Puts another case in place of this one. It can be undone.
    pub fn replace(&self, mut document: Node) {
        self.impose_locks(&mut document);
        self.saved.set(document.clone());
        screen().chosen.project.set(0);
        notice().set(None);
        let current = screen().view.get_untracked();
        let fitting = [current].into_iter().chain(untrack(views)).find(|view| view.has_content(&document));
        let has_only_floors = document.get("offer_caps").is_null() && !document.get("mopr").is_null();
        screen().chosen.calculator.set(usize::from(has_only_floors));
        self.start_afresh(document);
        self.trials.set(Node::Null);
        self.saved_trials.set(Node::Null);
        self.go(fitting.unwrap_or(current));
    }

    /// An edit so large that nothing of the results before it should stay on show.
    pub fn start_afresh(&self, mut document: Node) {
        self.impose_locks(&mut document);
        self.history.write().record_replaced(self.snapshot());
        self.own_years.set_value(OwnYears::of(&document, !examples::is_shown(View::Bid, &document)));
        *self.generation.write() += 1;
        self.present(document, screen().view.get_untracked());
    }

    /// Shows `work` in `view`, with an example if it has nothing there.
    fn present(&self, work: Node, view: View) {
        let with_example = self.trials.with_untracked(|trials| examples::lend(view, &work, trials));
        self.lent.set_value(with_example.is_some());
        if with_example.is_none() {
            self.trials.update(|trials| examples::drop_trial(view, trials));
        }
        self.show(with_example.unwrap_or(work));
        screen().view.set(view);
    }

    /// The case without an example that was only looked at.
    pub fn work(&self) -> Node {
        let mut document = self.peek(Node::clone);
        let lent = screen().view.get_untracked().keys().iter().filter(|_| self.lent.get_value());
        lent.for_each(|key| document.remove(&Path::of(key)));
        document
    }

    pub fn shows_lent_example(&self) -> bool {
        self.document.track();
        self.lent.get_value()
    }

    /// Whether the user has changed the example on show, which is still no part of the case.
    pub fn is_trying_example(&self) -> bool {
        self.shows_lent_example() && screen().view().has_content(&self.trials.read())
    }

    /// Ends the trial of the example on show. What it holds under `keys` joins the case, and the rest is dropped.
    pub fn end_trial(&self, keys: &[&str]) {
        let (view, mut work) = (screen().view.get_untracked(), self.work());
        keys.iter().for_each(|key| work.set(&Path::of(key), self.peek(|shown| shown.get(key).clone())));
        self.history.write().record(|| self.snapshot(), None);
        self.trials.update(|trials| examples::drop_trial(view, trials));
        *self.shifts.write_value() += 1;
        self.present(work, view);
    }

    /// Whether the user's case is nothing but an untouched example of a bid.
    pub fn has_only_example(&self) -> bool {
        !untrack(|| self.is_work_unsaved()) && self.peek(|document| examples::is_shown(View::Bid, document))
    }

    pub fn go(&self, view: View) {
        let views = untrack(views);
        self.present(self.work(), if views.contains(&view) { view } else { views[0] });
        screen().shows_report.set(false);
    }

    pub fn is_unsaved(&self) -> bool {
        let trials = self.trials.read();
        self.is_work_unsaved() || (!trials.is_null() && *trials != *self.saved_trials.read())
    }

    /// As [`Editor::is_unsaved`], but for changes to an example that is no part of the case.
    pub fn is_work_unsaved(&self) -> bool {
        self.saved.with(|saved| {
            self.read(|document| document != saved) && (!self.lent.get_value() || self.work() != *saved)
        })
    }

    pub fn mark_saved(&self, document: Node) {
        // With no case of the user's, it is the example on show that was saved.
        if self.has_only_example() && self.lent.get_value() {
            self.saved_trials.set(self.trials.get_untracked());
        }
        self.saved.set(document);
    }

    /// Takes back [`Editor::mark_saved`], for a download that did not arrive.
    pub fn mark_unsaved(&self) {
        self.saved_trials.set(Node::Null);
        if !self.has_only_example() {
            self.saved.set(Node::Null);
        }
    }

    /// Steps back, or forward again.
    pub fn travel(&self, back: bool) {
        let reached = self.history.write().travel(back, self.snapshot());
        if let Some(Snapshot { work: mut document, trials, own_years }) = reached {
            self.trials.set(trials);
            self.own_years.set_value(own_years);
            *self.shifts.write_value() += 1;
            self.impose_locks(&mut document);
            self.present(document, screen().view.get_untracked());
        }
    }

    pub fn can_travel(&self, back: bool) -> bool {
        self.history.read().can_travel(back)
    }
}
