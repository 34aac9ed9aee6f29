import { readFileSync } from 'node:fs';
import test from 'ava';
import { tsconv } from '../support/cli.js';

const [LOCAL, USER] = ['.tsconv.yaml', '.config/tsconv/config.yaml'];

async function output(t, args, options) {
  const { stdout, stderr } = await tsconv(t, args, options);
  return (stdout + stderr).trimEnd();
}

test('a file saved by release 0.1 opens', async (t) => {
  const files = { [LOCAL]: readFileSync(new URL('../fixtures/defaults-0.1.yaml', import.meta.url)) };
  t.is(await output(t, ['convert', '86400000000'], { files }), 'mercredi 1972-09-27 05:30 +0530');
  t.is(await output(t, ['convert', '-i', 'berlin', '05.03.2024 15:30'], { files }), 'mardi 2024-03-05 20:00 +0530');
  const input = '2024-03-05 12:00:00\n2024-03-05 14:00:00\n';
  t.is(await output(t, ['-i', 'DateTime', '-o', 'day', '--delta'], { files, input }), '\t2024-03-05\n2h\t2024-03-06');
});

test('flags win over the environment, which wins over the file', async (t) => {
  const options = { files: { [LOCAL]: 'out: "file %R"\nzone: +01:00' }, env: { TSCONV_OUT: 'env %R' } };
  t.is(await output(t, ['convert', '0', '-o', 'flag %R'], options), 'flag 01:00');
  t.is(await output(t, ['convert', '0'], options), 'env 01:00');
  t.is(await output(t, ['convert', '0', '--no-config'], options), 'env 00:00');
});

test("the folder's file replaces the user's", async (t) => {
  const user = { [USER]: 'out: Kitchen\nzone: +01:00' };
  t.is(await output(t, ['convert', '0'], { files: user }), '1:00AM');
  t.is(await output(t, ['convert', '0'], { files: { ...user, [LOCAL]: 'out: TimeOnly' } }), '00:00:00');
});

test('a default applies only where it means the same', async (t) => {
  const env = { TSCONV_IN: 'UnixMilli', TSCONV_OUT: '%S', TSCONV_DELTA_FORMAT: 'ms' };
  t.is(await output(t, ['diff', '0', '5000'], { env }), '5s');
  t.is(await output(t, ['duration', '90'], { env }), '1m 30s');
  t.is(await output(t, [], { env, input: '1709649007000\n' }), '07');
});

test("a named format's zone wins over a default one, and a flag over both", async (t) => {
  const files = { [LOCAL]: 'zone: +01:00\nformats: {east: {layout: "%R", zone: +09:00}}' };
  t.is(await output(t, ['convert', '0', '-o', 'east'], { files }), '09:00');
  t.is(await output(t, ['convert', '0', '-o', 'east', '-z', 'UTC'], { files }), '00:00');
});

test('a file as Notepad saves it', async (t) => {
  const files = { [LOCAL]: Buffer.from('\ufeffout: "%Y é"\r\n', 'utf16le') };
  t.is(await output(t, ['convert', '0'], { files }), '1970 é');
});

test('a key with no value is not set', async (t) => {
  const files = { [LOCAL]: 'out:\nzone: ~\nformats: null\neditor:\n  time-rows:\n' };
  t.is(await output(t, ['convert', '0'], { files }), '1970-01-01T00:00:00Z');
});

test('a switch in the environment is true or false', async (t) => {
  t.regex(await output(t, ['config', 'show'], { env: { TSCONV_COPY: 'Yes' } }), /^copy +true +TSCONV_COPY$/m);
  t.regex(await output(t, ['now'], { env: { TSCONV_COPY: 'perhaps' } }), /TSCONV_COPY must be true or false/);
});

const FAULTS = {
  'output: elsewhere.log': /:2: unknown key "output"/,
  'in-place: true': /:2: unknown key "in-place"/,
  'out: %F': /:2: .*put the value in quotes/,
  'zone: Mars/Olympus': /:2: unknown zone/,
  'copy: perhaps': /:2: copy must be true or false/,
  'out: mine\nformats:\n  mine: {layout: "%F", zone: Atlantis}': /:4: the format "mine": unknown zone/,
  '- zone': /:2: the file must hold keys with values/,
  'formats: [mine]': /:2: formats must hold keys with values/,
  'out: [YYYY]': /:2: out must be text; put it in quotes/,
  'formats:\n  mine: {layout: "%F", tz: UTC}': /:3: unknown key "tz"; a format may hold layout/,
  'formats:\n  mine: {zone: UTC}': /:3: the format "mine" has no layout/,
};

for (const [text, message] of Object.entries(FAULTS)) {
  test(`${JSON.stringify(text)} is an error with the file and the line`, async (t) => {
    const { code, stderr } = await tsconv(t, ['convert', '0'], { files: { [LOCAL]: `# defaults\n${text}\n` } });
    t.is(code, 2);
    t.true(stderr.startsWith(`tsconv: ${LOCAL}:`));
    t.regex(stderr, message);
  });
}

test('a fault is blamed on the variable or the flag that has it', async (t) => {
  t.regex(await output(t, ['now'], { env: { TSCONV_ZONE: 'Atlantis' } }), /^tsconv: TSCONV_ZONE: unknown zone/);
  t.regex(await output(t, ['now', '--code-char', 'x'], { env: { TSCONV_ZONE: 'UTC' } }), /^tsconv: --code-char/);
});
