import { isSamePlace, picture, place } from "./api.js";
import { count, empty, h, icon, iconButton, pageName, percent, prose } from "./dom.js";

const proportion = 7.5; // of a picture of a word in its line

/** A word with as much of its line as fits. */
export function inLine(page, word) {
  const w = Math.min(page.width, Math.round(Math.max(proportion * 1.5 * word.h, 1.15 * word.w)));
  const tall = Math.min(page.height, Math.ceil(Math.max(w / proportion, word.h)));
  const start = (from, length, side, room) => Math.max(0, Math.min(room - side, Math.round(from + (length - side) / 2)));
  const part = { x: start(word.x, word.w, w, page.width), y: start(word.y, word.h, tall, page.height), w, h: tall };
  const style = {
    left: percent((word.x - part.x) / part.w),
    top: percent((word.y - part.y) / part.h),
    width: percent(word.w / part.w),
    height: percent(word.h / part.h),
  };
  return h(
    "span.line",
    {},
    h("img", { src: picture(page, 480, 480, part), alt: "", loading: "lazy", width: part.w, height: part.h }),
    h("span.word", { style }),
  );
}

/** The hits of a search: sure matches, then the others, then those that were marked wrong. */
export function hitList({ result, right, wrong, pages, csv, hasMore, actions }) {
  function card(hit, mark) {
    const [key, line] = [place(hit), inLine(pages.get(hit.page), hit)];
    const marker = (kind, label) =>
      iconButton(kind, label, () => actions.mark(hit, mark === kind ? null : kind), {
        "aria-pressed": mark === kind,
        "data-focus": `${kind} ${key}`,
        "data-mark": kind,
      });
    return h(
      "li.hit",
      { "data-place": key },
      h("button.show", { "aria-label": `Show on ${hit.page}`, onclick: () => actions.show(hit) }, line),
      h(
        "div.about",
        {},
        pageName(hit.page),
        hit.distance != null && h("span.distance", { title: "Distance from the query" }, hit.distance.toFixed(3)),
        h("button.quiet", { onclick: () => actions.explain(hit) }, "Why?"),
        marker("right", "This is the word"),
        marker("wrong", "This is another word"),
      ),
    );
  }

  const markOf = hit => (right.some(each => isSamePlace(each, hit)) ? "right" : null);
  const group = (kind, title, cards, extra) =>
    h(`section.${kind}`, { "aria-label": title }, h("div.heading", {}, h("h2", {}, title), extra), h("ol", {}, cards));
  const [matches, others] = [true, false].map(sure => result.hits.filter(hit => hit.match === sure));
  const warnings = result.warnings.map(warning => h("p.notice", {}, prose(warning)));
  if (result.hits.length + wrong.length === 0) return [empty("point", "Nothing was found", ...result.warnings)];

  const cards = hits => hits.map(hit => card(hit, markOf(hit)));
  const tally = matches.length ? count(matches.length, "sure match", "sure matches") : "No sure match";
  return [
    warnings,
    group("matches", tally, cards(matches), h("a.button", { href: csv, download: "" }, icon("download"), "Export CSV")),
    others.length > 0 && group("others", "Less alike", cards(others), h("span.hint", {}, "Mark a few to improve the search")),
    hasMore && h("button.more", { onclick: actions.more }, "Show more"),
    wrong.length > 0 && group("rejected", "Marked wrong", wrong.map(hit => card(hit, "wrong"))),
  ];
}
