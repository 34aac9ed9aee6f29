import { messageOf, TsconvError } from '../base/errors.js';
import { ReaderGone } from '../files/sink.js';
import { readArguments } from './arguments.js';
import { applyDefaults } from './defaults.js';
import { exitCodeOf } from './reporter.js';
import { isTerminal, print, tell } from './terminal.js';

async function main(args: string[]): Promise<number> {
  if (args[0] === '--get-yargs-completions') return (await import('./commands/completion.js')).complete(args.slice(1));

  const { name, command, operands, flags } = readArguments(args);
  if (flags.help || flags.version || (args.length === 0 && isTerminal(0))) {
    const { fullHelp, shortHelp, version } = await import('./help.js');
    print(flags.help ? await fullHelp(name, command) : flags.version ? version() : shortHelp());
    return 0;
  }
  // `config` works on the defaults, so it is given the flags as they were typed.
  const settings = name === 'config' ? { flags, formats: {} } : applyDefaults(command, flags);
  return (await command.load()).run({ operands, ...settings });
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

// All output is written synchronously, so nothing is cut off by not waiting for threads and pipes to wind down.
process.exit(await main(process.argv.slice(2)).catch(explain));
