import { answerCells, detailPane } from "./answer.js";
import { address, json, posting, request, uploading } from "./api.js";
import { count, failure, fill, h, icon } from "./dom.js";
import { dropped } from "./dropped.js";

const atOnce = 3; // uploads

/** The view of a model: a place to drop images, the table of answers, and the reasons for one of them. */
export async function openModel(file, maxMegabytes) {
  const base = `api/models/${file.id}`;
  const model = await json(base);
  const [queue, detail] = [[], detailPane(base)];
  let [entries, running, chosen] = [[], 0, null];

  const picker = h("input.unseen", { type: "file", multiple: true });
  picker.onchange = () => {
    add([...picker.files]);
    picker.value = "";
  };
  const invitation = h("span", {}, h("b", {}, "Drop images here"), ", paste one, or choose files");
  const zone = h("label.drop", {}, picker, icon("upload"), invitation);

  const [rows, tally, trouble] = [h("tbody"), h("h2", { role: "status" }), h("div")];
  const buttons = [
    h("button.quiet", { onclick: clear }, "Clear"),
    h("button", { onclick: exportTable }, icon("download"), "Export CSV"),
  ];
  const columns = ["Image", "Label", "Confidence"].map(name => h("th", { scope: "col" }, name));
  const table = h("table", {}, h("thead", {}, h("tr", {}, columns)), rows);
  const answers = h("section.answers", { hidden: true }, h("div.heading", {}, tally, h("span.row", {}, buttons)), table);

  function sampleButton(name, position) {
    const src = `${base}/samples/${position}`;
    async function trySample() {
      try {
        add([new File([await (await request(src)).blob()], name)]);
      } catch (error) {
        fill(trouble, failure(error));
      }
    }
    return h("button", { "aria-label": `Try ${name}`, onclick: trySample }, h("img", { src, alt: "" }));
  }

  function choose(entry) {
    chosen?.row.classList.remove("chosen");
    chosen = entry;
    entry.row.classList.add("chosen");
    detail.showAnswer(entry.image, entry.answer);
  }

  function showRow(entry) {
    fill(entry.row, answerCells(entry));
    entry.row.onclick = () => {
      if (!entry.answer) return;
      choose(entry);
      detail.element.firstChild.scrollIntoView({ block: "nearest" });
    };
  }

  function showTally() {
    const [done, skipped] = ["answer", "error"].map(key => entries.filter(entry => entry[key]).length);
    answers.hidden = entries.length === 0;
    tally.textContent = `${done} of ${count(entries.length, "image")} classified${skipped ? `, ${skipped} skipped` : ""}`;
  }

  // The server would refuse a file over the limit too, but a browser that is still sending never sees why.
  async function classify(image) {
    if (image.size <= maxMegabytes * 1e6) return json(address(`${base}/classify`, { name: image.name }), uploading(image));
    throw new Error(`The file is over the limit of ${maxMegabytes} MB. Raise it with --max-upload.`);
  }

  async function work() {
    running++;
    while (queue.length > 0) {
      const entry = queue.shift();
      try {
        entry.answer = await classify(entry.image);
      } catch (error) {
        entry.error = error.message.replace(`${entry.image.name}: `, "");
      }
      showRow(entry);
      showTally();
      if (entry.answer && entries.includes(entry) && (entry.isAlone || !chosen)) choose(entry);
    }
    running--;
  }

  function add(images) {
    const added = images.map(image => ({ image, row: h("tr"), isAlone: images.length === 1 }));
    added.forEach(showRow);
    entries = [...added, ...entries];
    rows.prepend(...added.map(entry => entry.row));
    queue.push(...added);
    fill(trouble);
    showTally();
    while (running < atOnce && queue.length > 0) work();
  }

  function clear() {
    [entries, chosen, queue.length] = [[], null, 0];
    fill(rows);
    showTally();
    detail.showClasses(model.classes);
    picker.focus();
  }

  async function exportTable() {
    // Without their pictures, a large folder's answers fit in one request.
    const row = ({ file, label, confidence, nearest }) => ({ file, label, confidence, nearest: [nearest[0]] });
    const given = entries.filter(entry => entry.answer).map(entry => row(entry.answer));
    try {
      const href = URL.createObjectURL(await (await request("api/answers.csv", posting(given))).blob());
      h("a", { href, download: `${file.id}-answers.csv` }).click();
      fill(trouble);
    } catch (error) {
      fill(trouble, failure(error, exportTable));
    }
  }

  const classes = count(model.classes.length, "class", "classes");
  const examples = count(model.classes.reduce((sum, each) => sum + each.examples, 0), "example");
  const about = h("p.hint", {}, `${classes} from ${examples}, by the method ${model.method}.`);
  const samples =
    model.samples.length > 0 &&
    h("div.samples", {}, h("span.hint", {}, "Or try one that it has never seen:"), model.samples.map(sampleButton));
  const inputs = h("div.inputs", {}, h("h1", {}, file.name), about, zone, samples, trouble, answers);
  const element = h("div.model", {}, inputs, detail.element);
  element.ondragover = () => zone.classList.add("ready");
  element.ondragleave = () => zone.classList.remove("ready");
  element.ondrop = event => {
    zone.classList.remove("ready");
    dropped(event.dataTransfer).then(add, error => fill(trouble, failure(error)));
  };
  addEventListener("paste", event => element.isConnected && add([...event.clipboardData.files]));
  detail.showClasses(model.classes);
  return { element, show() {} };
}
