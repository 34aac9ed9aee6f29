import { ByteBuffer } from '../../bytes/byte-buffer.js';
import type { Findings } from '../../detect/findings.js';
import type { HeldTime } from '../../time/instant.js';
import type { Engine } from '../engine.js';
import { Deltas } from '../rewrite/deltas.js';
import { NULL } from '../rewrite/json/additions.js';
import { csvSpecials, quoteCsv, quoteJson } from '../rewrite/quoting.js';
import type { Series } from '../rewrite/series.js';
import { Placeholders } from './placeholders.js';

/** Writes the delta of one place in one input. Returns how many bytes after the placeholder go with it. */
type Filler = (out: ByteBuffer, time: HeldTime, key: string | undefined) => number;

/**
 * Deltas for records that change their order. The engines leave a placeholder where each delta goes, which travels
 * with its record and is filled in once the order is known.
 */
export class DeferredDeltas {
  private readonly placeholders = new Placeholders();
  private readonly fillers: Filler[] = [];
  /** The series of the output, by their names in the inputs. */
  private readonly series = new Map<string | undefined, Series>();
  private main: Series | undefined;
  private readonly out = new ByteBuffer();

  /** Makes an engine leave placeholders. A delta between two stamps of one record needs none. */
  defer(engine: Engine): void {
    const { delta, charset } = engine.job;
    if (delta === undefined || delta.since !== undefined) return;
    const deltas = new Deltas(delta, charset);
    const ids = new Map<string | undefined, number>();
    engine.deferDeltas((out, series, time, key) => {
      const name = series.label?.[1];
      let id = ids.get(name);
      if (id === undefined) {
        id = this.fillers.push(createFiller(engine, deltas, this.join(series, ids.size === 0))) - 1;
        ids.set(name, id);
      }
      this.placeholders.write(out, id, time, key);
    });
  }

  /** The next whole records of the output, with their deltas. The result is good until the next call. */
  fill(text: Buffer): Buffer {
    const { placeholders, fillers, out } = this;
    if (fillers.length === 0) return text;
    let done = 0;
    out.length = 0;
    while (placeholders.find(text, done)) {
      out.append(text.subarray(done, placeholders.start));
      done = placeholders.end + fillers[placeholders.id](out, placeholders.time, placeholders.key);
    }
    out.append(text.subarray(done));
    return out.contents();
  }

  /** Places of one name share a series. So does the first place of every input, whatever each calls its time. */
  private join(own: Series, isFirst: boolean): Series {
    const name = own.label?.[1];
    this.main ??= own;
    const shared = this.series.get(name) ?? (isFirst ? this.main : own);
    this.series.set(name, shared);
    return shared;
  }
}

function createFiller({ findings }: Engine, deltas: Deltas, series: Series): Filler {
  const { structure, table } = findings as Findings;
  const beside = structure.treatment.delta === 'beside';
  const specials = table && beside ? csvSpecials(table.delimiter) : undefined;
  const inJson = structure.kind === 'json' && beside;
  return (out, time, key) => {
    const start = out.length;
    if (!deltas.append(out, series, time, key)) return 0;
    if (specials) quoteCsv(out, start, specials);
    if (inJson && !deltas.numeric) quoteJson(out, start);
    // In JSON a placeholder is followed by the `null` that stands for no delta.
    return inJson ? NULL.length : 0;
  };
}
