// Loads the bundled command with V8's bytecode for it, which the build saved, and so skips most of start-up.
import fs = require('node:fs');
import path = require('node:path');
import vm = require('node:vm');

const filename = path.join(__dirname, '../bundle/command.cjs');
const cacheFile = `${filename}.cache`;
const source = fs.readFileSync(filename);

// V8 takes bytecode from another system, or from another source of the same length, and then runs it wrongly.
// So the cache file starts with what the bytecode was made by and from. Comparing that is faster than hashing it.
const runtime = Buffer.from(JSON.stringify([process.platform, process.arch, process.versions, process.config]));

function fittingBytecode(): Buffer | undefined {
  let cache: Buffer;
  try {
    cache = fs.readFileSync(cacheFile);
  } catch {
    return undefined;
  }
  const start = runtime.length + source.length + 1;
  const fits =
    runtime.equals(cache.subarray(0, runtime.length)) &&
    source.equals(cache.subarray(runtime.length, start - 1)) &&
    cache[start - 1] === 0;
  return fits ? cache.subarray(start) : undefined;
}

const script = new vm.Script(source.toString('latin1'), { filename, cachedData: fittingBytecode() });
const command = {} as typeof import('./main.js', { with: { 'resolution-mode': 'import' }});
script.runInThisContext()(command, require, filename);

// Every thread must end through `process.exit`: left to end by itself, it meets the deadlock before this event.
process.on('exit', command.finishCompiling);

// Worker threads start from this file.
if (require.main === module && !command.serveSupervisor(command.runCommand)) command.serveTasks();

function saveBytecode(): void {
  fs.writeFileSync(cacheFile, Buffer.concat([runtime, source, Buffer.of(0), script.createCachedData()]));
}

export = { ...command, saveBytecode };
