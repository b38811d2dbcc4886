function step(section, by) {
  const figures = [...section.querySelectorAll("figure")];
  const now = figures.findIndex((figure) => !figure.hidden), next = now + by;
  if (!figures[next]) return;
  figures.forEach((figure, i) => { figure.hidden = i !== next; });
  const [back, forward] = section.querySelectorAll("button");
  back.disabled = next === 0;
  forward.disabled = next === figures.length - 1;
  // A disabled button hears no more keys.
  if (document.activeElement.disabled) section.focus({ preventScroll: true });
}
document.addEventListener("click", ({ target }) => {
  if (target.dataset.step) step(target.closest("section"), Number(target.dataset.step));
});
document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const across = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const down = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!across && !down) return;
  const sections = [...document.querySelectorAll("section")];
  const held = event.target.closest("section");
  const section = held ?? sections.find((one) => one.getBoundingClientRect().bottom > 40);
  const next = down && held ? sections[sections.indexOf(held) + down] : section;
  if (!next) return;
  event.preventDefault();
  if (next !== held) next.focus();
  if (across) step(next, across);
});
