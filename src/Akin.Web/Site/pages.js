import { picture } from "./api.js";
import { count, fill, h, iconButton, pageName } from "./dom.js";

const reach = 100; // thumbnails on each side of the open page, so that a library's worth costs no more than a book

/** The thumbnails, and the controls that turn pages. */
export function pageList(pages, onOpen) {
  let [current, first, buttons] = [0, -Infinity, []];
  const open = position => pages[position] && onOpen(pages[position]);
  const turn = step => open(current + step);

  const rail = h("ol.rail", { "aria-label": "Pages" });
  const number = h("input", {
    type: "number",
    min: 1,
    max: pages.length,
    "aria-label": "Page number",
    onchange: () => {
      number.value = Math.max(1, Math.min(pages.length, Math.round(number.valueAsNumber) || current + 1));
      open(number.valueAsNumber - 1);
    },
  });
  const pager = h(
    "span.group",
    {},
    iconButton("back", "Previous page", () => turn(-1)),
    number,
    h("span.of", {}, `of ${pages.length.toLocaleString("en")}`),
    iconButton("forth", "Next page", () => turn(1)),
  );

  const thumbnail = page =>
    h(
      "button",
      { title: page.name, onclick: () => onOpen(page) },
      h("img", { src: picture(page, 160, 200), alt: "", loading: "lazy", width: page.width, height: page.height }),
      pageName(page.name),
      h("span.badge"),
    );

  function show(page, matches) {
    const hasTurned = pages[current] !== page;
    current = pages.indexOf(page);
    number.value = current + 1;
    const wanted = Math.max(0, Math.min(current - reach, pages.length - 2 * reach));
    if (Math.abs(wanted - first) > reach / 2) {
      first = wanted;
      buttons = pages.slice(first, current + 2 * reach).map(thumbnail);
      fill(rail, buttons.map(button => h("li", {}, button)));
    }
    const tally = new Map();
    matches.forEach(hit => tally.set(hit.page, 1 + (tally.get(hit.page) ?? 0)));
    buttons.forEach((button, i) => {
      const { name } = pages[first + i];
      button.setAttribute("aria-current", first + i === current ? "page" : "false");
      button.setAttribute("aria-label", tally.has(name) ? `${name}, ${count(tally.get(name), "match", "matches")}` : name);
      button.tabIndex = first + i === current ? 0 : -1;
      button.lastChild.textContent = tally.get(name) ?? "";
    });
    if (hasTurned) buttons[current - first]?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  rail.addEventListener("keydown", event => {
    const step = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    buttons[current + step - first]?.focus();
    turn(step);
  });
  return { rail, pager, turn, show };
}
