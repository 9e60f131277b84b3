import { address, uploading } from "./api.js";
import { count, fill, h, waiting } from "./dom.js";
import { drawing } from "./why.js";

const doubtful = 0.6; // a lower confidence is shown in another colour

const share = confidence => `${Math.floor(100 * confidence)} %`;

/** The cells of an image's row in the table: its answer, why it has none, or that one is on its way. */
export function answerCells({ image, answer, error }) {
  const name = h("span.name", { title: image.name }, image.name);
  if (!answer) {
    return [h("td", {}, name), h("td", { colspan: 2 }, error ? h("span.refused", {}, error) : waiting("Classifying…"))];
  }

  const meter = h("meter", { value: answer.confidence, low: doubtful, optimum: 1, "aria-hidden": true });
  return [
    h("td", {}, h("button.subject", {}, h("img", { src: answer.picture, alt: "" }), name)),
    h("td.label", {}, answer.label),
    h("td", {}, h("span.confidence", {}, meter, share(answer.confidence))),
  ];
}

/** The pane beside the table: a model's classes, or the reasons for one answer. */
export function detailPane(base) {
  const [element, why] = [h("section.detail", { "aria-label": "Details" }), drawing()];
  const portrait = index => h("img", { src: `${base}/examples/${index}.jpg`, alt: "", loading: "lazy" });
  const items = tiles => tiles.map(tile => h("li", {}, tile));

  function showClasses(classes) {
    const tile = ({ label, examples, firstExample }) =>
      h("div.tile", {}, portrait(firstExample), h("b", { title: label }, label), count(examples, "example"));
    fill(element, h("div.heading", {}, h("h2", {}, "What it knows")), h("ul.gallery", {}, items(classes.map(tile))));
  }

  function showAnswer(image, { label, confidence, nearest }) {
    const tiles = nearest.map(example => {
      const content = [portrait(example.index), h("b", {}, example.label), example.distance.toPrecision(3)];
      return h("button.tile", { title: example.name, onclick: () => explain(example) }, content);
    });
    function explain(example) {
      tiles.forEach((tile, i) => tile.setAttribute("aria-pressed", nearest[i] === example));
      why.load(address(`${base}/explanation.svg`, { name: image.name, example: example.index }), uploading(image));
    }
    fill(
      element,
      h("div.heading", {}, h("h2.verdict", {}, label), h("span.hint", {}, `${share(confidence)} confidence`)),
      why.element,
      h("div.heading", {}, h("h2", {}, "Nearest examples"), h("span.hint", {}, "Choose one to align it")),
      h("ol.gallery.nearest", {}, items(tiles)),
    );
    explain(nearest.find(example => example.label === label) ?? nearest[0]);
  }

  return { element, showClasses, showAnswer };
}
