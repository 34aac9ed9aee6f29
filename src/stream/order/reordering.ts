import { usageError } from '../../base/errors.js';
import type { DocumentKind } from '../../detect/findings.js';
import type { OutputState } from '../encoder.js';
import type { Engine } from '../engine.js';
import type { Batch } from './batch.js';
import { DeferredDeltas } from './deferred-deltas.js';

/** What the inputs of a sort or a merge share: one header, and one series of deltas. */
export class Reordering {
  private readonly deltas = new DeferredDeltas();
  /** That of the first table. */
  private header: Buffer | undefined;

  constructor(private readonly name: '--sort' | 'merge') {}

  /** For the next input's engine, which then writes no UTF-16, no byte-order mark and no second header. */
  get outputState(): OutputState {
    return { utf16: undefined, header: this.header };
  }

  /** Call before an engine is given any input. */
  admit(engine: Engine): void {
    this.deltas.defer(engine);
  }

  /** Call after each piece of an engine's output. It refuses records that cannot stand among the others. */
  check({ findings, pass, job, head }: Engine): void {
    if (findings?.document) {
      const remedy = `write it so with \`jq -c '${jqFilterFor(findings.document, head.contents())}'\``;
      throw usageError(`${job.source}: --sort needs JSON with one record on each line; ${remedy}`);
    }
    const header = pass?.header;
    this.header ??= header;
    // Logs of any shape may be merged, so one that only looks like a table keeps its own header.
    const mayDiffer = this.name === 'merge' && !findings?.structure.treatment.strict;
    if (!header || mayDiffer || this.header?.equals(header)) return;
    const remedy = `use ${this.name} only on tables that match, or add --text`;
    throw usageError(`${job.source} has other columns than the table before it; ${remedy}`);
  }

  /** The text of the next batch of the output. */
  textOf(batch: Batch): Buffer {
    return this.deltas.fill(batch.text.contents());
  }
}

/** The jq filter that gives a document's records. A single object has them in an array under some key. */
function jqFilterFor(document: DocumentKind, head: Buffer): string {
  if (document !== 'object') return document === 'array' ? '.[]' : '.';
  const key = /^[^{]*\{[^{[]*"([A-Za-z_]\w*)"\s*:\s*\[\s*\{/.exec(head.toString('latin1'))?.[1];
  return `.${key ?? 'KEY'}[]`;
}
