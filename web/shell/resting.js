// While the user types, the figures that are out of sight rest: the browser neither lays them out nor paints them,
// which would take much of each keystroke's time. They wake when the typing pauses, or when anything scrolls.

const TYPING_PAUSE_MS = 200;

/** @type {HTMLElement[]} */
let resting = [];
/** It is 0 unless the user is typing. */
let wakeTimer = 0;

function wakeFigures() {
  clearTimeout(wakeTimer);
  wakeTimer = 0;
  if (resting.length === 0) return;
  for (const figure of resting) {
    figure.classList.remove("resting");
    figure.style.removeProperty("height");
  }
  resting = [];
  // The charts among them catch up before the next frame, so that none is ever seen or printed out of date.
  dispatchEvent(new Event("figureswake"));
}

function restFiguresOutOfSight() {
  const figures = /** @type {HTMLElement[]} */ (Array.from(document.querySelectorAll(".results .figure")));
  // All are measured before any is changed, so that the page is not laid out again in between.
  for (const { figure, box } of figures.map((figure) => ({ figure, box: figure.getBoundingClientRect() }))) {
    if (box.top > innerHeight || box.bottom < 0) {
      figure.style.height = `${box.height}px`;
      figure.classList.add("resting");
      resting.push(figure);
    }
  }
}

/** @param {Event} event */
function hearKeystroke(event) {
  if (!(event.target instanceof HTMLInputElement) || event.target.type !== "text") return;
  // Measuring makes the browser lay the page out once more, so only the first of a run of keystrokes does it.
  if (!wakeTimer) restFiguresOutOfSight();
  clearTimeout(wakeTimer);
  wakeTimer = window.setTimeout(wakeFigures, TYPING_PAUSE_MS);
}

addEventListener("input", hearKeystroke, true);
addEventListener("scroll", wakeFigures, true);
addEventListener("beforeprint", wakeFigures);
