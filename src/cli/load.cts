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

/** Whether a file goes on with some bytes. It is read in pieces, since each page of new memory costs time. */
function continuesWith(fd: number, expected: Buffer): boolean {
  const piece = Buffer.allocUnsafeSlow(Math.min(expected.length, 64 << 10));
  for (let at = 0, length = 0; at < expected.length; at += length) {
    length = fs.readSync(fd, piece, 0, Math.min(piece.length, expected.length - at), null);
    if (length === 0 || piece.compare(expected, at, at + length, 0, length) !== 0) return false;
  }
  return true;
}

function fittingBytecode(): Buffer | undefined {
  let fd: number | undefined;
  try {
    fd = fs.openSync(cacheFile, 'r');
    const header = [runtime, source, Buffer.of(0)];
    if (!header.every((part) => continuesWith(fd as number, part))) return undefined;
    // In a buffer of its own the bytecode is aligned, which spares V8 a copy.
    const bytecode = Buffer.allocUnsafeSlow(fs.fstatSync(fd).size - runtime.length - source.length - 1);
    return bytecode.subarray(0, fs.readSync(fd, bytecode, 0, bytecode.length, null));
  } catch {
    return undefined;
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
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
