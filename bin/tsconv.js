#!/usr/bin/env node
import { createRequire } from 'node:module';

const { runCommand } = createRequire(import.meta.url)('../dist/cli/load.cjs');

// All output is written synchronously, so nothing is cut off by not waiting for threads and pipes to wind down.
process.exit(await runCommand(process.argv.slice(2)));
