import { spawn } from 'node:child_process';
import test from 'ava';
import { finished, ROOT } from '../support/cli.js';

test("a package loads without taking away a program's global require, as `node -e` has", async (t) => {
  const program = `
    const own = require;
    import('./dist/base/libraries.js').then(({ iconv }) =>
      console.log(iconv().decode(Buffer.of(0x80), 'cp1252'), globalThis.require === own));`;
  t.like(await finished(spawn(process.execPath, ['-e', program], { cwd: ROOT })), { stdout: '€ true\n' });
});
