import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Document } from 'yaml';
import { attempt, escapeControls, quote, usageError } from '../../base/errors.js';
import { yaml } from '../../base/libraries.js';
import { oneOf } from '../../base/suggest.js';
import { EPOCH_DIGITS } from '../../layout/named.js';
import { activeFile, ConfigFile, LOCAL_FILE, userFile } from '../config-file.js';
import { checkSettings, loadDefaults } from '../defaults.js';
import { type Runner, SAVED_FLAGS } from '../flags/command-table.js';
import type { Flags } from '../flags/table.js';
import { writeOutput } from '../output.js';
import { Reporter } from '../reporter.js';
import { print, table, tell } from '../terminal.js';

const BUILT_IN: Record<(typeof SAVED_FLAGS)[number], string> = {
  in: 'auto',
  out: 'ISO8601',
  'delta-format': 's',
  zone: 'as read',
  'in-zone': 'UTC',
  locale: 'en',
  'epoch-digits': `${EPOCH_DIGITS}`,
  copy: 'false',
  'duration-format': 'human',
  'date-order': 'detected',
  'pivot-year': '1969',
};

export const runConfig: Runner = async ({ operands, flags }) => {
  if (operands.length !== 1)
    throw usageError('config takes set, show or clear, as in `tsconv config set --zone local`');
  const action = oneOf('config', operands[0], ['set', 'show', 'clear']);
  const path = flags.global ? userFile() : LOCAL_FILE;
  if (action === 'show') show(flags);
  else if (action === 'set') await save(path, flags);
  else clear(path, flags);
  return 0;
};

function show(given: Flags): void {
  const { flags, origins, formats } = loadDefaults(activeFile(given));
  const { global: _, config: __, quiet: ___, ...typed } = given;
  const settings = Object.entries({ ...BUILT_IN, ...flags, ...typed }).map(([name, value]) => [
    name,
    [value].flat().join(', '),
    name in typed ? 'flag' : (origins.get(name) ?? 'built in'),
  ]);
  const named = Object.entries(formats).map(([name, { layout, zone }]) => [
    `formats.${name}`,
    zone ? `${layout} in ${zone}` : layout,
    origins.get(`formats.${name}`) ?? '',
  ]);
  print(table([...settings, ...named]));
}

async function save(path: string, flags: Flags): Promise<void> {
  const names = SAVED_FLAGS.filter((name) => flags[name] !== undefined);
  if (names.length === 0) throw usageError('config set saves the flags given with it; add some, as in --zone local');
  const { document, formats } = new ConfigFile(path);
  checkSettings(flags, formats);
  if (!yaml().isMap(document.contents)) document.contents = document.createNode({});
  for (const name of names) setKeepingComments(document, name, [flags[name]].flat().map(String));

  attempt(`make the folder for ${quote(path)}`, () => mkdirSync(dirname(path), { recursive: true }));
  await writeOutput({ output: path }, new Reporter(), async (sink) => {
    await sink.write(Buffer.from(document.toString({ lineWidth: 0 })));
    return [];
  });
  print(`Saved to ${escapeControls(path)}`);
  if (flags.global && existsSync(LOCAL_FILE)) {
    tell(`warning: the local ${LOCAL_FILE} hides the global file in this folder; \`tsconv config clear\` removes it`);
  }
}

function setKeepingComments(document: Document, key: string, values: string[]): void {
  const old = document.get(key, true);
  const node = document.createNode(values.length > 1 ? values : values[0]);
  if (yaml().isNode(old)) Object.assign(node, { comment: old.comment, commentBefore: old.commentBefore });
  // An alias elsewhere in the file may point here.
  if (yaml().isScalar(old) || yaml().isCollection(old)) Object.assign(node, { anchor: old.anchor });
  document.set(key, node);
}

function clear(path: string, flags: Flags): void {
  const stray = SAVED_FLAGS.find((name) => flags[name] !== undefined);
  if (stray) {
    throw usageError(
      `config clear removes the whole file, so --${stray} does not apply; edit the file to drop one key`,
    );
  }
  const existed = existsSync(path);
  attempt(`remove ${quote(path)}`, () => rmSync(path, { force: true }));
  print(`${existed ? 'Removed' : 'There is no'} ${escapeControls(path)}`);
}
