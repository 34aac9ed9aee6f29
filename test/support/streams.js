import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createTransform } from 'tsconv';

/** Runs chunks, or one string or buffer, through `createTransform`. An error is returned with the output before it. */
export async function transform(input, options) {
  const stream = createTransform(options);
  const warnings = [];
  const out = [];
  stream.on('warning', (warning) => warnings.push(warning));
  const collect = async (pieces) => {
    for await (const piece of pieces) out.push(piece);
  };
  const error = await pipeline(Readable.from(Array.isArray(input) ? input : [input]), stream, collect).catch((e) => e);
  const bytes = Buffer.concat(out);
  return { bytes, text: bytes.toString(), warnings, stats: stream.stats, error };
}

/** Cuts bytes into chunks of the given sizes, taken in turn. */
export function cut(bytes, sizes) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
    chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}
