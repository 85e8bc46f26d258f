// Unpacks a picture when it is asked for, and paints it. Its twin is TexelPacker.cs.
const documentRead = new Promise(resolve => addEventListener("DOMContentLoaded", resolve));

async function unpack({ index, columns, rows }) {
  const bandRows = 16, planeCount = 9;
  await documentRead;
  const text = atob(document.querySelectorAll("script[type='text/plain']")[index].textContent);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const bands = new Uint8Array(await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer());

  const source = new Uint8Array(4 * columns * rows), result = new Uint8Array(source.length), errors = new Uint8Array(columns * rows);
  for (let y = 0, texel = 0; y < rows; y++) {
    const top = y - (y % bandRows), plane = Math.min(bandRows, rows - top) * columns;
    for (let x = 0, from = (planeCount * top + y - top) * columns; x < columns; x++, from++, texel++) {
      for (let channel = 0; channel < 4; channel++) {
        const at = 4 * texel + channel, lessGreen = ~channel & 1;
        const above = y ? result[at - 4 * columns] : 0, left = x ? result[at - 4] : above;
        result[at] = ((left + above) >> 1) + bands[from + channel * plane] + lessGreen * bands[from + plane];
        source[at] = result[at] + bands[from + (4 + channel) * plane] + lessGreen * bands[from + 5 * plane];
      }

      errors[texel] = bands[from + 8 * plane];
    }
  }

  return { columns, rows, source, result, errors };
}

// As ErrorMap.cs codes it.
const errorOf = code => Math.max(code / 4, code - 48);

// One scale for all assets, so that their maps can be compared. Each stop doubles the error.
const errorStops = [[0, 0, 0], [38, 22, 92], [88, 26, 130], [146, 38, 124], [204, 62, 92], [240, 116, 48], [250, 186, 52], [255, 252, 200]];
const errorLabels = ["0", "1", "2", "4", "8", "16", "32", "64+"];
const errorColours = Array.from({ length: 256 }, (_, code) => {
  const error = errorOf(code), place = Math.min(errorStops.length - 1, error < 1 ? Math.sqrt(error) : 1 + Math.log2(error));
  const low = errorStops[Math.floor(place)], high = errorStops[Math.ceil(place)];
  return low.map((value, channel) => value + (high[channel] - value) * (place % 1));
});

function paint({ columns, rows }, fill) {
  const canvas = Object.assign(make("canvas"), { width: columns, height: rows }), image = new ImageData(columns, rows);
  fill(image.data);
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

function paintErrors(texels) {
  return paint(texels, pixels => texels.errors.forEach((code, texel) => {
    const colour = errorColours[code], at = 4 * texel;
    pixels[at] = colour[0];
    pixels[at + 1] = colour[1];
    pixels[at + 2] = colour[2];
    pixels[at + 3] = 255;
  }));
}

function paintTexels(texels, values, alphaMeans, channels) {
  const blended = alphaMeans && channels === "all", onlyAlpha = alphaMeans && channels === "alpha";
  const divided = blended && alphaMeans === "Premultiply";
  return paint(texels, pixels => {
    for (let at = 0; at < values.length; at += 4) {
      const alpha = values[at + 3], gain = divided && alpha ? 255 / alpha : 1;
      for (let channel = 0; channel < 3; channel++) pixels[at + channel] = onlyAlpha ? alpha : values[at + channel] * gain;
      pixels[at + 3] = blended ? alpha : 255;
    }
  });
}
