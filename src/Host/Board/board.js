// Keeps a page current from its own event stream, and posts its forms to the API.
"use strict";

const SILENCE_LIMIT_MS = 6000; // three missed heartbeats
const SETTLE_MS = 1000; // a press this soon after the page moved was aimed at what was there before
const WALL_SCALES = [1, 0.92, 0.84, 0.76, 0.68, 0.6, 0.52, 0.44];
const CHECK_EVERY_MS = 500;

let stream;
let streamOpenedAt = 0;
let lastPageAt = Date.now();
let vacated = []; // where advice has lately been on the screen, and is no longer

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

// A node with a key is kept wherever it has moved to. One without must match the next in line.
function patchChildren(shown, fresh) {
  const keyed = keepKeyed(shown, new Set([...fresh.childNodes].map(keyOf)));
  let next = shown.firstChild;
  for (const freshChild of [...fresh.childNodes]) {
    const key = keyOf(freshChild);
    const match = key ? keyed.get(key) : unkeyedLike(next, freshChild);
    keyed.delete(key);
    if (match && match === next) next = next.nextSibling;
    else shown.insertBefore(match ?? freshChild, next);

    if (match) patch(match, freshChild);
  }
  removeFrom(next);
}

// data-advice differs by patient and by what is advised, so buttons and a half-made override never pass to other advice.
function keyOf(node) {
  const key = node.id || node.dataset?.advice || node.dataset?.key;
  return key ? `${node.nodeName} ${key}` : null;
}

// Removes the children whose keys are gone, and returns the others that have one, by key.
function keepKeyed(parent, freshKeys) {
  const keyed = new Map();
  for (const child of [...parent.children].filter(keyOf)) {
    if (freshKeys.has(keyOf(child))) keyed.set(keyOf(child), child);
    else child.remove();
  }
  return keyed;
}

function unkeyedLike(node, fresh) {
  return node?.nodeName === fresh.nodeName && !keyOf(node) ? node : null;
}

function removeFrom(first) {
  while (first?.nextSibling) first.nextSibling.remove();
  first?.remove();
}

// Focus stays where it was; or, if that is gone, goes to what held it. It never passes to another patient's button.

function focusAndItsHolders() {
  const path = [];
  for (let node = document.activeElement; node; node = node.parentElement?.closest("[tabindex]")) path.push(node);
  return path;
}

function restoreFocus(path) {
  const survivor = path.find(node => node.isConnected);
  if (survivor !== document.activeElement) survivor?.focus({ preventScroll: true });
}

// A press is refused where the page has just put other advice under it.

function placesOfAdvice() {
  const parts = document.querySelectorAll("[data-advice], [data-advice] details[open] form");
  return [...parts].map(part => ({ part, advice: adviceOf(part), box: part.getBoundingClientRect(), at: Date.now() }));
}

function adviceOf(element) {
  return element.closest("[data-advice]")?.dataset.advice;
}

function noteVacated(placesBefore) {
  const hasMoved = ({ part, box }) => JSON.stringify(part.getBoundingClientRect()) !== JSON.stringify(box);
  vacated = [...vacated.filter(isRecent), ...placesBefore.filter(hasMoved)];
}

function isRecent(place) {
  return Date.now() - place.at < SETTLE_MS;
}

function refuseMisplacedPress(event) {
  const isByKeyboard = event.detail === 0;
  if (isByKeyboard || !event.target.closest(".respond :is(button, summary)")) return;

  const { clientX: x, clientY: y } = event;
  const wasUnder = ({ box }) => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
  if (!vacated.filter(isRecent).filter(wasUnder).some(place => place.advice !== adviceOf(event.target))) return;

  event.preventDefault();
  showNotice("Not recorded: the advice had just moved. Read it, and answer again.");
}

// A wall screen takes the largest type at which the whole page fits.

function fitWall() {
  const root = document.documentElement;
  if (!root.classList.contains("wall")) return;

  for (const scale of WALL_SCALES) {
    root.style.setProperty("--scale", scale);
    if (root.scrollHeight <= root.clientHeight) return;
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
  const places = placesOfAdvice();
  const focus = focusAndItsHolders();
  patch(document.body, new DOMParser().parseFromString(html, "text/html").body);

  lastPageAt = Date.now();
  setConnectionLost(false);
  restoreFocus(focus);
  noteVacated(places);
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
  for (const control of document.querySelectorAll("[data-post] button")) {
    control.disabled = isLost;
  }
  fitWall();
}

// Forms: data-post is the API's address, data-body the JSON to add to the fields, and data-confirm a question to ask first.

async function submitForm(event) {
  const form = event.target;
  if (!form.dataset.post) return;

  event.preventDefault();

  // Read before asking, because the page goes on changing behind the question.
  const url = form.dataset.post;
  const question = form.dataset.confirm;
  const fields = { ...JSON.parse(form.dataset.body), ...Object.fromEntries(new FormData(form, event.submitter)) };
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

function closeReasons() {
  for (const reasons of document.querySelectorAll(".respond details[open]")) {
    if (reasons.contains(document.activeElement)) reasons.querySelector("summary").focus();
    reasons.open = false;
  }
}

document.addEventListener("submit", submitForm);
document.addEventListener("click", refuseMisplacedPress);
document.addEventListener("keydown", event => {
  if (event.key === "Escape") closeReasons();
});
document.addEventListener("click", event => {
  if (event.target.matches("[data-print]")) print();
  if (!event.target.closest(".respond details")) closeReasons();
});
document.addEventListener("visibilitychange", () => {
  connect();
  checkConnection();
});
addEventListener("resize", fitWall);
setInterval(checkConnection, CHECK_EVERY_MS);
fitWall();
connect();
