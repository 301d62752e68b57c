// Chooses the frame that the page shows. All markup was written, and escaped, by the program.

/**
 * @typedef {object} Frame
 * @property {number} step The number of its step, or 0.
 * @property {string} phase Its phase, or outside a step the word for its place.
 * @property {number} depth How many walks lie about this one.
 * @property {number[]} panels The piece for each panel that the walk names.
 *
 * @typedef {object} Branch
 * @property {number} heading
 * @property {number} timeline
 * @property {number} steps
 * @property {Frame[]} frames
 *
 * @typedef {object} Walk
 * @property {number} shown The branch that is shown unless the address names another.
 * @property {number} ideal The piece with its generators.
 * @property {string[]} panels
 * @property {Branch[]} branches
 * @property {(string | number[])[]} pieces Markup, or other pieces one after the other.
 */

/** The other panels open in a dialog. */
const IN_SIGHT = ["picture", "weights", "basis", "boundaries", "caption", "note"];

/** The time that a frame stays during auto-run at each speed, in milliseconds. */
const DELAYS = [6000, 3000, 1500, 700, 300, 100];

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} selector */
const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);

/** @type {Walk} */
const walk = JSON.parse(element("walk").textContent ?? "");
const dialog = /** @type {HTMLDialogElement} */ (element("more"));
const chooser = /** @type {HTMLSelectElement | null} */ (document.getElementById("branch"));

let branch = -1;
let cursor = 0;
let speed = 1;
/** @type {number | undefined} */
let timer;
/** @type {string | undefined} The line of the polynomial that is followed. */
let followed;
/** @type {Map<string, number>} The piece that each panel holds. */
const held = new Map();

const frames = () => walk.branches[branch].frames;

/**
 * @param {number} id
 * @returns {string}
 */
function markup(id) {
  const piece = walk.pieces[id];
  return typeof piece === "string" ? piece : piece.map(markup).join("");
}

/**
 * @param {string} panel
 * @param {Frame} frame
 */
const pieceOf = (panel, frame = frames()[cursor]) => frame.panels[walk.panels.indexOf(panel)];

/**
 * @param {string} panel
 * @param {number} id
 */
function fill(panel, id) {
  if (held.get(panel) !== id) {
    element(panel).innerHTML = markup(id);
    held.set(panel, id);
  }
}

/**
 * @param {string} selector
 * @param {(data: DOMStringMap) => boolean} isCurrent
 */
function mark(selector, isCurrent) {
  for (const each of all(selector)) {
    each.setAttribute("aria-current", String(isCurrent(each.dataset)));
  }
}

function address() {
  const { step, phase } = frames()[cursor];
  const place = step ? `step=${step}&phase=${phase}` : `frame=${cursor + 1}`;
  return branch === walk.shown ? `#${place}` : `#branch=${branch + 1}&${place}`;
}

function draw() {
  const { step, phase, depth } = frames()[cursor];
  const place = step ? `step ${step} of ${walk.branches[branch].steps}` : phase;
  fill("heading", walk.branches[branch].heading);
  fill("timeline", walk.branches[branch].timeline);
  IN_SIGHT.forEach((panel) => fill(panel, pieceOf(panel)));
  element("place").textContent = depth ? `${place}, at depth ${depth}` : place;
  element("phases").classList.toggle("outside", !step);
  all("[data-do=calculation]")[0].hidden = !markup(pieceOf("calculation"));
  all("[data-do=reason]")[0].hidden = !markup(pieceOf("reason"));
  mark("[data-phase]", (data) => data.phase === phase);
  mark("[data-step]", (data) => Number(data.step) === step);
  mark("[data-line]", (data) => data.line === followed);
}

/**
 * Goes to a frame, if there is one with this index. Any move ends auto-run, whose own moves then start it again.
 * @param {number} index
 */
function go(index) {
  setAuto(false);
  if (frames()[index]) {
    cursor = index;
    draw();
    location.replace(address());
  }
}

/**
 * A step that the page lacks stands for the next one that it has, or else for the end.
 * @param {number} step
 * @param {string} phase
 */
function find(step, phase) {
  const exact = frames().findIndex((frame) => frame.step === step && frame.phase === phase);
  const later = frames().findIndex((frame) => frame.step >= step);
  return [exact, later].find((index) => index >= 0) ?? frames().length - 1;
}

/** @param {number} number */
function enter(number) {
  if (number !== branch) {
    branch = number;
    cursor = 0;
    followed = undefined;
  }
  if (chooser) chooser.selectedIndex = number;
}

/** @param {number} number */
function switchTo(number) {
  const { step, phase } = frames()[cursor];
  enter(number);
  go(step ? find(step, phase) : 0);
}

function readAddress() {
  const asked = new URLSearchParams(location.hash.slice(1));
  const named = Number(asked.get("branch")) - 1;
  enter(walk.branches[named] ? named : walk.shown);
  const step = Number(asked.get("step"));
  const index = step ? find(step, asked.get("phase") ?? "wall") : Number(asked.get("frame")) - 1;
  cursor = frames()[index] ? index : 0;
  draw();
}

/** @param {boolean} runs */
function setAuto(runs) {
  clearTimeout(timer);
  const goesOn = runs && cursor + 1 < frames().length;
  timer = goesOn ? setTimeout(advance, DELAYS[speed]) : undefined;
  all("[data-do=auto]")[0].setAttribute("aria-pressed", String(goesOn));
}

function advance() {
  go(cursor + 1);
  setAuto(true);
}

/** @param {number} by */
function changeSpeed(by) {
  speed = Math.min(Math.max(speed + by, 0), DELAYS.length - 1);
  setAuto(timer !== undefined);
}

/** @param {string} content */
function open(content) {
  if (content) {
    setAuto(false);
    element("text").innerHTML = content;
    dialog.showModal();
  }
}

/** @param {Frame} frame */
const beginsStep = (frame) => !frame.step || frame.phase === "wall";

/** @param {(frame: Frame) => boolean} isWanted */
const next = (isWanted) => frames().findIndex((frame, index) => index > cursor && isWanted(frame));

/** @param {Frame} frame */
const hasNote = (frame) => markup(pieceOf("note", frame)) !== "";

/** @type {Record<string, () => void>} */
const commands = {
  next: () => go(cursor + 1),
  previous: () => go(cursor - 1),
  "next-step": () => go(next(beginsStep)),
  "previous-step": () => go(frames().slice(0, cursor).findLastIndex(beginsStep)),
  first: () => go(0),
  last: () => go(frames().length - 1),
  note: () => go(next(hasNote) >= 0 ? next(hasNote) : frames().findIndex(hasNote)),
  branch: () => switchTo((branch + 1) % walk.branches.length),
  auto: () => {
    if (timer !== undefined) return setAuto(false);
    go((cursor + 1) % frames().length);
    setAuto(true);
  },
  faster: () => changeSpeed(1),
  slower: () => changeSpeed(-1),
  reason: () => open(markup(pieceOf("reason"))),
  calculation: () => open(markup(pieceOf("calculation"))),
  ideal: () => open(markup(walk.ideal)),
  help: () => open(element("keys").innerHTML),
  picture: () => document.body.classList.toggle("picture-alone"),
  theme: () => document.documentElement.classList.toggle("dark"),
};

/** @type {Record<string, string>} A presenter's remote control sends the page keys. */
const keys = {
  ArrowRight: "next", " ": "next", l: "next", PageDown: "next",
  ArrowLeft: "previous", h: "previous", PageUp: "previous",
  n: "next-step", p: "previous-step",
  g: "first", Home: "first", G: "last", End: "last",
  a: "auto", "+": "faster", "=": "faster", "-": "slower",
  Q: "reason", A: "calculation", I: "ideal", N: "note", B: "branch", f: "picture", "?": "help",
};

document.addEventListener("keydown", (event) => {
  const target = /** @type {HTMLElement} */ (event.target);
  const isTaken = target === chooser || (event.key === " " && target.matches("button"));
  const command = commands[keys[event.key]];
  if (command && !isTaken && !dialog.open && !event.ctrlKey && !event.altKey && !event.metaKey) {
    event.preventDefault();
    command();
  }
});

document.addEventListener("click", (event) => {
  const target = /** @type {HTMLElement} */ (event.target);
  /** @param {string} name */
  const data = (name) => target.closest(`[data-${name}]`)?.getAttribute(`data-${name}`) ?? "";
  // After a click with the mouse, Space must step on and not press that button again.
  if (event.detail > 0) target.closest("button")?.blur();
  if (target === dialog) {
    dialog.close();
  } else if (data("do")) {
    commands[data("do")]();
  } else if (data("step")) {
    go(find(Number(data("step")), "wall"));
  } else if (data("phase")) {
    go(find(frames()[cursor].step, data("phase")));
  } else if (target.matches("button.name")) {
    followed = followed === data("line") ? undefined : data("line");
    draw();
  }
});

chooser?.addEventListener("change", () => switchTo(chooser.selectedIndex));
addEventListener("hashchange", readAddress);
document.documentElement.classList.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
readAddress();
