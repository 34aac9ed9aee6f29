// Runs the benchmark on tiny inputs. The figures mean nothing, but every job's output is checked.
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import test from 'ava';
import { finished, folderWith, ROOT } from '../support/cli.js';

function bench(t, args, env) {
  const options = { env: { ...process.env, TMPDIR: folderWith(t), ...env } };
  return finished(spawn(process.execPath, [join(ROOT, 'bench/run.js'), '--scale', '0.002', ...args], options));
}

/** An environment in which `name` is a shell script. */
function withStandIn(t, name, script) {
  const folder = folderWith(t);
  writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return { PATH: folder + delimiter + process.env.PATH };
}

test('every job and every peer gives the expected output', async (t) => {
  const { code, stdout, stderr } = await bench(t, [], { TSCONV_ZONE: 'Asia/Tokyo' });
  t.is(code, 0, stderr);
  t.regex(stdout, /^\d+ of \d+ targets are met\.$/m);
  t.notRegex(stdout, /skipped|NaN|undefined/);
});

test('a missing peer is reported as skipped', async (t) => {
  const { code, stdout } = await bench(t, ['miller'], withStandIn(t, 'mlr', 'exit 127'));
  t.is(code, 0);
  t.regex(stdout, /against Miller .* skipped: no Miller/);
});

test('a wrong output is never timed', async (t) => {
  const { code, stdout, stderr } = await bench(t, ['miller'], withStandIn(t, 'mlr', 'echo 1.0'));
  t.is(code, 1);
  t.regex(stderr, /the output of csvMiller is wrong/);
  t.notRegex(stdout, /against Miller/);
});
