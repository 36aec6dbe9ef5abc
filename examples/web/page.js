// Joins the form, the address and dropped files to the library. It computes no result itself.
const DEFAULTS = {standard: "display", scene: "all", hex: "", peak: "", black: "0",
                  mastering: "4000", variant: "code", device: "", room: "", language: ""};
const EXAMPLE = "scene=5&peak=1000&black=0.05";
const LARGEST_SHEET = 1 << 27; // bytes; beyond what the library takes for one
const STOPS = {
  peak: [100, 150, 200, 250, 300, 350, 400, 450, 500, 550, 600, 700, 800, 900, 1000, 1200, 1400,
         1600, 1800, 2000, 2500, 3000, 4000, 5000, 7000, 10000],
  black: [0, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.03, 0.05, 0.07, 0.1, 0.2, 0.3, 0.5, 1],
};
// The table's columns: the library's key, a heading, and decimals
const COLUMNS = [["id"], ["Y", "Y, cd/m²", 4], ["Y_code", "Y code", 4], ["Y_text", "Y text", 4],
                 ["x", "x", 4], ["y", "y", 4], ["u", "u′", 4], ["v", "v′", 4]];

const $ = (id) => document.getElementById(id);
const wasm = Uint8Array.from(atob($("wasm").textContent), (letter) => letter.charCodeAt(0));
const workerAddress = URL.createObjectURL(
  new Blob([$("library").textContent], {type: "text/javascript"}));
let call, worker, opened, unknownKeys;

// ---- Pieces of the page. Text goes in as text; only the library's own SVG and HTML are parsed.

function word(key, insert = "") {
  return WORDS[key][Number($("language").value === "zh")].replace("%", () => insert);
}

function element(tag, content, className = "") {
  const made = Object.assign(document.createElement(tag), {className});
  made.append(...[content].flat());
  return made;
}

function drawing(svg) {
  return new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
}

function offer(link, text, type) {
  URL.revokeObjectURL(link.href);
  link.href = URL.createObjectURL(new Blob([text], {type}));
}

function showFindings(list, {findings = [], failure = "", texts = {}}, ...remarks) {
  const items = findings.map(({isError, field, message, place}) => {
    const where = Object.entries(place).filter(([, at]) => at >= 0).map((pair) => word(...pair));
    const text = [where.join(", "), field, message].filter(Boolean).join(": ");
    return element("li", text, isError ? "error" : "");
  });
  if ("more" in texts) items.push(element("li", word("more")));
  if (failure && !findings.some((found) => found.isError)) {
    items.push(element("li", failure, "error"));
  }
  list.replaceChildren(...remarks.map((remark) => element("li", remark)), ...items);
}

// ---- The form and the address

// A comma is a decimal mark, unless it could be one of thousands. NaN for anything else.
function numberIn(id) {
  const text = $(id).value.normalize("NFKC").trim().replace("。", ".");
  const isClear = /^(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(text) && !/^[1-9]\d*,\d{3}$/.test(text);
  return isClear ? Number(text.replace(",", ".")) : NaN;
}

function messageBytes() {
  const words = $("hex").value.normalize("NFKC").split(/[\s:,]+/).map((w) => w.replace(/^0x/i, ""));
  const pairs = words.flatMap((digits) => digits.match(/..?/g) ?? []);
  if (!pairs.length || pairs.length > 4096 || !pairs.every((pair) => /^[\da-f]{2}$/i.test(pair))) {
    throw new Error(word("needHex"));
  }
  return pairs.map((pair) => parseInt(pair, 16));
}

function settings() {
  return [$("standard").value, ...["peak", "black", "mastering"].map(numberIn), $("variant").value];
}

function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1) || EXAMPLE);
  if (given.has("hex") && !given.has("scene")) given.set("scene", "message");
  if (given.get("language") !== "zh" && given.get("language") !== "en") {
    given.set("language", navigator.language.startsWith("zh") ? "zh" : "en");
  }
  unknownKeys = [...given.keys()].filter((key) => !Object.hasOwn(DEFAULTS, key));
  for (const [id, fallback] of Object.entries(DEFAULTS)) {
    const value = given.get(id) ?? fallback;
    $(id).value = value;
    // The library accepts or refuses a name that the list lacks; no other takes its place.
    if ($(id).selectedIndex < 0) $(id).add(new Option(value, value, false, true));
  }
}

function writeAddress() {
  const always = ["standard", "scene", "black"];
  const ids = Object.keys(DEFAULTS).filter((id) => always.includes(id) || $(id).value !== DEFAULTS[id]);
  history.replaceState(null, "", "#" + new URLSearchParams(ids.map((id) => [id, $(id).value])));
}

function showForm() {
  document.documentElement.lang = $("language").value === "zh" ? "zh-Hans" : "en";
  for (const place of document.querySelectorAll("[data-word]")) {
    place.textContent = word(...place.dataset.word.split(" "));
  }
  $("report").title = word("report");
  $("mapping").hidden = $("standard").value.toLowerCase() === "dci";
  $("cinema").hidden = !$("mapping").hidden;
  $("pasted").hidden = $("scene").value !== "message";
  for (const [id, stops] of Object.entries(STOPS)) {
    const slider = $(`${id}-slider`);
    slider.max = stops.length - 1;
    slider.value = stops.filter((stop) => stop <= numberIn(id)).length - 1;
    slider.setAttribute("aria-valuetext", $(id).value);
  }
}

// ---- The curve and the table

function showCurve({curve, other}) {
  const otherName = $("variant").value === "code" ? "text" : "code";
  $("caption").textContent = word(!curve ? "chooseScene" : other ? "differ" : "agree", otherName);
  $("curve").replaceChildren(...(curve ? [drawing(curve)] : []));
  if (other) {
    // The two charts have the same axes, so the first path that differs is the tone curve.
    const ours = $("curve").querySelectorAll("path");
    const theirs = [...drawing(other).querySelectorAll("path")];
    const at = theirs.findIndex((path, i) => path.getAttribute("d") !== ours[i].getAttribute("d"));
    if (at < 0) return; // closer than a chart can show
    theirs[at].id = "other";
    ours[at].after(theirs[at]);
  }
}

function showTable({json, csv, text}) {
  const {rows} = JSON.parse(json);
  const notes = new Set(rows.flatMap((row) => row.notes?.split(" ") ?? []));
  const isShown = (key) => key in rows[0] && (!key.startsWith("Y_") || notes.has("disputed"));
  const codes = Object.keys(rows[0]).slice(1, 4);
  const columns = [...COLUMNS, ["codes", $("mapping").hidden ? "X″ Y″ Z″" : "R′ G′ B′"], ["notes"]];
  for (const row of rows) row.codes = codes.map((key) => row[key]).join(" ");
  const line = (cell) => element("tr", columns.filter(([key]) => isShown(key)).map(cell));
  const cells = (row) => line(([key, , decimals]) => element(
    key === "id" ? "th" : "td", (decimals ? row[key]?.toFixed(decimals) : row[key]) ?? "", key));
  $("table").replaceChildren(
    element("thead", line(([key, heading]) => element("th", heading ?? word(key), key))),
    element("tbody", rows.map(cells)));
  const legend = text.split("\n").filter((sentence) => sentence && notes.has(sentence.split(":")[0]));
  $("legend").replaceChildren(...legend.map((sentence) => element("li", sentence)));
  offer($("csv"), csv, "text/csv");
}

function calculate() {
  let result;
  try {
    const maps = !$("mapping").hidden;
    const unclear = ["peak", "black", "mastering"].find((id) => maps && isNaN(numberIn(id)));
    if (unknownKeys.length) throw new Error(word("unknownKey", unknownKeys.join(", ")));
    if (unclear) throw new Error(word("needNumber", word(unclear)));
    const message = maps && !$("pasted").hidden ? messageBytes() : [];
    result = call("page_calculate", ...settings(), $("scene").value, message, message.length);
  } catch (error) {
    result = {failure: error.message};
  }
  showFindings($("findings"), result);
  $("values").hidden = Boolean(result.failure);
  $("tone").hidden = $("values").hidden || $("mapping").hidden;
  if (!result.failure) {
    showCurve(result.texts);
    showTable(result.texts);
  }
}

// ---- A file

function showFile(result) {
  const {summary = "", plot, report, sheet, borrowed = ""} = result.texts;
  // That a sheet is no video is worth saying only if it is no sheet either.
  const isNeither = result.findings.some(
    (found) => found.afterVideo && ["readings.foreign", "text.binary"].includes(found.code));
  const findings = result.findings.filter((found) => !sheet || found.afterVideo || isNeither);
  const taken = borrowed.split(" ").filter(Boolean).map((id) => `${id} = ${$(id).value || "?"}`);
  showFindings($("file-findings"), {...result, findings},
               ...(taken.length ? [word("borrowed", taken.join(", "))] : []));
  $("summary").textContent = summary;
  $("plot").replaceChildren(...(plot ? [drawing(plot)] : []));
  $("judged").hidden = !report;
  if (report) {
    $("report").srcdoc = report;
    $("save").download = opened.file.name.replace(/\.[^.]*$/, "") + "-report.html";
    offer($("save"), report, "text/html");
  }
}

function readFile(file) {
  worker?.terminate();
  opened = {file, isVideo: false};
  $("name").textContent = file.name;
  $("opened").hidden = $("reading").hidden = false;
  $("progress").value = 0;
  showFile({texts: {}, findings: []});
  worker = new Worker(workerAddress);
  worker.onmessage = ({target, data: {done, result}}) => {
    if (target !== worker) return;
    if (!result) return void ($("progress").value = done);
    worker.terminate();
    opened.isVideo = !result.texts.sheet;
    $("reading").hidden = true;
    showFile(result);
  };
  const kinds = ["device", "room", "language"].map((id) => $(id).selectedIndex);
  worker.postMessage({wasm, file, inputs: [...settings(), ...kinds]});
}

function choose(files) {
  if (files.length > 1) return showFindings($("findings"), {failure: word("oneFile")});
  if (!files.length) return;
  readFile(files[0]);
  $("opened").scrollIntoView({block: "nearest"});
}

function fitReport() {
  const page = $("report").contentDocument.documentElement;
  if (page) $("report").style.height = `${page.offsetHeight + 24}px`;
}

function acceptDrops(view) {
  view.addEventListener("dragover", (event) => event.preventDefault());
  view.addEventListener("drop", (event) => {
    if (event.dataTransfer.files.length) event.preventDefault();
    choose(event.dataTransfer.files);
  });
}

function joinReport() {
  const page = $("report").contentDocument;
  fitReport();
  acceptDrops(page.defaultView);
  // Its links to its own rows would else lead to this page's address.
  page.addEventListener("click", (event) => {
    const link = event.target.closest("a");
    if (!link) return;
    event.preventDefault();
    page.getElementById(decodeURIComponent(link.hash.slice(1)))?.scrollIntoView();
  });
}

// ---- Events

function update() {
  showForm();
  calculate();
  // A sheet may rest on the form. A video does not, and may be long.
  if (opened && !opened.isVideo && opened.file.size <= LARGEST_SHEET) readFile(opened.file);
}

loadLibrary(wasm).then((loaded) => {
  call = loaded;
  addEventListener("input", ({target}) => {
    const [id, isSlider] = target.id.split("-");
    if (id === "file") return;
    if (isSlider) $(id).value = STOPS[id][target.value];
    else writeAddress(); // browsers limit how often; a slider writes when it is let go
    unknownKeys = [];
    update();
  });
  addEventListener("change", ({target}) => {
    if (target.id !== "file") return writeAddress();
    choose([...target.files]);
    target.value = ""; // so that the same file can be chosen again, once it is corrected
  });
  $("choose").onclick = () => $("file").click();
  $("close").onclick = () => {
    worker.terminate();
    worker = opened = null;
    $("opened").hidden = true;
    $("choose").focus();
  };
  acceptDrops(window);
  addEventListener("submit", (event) => event.preventDefault());
  addEventListener("resize", fitReport);
  $("report").addEventListener("load", joinReport);
  addEventListener("hashchange", () => (readAddress(), update()));
  readAddress();
  update();
}, (error) => showFindings($("findings"), {failure: error.message}));
