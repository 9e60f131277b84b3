// Elements are built from nodes and never from markup, so that names and labels stay text.

export function h(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = document.createElement(name);
  element.classList.add(...classes);
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (key === "style") Object.assign(element.style, value);
    else if (key.startsWith("aria-") ? value != null : value != null && value !== false) element.setAttribute(key, value);
  }
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child != null && child !== false));
  return element;
}

const icons = {
  book: "M12 6c-2-1.5-5-2-8-1.5v13c3-.5 6 0 8 1.5c2-1.5 5-2 8-1.5v-13c-3-.5-6 0-8 1.5v13",
  model: "M4 4h7v7h-7zM17.5 4l3.5 7h-7zM7.5 14a3.5 3.5 0 1 0 .01 0M14 14h7v7h-7z",
  right: "M5 12.5l4.5 4.5l9.5-10",
  wrong: "M6 6l12 12M18 6l-12 12",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  fit: "M4 9v-5h5M15 4h5v5M20 15v5h-5M9 20h-5v-5",
  box: "M4 7h3M10.5 7h3M17 7h3v3M20 14v3h-3M13.5 17h-3M7 17h-3v-3M4 10v-3",
  back: "M15 5l-7 7l7 7",
  forth: "M9 5l7 7l-7 7",
  upload: "M12 16v-11M7 9l5-5l5 5M4 16v4h16v-4",
  download: "M12 4v11M7 11l5 5l5-5M5 20h14",
  point: "M6 4l12 8l-5.5 1.5l-2.5 5.5z",
};

export function icon(name) {
  const [svg, path] = ["svg", "path"].map(tag => document.createElementNS("http://www.w3.org/2000/svg", tag));
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", icons[name]);
  return fill(svg, path);
}

export const iconButton = (name, label, onclick, more = {}) =>
  h("button.icon", { type: "button", title: label, "aria-label": label, onclick, ...more }, icon(name));

export const waiting = text => h("p.waiting", { role: "status" }, text);

/** Messages put commands between backticks. */
export const prose = text => text.split(/`(akin [^`]*)`/).map((part, i) => (i % 2 ? h("code", {}, part) : part));

export function failure(error, retry) {
  const again = retry && h("button", { onclick: retry }, "Try again");
  return h("div.notice.failure", { role: "alert" }, h("span", {}, prose(error.message)), again);
}

export const empty = (name, title, ...lines) =>
  h("div.empty", {}, icon(name), h("h2", {}, title), lines.map(line => h("p", {}, prose(line))));

/** A name that loses its start where room is short, since pages differ in their ends. */
export const pageName = name => h("span.name.page-name", { title: name }, h("bdi", { dir: "ltr" }, name));

export const count = (number, one, many = `${one}s`) => `${number.toLocaleString("en")} ${number === 1 ? one : many}`;

export const percent = share => `${100 * share}%`;
