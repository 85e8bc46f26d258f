// The facts, and how they become text. Text enters the page only as text nodes.
const byId = id => document.getElementById(id);
const project = JSON.parse(byId("facts").textContent);

function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

const wholeNumbers = new Intl.NumberFormat("en");
const counted = (count, noun, plural = noun + "s") => `${wholeNumbers.format(count)} ${count === 1 ? noun : plural}`;

function formatBytes(bytes) {
  const unit = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${(bytes / 1024 ** unit).toFixed([0, 1, 2, 2][unit])} ${["B", "KB", "MB", "GB"][unit]}`;
}

// JSON has no infinity, so it comes as a string.
const formatPsnr = psnr => (Number(psnr) === Infinity ? "lossless" : `${psnr.toFixed(2)} dB`);
const formatSsim = ssim => (ssim === 1 ? 1 : Math.min(ssim, 0.9999)).toFixed(4);
const formatTime = seconds => (seconds < 0.001 ? "<1 ms" : seconds < 0.9995 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(2)} s`);
const formatError = error => String(Number(error.toFixed(2)));

const codecColours = {
  BC1: "#3f82e0", BC3: "#2aa9c9", BC4: "#9a8fd8", BC5: "#6f58d1", BC7: "#c757b5", YCoCg: "#e2643f",
  Runs: "#37a568", Residual: "#e0a227", Quilt: "#96b234", None: "#a9795a",
};

function tint(element, codec) {
  element.style.setProperty("--codec", codecColours[codec] ?? "#8a929d");
  return element;
}

// An entry is a row of the table: an asset, or a part of a model. The pictures' elements follow in this same order.
const entries = (() => {
  let pictureCount = 0;
  return project.assets.map(asset => {
    const { textures, geometry, warning } = asset.findings;
    const common = { asset, name: asset.name, title: asset.name, bytes: asset.gpuBytes, seconds: asset.seconds, warning, parts: [] };
    if (geometry) {
      const part = (name, facts) => ({ asset, name, title: `${asset.name}: ${name}`, isPart: true, parts: [], ...facts });
      const maps = textures.map(texture => part(texture.role, ofTexture(texture)));
      const parts = [part("Geometry", { codec: "Geometry", bytes: geometry.gpuBytes, geometry }), ...maps];
      return { ...common, codec: "Model", geometry, parts, thumbnail: maps[0]?.thumbnail, psnr: least(maps, "psnr"), ssim: least(maps, "ssim") };
    }

    return textures.length ? { ...common, ...ofTexture(textures[0]) } : { ...common, codec: { program: "Shader", model: "Model", texture: "Texture" }[asset.kind] };
  });

  function ofTexture(texture) {
    texture.pictures.forEach(picture => (picture.index = pictureCount++));
    const { codec, thumbnail, ssim } = texture;
    return { texture, codec, thumbnail, ssim, texels: texture.width * texture.height, bytes: texture.gpuBytes, bits: texture.bitsPerTexel, psnr: Number(texture.psnr) };
  }

  function least(maps, key) {
    return maps.length && maps.every(map => map[key] !== undefined) ? Math.min(...maps.map(map => map[key])) : undefined;
  }
})();
