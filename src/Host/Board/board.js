// Keeps a page current from its own event stream, and posts its forms to the API.
"use strict";

const QUIET_MS = 6000; // three missed heartbeats
const SETTLE_MS = 700; // a press this soon after the advice changed was meant for the advice before
let stream, heardAt = Date.now(), openedAt = 0, changedAt = 0;

const byId = id => document.getElementById(id);
const keyOf = node => `${node.nodeName}#${node.id ?? ""}#${node.dataset?.gist ?? ""}`;

// Changes the page in place, so that focus, scrolling and a half-chosen reason survive.
function patch(old, fresh) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  if (old.hasAttribute("data-keep")) return;
  for (const { name } of [...old.attributes])
    if (name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes)
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);

  let next = old.firstChild;
  for (const wanted of [...fresh.childNodes]) {
    let match = next;
    while (wanted.id && match && keyOf(match) !== keyOf(wanted)) match = match.nextSibling;
    if (!match || keyOf(match) !== keyOf(wanted)) {
      old.insertBefore(wanted, next);
      continue;
    }
    while (next !== match) next = drop(next);
    next = match.nextSibling;
    patch(match, wanted);
  }
  while (next) next = drop(next);
}

function drop(node) {
  const next = node.nextSibling;
  node.remove();
  return next;
}

function setLost(lost) {
  document.documentElement.classList.toggle("lost", lost);
  if (lost && byId("lost").hidden) byId("lost-at").textContent = byId("clock").textContent;
  byId("lost").hidden = !lost;
  for (const control of document.querySelectorAll("[data-post] :is(button, select)")) control.disabled = lost;
}

function connect() {
  stream?.close();
  if (document.hidden) return; // a browser allows only six streams to one server
  openedAt = Date.now();
  stream = new EventSource(location.href);
  stream.onmessage = ({ data }) => {
    const gist = byId("respond")?.dataset.gist;
    patch(document.body, new DOMParser().parseFromString(data, "text/html").body);
    heardAt = Date.now();
    if (gist !== undefined && gist !== byId("respond")?.dataset.gist) changedAt = heardAt;
    setLost(false);
  };
  stream.onerror = async () => {
    if (stream.readyState !== EventSource.CLOSED) return;
    const answer = await fetch(location.href).catch(() => null);
    if (answer?.status === 401) location.reload(); // which leads to signing in
  };
}

function watch() {
  if (Date.now() - heardAt < QUIET_MS) return;
  setLost(true);
  if (Date.now() - openedAt > QUIET_MS) connect();
}

function say(text) {
  byId("said").textContent = text;
  byId("said").hidden = !text;
}

document.addEventListener("submit", async event => {
  const form = event.target;
  if (!form.dataset.post) return;
  event.preventDefault();
  if (Date.now() - changedAt < SETTLE_MS) return say("Not recorded: the advice had just changed. Read it, and answer again.");

  // Read before asking, because the page goes on changing behind the question.
  const { post, body, confirm: question } = form.dataset;
  const fields = { ...JSON.parse(body), ...Object.fromEntries(new FormData(form)) };
  if (question && !confirm(question)) return;
  try {
    const headers = { "Content-Type": "application/json" };
    const answer = await fetch(post, { method: "POST", headers, body: JSON.stringify(fields), signal: AbortSignal.timeout(QUIET_MS) });
    const problem = answer.ok ? null : await answer.json();
    say(problem ? `Not recorded: ${problem.detail ?? problem.title}` : "");
  } catch {
    say("The server did not answer, so this may not be recorded.");
  }
});

document.addEventListener("click", event => event.target.matches("[data-print]") && print());
document.addEventListener("visibilitychange", () => { connect(); watch(); });
setInterval(watch, 500);
connect();
