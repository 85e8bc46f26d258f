// The panel that shows the chosen entry. It holds one unpacked picture at a time.
const viewer = (() => {
  // A smaller overview says too little to be the first thing shown.
  const leastOpeningSide = 200;

  const panel = byId("viewer");
  let texture = null, picture = null, texels = null;
  const isExact = one => one.columns === one.region.width && one.rows === one.region.height;
  const hasSource = () => texture.ssim !== undefined && !picture.isSample;
  const overview = () => texture.pictures.find(one => !isExact(one) && !one.isSample);
  const crops = () => (overview() ? texture.pictures.filter(one => isExact(one) && !one.isSample) : []);

  const stage = new Stage(panel.querySelector("#compare canvas"), panel.querySelector("#errors canvas"), byId("split"), {
    zoomed: () => {
      byId("zoom").textContent = `${Math.round((100 * stage.zoom * picture.columns) / picture.region.width)}%`;
      describe(null);
    },
    pointed: describe,
    leaveCrop: () => crops().includes(picture) && show(overview()),
    leaveOverview: point => {
      const scale = picture.region.width / picture.columns;
      const distance = ({ region }) => Math.hypot(region.x + region.width / 2 - point.x * scale, region.y + region.height / 2 - point.y * scale);
      if (!picture.isSample) show(crops().sort((a, b) => distance(a) - distance(b))[0]);
    },
  });

  function describe(point) {
    const { region, columns, rows } = picture, x = Math.floor(point?.x), y = Math.floor(point?.y);
    if (isExact(picture) && x >= 0 && x < columns && y >= 0 && y < rows) {
      const texel = y * columns + x, values = all => all.subarray(4 * texel, 4 * texel + (texture.alpha ? 4 : 3)).join(" ");
      const place = `Texel ${region.x + x}, ${region.y + y}`, code = texels.errors[texel];
      byId("readout").textContent = hasSource()
        ? `${place}: error ${errorOf(code)}${code === 255 ? " or more" : ""}\nSource ${values(texels.source)}, result ${values(texels.result)}`
        : `${place}\n${values(texels.result)}`;
      return;
    }

    const extent = crops().includes(picture) ? `${columns} × ${rows} texels from ${region.x}, ${region.y}` : `All ${columns} × ${rows} texels`;
    byId("readout").textContent = isExact(picture)
      ? `${extent}, ${stage.zoom < 1 ? "reduced to fit" : "exactly"}.\nScroll to zoom, and drag to pan.`
      : `Scaled down to ${columns} × ${rows}, so these are not the texels.${picture.isSample ? "" : "\nChoose an outlined crop to see true ones."}`;
  }

  function repaint(keepView) {
    const painted = values => paintTexels(texels, values, texture.alpha, byId("channels").value);
    const scale = picture.columns / picture.region.width;
    stage.show({
      columns: picture.columns,
      rows: picture.rows,
      exact: isExact(picture),
      result: painted(texels.result),
      source: hasSource() && painted(texels.source),
      errors: hasSource() && paintErrors(texels),
      outlines: picture !== overview() ? [] : crops().map(({ region }) => ({ x: region.x * scale, y: region.y * scale, width: region.width * scale, height: region.height * scale })),
    }, keepView);
  }

  async function show(next) {
    picture = next;
    stage.show(null);
    panel.ariaBusy = "true";
    panel.classList.toggle("alone", !hasSource());
    byId("result-tag").textContent = next.isSample ? "Sample" : "Result";
    [...byId("pictures").children].forEach((button, i) => (button.ariaPressed = texture.pictures[i] === next));
    const unpacked = await unpack(next);
    if (picture !== next) return;
    texels = unpacked;
    repaint(false);
    panel.ariaBusy = "false";
  }

  function close() {
    panel.hidden = true;
    picture = texels = null;
    stage.show(null);
    panel.dispatchEvent(new Event("close"));
  }

  function open(entry) {
    texture = entry.texture ?? entry.parts.find(part => part.texture)?.texture;
    picture = texels = null;
    stage.show(null);
    panel.hidden = false;
    panel.ariaBusy = "false";
    panel.classList.toggle("plain", !texture);
    byId("title").textContent = texture && !entry.texture ? `${entry.title}: ${texture.role}` : entry.title;
    byId("details").replaceChildren(...detailsOf({ ...entry, texture }));
    if (!texture) return;

    // A fourth channel of data is no opacity, and blending by it would hide the other three.
    const channels = byId("channels"), isData = texture.alpha === "Data";
    if (channels.options[0].disabled !== isData) channels.value = isData ? "colour" : "all";
    channels.options[0].disabled = isData;
    channels.hidden = !texture.alpha;
    byId("pictures").hidden = texture.pictures.length < 2;
    byId("pictures").replaceChildren(...texture.pictures.map(one => {
      const number = crops().indexOf(one) + 1;
      return Object.assign(make("button", "", number ? `${number} ${one.label}` : one.label), { onclick: () => show(one) });
    }));
    const [first] = texture.pictures;
    show(isExact(first) || Math.max(first.columns, first.rows) >= leastOpeningSide ? first : crops()[0]);
  }

  byId("legend").append(...errorLabels.map(label => make("span", "", label)));
  byId("legend").style.setProperty("--ramp", `linear-gradient(90deg, ${errorStops.map(stop => `rgb(${stop})`)})`);
  byId("channels").onchange = () => stage.scene && repaint(true);
  byId("zoom-in").onclick = () => stage.step(1);
  byId("zoom-out").onclick = () => stage.step(-1);
  byId("zoom").onclick = () => stage.fit();
  byId("expand").onclick = () => (byId("expand").ariaPressed = panel.classList.toggle("expanded"));
  byId("close").onclick = close;
  addEventListener("keydown", event => event.key === "Escape" && !panel.hidden && event.target !== byId("filter") && close());
  return { open, panel };
})();
