// The table of entries. A model's parts stay under it, in the same order as the rest.
const table = (() => {
  const head = document.querySelector("#assets thead tr"), body = document.querySelector("#assets tbody");
  const byText = new Intl.Collator("en", { numeric: true }).compare;
  const figure = (key, format) => entry => (entry[key] === undefined ? make("span", "quiet", "–") : format(entry[key], entry));

  // The first click on a column puts the most costly or the worst first.
  const columns = [
    { title: "Asset", key: "name", first: 1, cell: nameCell },
    { title: "Codec", key: "codec", first: 1, cell: entry => [make("span", "dot"), entry.codec] },
    { title: "Size", key: "texels", first: -1, cell: entry => (entry.isPart && entry.geometry ? counted(entry.geometry.triangles, "triangle") : sizeCell(entry)) },
    { title: "GPU memory", key: "bytes", first: -1, cell: figure("bytes", formatBytes) },
    { title: "Bits per texel", key: "bits", first: -1, cell: figure("bits", bits => bits.toFixed(2)) },
    { title: "PSNR", key: "psnr", first: 1, cell: figure("psnr", formatPsnr) },
    { title: "SSIM", key: "ssim", first: 1, cell: figure("ssim", formatSsim) },
    { title: "Encode time", key: "seconds", first: -1, cell: figure("seconds", formatTime) },
  ];
  const sizeCell = figure("texels", (_, { texture }) => `${texture.width} × ${texture.height}`);
  const all = entries.flatMap(entry => [entry, ...entry.parts]), entryOf = new Map();
  const largest = all.reduce((most, entry) => Math.max(most, entry.bytes), 1);
  let sorted = null, direction = 0, chosen = null, codec = null, tabStop = null;

  const thumbnails = new IntersectionObserver(sightings => sightings.filter(sighting => sighting.isIntersecting).forEach(({ target }) => {
    thumbnails.unobserve(target);
    target.style.backgroundImage = `url(data:image/png;base64,${entryOf.get(target.closest("tr")).thumbnail})`;
  }));

  function nameCell({ name, thumbnail, warning, isPart }) {
    const square = make("span", "thumbnail"), folderEnd = isPart ? 0 : name.lastIndexOf("/") + 1;
    if (thumbnail) thumbnails.observe(square);
    const label = make("span", "name", make("span", "quiet", name.slice(0, folderEnd)), make("span", "", name.slice(folderEnd)));
    return make("div", "asset", square, warning ? make("span", "warning", warning.label) : "", label);
  }

  function sort(column) {
    direction = column === sorted ? -direction : column.first;
    sorted = column;
    columns.forEach((one, i) => (head.children[i].ariaSort = one !== column ? null : direction > 0 ? "ascending" : "descending"));
    refill();
  }

  // What has no figure comes last in either direction.
  function compare({ [sorted.key]: a }, { [sorted.key]: b }) {
    if (a === b) return 0;
    if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
    return direction * (typeof a === "string" ? byText(a, b) : a - b);
  }

  function refill() {
    const words = byId("filter").value.normalize().toLowerCase().split(/\s+/);
    const matches = entry => (!codec || entry.codec === codec) && words.every(word => entry.words.includes(word));
    const shown = entries.filter(entry => matches(entry) || entry.parts.some(matches)).sort(compare);
    body.replaceChildren();
    shown.forEach(entry => body.append(entry.row, ...entry.parts.filter(matches).sort(compare).map(part => part.row)));
    byId("shown").textContent = shown.length < entries.length ? `${wholeNumbers.format(shown.length)} of ${wholeNumbers.format(entries.length)}` : "";
    stopAt(chosen?.isConnected ? chosen : body.firstChild);
  }

  // Tab enters the rows once, and the arrow keys move among them.
  function stopAt(row) {
    if (tabStop) tabStop.tabIndex = -1;
    if ((tabStop = row)) row.tabIndex = 0;
  }

  function choose(row) {
    if (!row) return;
    if (chosen) chosen.ariaCurrent = null;
    (chosen = row).ariaCurrent = "true";
    stopAt(row);
    viewer.open(entryOf.get(row));
    row.focus({ preventScroll: true });
    row.scrollIntoView({ block: "nearest" });
  }

  for (const entry of all) {
    entry.words = `${entry.title} ${entry.codec} ${entry.warning?.label ?? ""}`.normalize().toLowerCase();
    entry.row = tint(make("tr", entry.isPart ? "part" : "", ...columns.map(column => make("td", "", ...[column.cell(entry)].flat()))), entry.codec);
    entry.row.style.setProperty("--share", Math.floor((50 * entry.bytes) / largest) / 50);
    entry.row.firstChild.title = entry.title;
    entryOf.set(entry.row, entry);
  }

  head.append(...columns.map(column => Object.assign(make("th", "", Object.assign(make("button", "", column.title), { onclick: () => sort(column) })), { scope: "col" })));
  byId("filter").oninput = refill;
  body.onclick = event => choose(event.target.closest("tr"));
  body.onkeydown = event => {
    const row = event.target, next = { Enter: row, " ": row, ArrowDown: row.nextSibling, ArrowUp: row.previousSibling, Home: body.firstChild, End: body.lastChild }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    choose(next);
  };
  viewer.panel.addEventListener("close", () => {
    chosen.ariaCurrent = null;
    chosen.focus();
  });
  sort(columns.find(column => column.key === "bytes"));

  return {
    showOnly(only) {
      codec = only;
      refill();
    },
  };
})();
