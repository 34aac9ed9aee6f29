// Turns workloads into files and expected outputs, and keeps both between runs.
import { createHash } from 'node:crypto';
import { createWriteStream, existsSync, mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { batchesOf, START, WORKLOADS } from './workloads.js';

export async function digest(chunks) {
  const hash = createHash('sha1');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

// The folder is named after the code that fills it, so a changed workload is never served from an old file.
const sources = ['inputs.js', 'workloads.js', 'server-logs.js', 'stamps.js', 'random.js'].map((name) =>
  readFileSync(new URL(name, import.meta.url)),
);
export const CACHE = join(tmpdir(), `tsconv-bench-${(await digest(sources)).slice(0, 8)}`);
mkdirSync(CACHE, { recursive: true, mode: 0o700 });

/** Stamps without a year take it from their file's time. */
const MODIFIED = new Date('2024-12-01');
/** How far the plain log's clock moves for each line, on average. */
const MEAN_TICK = 4.5;

/** The note is written last, so work that was interrupted is done again. */
async function remembered(key, compute) {
  const note = join(CACHE, `${key}.json`);
  if (!existsSync(note)) writeFileSync(note, JSON.stringify(await compute()));
  return JSON.parse(readFileSync(note, 'utf8'));
}

function* chunksOf(workload, style) {
  const { encoding, copies = 1 } = workload;
  const chunks = Array.from(batchesOf(workload, style), (batch) => Buffer.from(batch.join(''), encoding));
  for (let copy = 0; copy < copies; copy++) yield* chunks;
}

/** Returns the size before any compression. */
async function writeFile(path, workload) {
  const file = createWriteStream(path);
  const gzip = path.endsWith('.gz') ? [createGzip()] : [];
  await pipeline(chunksOf(workload), ...gzip, file);
  utimesSync(path, MODIFIED, MODIFIED);
  return (gzip[0] ?? file).bytesWritten;
}

/** Deals the records out among the files of a folder, and returns their total size. */
function writeFolder(path, workload) {
  const files = Array.from({ length: workload.files }, () => []);
  let dealt = 0;
  let bytes = 0;
  mkdirSync(path, { recursive: true });
  const flush = (flag) => {
    for (const [i, records] of files.entries()) {
      const chunk = Buffer.from(records.splice(0).join(''));
      writeFileSync(join(path, `${i}.${workload.extension}`), chunk, { flag });
      bytes += chunk.length;
    }
  };
  flush('w');
  for (const batch of batchesOf(workload)) {
    for (const record of batch) files[dealt++ % files.length].push(record);
    if (files[0].length >= 1000) flush('a');
  }
  flush('a');
  return bytes;
}

/** The `path` and `bytes` of a job's input, the `variables` for its command, and the digest `expected` of its output. */
export async function prepareInput({ workload: name, size = 1, output = {}, range }, scale) {
  if (!name) return { expected: await digest([output]) };
  const count = Math.ceil(WORKLOADS[name].count * size * scale);
  const workload = { ...WORKLOADS[name], count };
  const key = `${name}-${count}`;
  const path = join(CACHE, workload.files ? key : `${key}.${workload.extension}`);
  const bytes = await remembered(key, () => (workload.files ? writeFolder : writeFile)(path, workload));
  if (output === 'count') return { path, bytes, expected: await digest([`${count}\n`]) };

  const times = range?.(count * MEAN_TICK).map((elapsed) => START + Math.round(elapsed));
  const [SINCE, UNTIL] = times?.map((time) => new Date(time * 1000).toISOString()) ?? [];
  const style = { ...output, range: times };
  const styleKey = JSON.stringify(style).replace(/\W+/g, '-');
  const expected = await remembered(key + styleKey, () => digest(chunksOf(workload, style)));
  return { path, bytes, expected, variables: times && { SINCE, UNTIL } };
}
