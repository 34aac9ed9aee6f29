import type { Reader } from '../../plan/reader.js';
import type { Resolver } from '../../plan/resolver.js';
import { cutInput } from '../../stencil/input-side.js';
import type { StencilMemory } from '../../stencil/memory.js';
import { cutOutput, surround } from '../../stencil/output-side.js';
import { type Side, WIDEST } from '../../stencil/stencil.js';
import { MOST_STENCILS } from '../../stencil/structures.js';
import type { Editor } from '../rewrite/editor.js';

/** A stamp that the plans converted while a lesson watched. */
export interface Example {
  readonly reader: Reader;
  readonly start: number;
  readonly end: number;
  readonly seconds: number;
  /** Only in a thorough lesson: its two sides, and its result as the writer wrote it. */
  readonly input?: Side;
  readonly output?: Side;
  readonly result?: Buffer;
}

/** A year that was inferred holds only while the resolver's clock stays where it was. */
export interface Proviso {
  readonly resolver: Resolver;
  readonly dated: Resolver['dated'];
}

/** Watches one record go through the plans, so that stencils can be cut from it. */
export class Lesson {
  readonly examples: Example[] = [];
  /** Cutting takes as long as converting a hundred stamps, so a lesson that only checks surroundings does not. */
  readonly thorough: boolean;
  private readonly editor: Editor;
  private readonly badBefore: number;

  constructor(editor: Editor, thorough: boolean) {
    this.editor = editor;
    this.thorough = thorough;
    this.badBefore = editor.stats.bad;
  }

  /** Whether the record was converted without a hitch. */
  get clean(): boolean {
    const { editor, examples } = this;
    return (
      editor.keeps && editor.stats.bad === this.badBefore && examples.length > 0 && examples.length <= MOST_STENCILS
    );
  }

  /** Called just after a stamp has been read and written. */
  note(reader: Reader, start: number, end: number): void {
    const { bytes, writer, edits, textStart, job } = this.editor;
    const { stamp } = reader.resolver;
    const example = { reader, start, end, seconds: stamp.seconds };
    if (this.examples.length > MOST_STENCILS) return;
    if (!this.thorough || end - start > WIDEST) {
      this.examples.push(example);
      return;
    }
    const input = cutInput(reader, bytes, start, end, job.conversion.shift?.seconds ?? 0);
    const result = Buffer.from(edits.text.contents(textStart));
    this.examples.push({ ...example, input, result, output: input && writer && cutOutput(writer, stamp) });
  }

  /**
   * Stores a stencil for each example, from the record's edits starting at `firstEdit`. Returns their provisos,
   * or nothing if some stamp or edit is of a kind that a stencil cannot repeat.
   */
  store(memory: StencilMemory, firstEdit: number): Proviso[] | undefined {
    const { editor, examples } = this;
    const { writer, job } = editor;
    const edits = editor.edits.since(firstEdit);
    for (const [slot, { start, end, input, output, result }] of examples.entries()) {
      // A stamp's edits lie end to end within its quotes. They may add quotes, colours or a note.
      const from = edits[0]?.from <= end + 1 ? edits[0].from : start;
      let to = from;
      const parts: Buffer[] = [];
      for (; edits[0]?.from === to && to <= end + 1; edits.shift()) {
        to = edits[0].to;
        parts.push(edits[0].text);
      }
      const text = Buffer.concat(parts);
      const at = result && output ? text.indexOf(result) : -1;
      const sound = writer ? at >= 0 && at === text.lastIndexOf(result as Buffer) : text.length === 0;
      if (!input || !sound || from < start - 1 || to > end + 1 || text.length > WIDEST) return undefined;

      // A record's first stamp is the one that `--since` and `--until` judge.
      const since = slot === 0 && job.since ? job.since.seconds + 1 : -Infinity;
      const until = slot === 0 && job.until ? job.until.seconds : Infinity;
      const first = Math.max(input.from, output?.from ?? -Infinity, since);
      const last = Math.min(input.until, output?.until ?? Infinity, until);
      if (first >= last) return undefined;
      const whole = output && surround(output, text.subarray(0, at), text.subarray(at + output.bytes.length));
      memory.setStencil(slot, { input, output: whole, editFrom: from - start, editTo: to - start }, first, last);
    }
    if (edits.length > 0) return undefined;
    return examples.map(({ reader: { resolver } }) => ({ resolver, dated: resolver.dated }));
  }
}
