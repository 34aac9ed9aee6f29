// Assembles WebAssembly text. A name such as `STENCIL.length` in it stands for a number from src/lane/kernel/structs.ts.
import { readFileSync } from 'node:fs';
import loadWabt from 'wabt';

/** Returns the binary. The TypeScript must have been compiled into dist/ first. */
export async function assembleFile(file) {
  const structs = await import('../dist/lane/kernel/structs.js');
  const text = readFileSync(file, 'utf8').replace(
    /\b([A-Z]{3,})\.([a-z]\w*)(?:\+(\d+))?/g,
    (name, struct, field, more) => {
      if (structs[struct]?.[field] === undefined) throw new Error(`${file}: structs.ts has no ${name}`);
      return structs[struct][field] + Number(more ?? 0);
    },
  );
  const module = (await loadWabt()).parseWat(file, text);
  module.validate();
  return Buffer.from(module.toBinary({ write_debug_names: true }).buffer);
}
