import { json, latest } from "./api.js";
import { failure, fill, h, prose } from "./dom.js";

const pollPeriod = 1000; // milliseconds

/** Follows the server's learning: its progress, warnings and failure. onLearned is called whenever a round has ended. */
export function learningStatus(url, onLearned) {
  const [stage, bar, notices] = [h("span"), h("progress", { "aria-label": "Learning" }), h("div", { "aria-live": "polite" })];
  const running = h("p.hint", { hidden: true }, stage, bar);
  const polling = latest();
  let [rounds, shown, timer] = [null, null, null];

  function show(status) {
    const { progress, warnings, error } = status;
    running.hidden = !status.running;
    stage.textContent = `${progress?.stage ?? "Learning"}… You can go on.`;
    if (progress) Object.assign(bar, { max: progress.total, value: progress.done });
    else bar.removeAttribute("value");

    // A screen reader would repeat notices that are drawn again.
    if (shown === (shown = JSON.stringify([warnings, error]))) return;
    const failed = error && new Error(`The learning stopped, and the lessons are kept. ${error}`);
    fill(notices, warnings.map(each => h("p.notice", {}, prose(each))), failed && failure(failed, () => follow("POST")));
  }

  async function follow(method = "GET") {
    const signal = polling();
    clearTimeout(timer);
    let status;
    try {
      status = await json(url, { method, signal });
    } catch (error) {
      if (!signal.aborted) show({ running: false, warnings: [], error: error.message });
      return;
    }
    show(status);
    if (rounds !== null && rounds !== status.rounds) onLearned();
    rounds = status.rounds;
    if (status.running) timer = setTimeout(follow, pollPeriod);
  }

  return { element: h("div.learning", {}, running, notices), follow };
}
