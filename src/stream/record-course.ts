import type { Block } from '../bytes/block.js';
import type { Records } from '../locate/lines.js';
import type { Skeleton, StencilMemory, ValueRules } from '../stencil/memory.js';
import type { Editor } from './editor.js';
import type { Course } from './fast-lane.js';
import type { Lesson, Proviso } from './lesson.js';

/** A value, with its quotes, that could be any other without a change to what is done with its record. */
export interface FreeValue {
  readonly start: number;
  readonly end: number;
  /** Any other, that is, which does not start as a stamp could. */
  readonly guarded?: boolean;
}

/** The fast lane's way through CSV and JSON Lines: records that differ only in their stamps and their free values. */
export class RecordCourse implements Course {
  private readonly editor: Editor;
  private readonly records: Records;
  private readonly rules: ValueRules;
  private readonly freeValues: () => FreeValue[];

  /** `freeValues` gives those of the current record. */
  constructor(editor: Editor, records: Records, rules: ValueRules, freeValues: () => FreeValue[]) {
    this.editor = editor;
    this.records = records;
    this.rules = rules;
    this.freeValues = freeValues;
  }

  learn(memory: StencilMemory, lesson: Lesson): Proviso[] | undefined {
    const { editor, records } = this;
    const { bytes } = editor;
    const record = bytes.subarray(records.start, records.end);
    // A run counts a line for each record, and ends each with the example's line end.
    if (record.includes('\n') || record.includes('\r') || records.next === records.end) return undefined;

    const holes = [
      ...this.freeValues().map(({ start, end, guarded }) => ({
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
