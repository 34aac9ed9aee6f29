import { type ByteSet, SPACE_BYTES, TAB, WORD } from '../../bytes/ascii.js';
import type { Block } from '../../bytes/block.js';
import type { CsvLocator } from '../../locate/csv.js';
import { BARE_VALUE_STOPS, type JsonLocator } from '../../locate/json.js';
import type { JsonPath } from '../../locate/json-paths.js';
import type { Records } from '../../locate/lines.js';
import type { Skeleton, StencilMemory, ValueRules } from '../../stencil/memory.js';
import type { Editor } from '../rewrite/editor.js';
import { type Course, FastLane } from './fast-lane.js';
import type { Example, Lesson, Proviso } from './lesson.js';

/** Taking a record apart needs objects for each of its values, so a huge one is no pattern. */
const LONGEST_PATTERN = 16 << 10;

/** A value, with its quotes, that could be any other without a change to what is done with its record. */
interface FreeValue {
  readonly start: number;
  readonly end: number;
  /** Any other, that is, which does not start as a stamp could. */
  readonly guarded?: boolean;
}

/** The fast lane's way through CSV and JSON Lines: records that differ only in their stamps and their free values. */
class RecordCourse implements Course {
  private readonly editor: Editor;
  private readonly records: Records;
  private readonly rules: ValueRules;
  private readonly freeValues: (stamps: readonly Example[]) => FreeValue[];

  /** `freeValues` gives those of the current record. */
  constructor(editor: Editor, records: Records, rules: ValueRules, freeValues: RecordCourse['freeValues']) {
    this.editor = editor;
    this.records = records;
    this.rules = rules;
    this.freeValues = freeValues;
  }

  learn(memory: StencilMemory, lesson: Lesson): Proviso[] | undefined {
    const { editor, records } = this;
    const { bytes } = editor;
    const record = bytes.subarray(records.start, records.end);
    if (record.length > LONGEST_PATTERN) return undefined;
    // A run counts a line for each record, and ends each with the example's line end.
    if (record.includes('\n') || record.includes('\r') || records.next === records.end) return undefined;

    const holes = [
      ...this.freeValues(lesson.examples).map(({ start, end, guarded }) => ({
        start,
        end,
        next: guarded ? ('guarded' as const) : ('value' as const),
      })),
      ...lesson.examples.map(({ start, end }, slot) => ({ start, end, next: slot })),
    ].sort((a, b) => a.start - b.start);
    const skeleton: Skeleton = [...holes, { start: records.next, next: undefined }].map(({ start, next }, i) => ({
      fixed: bytes.subarray(holes[i - 1]?.end ?? records.start, start),
      next,
    }));
    return memory.setSkeleton(skeleton, this.rules) ? lesson.store(memory, editor.firstEdit) : undefined;
  }

  run(memory: StencilMemory, block: Block): boolean {
    const { editor, records } = this;
    memory.runRecords(editor.edits, editor.job.maxRecord, records.next, block.end);
    if (memory.records > 0) {
      editor.stats.converted += memory.collect(editor.edits);
      records.skipTo(memory.next);
    }
    return false;
  }
}

/** A lane for rows. The cells of the columns that are not `read` may hold anything. */
export function csvLane(
  editor: Editor,
  rows: CsvLocator,
  delimiter: number,
  read: readonly number[],
): FastLane | undefined {
  // With such a delimiter, a stamp's digits would decide where its cell ends.
  if (WORD[delimiter] === 1) return undefined;
  const rules = { bareStops: `${String.fromCharCode(delimiter)}"\r\n`, quotedStops: '"\r\n', leastLength: 0 };
  const freeCells = (): FreeValue[] =>
    [...Array(rows.count).keys()]
      .filter((cell) => !read.includes(cell))
      .map((cell) => ({ start: rows.cellStart(cell), end: rows.cellEnd(cell) }));
  return FastLane.over(new RecordCourse(editor, rows, rules, freeCells), editor);
}

/**
 * A lane for JSON Lines. Values that are not wanted may be anything; those at a path that is `stampless`,
 * where only unmistakable stamps count, may be anything that starts unlike one.
 */
export function jsonLane(
  editor: Editor,
  lines: Records,
  locator: JsonLocator,
  stampless: (path: JsonPath) => boolean,
): FastLane | undefined {
  const { formats } = editor.job;
  const { named } = formats.settings;
  const { first } = formats.reader('value', { forms: [] });
  const guard: ByteSet = first.map((starts, byte) => (starts || byte === TAB || SPACE_BYTES.includes(byte) ? 1 : 0));
  const rules = { bareStops: BARE_VALUE_STOPS, quotedStops: '"\\\r\n', leastLength: 1, guard };
  const freeValues = (stamps: readonly Example[]): FreeValue[] =>
    locator.scalarsOf(lines.start, lines.end).flatMap(({ start, end, path }) => {
      if (!path?.wanted) return [{ start, end }];
      // A named format may read a bare number too, and the guard is only for strings.
      const free =
        named.length === 0 && stampless(path) && !stamps.some((stamp) => stamp.start >= start && stamp.end <= end);
      return free ? [{ start, end, guarded: true }] : [];
    });
  return FastLane.over(new RecordCourse(editor, lines, rules, freeValues), editor);
}
