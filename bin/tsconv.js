#!/usr/bin/env node
// This is CommonJS, as the package.json beside it says, because Node starts an ES module later.
const { runCommand } = require('../dist/cli/load.cjs');

// All output is written synchronously, so nothing is cut off by not waiting for threads and pipes to wind down.
runCommand(process.argv.slice(2)).then((code) => process.exit(code));
