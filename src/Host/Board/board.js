// Keeps a page current from its own event stream, and posts its forms to the API.
"use strict";

const SILENCE_LIMIT_MS = 6000; // three missed heartbeats
const SETTLE_MS = 700; // a press this soon after the advice changed was meant for the advice before
const CHECK_EVERY_MS = 500;

let stream;
let streamOpenedAt = 0;
let lastPageAt = Date.now();
let adviceChangedAt = 0;

function byId(id) {
  return document.getElementById(id);
}

// Patching: the page is changed in place, so that focus, scrolling and a half-chosen reason survive.

function patch(shown, fresh) {
  if (shown.nodeType !== Node.ELEMENT_NODE) {
    if (shown.nodeValue !== fresh.nodeValue) shown.nodeValue = fresh.nodeValue;
    return;
  }
  if (shown.hasAttribute("data-keep")) return;

  patchAttributes(shown, fresh);
  patchChildren(shown, fresh);
}

function patchAttributes(shown, fresh) {
  for (const { name } of [...shown.attributes]) {
    const setByReader = name === "open"; // of a <details>
    if (!setByReader && !fresh.hasAttribute(name)) shown.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
}

function patchChildren(shown, fresh) {
  let next = shown.firstChild;
  for (const freshChild of [...fresh.childNodes]) {
    const match = findMatch(next, freshChild);
    if (match) {
      removeSiblings(next, match);
      next = match.nextSibling;
      patch(match, freshChild);
    } else {
      shown.insertBefore(freshChild, next);
    }
  }
  removeSiblings(next, null);
}

// A node with an id may match any later sibling; one without must match the first.
function findMatch(first, fresh) {
  for (let node = first; node; node = node.nextSibling) {
    if (keyOf(node) === keyOf(fresh)) return node;
    if (!fresh.id) return null;
  }
  return null;
}

// data-gist changes with the advice, so the controls for other advice never match.
function keyOf(node) {
  return `${node.nodeName}#${node.id ?? ""}#${node.dataset?.gist ?? ""}`;
}

// From the first, up to but not including the end.
function removeSiblings(first, end) {
  let node = first;
  while (node !== end) {
    const following = node.nextSibling;
    node.remove();
    node = following;
  }
}

// The connection.

function connect() {
  stream?.close();
  if (document.hidden) return; // a browser allows only six streams to one server

  streamOpenedAt = Date.now();
  stream = new EventSource(location.href);
  stream.onmessage = message => showPage(message.data);
  stream.onerror = signInIfRefused;
}

function showPage(html) {
  const adviceBefore = adviceKey();
  const page = new DOMParser().parseFromString(html, "text/html");
  patch(document.body, page.body);

  lastPageAt = Date.now();
  if (adviceBefore !== undefined && adviceBefore !== adviceKey()) adviceChangedAt = lastPageAt;
  setConnectionLost(false);
}

function adviceKey() {
  return byId("respond")?.dataset.gist;
}

async function signInIfRefused() {
  if (stream.readyState !== EventSource.CLOSED) return;

  const response = await fetch(location.href).catch(() => null);
  if ([401, 403].includes(response?.status)) location.reload(); // which takes the patients away, and leads to signing in
}

function checkConnection() {
  if (Date.now() - lastPageAt < SILENCE_LIMIT_MS) return;

  setConnectionLost(true);
  if (Date.now() - streamOpenedAt > SILENCE_LIMIT_MS) connect();
}

function setConnectionLost(isLost) {
  const banner = byId("lost");
  const wasLost = !banner.hidden;
  if (isLost && !wasLost) byId("lost-at").textContent = byId("clock").textContent;

  banner.hidden = !isLost;
  document.documentElement.classList.toggle("lost", isLost);
  for (const control of document.querySelectorAll("[data-post] :is(button, select)")) {
    control.disabled = isLost;
  }
}

// Forms: data-post is the API's address, data-body the JSON to add to the fields, and data-confirm a question to ask first.

async function submitForm(event) {
  const form = event.target;
  if (!form.dataset.post) return;

  event.preventDefault();
  if (Date.now() - adviceChangedAt < SETTLE_MS) {
    showNotice("Not recorded: the advice had just changed. Read it, and answer again.");
    return;
  }

  // Read before asking, because the page goes on changing behind the question.
  const url = form.dataset.post;
  const question = form.dataset.confirm;
  const fields = { ...JSON.parse(form.dataset.body), ...Object.fromEntries(new FormData(form)) };
  if (question && !confirm(question)) return;

  showNotice(await post(url, fields));
}

// Returns what went wrong, or "".
async function post(url, fields) {
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(fields),
      signal: AbortSignal.timeout(SILENCE_LIMIT_MS),
    });
    if (response.ok) return "";

    const problem = await response.json();
    return `Not recorded: ${problem.detail ?? problem.title}`;
  } catch {
    return "The server did not answer, so this may not be recorded.";
  }
}

function showNotice(text) {
  const notice = byId("said");
  notice.textContent = text;
  notice.hidden = !text;
}

document.addEventListener("submit", submitForm);
document.addEventListener("click", event => {
  if (event.target.matches("[data-print]")) print();
});
document.addEventListener("visibilitychange", () => {
  connect();
  checkConnection();
});
setInterval(checkConnection, CHECK_EVERY_MS);
connect();
