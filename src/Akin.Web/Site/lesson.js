import { address, isSamePlace, json, posting } from "./api.js";
import { count, failure, fill, h, prose, waiting } from "./dom.js";
import { inLine } from "./hits.js";

const saved = (lesson, warnings) => [
  h("p.saved", {}, "Saved “", h("bdi", {}, lesson.text), "”."),
  warnings.map(warning => h("p.notice", {}, prose(warning))),
];

/** The example of a search, and a field to say what it reads. Lessons are stored at once, and learned in the background. */
export function lessonForm(url, { onStored, onNext }) {
  let [word, pending, refused] = [null, 0, []];
  const [example, status] = [h("div"), h("div", { "aria-live": "polite" })];
  const field = h("input", {
    required: true,
    dir: "auto",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-label": "What this word says",
    placeholder: "What does it say?",
    onkeydown: event => {
      if (event.key !== "Enter" || !event.shiftKey) return;
      event.preventDefault();
      form.requestSubmit(next);
    },
  });
  const next = h("button", { title: "Teach, and go to the next word (Shift+Enter)" }, "Teach, next");
  const form = h("form.row", {}, field, h("button", {}, "Teach"), next);
  form.onsubmit = event => {
    event.preventDefault();
    teach({ ...word, text: field.value });
    if (event.submitter === next) onNext(word);
    field.focus();
  };
  const card = h("div.example", { hidden: true }, example, form);

  // A lesson that failed stays in view with its text, so that no typing is lost.
  function report(outcome) {
    const refusal = ({ lesson, error }) =>
      failure(new Error(`“${lesson.text}” was not taught. ${error.message}`), () => teach(lesson));
    fill(status, refused.map(refusal), pending > 0 ? waiting(`Saving ${count(pending, "lesson")}…`) : outcome);
  }

  async function teach(lesson) {
    refused = refused.filter(each => !isSamePlace(each.lesson, lesson));
    pending++;
    report();
    const answer = await json(address(url, { wait: false }), posting([lesson])).catch(error => {
      refused.push({ lesson, error });
    });
    pending--;
    report(answer && saved(lesson, answer.warnings));
    if (answer) onStored(answer);
  }

  function show(page, shown, text) {
    const isNew = !word || !shown || !isSamePlace(word, shown);
    [word, card.hidden] = [shown, !shown];
    if (!shown) return;
    if (isNew) fill(example, inLine(page, shown));
    if (isNew || !field.value) field.value = text ?? "";
  }

  return { element: h("div.lesson", {}, card, status), show };
}
