// Without scripts, and in print, every step is shown.
const steps = [...document.querySelectorAll("section.step")];
const [one, next, all] = ["one", "next", "all"].map((id) => document.getElementById(id));
let shown = steps.length;
function reveal(count) {
  shown = count;
  steps.forEach((step, i) => step.classList.toggle("later", i >= count));
  const more = count < steps.length;
  [one.hidden, next.hidden, all.hidden] = [more, !more, !more];
  (more ? next : one).focus({ preventScroll: true });
}
one.addEventListener("click", () => reveal(0));
all.addEventListener("click", () => reveal(steps.length));
next.addEventListener("click", () => {
  reveal(shown + 1);
  steps[shown - 1].scrollIntoView();
});
document.querySelector(".reveal").hidden = !steps.length;
