import { usageError } from '../../base/errors.js';
import type { DocumentKind } from '../../detect/findings.js';
import { Encoder, type OutputState } from '../encoder.js';
import type { Engine } from '../engine.js';
import type { EntryKeys } from './batcher.js';
import { DeferredDeltas } from './deferred-deltas.js';

/** What the inputs of a sort, a merge or a split share: one header, one encoding, and one series of deltas. */
export class Reordering {
  private readonly deltas = new DeferredDeltas();
  /** How many rows stand above the records of the inputs that are split. */
  private splitRows: number | undefined;
  /** The input whose encoding and byte-order mark the output has. Without one it is UTF-8. */
  private model: Engine | undefined;
  /** For the inputs' engines, which then write no UTF-16, no byte-order mark and no second header. */
  readonly outputState: { -readonly [Key in keyof OutputState]: OutputState[Key] } = { utf16: undefined };

  constructor(
    private readonly name: '--sort' | '--split' | 'merge',
    private readonly keys: EntryKeys,
  ) {}

  /** How many rows at the top of the output each of its parts starts with. */
  get headerRows(): number {
    return this.splitRows ?? 0;
  }

  /** Call before an engine is given any input. */
  admit(engine: Engine): void {
    this.deltas.defer(engine);
  }

  /** Call after each piece of an engine's output. It refuses records that cannot stand among the others. */
  check({ findings, pass, job, head, stats }: Engine): void {
    const name = this.keys.names ? '--split' : this.name;
    if (findings?.document) {
      const remedy = `write it so with \`jq -c '${jqFilterFor(findings.document, head.contents())}'\``;
      throw usageError(`${job.source}: ${name} needs JSON with one record on each line; ${remedy}`);
    }
    const header = pass?.header;
    this.outputState.header ??= header;
    if (this.keys.names && stats.converted > 0) this.checkSplit(job.source, findings?.table?.leadingRows ?? 0);
    // Logs of any shape may be merged, so one that only looks like a table keeps its own header.
    const mayDiffer = name === 'merge' && !findings?.structure.treatment.strict;
    if (!header || mayDiffer || header.equals(this.outputState.header as Uint8Array)) return;
    const remedy = `use ${name} only on tables that match, or add --text`;
    throw usageError(`${job.source} has other columns than the table before it; ${remedy}`);
  }

  private checkSplit(source: string, rows: number): void {
    this.splitRows ??= rows;
    if (rows > 0 === this.splitRows > 0) return;
    const remedy = 'split the inputs one by one, or add --text';
    throw usageError(`${source} has ${rows > 0 ? 'a' : 'no'} header, unlike the input before it; ${remedy}`);
  }

  /** The next whole records of the output, with their deltas. The result is good until the next call. */
  fill(text: Buffer): Buffer {
    return this.deltas.fill(text);
  }

  /** Gives the output the encoding of an input, unless an earlier one has. Returns the one that has. */
  encodeLike(engine: Engine): Engine {
    this.model ??= engine;
    return this.model;
  }

  /** For a file of the output, or for the `rest` of one. Nothing if no input has set the encoding. */
  encoder(rest = false): Encoder | undefined {
    const { model } = this;
    return model && new Encoder(model.decoder, model.job.charset, rest ? { utf16: model.decoder.utf16 } : undefined);
  }
}

/** The jq filter that gives a document's records. A single object has them in an array under some key. */
function jqFilterFor(document: DocumentKind, head: Buffer): string {
  if (document !== 'object') return document === 'array' ? '.[]' : '.';
  const key = /^[^{]*\{[^{[]*"([A-Za-z_]\w*)"\s*:\s*\[\s*\{/.exec(head.toString('latin1'))?.[1];
  return `.${key ?? 'KEY'}[]`;
}
