// Packs tsconv.vsix: the client and the server, each bundled with all that it loads. The root must be built first.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';

/** tsconv's code comes from its build, and its types from its source, since the build keeps only the public ones. */
const SHARED = {
  alias: { tsconv: '../dist' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  metafile: true,
  logLevel: 'warning',
  absWorkingDir: import.meta.dirname,
};

/** The licence of each package that went into the bundles. */
function licences(bundles) {
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const texts = [...folders].map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}`;
  });
  return [...new Set(texts)].join('\n\n');
}

process.chdir(import.meta.dirname);
rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['../node_modules/typescript/bin/tsc'], { stdio: 'inherit' });

const bundles = await Promise.all([
  build({ ...SHARED, entryPoints: ['src/extension.ts'], outfile: 'dist/extension.cjs', external: ['vscode'] }),
  build({
    ...SHARED,
    entryPoints: ['src/server.ts'],
    outfile: 'dist/server.js',
    format: 'esm',
    // VS Code has its own clipboard, and the server prints no help.
    external: ['clipboardy', 'yargs'],
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
  }),
]);
copyFileSync('../LICENSE', 'dist/LICENSE.txt');
writeFileSync('dist/THIRD-PARTY.txt', licences(bundles));

await createVSIX({ packagePath: 'tsconv.vsix', dependencies: false, allowMissingRepository: true, skipLicense: true });
