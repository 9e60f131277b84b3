// The address after # holds the view and all its state, so that any search can be bookmarked.
import { address, json } from "./api.js";
import { openBook } from "./book.js";
import { empty, failure, fill, h, icon, waiting } from "./dom.js";
import { openModel } from "./model.js";

const [nav, main] = ["nav", "main"].map(tag => document.querySelector(tag));
let tabs = [];

async function route() {
  const [path, query = ""] = location.hash.slice(1).split("?");
  const tab = path ? tabs.find(each => each.path === path) : tabs[0];
  const asked = location.hash;
  tabs.forEach(each => each.link.setAttribute("aria-current", each === tab ? "page" : "false"));
  if (!tab) return fill(main, empty("book", "This file is not being served", "Choose one above, or start `akin serve` with it."));

  document.title = `${tab.name} · Akin`;
  tab.link.scrollIntoView({ block: "nearest", inline: "nearest" });
  tab.link.href = `#${tab.path}${query && `?${query}`}`;
  try {
    if (!tab.view) fill(main, waiting(`Opening ${tab.name}…`));
    const view = await (tab.view ??= tab.open(state => {
      location.hash = address(tab.path, state);
    }));
    if (location.hash !== asked) return;
    if (!view.element.isConnected) fill(main, view.element);
    view.show(new URLSearchParams(query));
  } catch (error) {
    tab.view = null;
    fill(main, failure(error, route));
  }
}

async function start() {
  fill(main, waiting("Loading…"));
  try {
    const files = await json("api/files");
    const tab = (kind, file, open) => {
      const path = `/${kind}s/${file.id}`;
      return { name: file.name, path, open, link: h("a", { href: `#${path}` }, icon(kind), h("span", {}, file.name)) };
    };
    tabs = [
      ...files.indexes.map(file => tab("book", file, go => openBook(file, go))),
      ...files.models.map(file => tab("model", file, () => openModel(file, files.maxUploadMegabytes))),
    ];
    fill(nav, tabs.map(each => each.link));
    addEventListener("hashchange", route);
    await route();
  } catch (error) {
    fill(main, failure(error, start));
  }
}

// The token is in a cookie by now, and should not end up in bookmarks.
history.replaceState(null, "", location.pathname + location.hash);

// A file that is dropped beside its target would otherwise replace the page.
["dragover", "drop"].forEach(type => addEventListener(type, event => event.preventDefault()));
start();
