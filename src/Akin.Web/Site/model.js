import { address, json, posting, request } from "./api.js";
import { count, failure, fill, h, icon, waiting } from "./dom.js";
import { dropped } from "./dropped.js";
import { drawing } from "./why.js";

const atOnce = 3; // uploads
const doubtful = 0.6; // a lower confidence is shown in another colour

/** The view of a model: a place to drop images, the table of answers, and the reasons for one of them. */
export async function openModel(file, maxMegabytes) {
  const base = `api/models/${file.id}`;
  const model = await json(base);
  const portrait = index => h("img", { src: `${base}/examples/${index}.jpg`, alt: "", loading: "lazy" });
  const upload = image => ({ method: "POST", headers: { "Content-Type": "application/octet-stream" }, body: image });
  const [queue, why] = [[], drawing()];
  let [entries, running, chosen] = [[], 0, null];

  const picker = h("input.unseen", {
    type: "file",
    multiple: true,
    onchange: () => {
      add([...picker.files]);
      picker.value = "";
    },
  });
  const zone = h(
    "label.drop",
    {},
    picker,
    icon("upload"),
    h("span", {}, h("b", {}, "Drop images here"), ", paste one, or choose files"),
  );
  const [rows, tally, trouble] = [h("tbody"), h("h2", { role: "status" }), h("div")];
  const answers = h(
    "section.answers",
    { hidden: true },
    h(
      "div.heading",
      {},
      tally,
      h(
        "span.row",
        {},
        h("button.quiet", { onclick: clear }, "Clear"),
        h("button", { onclick: exportTable }, icon("download"), "Export CSV"),
      ),
    ),
    trouble,
    h(
      "table",
      {},
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          ["Image", "Label", "Confidence"].map(name => h("th", { scope: "col" }, name)),
        ),
      ),
      rows,
    ),
  );
  const detail = h("section.detail", { "aria-label": "Details" });

  const samples =
    model.samples.length > 0 &&
    h(
      "div.samples",
      {},
      h("span.hint", {}, "Or try one that it has never seen:"),
      model.samples.map((name, i) =>
        h(
          "button",
          {
            "aria-label": `Try ${name}`,
            onclick: () =>
              request(`${base}/samples/${i}`)
                .then(response => response.blob())
                .then(
                  image => add([new File([image], name)]),
                  error => fill(detail, failure(error)),
                ),
          },
          h("img", { src: `${base}/samples/${i}`, alt: "" }),
        ),
      ),
    );

  function showClasses() {
    fill(
      detail,
      h("div.heading", {}, h("h2", {}, "What it knows")),
      h(
        "ul.gallery",
        {},
        model.classes.map(each =>
          h(
            "li",
            {},
            h("div.tile", {}, portrait(each.first), h("b", { title: each.label }, each.label), count(each.examples, "example")),
          ),
        ),
      ),
    );
  }

  function choose(entry) {
    chosen?.row.classList.remove("chosen");
    (chosen = entry).row.classList.add("chosen");
    const { label, confidence, nearest } = entry.answer;
    const tiles = nearest.map(example =>
      h(
        "button.tile",
        { title: example.name, onclick: () => explain(example) },
        portrait(example.index),
        h("b", {}, example.label),
        example.distance.toPrecision(3),
      ),
    );
    function explain(example) {
      tiles.forEach((tile, i) => tile.setAttribute("aria-pressed", nearest[i] === example));
      why.load(address(`${base}/explanation.svg`, { name: entry.image.name, example: example.index }), upload(entry.image));
    }
    fill(
      detail,
      h("div.heading", {}, h("h2.verdict", {}, label), h("span.hint", {}, `${share(confidence)} confidence`)),
      why.element,
      h("div.heading", {}, h("h2", {}, "Nearest examples"), h("span.hint", {}, "Choose one to align it")),
      h(
        "ol.gallery.nearest",
        {},
        tiles.map(tile => h("li", {}, tile)),
      ),
    );
    explain(nearest.find(example => example.label === label) ?? nearest[0]);
  }

  const share = confidence => `${Math.floor(100 * confidence)} %`;

  function showRow(entry) {
    const { answer, error, image, row } = entry;
    const name = h("span.name", { title: image.name }, image.name);
    if (!answer)
      return fill(
        row,
        h("td", {}, name),
        h("td", { colspan: 2 }, error ? h("span.refused", {}, error.message) : waiting("Classifying…")),
      );
    row.onclick = () => {
      choose(entry);
      detail.firstChild.scrollIntoView({ block: "nearest" });
    };
    fill(
      row,
      h("td", {}, h("button.subject", {}, h("img", { src: answer.picture, alt: "" }), name)),
      h("td.label", {}, answer.label),
      h(
        "td",
        {},
        h(
          "span.confidence",
          {},
          h("meter", { value: answer.confidence, low: doubtful, optimum: 1, "aria-hidden": true }),
          share(answer.confidence),
        ),
      ),
    );
  }

  function showTally() {
    const [done, skipped] = ["answer", "error"].map(key => entries.filter(entry => entry[key]).length);
    answers.hidden = entries.length === 0;
    tally.textContent = `${done} of ${count(entries.length, "image")} classified${skipped ? `, ${skipped} skipped` : ""}`;
  }

  async function work() {
    running++;
    for (let entry; (entry = queue.shift());) {
      try {
        const { name, size } = entry.image;
        if (size > maxMegabytes * 1e6)
          throw new Error(`The file is over the limit of ${maxMegabytes} MB. Raise it with --max-upload.`);
        entry.answer = await json(address(`${base}/classify`, { name }), upload(entry.image));
      } catch (error) {
        entry.error = new Error(error.message.replace(`${entry.image.name}: `, ""));
      }
      showRow(entry);
      showTally();
      if (entry.answer && entry.row.isConnected && (entry.isAlone || !chosen)) choose(entry);
    }
    running--;
  }

  function add(images) {
    const added = images.map(image => ({ image, row: h("tr"), isAlone: images.length === 1 }));
    added.forEach(showRow);
    entries = [...added, ...entries];
    rows.prepend(...added.map(entry => entry.row));
    queue.push(...added);
    showTally();
    while (running < atOnce && queue.length > 0) work();
  }

  function clear() {
    [entries, chosen, queue.length] = [[], null, 0];
    fill(rows);
    showTally();
    showClasses();
    picker.focus();
  }

  async function exportTable() {
    const table = entries.flatMap(({ answer }) =>
      answer ? [{ file: answer.file, label: answer.label, confidence: answer.confidence, nearest: answer.nearest[0].name }] : [],
    );
    try {
      const href = URL.createObjectURL(await (await request("api/answers.csv", posting(table))).blob());
      h("a", { href, download: `${file.id}-answers.csv` }).click();
      fill(trouble);
    } catch (error) {
      fill(trouble, failure(error, exportTable));
    }
  }

  const examples = model.classes.reduce((sum, each) => sum + each.examples, 0);
  const element = h(
    "div.model",
    {
      ondragover: () => zone.classList.add("ready"),
      ondragleave: () => zone.classList.remove("ready"),
      ondrop: async event => {
        zone.classList.remove("ready");
        add(await dropped(event.dataTransfer));
      },
    },
    h(
      "div.inputs",
      {},
      h("h1", {}, file.name),
      h(
        "p.hint",
        {},
        `${count(model.classes.length, "class", "classes")} from ${count(examples, "example")}, by the method ${model.method}.`,
      ),
      zone,
      samples,
      answers,
    ),
    detail,
  );
  addEventListener("paste", event => element.isConnected && add([...event.clipboardData.files]));
  showClasses();
  return { element, show() {} };
}
