//! A chart with its title, legend and download, whose values show on hover and by the arrow keys.

use super::{later, live, named_button, nothing, when};
use crate::browser;
use crate::state::lasting;
use leptos::html::Div;
use leptos::prelude::*;
use levelize_report::charts::{Key, Plot, Spot};
use wasm_bindgen::prelude::*;

/// The most pixels between the pointer and a mark that it still points to.
const REACH: f64 = 24.0;

thread_local! {
    /// Notified when the figures that rested wake.
    static WOKEN: Trigger = lasting(|| {
        let woken = Trigger::new();
        let _ = window_event_listener_untyped("figureswake", move |_| woken.notify());
        woken
    });
}

pub fn view(plot: Memo<Option<Plot>>) -> AnyView {
    let frame = NodeRef::new();
    let plot = unless_resting(plot, frame);
    when(move || plot.with(Option::is_some), move || later(move || figure(plot, frame)))
}

/// `plot`, but as it last was while its chart rests out of sight, as `shell/resting.js` has it.
fn unless_resting(plot: Memo<Option<Plot>>, frame: NodeRef<Div>) -> Memo<Option<Plot>> {
    let rests = move || frame.get_untracked().is_some_and(|it| matches!(it.closest(".resting"), Ok(Some(_))));
    Memo::new_owning(move |last: Option<Option<Plot>>| match last {
        Some(last) if rests() => {
            WOKEN.with(Trigger::track);
            (last, false)
        }
        last => {
            let plot = plot.get();
            let has_changed = last.as_ref() != Some(&plot);
            (plot, has_changed)
        }
    })
}

/// A chart at the width of a printed page, which scales to any other.
pub fn printed(plot: Plot) -> AnyView {
    view! {
        <figure class="figure">
            <figcaption><h3>{plot.title.clone()}</h3></figcaption>
            <ul class="legend">{plot.legend.iter().map(legend_entry).collect::<Vec<_>>()}</ul>
            <div class="printed" role="img" aria-label=plot.title.clone() inner_html=plot.draw(820).svg></div>
        </figure>
    }
    .into_any()
}

fn legend_entry(key: &Key) -> AnyView {
    let [red, green, blue] = key.colour;
    let (class, hex) =
        (format!("{:?}", key.swatch).to_lowercase(), format!("{red:02X}{green:02X}{blue:02X}"));
    // The dark theme has other colours for some.
    let style = format!("color:var(--chart-{hex},#{hex})");
    view! { <li><i class=class style=style></i>{key.label.clone()}</li> }.into_any()
}

fn nearest(spots: &[Spot], x: f64, y: f64) -> Option<usize> {
    let outside = |at: f64, [from, to]: [f64; 2]| (from - at).max(at - to).max(0.0);
    let middle = |at: f64, [from, to]: [f64; 2]| (at - (from + to) / 2.0).abs() / 1000.0;
    let distance =
        |spot: &Spot| outside(x, spot.x).hypot(outside(y, spot.y)) + middle(x, spot.x) + middle(y, spot.y);
    let distances = spots.iter().map(distance).enumerate().filter(|(_, distance)| *distance < REACH);
    distances.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}

fn figure(plot: Memo<Option<Plot>>, frame: NodeRef<Div>) -> AnyView {
    let width = RwSignal::new(0);
    Effect::new(move || {
        let Some(frame) = frame.get() else { return };
        let watched = frame.clone();
        let measure = move || {
            if width.try_get_untracked().is_some_and(|known| known != frame.client_width()) {
                width.set(frame.client_width());
            }
        };
        measure();
        // Its room changes with the window, and also when a neighbour, a scroll bar or its dialog appears.
        browser::on_resize(&watched, Closure::<dyn Fn()>::new(measure).into_js_value());
    });
    let drawing = Memo::new(move |_| {
        plot.with(|plot| Some(plot.as_ref().filter(|_| width.get() > 0)?.draw(width.get() as u32)))
            .unwrap_or_default()
    });
    let picture = NodeRef::<Div>::new();
    Effect::new(move |shown: Option<String>| {
        let Some(host) = picture.get() else { return String::new() };
        let svg = drawing.read().svg.clone();
        super::svg::patch(&host, &shown.unwrap_or_default(), &svg);
        svg
    });
    let title = Memo::new(move |_| {
        plot.with(|plot| plot.as_ref().map(|plot| plot.title.clone()).unwrap_or_default())
    });
    let legend = Memo::new(move |_| {
        plot.with(|plot| plot.as_ref().map(|plot| plot.legend.clone()).unwrap_or_default())
    });
    let height = Memo::new(move |_| {
        plot.with(|plot| format!("--height:{}px", plot.as_ref().map_or(0, |plot| plot.height)))
    });
    let chosen = RwSignal::new(None::<usize>);

    let hover = move |event: web_sys::PointerEvent| {
        let Some(frame) = event.current_target().and_then(|frame| frame.dyn_into::<web_sys::Element>().ok())
        else {
            return;
        };
        let corner = frame.get_bounding_client_rect();
        let (x, y) =
            (f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top());
        chosen.set(nearest(&drawing.read_untracked().spots, x, y));
    };
    let step = move |event: web_sys::KeyboardEvent| {
        let (last, at) =
            (drawing.read_untracked().spots.len().saturating_sub(1), chosen.get_untracked().unwrap_or(0));
        chosen.set(Some(match event.key().as_str() {
            "ArrowRight" | "ArrowDown" => (at + 1).min(last),
            "ArrowLeft" | "ArrowUp" => at.saturating_sub(1),
            "PageDown" => (at + 24).min(last),
            "PageUp" => at.saturating_sub(24),
            "Home" => 0,
            "End" => last,
            _ => return,
        }));
        event.prevent_default();
    };
    let tip = live(move || {
        let Some(Spot { x, y, tip, .. }) =
            chosen.get().and_then(|index| drawing.read().spots.get(index).cloned())
        else {
            return nothing();
        };
        let along = (x[0] + x[1]) / 2.0;
        let outline =
            format!("left:{}px;top:{}px;width:{}px;height:{}px", x[0], y[0], x[1] - x[0], y[1] - y[0]);
        let place = format!(
            "left:{along}px;top:{}px;translate:-{}% -100%",
            y[0] - 6.0,
            100.0 * along / f64::from(width.get())
        );
        view! { <span class="outline" style=outline></span><span class="tip" style=place>{tip}</span> }
            .into_any()
    });
    let download = move || {
        let svg = plot.read_untracked().as_ref().map(Plot::to_svg).unwrap_or_default();
        browser::download(&browser::file_name(&title.get_untracked(), "svg"), &svg.into());
    };
    view! {
        <figure class="figure">
            <figcaption>
                <h3>{title}</h3>
                {named_button("SVG", Some(format!("SVG of {}", title.get_untracked())), "quiet", Box::new(download))}
            </figcaption>
            <ul class="legend">
                {live(move || legend.read().iter().map(legend_entry).collect::<Vec<_>>().into_any())}
            </ul>
            <div
                class="chart"
                style=height
                node_ref=frame
                tabindex="0"
                role="application"
                aria-roledescription="chart"
                aria-label=move || format!("{}. The arrow keys read its values.", title.get())
                on:pointermove=hover
                on:pointerleave=move |_| chosen.set(None)
                on:focus=move |_| chosen.update(|at| *at = at.or(Some(0)))
                on:blur=move |_| { _ = chosen.try_set(None) }
                on:keydown=step
            >
                <div aria-hidden="true" node_ref=picture></div>
                <div role="status">{tip}</div>
            </div>
        </figure>
    }
    .into_any()
}
