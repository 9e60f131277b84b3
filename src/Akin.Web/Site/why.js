import { latest, request } from "./api.js";
import { failure, fill, h, iconButton, waiting } from "./dom.js";

/** A place for the drawing of an alignment. It is shown as an image, in which nothing can run. */
export function drawing() {
  const [element, signal] = [h("div.drawing"), latest()];
  async function load(url, options = {}) {
    element.setAttribute("aria-busy", "true");
    if (!element.querySelector("img")) fill(element, waiting("Aligning…"));
    try {
      const svg = await (await request(url, { ...options, signal: signal() })).text();
      const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
      const words = parts => [...parsed.querySelectorAll(parts)].map(each => each.textContent).join(" ");
      const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
      fill(element, h("img", { src, alt: words("title, text") }), h("p.hint", { "aria-hidden": true }, words("desc")));
    } catch (error) {
      if (error.name === "AbortError") return;
      fill(
        element,
        failure(error, () => load(url, options)),
      );
    }
    element.removeAttribute("aria-busy");
  }
  return { element, load };
}

export function showWhy(title, url) {
  const why = drawing();
  const dialog = h(
    "dialog",
    {
      "aria-label": title,
      onclose: () => dialog.remove(),
      onclick: event => event.target === dialog && dialog.close(),
    },
    h(
      "div.heading",
      {},
      h("h2", {}, title),
      iconButton("wrong", "Close", () => dialog.close()),
    ),
    why.element,
  );
  document.body.append(dialog);
  dialog.showModal();
  why.load(url);
}
