import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { attempt, escapeControls, quote, usageError } from '../../base/errors.js';
import { yaml } from '../../base/libraries.js';
import { oneOf } from '../../base/suggest.js';
import { type Runner, SAVED_FLAGS } from '../command-table.js';
import { activeFile, ConfigFile, LOCAL_FILE, userFile } from '../config-file.js';
import { checkSettings, loadDefaults } from '../defaults.js';
import type { Flags } from '../flags.js';
import { withOutput } from '../streams.js';
import { print, table, tell } from '../terminal.js';

export const runConfig: Runner = async ({ operands, flags }) => {
  const action = oneOf('config', operands.join(' '), ['set', 'show', 'clear']);
  const path = flags.global ? userFile() : LOCAL_FILE;
  const given = SAVED_FLAGS.filter((name) => flags[name] !== undefined);
  if (action === 'set' && given.length === 0)
    throw usageError('config set saves the flags given with it; add some, as in --zone local');
  if (action === 'clear' && given.length > 0)
    throw usageError(
      `config clear removes the whole file, so --${given[0]} does not apply; edit the file to drop one key`,
    );

  if (action === 'show') show(flags);
  else if (action === 'set') await save(path, flags);
  else clear(path);
  if (action === 'set' && flags.global && existsSync(LOCAL_FILE)) {
    tell(`warning: the local ${LOCAL_FILE} hides the global file in this folder; \`tsconv config clear\` removes it`);
  }
  return 0;
};

function show(given: Flags): void {
  const path = given.config === false ? undefined : given.global ? userFile() : activeFile();
  const { flags, origins, formats } = loadDefaults(path);
  const builtIn: Flags = {
    in: ['auto'],
    out: 'ISO8601',
    'delta-format': 's',
    zone: 'as read',
    'in-zone': 'UTC',
    locale: 'en',
    'epoch-digits': '11,14,17',
    copy: false,
  };
  const { global: _, config: __, ...typed } = given;
  const settings = Object.entries({ ...builtIn, ...flags, ...typed }).map(([name, value]) => [
    name,
    [value].flat().join(', '),
    name in typed ? 'flag' : (origins.get(name) ?? 'built in'),
  ]);
  const named = Object.entries(formats).map(([name, { layout, zone }]) => [
    `formats.${name}`,
    zone ? `${layout} in ${zone}` : layout,
    origins.get('formats') ?? '',
  ]);
  print(table([...settings, ...named]));
}

async function save(path: string, flags: Flags): Promise<void> {
  const { document, formats } = new ConfigFile(path);
  checkSettings(flags, formats);
  if (!yaml().isMap(document.contents)) document.contents = document.createNode({});
  for (const name of SAVED_FLAGS) {
    const given = flags[name];
    if (given === undefined) continue;
    const value = Array.isArray(given) && given.length > 1 ? document.createNode(given) : `${given}`;
    const old = document.get(name, true);
    document.set(name, value);
    // Setting text over text keeps the node, and with it the comment. Any other change must carry that over.
    const now = document.get(name, true);
    if (yaml().isNode(old) && old !== now) {
      const { comment, commentBefore } = old;
      document.set(name, Object.assign(document.createNode(now), { comment, commentBefore }));
    }
  }
  attempt(`make the folder for ${quote(path)}`, () => mkdirSync(dirname(path), { recursive: true }));
  await withOutput(path, async (sink) => {
    await sink.write(Buffer.from(document.toString({ lineWidth: 0 })));
    return [];
  });
  print(`Saved to ${escapeControls(path)}`);
}

function clear(path: string): void {
  const existed = existsSync(path);
  attempt(`remove ${quote(path)}`, () => rmSync(path, { force: true }));
  print(`${existed ? 'Removed' : 'There is no'} ${escapeControls(path)}`);
}
