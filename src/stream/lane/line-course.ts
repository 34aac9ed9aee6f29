import { EDIT } from '../../bytes/edits.js';
import type { Lines } from '../../locate/lines.js';
import type { TextLocator } from '../../locate/text.js';
import type { Reader } from '../../plan/reader.js';
import type { StencilMemory } from '../../stencil/memory.js';
import { areSettled, chooseWidths, type Placed, type Widths } from '../../stencil/neighbours.js';
import type { Editor } from '../rewrite/editor.js';
import type { Course } from './fast-lane.js';
import type { Example, Lesson, Proviso } from './lesson.js';

/** Fills the delta column of a line that a run converted. Without `seconds` the line has no stamp. */
export type ColumnFiller = (column: number, seconds: number | undefined, nanos: number) => void;

/** The fast lane's way through free text: lines with one stamp each, found by its anchor or at a steady place. */
export class LineCourse implements Course {
  private readonly editor: Editor;
  private readonly lines: Lines;
  private readonly locator: TextLocator<Reader>;
  private readonly firstOnly: boolean;
  private readonly fillColumn: ColumnFiller | undefined;
  // Of the stamp that the stencil was cut from.
  private origin = 0;
  private length = 0;
  private steady = false;
  private widths: Widths = { left: 0, right: 0 };

  constructor(
    editor: Editor,
    lines: Lines,
    locator: TextLocator<Reader>,
    firstOnly: boolean,
    fillColumn?: ColumnFiller,
  ) {
    this.editor = editor;
    this.lines = lines;
    this.locator = locator;
    this.firstOnly = firstOnly;
    this.fillColumn = fillColumn;
  }

  learn(memory: StencilMemory, lesson: Lesson): Proviso[] | undefined {
    const { editor, locator, firstOnly } = this;
    const [example] = lesson.examples;
    const column = this.fillColumn !== undefined;
    const placed = this.place(example);
    const { anchor, start, end, lineStart } = placed;
    // Where a steady place counts, every line has to be tried there, whatever else it has.
    const steady = locator.search.steady !== undefined;
    const found = steady ? example.reader !== locator.search.anywhere : anchor >= start && anchor < end;
    if (lesson.examples.length > 1 || !found) return undefined;

    this.origin = example.input?.origin ?? 0;
    this.length = end - start;
    this.steady = steady;
    this.widths = chooseWidths(placed, locator.anchors, steady);
    const anchorless = steady || locator.search.wholeLine !== undefined;
    memory.setLinePlan({
      offset: start - (steady ? lineStart : anchor),
      steady,
      anchorless,
      ...this.widths,
      column,
      firstOnly,
    });
    return lesson.store(memory, editor.firstEdit + (column ? EDIT : 0));
  }

  run(memory: StencilMemory): boolean {
    const { editor, lines, fillColumn } = this;
    const { edits } = editor;
    const unsure = memory.runLines(
      edits,
      editor.job.maxRecord,
      lines.next,
      lines.address(),
      this.locator.skipTo(lines.next),
    );
    const { records, times } = memory;
    if (records === 0) return unsure;

    let edit = edits.length;
    editor.stats.converted += memory.collect(edits) - (fillColumn ? records : 0);
    lines.skipTo(memory.next);
    this.locator.skipTo(memory.next);
    for (let i = 0; fillColumn !== undefined && i < records; i++) {
      const elapsed = times[2 * i];
      fillColumn(edit, elapsed < 0 ? undefined : this.origin + elapsed, times[2 * i + 1]);
      edit += elapsed < 0 ? EDIT : 2 * EDIT;
    }
    return unsure;
  }

  /** If the plans made of the stamp just what the run would have, these surroundings are harmless from now on. */
  review(memory: StencilMemory, { examples: [example, other] }: Lesson): void {
    const { start, end, seconds } = example;
    const agrees =
      start === memory.stoppedAt &&
      end - start === this.length &&
      seconds === this.origin + memory.times[2 * memory.records];
    if (agrees && !other && areSettled(this.place(example), this.locator.anchors, this.steady, this.widths)) {
      memory.admitSurroundings();
    }
  }

  private place({ start, end }: Example): Placed {
    const { editor, lines, locator } = this;
    const lineEnd = Math.max(lines.next - 1, lines.end);
    return {
      bytes: editor.bytes,
      lineStart: lines.start,
      lineEnd,
      start,
      end,
      anchor: locator.anchorFrom(lines.start),
    };
  }
}
