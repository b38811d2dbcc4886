// The editor's page. The server draws the tree and keeps all state; this chooses words and sends edits.
const FIELDS = { d: "label", t: "upos", y: "xpos", l: "lemma", f: "feats", e: "written", c: "words" };
const TOKEN_FIELDS = ["written", "words"];
const byId = (id) => document.getElementById(id);

let view = null; // the sentence on show, as the server last described it
let word = 0; // the chosen word
let head = null; // while another head is being chosen: the word that would be it
let queue = Promise.resolve(); // actions run in turn, so that a quick typist's keys all count

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function say(text, isWarning = false) {
  byId("note").textContent = text;
  byId("note").className = isWarning ? "warning" : "";
}

function showStatus({ sentences, accepted, loaded, notice }) {
  const parsing = loaded < 1 ? `, parsing (${Math.floor(100 * loaded)}%)` : "";
  byId("progress").textContent = `of ${sentences}, ${accepted} accepted${parsing}. ${notice}`;
}

function percent(prob) {
  return `${(100 * prob).toFixed(prob < 0.01 ? 1 : 0)}%`;
}

function optionButton(option, place) {
  const chosen = view.words[word];
  const isCurrent = option.head === chosen.head && option.label === chosen.label;
  const button = element("button", "", isCurrent ? "current" : "");
  const text = element("span", option.head === word ? "the root" : `${option.label} of `);
  if (option.head !== word) {
    const { form } = view.words[option.head];
    const twins = view.words.filter((other) => other.form === form);
    const which = twins.length > 1 ? ` (no. ${twins.indexOf(view.words[option.head]) + 1})` : "";
    text.append(element("bdi", form), which);
  }
  button.append(element("kbd", place + 1), text, element("span", percent(option.prob), "chance"));
  button.dataset.key = place + 1;
  return button;
}

function showWord() {
  const chosen = view.words[word];
  for (const node of byId("tree").querySelectorAll("[data-word]")) {
    const index = Number(node.dataset.word);
    node.classList.toggle("selected", index === word);
    node.classList.toggle("head", index === (head ?? chosen.head) && index !== word);
  }
  document.body.classList.toggle("choosing", head !== null);
  byId("form").textContent = chosen.form;
  byId("options").replaceChildren(...chosen.options.map(optionButton));
  for (const name of Object.values(FIELDS)) {
    byId(name).value = chosen[name];
    byId(name).className = chosen.checked.includes(name) ? "checked" : "";
  }
  byId("tree").querySelector(`.word[data-word="${head ?? word}"]`).scrollIntoView({ block: "nearest" });
}

function leastSure() {
  const probs = view.words.map((own) => own.prob + (own.upos === "PUNCT" ? 0.99 : 0));
  return probs.indexOf(Math.min(...probs));
}

function show(next) {
  const isAnother = next.id !== view?.id;
  view = next;
  word = isAnother ? leastSure() : Math.min(word, view.words.length - 1);
  head = null;
  document.querySelector("main").hidden = false;
  byId("text").textContent = view.text;
  byId("text").title = view.name;
  byId("text").className = view.isAccepted ? "accepted" : "";
  byId("tree").innerHTML = view.tree; // the server has escaped the text
  byId("number").value = view.number;
  byId("order").textContent = view.order === "doubt" ? "Least sure first" : "In the file's order";
  for (const list of ["labels", "tags"]) {
    byId(list).replaceChildren(...view[list].map((name) => element("option", name)));
  }
  showStatus(view.status);
  showWord();
}

async function post(name, data) {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(name, { method: "POST", headers, body: JSON.stringify(data) });
  return { ok: response.ok, answer: await response.json() };
}

// Tells whether the server did it.
async function send(name, data, success = "") {
  try {
    const { ok, answer } = await post(name, data);
    if (answer.question && confirm(answer.question)) return send(name, { ...data, confirmed: true }, success);
    if (answer.words) show(answer);
    else if (answer.question) showWord(); // the field gets its old value back
    say(answer.note || success, !ok || Boolean(answer.note));
    return ok;
  } catch {
    say("The server did not answer, so that was not saved. Start it again and open its new address.", true);
    return false;
  }
}

const go = (data, success) => send("go", { id: view?.id ?? null, ...data }, success);
const edit = (action, fields) =>
  send("edit", { action, id: view.id, revision: view.revision, word, fields }, "Saved.");

function step(by) {
  const next = Math.min(Math.max((head ?? word) + by, 0), view.words.length - 1);
  if (head === null) word = next;
  else head = next;
  showWord();
}

function choose(index) {
  if (head !== null) return edit("set", { head: index });
  word = index;
  showWord();
}

// Lists the sentences that hold the searched text. With `more`, it adds to those that are shown.
async function list(more = false) {
  const text = byId("search").value, skip = more ? byId("sentences").children.length : 0;
  const { answer } = await post("listed", { text, skip });
  if (text !== byId("search").value) return; // a later search is under way
  const items = answer.sentences.map((sentence) => {
    const button = element("button", sentence.text, sentence.isAccepted ? "accepted" : "");
    button.dir = "auto";
    button.onclick = () => { byId("list").close(); enqueue(() => go({ id: sentence.id })); };
    const item = Object.assign(element("li", ""), { value: sentence.number });
    item.append(button);
    return item;
  });
  byId("sentences")[more ? "append" : "replaceChildren"](...items);
  byId("found").textContent = `${answer.count} ${answer.count === 1 ? "sentence" : "sentences"}`;
  byId("more").hidden = skip + items.length >= answer.count;
}

function openList() {
  byId("list").showModal();
  byId("search").select();
  return list();
}

byId("search").oninput = () => list();
byId("more").onclick = () => list(true);
byId("close").onclick = () => byId("list").close();
byId("list").onclose = () => document.activeElement.blur();
byId("list").onsubmit = async (event) => { // Enter opens the first sentence that was found
  event.preventDefault();
  await list();
  byId("sentences").querySelector("button")?.click();
};

const ACTIONS = {
  n: () => go({ move: "next" }),
  p: () => go({ move: "previous" }),
  o: () => go({ order: view.order === "doubt" ? "file" : "doubt" }),
  a: async () => (await edit("accept")) && go({ move: "next" }, "Accepted and saved."),
  u: () => edit("undo"),
  j: () => edit("join"),
  s: () => edit("split"),
  m: () => edit("merge"),
  "/": openList,
  x: () => edit("unpin"),
  r: () => edit("set", { head: word }),
  w: () => { word = leastSure(); showWord(); },
  h: () => { head = word; showWord(); say("Click the head, or go to it with ← and → and press Enter."); },
  ArrowLeft: () => step(-1),
  ArrowRight: () => step(1),
  Enter: () => head !== null && choose(head),
  Escape: () => { head = null; showWord(); say(""); },
};
for (let place = 0; place < 9; place++) {
  ACTIONS[place + 1] = () => {
    const option = view.words[word].options[place];
    return option && edit("set", { head: option.head, label: option.label });
  };
}

function enqueue(action) {
  queue = queue.then(() => view && action()).catch((error) => say(String(error), true));
}

// A field that is left, by Enter or otherwise, is saved if it was changed.
function leave(input) {
  const { id, value } = input;
  if (id === "number") {
    if (value !== String(view?.number)) enqueue(() => go({ move: "number", number: Number(value) }));
  } else if (TOKEN_FIELDS.includes(id)) {
    if (value !== view.words[word][id]) enqueue(() => edit(id, value));
  } else if (value !== view.words[word][id]) {
    enqueue(() => edit("set", { [id]: id === "upos" ? value.toUpperCase() : value }));
  }
}

document.addEventListener("focusout", ({ target }) => target.matches("input:not(#search)") && leave(target));
document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-key]"), chosen = target.closest("[data-word]");
  button?.blur();
  if (button) enqueue(ACTIONS[button.dataset.key]);
  else if (chosen) enqueue(() => choose(Number(chosen.dataset.word)));
});
document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (!view || byId("list").open || event.altKey || event.ctrlKey || event.metaKey) return;
  if (target.matches("input")) {
    if (key === "Escape") target.value = target.id === "number" ? view.number : view.words[word][target.id];
    if (key === "Escape" || key === "Enter") target.blur();
  } else if (key in FIELDS || key === "g") {
    event.preventDefault();
    byId(FIELDS[key] ?? "number").select();
    byId(FIELDS[key] ?? "number").focus();
  } else if (Object.hasOwn(ACTIONS, key) && !(key === "Enter" && target.matches("button"))) {
    event.preventDefault();
    enqueue(ACTIONS[key]);
  }
});

async function poll() {
  try {
    if (!view) await go({});
    showStatus((await post("status", {})).answer);
  } catch {
    byId("progress").textContent = "The server has stopped.";
  }
  setTimeout(poll, view ? 2000 : 300);
}
poll();
