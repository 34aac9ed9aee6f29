// The entry of the server inside the extension: `tsconv lsp`, with the arguments that the client adds.
import { finishCompiling, runCommand } from 'tsconv/cli/main.js';

const USAGE_ERROR = 2;
const args = ['lsp', ...process.argv.slice(2)];
process.on('exit', finishCompiling);

// A fault in the defaults file goes to standard error, which the client shows. Until it is mended, do without the file.
const code = await runCommand(args);
process.exit(code === USAGE_ERROR ? await runCommand([...args, '--no-config']) : code);
