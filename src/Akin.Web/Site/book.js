import { address, isSamePlace, json, latest, parsePlace, place } from "./api.js";
import { count, empty, failure, fill, h, waiting } from "./dom.js";
import { hitList } from "./hits.js";
import { learningStatus } from "./learning.js";
import { lessonForm } from "./lesson.js";
import { pageList } from "./pages.js";
import { Viewer } from "./viewer.js";
import { showWhy } from "./why.js";

const [usualHits, mostHits] = [30, 10000];

const invitation = [
  "Click a word on the page",
  "Akin finds wherever else it stands. For a part of a word, or several, drag a box with Shift held.",
  "On the page, the arrow keys move between words, and Enter finds one.",
];
const untaught = [
  "This index has not been taught its letters",
  "Its fast encoder needs lessons. Click a word on the page and type what it says. About a page of words is enough.",
  "If you have a transcript, run `akin teach` with it. Or run `akin index` on the scans again without --fast.",
];

/** The view of an index. Every action changes the address, and show() follows it. */
export async function openBook(file, go) {
  const base = `api/indexes/${file.id}`;
  const book = await json(base);
  if (book.pages.length === 0) {
    return { element: empty("book", "This index has no pages yet", "Add some with `akin index`, and reload."), show() {} };
  }

  const pages = new Map(book.pages.map(page => [page.name, page]));
  const [searching, reading] = [latest(), latest()];
  let [state, searched, result, words] = [{}, null, null, []];

  const change = changes => go({ ...state, ...changes });
  const ask = query => go({ page: viewer.page.name, ...query });
  const query = () => ({ text: state.text, at: state.at, matchCase: state.matchCase });
  const search = () => ({ ...query(), top: state.top ?? usualHits, right: state.right, wrong: state.wrong });
  const boxes = places => places.map(parsePlace).filter(box => pages.has(box.page) && box.w > 0 && box.h > 0);

  const list = pageList(book.pages, page => change({ page: page.name, show: null }));
  const viewer = new Viewer({ pager: list.pager, onTurn: list.turn, onPick: box => ask({ at: place(box) }) });
  const learning = learningStatus(`${base}/learning`, refresh);
  const lesson = lessonForm(`${base}/lessons`, {
    onStored: () => {
      readWords();
      learning.follow();
    },
    onNext: word => {
      const next = viewer.wordAfter(word);
      if (!next) return;
      lesson.show(pages.get(next.page), next, next.text);
      ask({ at: place(next) });
      viewer.reveal(next);
    },
  });
  const field = h("input", {
    type: "search",
    required: true,
    dir: "auto",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-label": "Word to find",
    placeholder: "Type a word",
  });
  const caseBox = h("input", { type: "checkbox", onchange: () => state.text && ask(typed(state.text)) });
  const typed = text => ({ text, matchCase: caseBox.checked ? "true" : null });
  const [letters, results] = [h("p.hint"), h("div.results")];
  const announcer = h("p.unseen", { role: "status" });
  const form = h("form.row", { role: "search" }, field, h("button.primary", {}, "Find"));
  form.onsubmit = event => {
    event.preventDefault();
    ask(typed(field.value));
  };

  const actions = {
    show: hit => {
      if (state.show === place(hit)) viewer.reveal(hit);
      change({ page: hit.page, show: place(hit) });
      viewer.element.scrollIntoView({ block: "nearest" });
    },
    mark: (hit, mark) => {
      const others = kind => state[kind].filter(each => !isSamePlace(parsePlace(each), hit));
      const marks = { right: others("right"), wrong: others("wrong") };
      marks[mark]?.push(place(hit));
      change(marks);
    },
    explain: hit => showWhy("Why this hit", address(`${base}/explanation.svg`, { ...query(), hit: place(hit) })),
    more: () => change({ top: Math.min(mostHits, 4 * search().top) }),
  };

  function describeLetters() {
    letters.title = book.letters.join(" ");
    const advice = book.canType
      ? "Latin script needs no lesson. To teach a hard hand or another script, click words and say what they read."
      : "To type a word, first teach its letters: click words and say what they read.";
    letters.textContent = book.letters.length
      ? `Taught ${count(book.letters.length, "letter")} from ${count(book.lessons, "lesson")}.`
      : advice;
  }

  // Learning changes the letters, the words' boxes and the hits.
  async function refresh() {
    const { canType, letters: known, lessons } = await json(base).catch(() => book);
    Object.assign(book, { canType, letters: known, lessons });
    describeLetters();
    readWords();
    find();
  }

  function drawPage() {
    const hits = result?.hits ?? [];
    const matches = hits.filter(hit => hit.match);
    const [shown, example] = [boxes(state.show ? [state.show] : []), result?.example];
    viewer.draw(words, [
      ...matches.map(hit => ({ ...hit, kind: "match" })),
      ...(example ? [{ ...example, kind: "asked" }] : []),
      ...shown.map(hit => ({ ...hit, kind: "shown" })),
    ]);
    list.show(viewer.page, matches);
    results.querySelectorAll(".hit").forEach(card => card.classList.toggle("shown", card.dataset.place === state.show));
    const taught = example && words.find(word => isSamePlace(word, example))?.text;
    if (result || !state.at) lesson.show(pages.get(example?.page), example, taught);
  }

  // Without its words a page loses only the highlight under the pointer.
  async function readWords() {
    const found = await json(address(`${base}/words`, { page: viewer.page.name }), { signal: reading() }).catch(() => null);
    words = found ?? words;
    drawPage();
  }

  async function find() {
    const signal = searching();
    results.removeAttribute("aria-busy");
    if (!state.text && !state.at) return fill(results, empty("point", ...invitation));

    results.setAttribute("aria-busy", "true");
    if (!result) fill(results, waiting("Searching…"));
    try {
      result = await json(address(`${base}/search`, search()), { signal });
    } catch (error) {
      if (signal.aborted) return;
      result = null;
      results.removeAttribute("aria-busy");
      const isUntaught = state.text && error.status === 422 && !book.canType;
      if (isUntaught) return fill(results, h("div", { role: "alert" }, empty("book", ...untaught)));
      return fill(results, failure(error, find));
    }

    // Pages may have been indexed since the book was opened.
    if (result.hits.some(hit => !pages.has(hit.page))) return location.reload();
    const focus = document.activeElement.dataset.focus;
    const marks = { right: boxes(state.right), wrong: boxes(state.wrong) };
    const csv = address(`${base}/search.csv`, search());
    const hasMore = result.hits.length >= search().top && search().top < mostHits;
    fill(results, hitList({ result, pages, actions, ...marks, csv, hasMore }));
    results.removeAttribute("aria-busy");
    if (focus) results.querySelector(`[data-focus="${CSS.escape(focus)}"]`)?.focus({ preventScroll: true });
    announcer.textContent = results.querySelector("h2").textContent;
    drawPage();
  }

  function show(parameters) {
    const before = state;
    state = Object.fromEntries([
      ...["page", "text", "matchCase", "at", "top", "show"].map(key => [key, parameters.get(key)]),
      ...["right", "wrong"].map(key => [key, parameters.getAll(key)]),
    ]);
    const page = pages.get(state.page ?? parsePlace(state.at ?? "").page) ?? book.pages[0];
    if (page !== viewer.page) {
      words = [];
      viewer.open(page);
      readWords();
    }
    if (state.show && state.show !== before.show) boxes([state.show]).forEach(box => viewer.reveal(box));
    if (state.text !== before.text || state.at !== before.at) [result, field.value] = [null, state.text ?? ""];
    if (state.text) caseBox.checked = state.matchCase === "true";
    if (searched !== address("", search())) {
      searched = address("", search());
      find();
    }
    drawPage();
  }

  describeLetters();
  learning.follow();
  const caseHint = "Find a word in lower case only in lower case. One with a capital is always found as typed.";
  const options = h("div.options", {}, letters, h("label.case.hint", { title: caseHint }, caseBox, "Match case"));
  const asking = h("div.asking", {}, form, options, lesson.element, learning.element);
  const panel = h("aside.panel", { "aria-label": "Search" }, asking, results, announcer);
  return { element: h("div.book", {}, list.rail, viewer.element, panel), show };
}
