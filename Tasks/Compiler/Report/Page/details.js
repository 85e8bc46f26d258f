// The words and figures beside an entry's pictures.
function detailsOf({ asset, texture, geometry, bytes, seconds }) {
  const { warning } = asset.findings;
  const facts = [
    ["Codec", texture && `${texture.codec}, for ${{ Color: "colour", Normal: "normals", Data: "data" }[texture.usage]}${texture.alpha ? " with alpha" : ""}`],
    ["Size", texture && `${texture.width} × ${texture.height}, ${counted(texture.levels, "level")}`],
    ["Geometry", geometry && `${counted(geometry.triangles, "triangle")}, ${counted(geometry.vertices, "vertex", "vertices")}, ${counted(geometry.meshes, "mesh", "meshes")}`],
    ["GPU memory", bytes > 0 && counted(bytes, "byte") + (texture && geometry ? " in the whole model" : "")],
    ["Bits per texel", texture?.bitsPerTexel.toFixed(2)],
    ["PSNR", texture && formatPsnr(texture.psnr)],
    ["SSIM", texture?.ssim !== undefined && formatSsim(texture.ssim)],
    ["Largest error", texture?.maxError !== undefined && `${formatError(texture.maxError)} of 255`],
    ["Encode time", seconds !== undefined && formatTime(seconds)],
    ["Files", asset.files.join("\n")],
    ["Metadata", Object.entries(asset.options).filter(([name]) => !/^link(base)?$/i.test(name)).map(([name, value]) => `${name}="${value}"`).join("\n")],
  ];
  return [
    warning && make("p", "warning", warning.text),
    make("dl", "", ...facts.filter(([, value]) => value).flatMap(([name, value]) => [make("dt", "", name), make("dd", "", value)])),
    texture?.note && make("p", "quiet", texture.note),
    ...(texture?.trials.length ? [make("h3", "", "What Smallest tried"), trialsTable(texture.trials)] : []),
  ].filter(Boolean);
}

function trialsTable(trials) {
  const row = (cell, className, texts) => make("tr", className, ...texts.map(text => make(cell, "", text)));
  const rank = trial => (trial.outcome === "chosen" ? 0 : trial.psnr === undefined ? 2 : 1);
  const table = make("table", "", row("th", "", ["Codec", "Memory", "PSNR", "Error", "Outcome"]), ...[...trials].sort((a, b) => rank(a) - rank(b)).map(trial => {
    const figure = (value, format) => (value === undefined ? "–" : (trial.estimate ? "≈" : "") + format(value));
    const figures = [figure(trial.gpuBytes, formatBytes), figure(trial.psnr, formatPsnr), figure(trial.maxError, formatError)];
    return row("td", trial.outcome === "chosen" ? "chosen" : "", [trial.codec, ...figures, trial.outcome]);
  }));
  table.id = "trials";
  return table;
}
