// Loads the bundled command with V8's bytecode for it, which the build saved, and so skips most of start-up.
// V8 turns down bytecode from another version and compiles the source instead.
import fs = require('node:fs');
import path = require('node:path');
import vm = require('node:vm');

const filename = path.join(__dirname, '../bundle/command.cjs');
const cacheFile = `${filename}.cache`;

const source = fs.readFileSync(filename, 'latin1');
const cachedData = fs.existsSync(cacheFile) ? fs.readFileSync(cacheFile) : undefined;
const script = new vm.Script(source, { filename, cachedData });
const command = {} as typeof import('./main.js', { with: { 'resolution-mode': 'import' }});
script.runInThisContext()(command, require, filename);

// Worker threads start from this file.
if (require.main === module) command.serveTasks();

export = { ...command, saveBytecode: (): void => fs.writeFileSync(cacheFile, script.createCachedData()) };
