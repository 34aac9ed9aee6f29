// Cuts the type files that tsc wrote down to the declarations that the public API leads to.
// tsc starts each top-level statement at the margin and indents all that is inside it, so no parser is needed.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const STATEMENT = /^(?:\/\*\*[\s\S]*?\*\/\n)?[a-z].*\n(?:[ })\]>].*\n)*/gm;
const DECLARED = /^(?:export )?(?:declare )?(?:abstract )?(?:class|const|function|interface|type) (\w+)/m;
const LINK = /^(import|export) (?:type )?\{(.*)\} from '(.*)';/m;

const typeFile = (from, path) => join(dirname(from), path.replace(/\.js$/, '.d.ts'));

/** A file's statements, each with the name that it gives. An import of several names becomes one for each. */
function statementsOf(file) {
  return (readFileSync(file, 'utf8').match(STATEMENT) ?? []).flatMap((text) => {
    const [, verb, list, path] = LINK.exec(text) ?? [];
    if (!verb) return [{ name: DECLARED.exec(text)?.[1], text }];
    const items = list.split(',').map((item) => item.trim().replace(/^type /, ''));
    return items.filter(Boolean).map((item) => {
      const [original, name = original] = item.split(' as ');
      const link = path.startsWith('.') ? [typeFile(file, path), original] : undefined;
      return { name, link, text: `${verb} { ${item} } from '${path}';\n` };
    });
  });
}

/** The declarations that a statement mentions, each as a file and a name. */
function mentions(file, { text, link }) {
  if (link) return [link];
  const code = text.replace(/\/\*\*[\s\S]*?\*\//g, '');
  const inline = [...code.matchAll(/import\(["'](\..*?)["']\)\.(\w+)/g)];
  // A word before a colon is a parameter or a property.
  const words = code.match(/\b\w+\b(?!\??:)/g);
  return [...inline.map(([, path, name]) => [typeFile(file, path), name]), ...words.map((word) => [file, word])];
}

/** Keeps `entry` whole, rewrites the `files` that it needs, and removes the rest. */
export function keepPublicTypes(entry, files) {
  const statements = new Map(files.map((file) => [file, statementsOf(file)]));
  const needed = new Map(statements.get(entry).map((statement) => [statement, entry]));
  for (const [statement, file] of needed) {
    for (const [source, name] of mentions(file, statement)) {
      for (const other of statements.get(source)) if (other.name === name) needed.set(other, source);
    }
  }
  for (const file of files.filter((other) => other !== entry)) {
    const kept = statements.get(file).filter((statement) => needed.has(statement));
    if (kept.length === 0) rmSync(file);
    else writeFileSync(file, `${kept.map(({ text }) => text).join('')}export {};\n`);
  }
}
