// The lines of work are the only state: pointing at the figure writes a line, and the server marks them all.
import { $, ask, download, element, keep, later, notice, recall, reporting } from "./shared.js";
import { colourBars, light, makeButton, onDrag } from "./figure.js";

const VERDICTS = { correct: "✓ Correct", follows: "~ Follows", wrong: "✗ Wrong", unreadable: "? Unreadable" };
const catalogue = await ask("/api/problems");
const state = { problem: "", variant: 0, file: "", focus: 1, side: 0, sides: [], hintLevel: 0, request: 0 };

const inputs = () => [...$("lines").querySelectorAll("input")];
const work = () => inputs().map((input) => input.value).join("\n").trimEnd();
const request = (more) => ({ problem: state.problem, variant: state.variant, ...more });
const workKey = () => `work:${state.problem}:${state.variant}`;
const fileName = () => state.problem + (state.variant ? `-${state.variant}` : "");

// Lines

function addLine(text = "", before = null) {
  const input = element("input", { type: "text", value: text, spellcheck: false, autocomplete: "off", maxLength: 600 });
  input.setAttribute("autocapitalize", "off");
  input.addEventListener("input", edited);
  input.addEventListener("keydown", moved);
  input.addEventListener("paste", pasted);
  input.addEventListener("focus", () => input.value && showLine(inputs().indexOf(input) + 1));
  $("lines").insertBefore(element("li", {}, input, element("div", { className: "mark" })), before);
  return input;
}

function tidyLines() {
  if (!inputs().length || inputs().at(-1).value) addLine();
  inputs().forEach((input, i, all) => {
    input.setAttribute("aria-label", `Line ${i + 1}`);
    input.nextSibling.id = `mark-${i + 1}`;
    input.setAttribute("aria-describedby", input.nextSibling.id);
    input.placeholder = i < all.length - 1 ? "" : i ? "Next line" : "For example: sum Fy: Ay + By - 10 = 0";
  });
}

function changed(focus) {
  Object.assign(state, { focus, hintLevel: 0 });
  $("hints").replaceChildren();
  Object.assign($("hint"), { textContent: "Hint", disabled: false });
  tidyLines();
  keep(workKey(), { work: work() });
}

const checkSoon = later(() => check(), 600);

function edited({ target }) {
  changed(inputs().indexOf(target) + 1);
  target.parentNode.className = "";
  target.nextSibling.replaceChildren();
  checkSoon();
}

function moved(event) {
  const [all, input] = [inputs(), event.target];
  const index = all.indexOf(input);
  if (event.key === "Enter" && !event.isComposing) {
    const next = all[index + 1];
    (next && !next.value ? next : addLine("", input.parentNode.nextSibling)).focus();
    changed(index + 1);
    check();
  } else if (event.key === "Backspace" && !input.value && index) {
    if (index < all.length - 1) input.parentNode.remove();
    all[index - 1].focus();
    changed(index);
    check();
  } else if (event.key === "ArrowUp" || event.key === "ArrowDown") {
    all[index + (event.key === "ArrowUp" ? -1 : 1)]?.focus();
  } else return;
  event.preventDefault();
}

function pasted(event) {
  const [first, ...rest] = event.clipboardData.getData("text").split(/\r\n|\r|\n/);
  if (!rest.length) return;
  event.preventDefault();
  const input = event.target;
  input.setRangeText(first);
  const following = input.parentNode.nextSibling;
  rest.forEach((text) => addLine(text, following));
  changed(inputs().indexOf(input) + 1 + rest.length);
  check();
}

// A new choice takes the place of the last line if that was the same kind of choice and nothing has been done with it.
function write(line, replaces) {
  const filled = inputs().filter((input) => input.value);
  const input = filled.length && replaces(filled.at(-1).value) ? filled.at(-1) : inputs().at(-1);
  input.value = line;
  state.side = 0;
  changed(inputs().indexOf(input) + 1);
  return check();
}

const isHeading = (text) => /^(whole|joint|part|segment|section through) [^=:]*$|^[^=:]*<[^=:]*$/.test(text);

async function chooseBody(lines) {
  state.sides = lines;
  const marked = write(lines[0], isHeading);
  inputs().at(-1).focus({ preventScroll: true });
  await marked;
}

function showLine(number) {
  if (number === state.focus) return;
  state.focus = number;
  check();
}

// Marks

const check = reporting(async () => {
  const [ticket, sent] = [++state.request, work()];
  const result = await ask("/api/check", request({ work: sent, focus: state.focus, side: state.side }));
  if (ticket !== state.request || sent !== work()) return;
  notice();
  const marks = new Map(result.lines.map((mark) => [mark.line, mark]));
  inputs().forEach((input, i) => showMark(input, marks.get(i + 1)));
  $("verdict").textContent = inputs()[state.focus - 1]?.nextSibling.textContent ?? "";
  $("summary").textContent = result.lines.some((mark) => mark.verdict !== "note") ? result.summary : "";
  $("summary").className = result.complete ? "complete" : "";
  colourBars($("figure").firstElementChild, result.solved);
  showBody(result.body);
});

function showMark(input, mark) {
  input.parentNode.className = mark?.verdict ?? "";
  input.setAttribute("aria-invalid", ["wrong", "unreadable"].includes(mark?.verdict));
  input.nextSibling.replaceChildren();
  if (!mark) return;
  if (mark.verdict in VERDICTS) input.nextSibling.append(element("strong", { textContent: VERDICTS[mark.verdict] }), " ");
  input.nextSibling.append(element("span", { className: "read", innerHTML: mark.read }));
  const message = mark.message.replace(/^Correct\.\s*/, "");
  if (message) input.nextSibling.append(element("p", { innerHTML: message }));
}

function showBody(body) {
  const focused = document.activeElement?.closest?.("#body-figure [data-for]")?.dataset.for;
  $("body-title").innerHTML = body ? `: ${body.title}` : "";
  $("body-figure").innerHTML = body?.figure ?? "";
  const count = body && `${body.unknowns} unknown${body.unknowns === 1 ? "" : "s"}.`;
  const advice = body?.unknowns ? " Click a hollow arrow to reverse the sense that you assume." : "";
  $("unknowns").textContent = body ? count + advice : "Choose a free body to see its diagram.";
  $("other-side").hidden = !body || (body.sides < 2 && sideLine() === undefined);
  if (!body) return;
  const svg = $("body-figure").firstElementChild;
  light(svg, body.culprits);
  for (const [tag, line] of Object.entries(body.reverse)) {
    const name = tag.slice(6);
    const repeats = (text) => text.startsWith(`assume ${name} `) && !text.endsWith("reversed");
    makeButton(svg, tag, `Reverse ${name}`, () => write(line, repeats));
  }
  [...svg.querySelectorAll("[data-for]")].find((button) => button.dataset.for === focused)?.focus();
}

// The heading of a dragged section, while nothing has been written under it.
function sideLine() {
  const last = inputs().filter((input) => input.value).at(-1);
  return state.sides.length > 1 && state.sides.includes(last?.value) ? last.value : undefined;
}

// The problem

const cut = reporting(async (what) => chooseBody((await ask("/api/cut", request(what))).lines));

async function open(problem, variant) {
  const data = await ask("/api/problem", { problem, variant });
  Object.assign(state, { problem, variant, file: data.file, side: 0, sides: [], hintLevel: 0 });
  const query = new URLSearchParams({ problem, ...(variant && { variant }) });
  history.replaceState(null, "", `?${query}`);
  $("solution").href = `/solution?${query}`;
  $("author").href = `/author?${query}`;
  $("problems").value = problem;
  $("previous").hidden = !variant;
  document.title = $("title").textContent = $("problems").selectedOptions[0].textContent + (variant ? ` (variant ${variant})` : "");
  $("statement").innerHTML = data.statement;
  $("figure").innerHTML = data.figure;
  showChoices(data);
  notice(data.note);
  document.querySelectorAll(".body, .work, #how").forEach((part) => (part.hidden = !data.choices.length));
  keep("place", { problem, variant });
  $("lines").replaceChildren();
  const saved = recall(workKey())?.work;
  saved?.split("\n").forEach((line) => addLine(line));
  changed(inputs().length);
  if (!data.choices.length) return;
  const said = $("notice").textContent;
  await check();
  if (said) notice(said);
}

function showChoices({ choices, members }) {
  const svg = $("figure").firstElementChild;
  const choose = (line) => () => chooseBody([line]);
  $("choices").replaceChildren(...choices.map(({ line }) => element("button", { type: "button", textContent: line, onclick: choose(line) })));
  // Joints go on top of the pieces that they join.
  for (const { tag, line } of [...choices].reverse()) makeButton(svg, tag, line, choose(line));
  svg.querySelectorAll(".target").forEach((target) => target.setAttribute("tabindex", -1));
  if (choices.length) onDrag(svg, (points) => cut({ points }));
  $("cutter").hidden = !members.length || !choices.length;
  $("members").replaceChildren(...members.map((value) => element("label", {}, element("input", { type: "checkbox", value }), value)));
}

const actions = {
  another: () => open(state.problem, state.variant + 1),
  previous: () => open(state.problem, state.variant - 1),
  cut: () => cut({ members: [...$("members").querySelectorAll(":checked")].map((box) => box.value) }),
  "other-side": () => {
    const current = sideLine();
    if (current) return write(state.sides[(state.sides.indexOf(current) + 1) % state.sides.length], isHeading);
    state.side += 1;
    return check();
  },
  hint: async () => {
    const hint = await ask("/api/hint", request({ work: work(), level: Math.min(state.hintLevel + 1, catalogue.hint_levels) }));
    state.hintLevel = hint.level;
    $("hints").replaceChildren(...hint.parts.map((innerHTML) => element("p", { className: "callout", innerHTML })));
    $("hint").textContent = hint.done || hint.level === catalogue.hint_levels ? "Hint" : "More help";
  },
  "save-text": () => download(`${fileName()}.txt`, `${work()}\n`),
  "save-problem": () => download(`${fileName()}.yaml`, state.file),
  "save-pdf": async () => download(`${fileName()}-marked.pdf`, await ask("/api/marked.pdf", request({ work: work() }))),
};
for (const [id, action] of Object.entries(actions)) $(id).addEventListener("click", reporting(action));

$("problems").append(...catalogue.problems.map(({ key, title }) => element("option", { value: key, textContent: title })));
$("problems").addEventListener("change", reporting(() => open($("problems").value, 0)));
$("solution").hidden = $("author").hidden = !catalogue.solutions;

const address = Object.fromEntries(new URLSearchParams(location.search));
const known = (place) => catalogue.problems.some(({ key }) => key === place?.problem);
const start = [address, recall("place"), { problem: "truss-first" }].find(known) ?? { problem: catalogue.problems[0].key };
await reporting(open)(start.problem, Math.max(0, parseInt(start.variant) || 0));
