import { TsconvError } from '../base/errors.js';
import { split2 } from '../base/libraries.js';
import { Source } from '../files/input/source.js';
import { Decoder } from '../stream/decoder.js';

const LONGEST_VALUE = 1 << 20;

/** The lines of standard input, in the batches that they arrive in. */
export async function* inputLines(): AsyncGenerator<string[]> {
  const source = new Source('-');
  const decoder = new Decoder(source.name, undefined);
  const lines: string[] = [];
  const splitter = split2()(/\r\n|\n|\r(?=[^\n])/, (line: string) => void lines.push(line), {
    maxLength: LONGEST_VALUE,
  });
  const ended = new Promise((resolve) =>
    splitter
      .on('close', resolve)
      .on('error', () => {})
      .resume(),
  );
  try {
    for await (const chunk of source.chunks()) {
      splitter.write(decoder.decode(chunk));
      yield lines.splice(0);
      if (splitter.errored) {
        throw new TsconvError(
          'LIMIT',
          'stdin: a value is longer than the limit of 1 MiB; to convert the stamps in a text, leave out the command',
        );
      }
    }
    splitter.end(decoder.end());
    await ended;
    yield lines;
  } finally {
    source.close();
  }
}
