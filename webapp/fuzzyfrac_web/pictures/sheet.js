import { button, follow, h, htmlShower, partsShower, tell } from "../widgets/dom.js";
import { saver } from "./saver.js";
import { withTips } from "./tips.js";

// Python lays a picture out for its width, so that its text is the same size on every screen.
const NARROWEST = 260;
const WIDEST = 880;
const WIDTH_STEP = 10;

/**
 * @typedef {{level: number, max: number, reading: string, names: string[]}} Slider
 * @typedef {{lead: string, svg: string, caption: string, details: string, slider: Slider | null}} Picture
 * @typedef {{parts: string[], hasMore: boolean, picture: Picture | null}} State
 */

/** @param {{model: any, el: HTMLElement}} view */
export function render({ model, el }) {
  const lead = h("div", { class: "document lead" });
  const chart = h("div", { "data-testid": "chart" });
  const tips = withTips(chart);
  const slider = levelSlider((level) => tell(model, "level", level));
  const caption = h("p", { class: "note", "data-testid": "caption" });
  const saving = saver((form) => tell(model, "save", form));
  const below = h("figcaption", {}, caption, saving.buttons, saving.outcome);
  const figure = h("figure", { class: "picture" }, lead, tips.frame, slider.row, below);
  const details = h("div", { class: "document findings", "data-testid": "cases" });
  const content = h("div", { class: "document findings" });
  const more = button("Show more", () => tell(model, "more"));
  const sheet = h("div", {}, figure, details, content, more);
  el.append(sheet);

  const [showLead, showParts] = [htmlShower(lead), partsShower(content)];
  const showDetails = htmlShower(details);
  let shownCaption = "";
  follow(model, (/** @type {State} */ { parts, hasMore, picture }) => {
    figure.hidden = !picture;
    more.hidden = !hasMore;
    showParts(parts);
    tips.show(picture?.svg ?? "");
    if (picture?.caption !== shownCaption) saving.forget();
    caption.textContent = shownCaption = picture?.caption ?? "";
    showLead(picture?.lead ?? "");
    showDetails(picture?.details ?? "");
    slider.show(picture?.slider ?? null);
  });
  model.on("msg:custom", saving.save);
  watchWidth(sheet, (width) => tell(model, "width", width));
}

/** @param {(level: number) => void} choose */
function levelSlider(choose) {
  const input = h("input", { type: "range", min: 0, step: 1 });
  input.addEventListener("input", () => choose(input.valueAsNumber));
  const reading = h("p", { "data-testid": "reading" });
  const name = document.createTextNode("");
  const row = h("div", { class: "level" }, h("label", {}, name, input), reading);

  /** @param {Slider | null} slider */
  function show(slider) {
    row.hidden = !slider;
    if (!slider) return;
    name.data = slider.names[0];
    input.setAttribute("aria-label", slider.names[1]);
    input.max = slider.max;
    if (!input.matches(":focus")) input.value = slider.level;
    reading.textContent = slider.reading;
    input.setAttribute("aria-valuetext", slider.reading);
  }
  return { row, show };
}

/**
 * @param {HTMLElement} box
 * @param {(width: number) => void} report
 */
function watchWidth(box, report) {
  let reported = 0;
  new ResizeObserver(() => {
    const stepped = box.clientWidth - (box.clientWidth % WIDTH_STEP);
    const width = Math.min(Math.max(stepped, NARROWEST), WIDEST);
    if (!box.clientWidth || width === reported) return;
    reported = width;
    report(width);
  }).observe(box);
}
