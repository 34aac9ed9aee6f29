// Builds dist/: the library as tsc writes it, the WebAssembly kernel, and the command as a bundle,
// because Node loads one file much faster than a hundred.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import loadWabt from 'wabt';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: ['ignore', 2, 2] });

await build({
  entryPoints: { main: 'src/cli/main.ts', worker: 'src/files/worker.ts' },
  outdir: 'dist/bundle',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
  logLevel: 'warning',
});

const kernel = (await loadWabt()).parseWat('kernel.wat', readFileSync('src/bytes/kernel.wat', 'utf8'));
kernel.validate();
for (const folder of ['dist/bytes', 'dist/bundle']) writeFileSync(`${folder}/kernel.wasm`, kernel.toBinary({}).buffer);
