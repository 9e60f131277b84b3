import { latest, request } from "./api.js";
import { failure, fill, h, iconButton, waiting } from "./dom.js";

const narrow = 480; // pixels of width below which a drawing's labels are enlarged
const enlargement = 1.35;

/**
 * Takes the legend and the caption off the foot of a drawing, and gives them as HTML, which wraps and stays legible.
 * The caption is a <desc> and the lines after it. Before it, the legend is pairs of a <rect> and a <text>.
 */
function liftCaption(svg) {
  const desc = svg.querySelector("desc");
  if (desc?.nextElementSibling?.tagName !== "text") return null;
  const legend = [];
  let first = desc.nextElementSibling;
  for (let text = desc.previousElementSibling; /^\d+ \w+$/.test(text?.textContent); ) {
    const swatch = text.previousElementSibling;
    if (swatch?.tagName !== "rect") break;
    legend.unshift(h("li", {}, h("span", { style: { background: swatch.getAttribute("fill") } }), text.textContent));
    [first, text] = [text, swatch.previousElementSibling];
  }

  const height = first.getAttribute("y") - first.getAttribute("font-size") - 2;
  svg.setAttribute("height", height);
  svg.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${height}`);
  const caption = h("p.hint", {}, desc.textContent);
  return h("figcaption", { "aria-hidden": true }, h("ul.legend", {}, legend), caption);
}

/** It is shown as an image, in which nothing can run. */
function figure(source, isNarrow) {
  const svg = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  const alt = [...svg.querySelectorAll("title, text")].map(each => each.textContent).join(" ");
  const caption = liftCaption(svg);
  for (const text of isNarrow ? svg.querySelectorAll("text") : []) {
    if (+text.getAttribute("y") > svg.getAttribute("height")) text.remove();
    else text.setAttribute("font-size", enlargement * text.getAttribute("font-size"));
  }
  const src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  return [h("img", { src, alt }), caption];
}

/** A place for the drawing of an alignment. */
export function drawing() {
  const [element, signal] = [h("figure.drawing"), latest()];
  async function load(url, options = {}) {
    element.setAttribute("aria-busy", "true");
    if (!element.querySelector("img")) fill(element, waiting("Aligning…"));
    try {
      const response = await request(url, { ...options, signal: signal() });
      fill(element, figure(await response.text(), element.clientWidth < narrow));
    } catch (error) {
      if (error.name === "AbortError") return;
      fill(element, failure(error, () => load(url, options)));
    }
    element.removeAttribute("aria-busy");
  }
  return { element, load };
}

export function showWhy(title, url) {
  const why = drawing();
  const heading = h("div.heading", {}, h("h2", {}, title), iconButton("wrong", "Close", () => dialog.close()));
  const dialog = h("dialog", { "aria-label": title }, heading, why.element);
  dialog.onclose = () => dialog.remove();
  dialog.onclick = event => event.target === dialog && dialog.close();
  document.body.append(dialog);
  dialog.showModal();
  why.load(url);
}
