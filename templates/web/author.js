// Edit a problem file beside its solution. The draft stays in this browser; the server keeps nothing.
import { $, ask, download, element, keep, later, notice, recall, reporting } from "./shared.js";

const source = $("source");
let ticket = 0;

function showFaults(faults) {
  const marked = new Set(faults.map(({ line }) => line));
  const numbers = source.value.split("\n").map((_, i) => [i + 1, marked.has(i + 1)]);
  $("gutter").replaceChildren(...numbers.map(([n, bad]) => element("div", { className: bad ? "fault" : "", textContent: (bad ? "✗ " : "") + n })));
  $("gutter").scrollTop = source.scrollTop;
  $("faults").replaceChildren(...faults.map(({ line, message, kind }) => {
    const place = element("button", { type: "button", textContent: `${kind}, line ${line ?? 1}`, onclick: () => select(line ?? 1) });
    return element("li", {}, place, ` ${message}`);
  }));
}

function select(line) {
  const lines = source.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((count, text) => count + text.length + 1, 0);
  source.focus();
  source.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
}

async function preview() {
  const mine = ++ticket;
  const result = await ask("/api/author", { text: source.value }).catch((error) => error);
  if (mine !== ticket) return;
  const failed = result instanceof Error;
  // The last good solution stays, dimmed, while the file has an error.
  $("preview").classList.toggle("stale", failed);
  if (failed) return showFaults([{ line: result.line, message: result.message, kind: "Error" }]);
  $("title").textContent = result.title;
  $("preview").innerHTML = result.html;
  showFaults(result.warnings.map((warning) => ({ ...warning, kind: "Warning" })));
}

async function startFrom(problem, variant = 0) {
  const draft = recall("draft");
  if (draft?.text && !confirm("Replace the draft that you have been editing?")) source.value = draft.text;
  else {
    source.value = (await ask("/api/problem", { problem, variant })).source;
    keep("draft", { text: "" });
  }
  await preview();
}

const previewSoon = later(preview, 400);
source.addEventListener("input", () => {
  keep("draft", { text: source.value });
  previewSoon();
});
source.addEventListener("scroll", () => ($("gutter").scrollTop = source.scrollTop));
for (const format of ["pdf", "tex"]) {
  $(`save-${format}`).addEventListener("click", reporting(async () => {
    notice();
    download(`solution.${format}`, await ask("/api/author", { text: source.value, format }));
  }));
}
$("save-file").addEventListener("click", () => download("problem.yaml", source.value));

const { problems } = await ask("/api/problems");
$("problems").append(...problems.map(({ key, title }) => element("option", { value: key, textContent: title })));
$("problems").addEventListener("change", reporting(() => startFrom($("problems").value)));
const wanted = new URLSearchParams(location.search).get("problem");
$("problems").value = problems.some(({ key }) => key === wanted) ? wanted : problems[0].key;
source.value = recall("draft")?.text ?? "";
await reporting(source.value ? preview : () => startFrom($("problems").value))();
