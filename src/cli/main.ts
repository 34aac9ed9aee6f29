import { messageOf, TsconvError } from '../base/errors.js';
import { ReaderGone } from '../files/sink.js';
import { readArguments } from './arguments.js';
import { complete } from './commands/completion.js';
import { RUNNERS } from './commands/index.js';
import { applyDefaults } from './defaults.js';
import { fullHelp, shortHelp, version } from './help.js';
import { exitCodeOf } from './reporter.js';
import { isTerminal, print, silenceNotes, tell } from './terminal.js';

export { serveTasks } from '../files/threads/worker.js';

async function main(args: string[]): Promise<number> {
  if (args[0] === '--get-yargs-completions') return complete(args.slice(1));

  const { name, command, operands, flags } = readArguments(args);
  if (flags.help || flags.version || (args.length === 0 && isTerminal(0))) {
    print(flags.help ? await fullHelp(name, command) : flags.version ? version() : shortHelp());
    return 0;
  }
  // `config` works on the defaults; and `completion` runs as a shell starts, in whatever folder that may be.
  const settings = name === 'config' || name === 'completion' ? { flags, formats: {} } : applyDefaults(command, flags);
  if (settings.flags.quiet) silenceNotes();
  return RUNNERS[name || 'filter']({ operands, ...settings });
}

function explain(error: unknown): number {
  if (error instanceof ReaderGone) return 0;
  if (!(error instanceof TsconvError)) {
    tell(`internal error: ${messageOf(error)}; please report it, with the command and if you can the input`);
    return 2;
  }
  tell(error.message);
  return exitCodeOf(error.code);
}

/** Runs a command line, and returns its exit code. */
export function runCommand(args: string[]): Promise<number> {
  return main(args).catch(explain);
}
