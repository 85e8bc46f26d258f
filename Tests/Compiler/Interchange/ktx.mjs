// Usage: node ktx.mjs PACKAGE read|write FILE. FILE holds a JSON array, and the answer is another, with bytes in base64.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const [folder, verb, file] = process.argv.slice(2);
const ktx = await import(pathToFileURL(`${folder}/dist/index.mjs`));
const bytes = text => new Uint8Array(Buffer.from(text, 'base64'));
const text = data => Buffer.from(data).toString('base64');

function read(encoded) {
  const container = ktx.read(bytes(encoded)), descriptor = container.dataFormatDescriptor[0];
  const name = (prefix, value) => Object.keys(ktx).find(key => key.startsWith(prefix) && ktx[key] === value).slice(prefix.length);
  return {
    format: name('VK_FORMAT_', container.vkFormat),
    shape: [container.typeSize, container.pixelWidth, container.pixelHeight, container.pixelDepth, container.layerCount, container.faceCount].join(' '),
    descriptor: [
      descriptor.versionNumber, descriptor.colorModel, name('KHR_DF_TRANSFER_', descriptor.transferFunction), descriptor.flags,
      descriptor.texelBlockDimension.join(''), descriptor.bytesPlane[0],
      ...descriptor.samples.map(sample => `${sample.channelType}@${sample.bitOffset}+${sample.bitLength + 1}:${sample.sampleLower}-${sample.sampleUpper >>> 0}`),
    ].join(' '),
    keys: Object.entries(container.keyValue).map(([key, value]) => `${key}=${value}`).join(' '),
    levels: container.levels.map(level => text(level.levelData)),
  };
}

// Without supercompression, level 0 must be a whole number of bytes a block, or ktx-parse never returns.
function write({ format, width, height, levels, lengths, scheme, keys, flags, model, layers, faces, depth }) {
  const container = ktx.createDefaultContainer();
  Object.assign(container, {
    vkFormat: ktx[`VK_FORMAT_${format}`] ?? fail(format), pixelWidth: width, pixelHeight: height, pixelDepth: depth, layerCount: layers, faceCount: faces,
    levelCount: levels.length, supercompressionScheme: scheme, keyValue: keys,
    levels: levels.map((level, i) => ({ levelData: bytes(level), uncompressedByteLength: lengths[i] })),
  });
  Object.assign(container.dataFormatDescriptor[0], { flags, colorModel: model, texelBlockDimension: format.endsWith('_BLOCK') ? [3, 3, 0, 0] : [0, 0, 0, 0] });
  return text(ktx.write(container));
}

function fail(format) {
  throw new Error(`There is no format ${format}.`);
}

console.log(JSON.stringify(JSON.parse(readFileSync(file, 'utf8')).map(verb === 'read' ? read : write)));
