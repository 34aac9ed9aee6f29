// Runs one case with one build, in a folder and an environment that hold nothing else.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';

const MODIFIED = new Date('2024-12-01T12:00:00Z');
/** A run that writes more than this is taken to be in an endless loop. */
const MOST_OUTPUT = 400 << 20;
const PACKINGS = {
  gzip: gzipSync,
  utf16: (bytes) => Buffer.from(bytes.toString().replace(/^\ufeff?/, '\ufeff'), 'utf16le'),
};

export const argumentsOf = ({ command = [], options, now, operands }) =>
  [command, ...options, now ? ['--now', now] : [], operands].flat();

export const environmentOf = ({ zone }) => ({ HOME: '/nonexistent', TZ: zone });

export function saveInputs({ inputs }, folder) {
  for (const { name, text, packing } of inputs) {
    const bytes = Buffer.from(text, 'latin1');
    fs.writeFileSync(join(folder, name), packing ? PACKINGS[packing](bytes) : bytes);
    fs.utimesSync(join(folder, name), MODIFIED, MODIFIED);
  }
}

/** Bytes as Latin-1, with gzip and UTF-16 taken off and named. Damaged gzip stays as it is. */
function unpack(bytes) {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe && bytes.length % 2 === 0;
  if (isUtf16) return `(UTF-16) ${Buffer.from(bytes.toString('utf16le', 2)).toString('latin1')}`;
  try {
    return bytes[0] === 0x1f ? `(gzip) ${unpack(gunzipSync(bytes))}` : bytes.toString('latin1');
  } catch {
    return bytes.toString('latin1');
  }
}

async function collect(child, stream) {
  const chunks = [];
  for await (const chunk of stream) {
    if (stream.bytesRead > MOST_OUTPUT) child.kill('SIGKILL');
    else chunks.push(chunk);
  }
  return unpack(Buffer.concat(chunks));
}

/** Resolves to the `exit` (a code, a signal or `hang`), `stdout`, `stderr` and the `files` afterwards, all in Latin-1. */
export async function execute(build, testCase, seconds) {
  const cwd = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'tsconv-case-')));
  try {
    saveInputs(testCase, cwd);
    const source = testCase.stdin && join(cwd, testCase.inputs[0].name);
    const stdin = testCase.stdin === 'file' ? fs.openSync(source) : 'pipe';
    const child = spawn(process.execPath, [join(build, 'bin/tsconv.js'), ...argumentsOf(testCase)], {
      cwd,
      env: { PATH: process.env.PATH, ...environmentOf(testCase) },
      stdio: [stdin, 'pipe', 'pipe'],
      timeout: seconds * 1000,
      killSignal: 'SIGKILL',
    });
    // The command may rightly end before it has read all its input.
    if (stdin === 'pipe') child.stdin.on('error', () => {}).end(source && fs.readFileSync(source));
    else fs.closeSync(stdin);
    const outputs = [child.stdout, child.stderr].map((stream) => collect(child, stream));
    const [[code, signal], stdout, stderr] = await Promise.all([once(child, 'close'), ...outputs]);
    const read = (name) => [name, unpack(fs.readFileSync(join(cwd, name)))];
    const files = Object.fromEntries(fs.readdirSync(cwd).map(read));
    return { exit: child.killed ? 'hang' : (code ?? signal), stdout, stderr: stderr.replaceAll(cwd, '.'), files };
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}
