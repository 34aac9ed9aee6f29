import type { Block } from '../../bytes/block.js';
import { StencilMemory } from '../../stencil/memory.js';
import type { Editor } from '../rewrite/editor.js';
import { Lesson, type Proviso } from './lesson.js';

/** How one kind of input is repeated. */
export interface Course {
  /** Takes the record that a thorough lesson watched as the pattern for the next. Returns its provisos if it could. */
  learn(memory: StencilMemory, lesson: Lesson): Proviso[] | undefined;
  /** Converts records that fit, and moves on past them. Returns true if it is only unsure of the next. */
  run(memory: StencilMemory, block: Block): boolean;
  /** Is shown that record once the plans have converted it. */
  review?(memory: StencilMemory, lesson: Lesson): void;
}

// The lane keeps an account, in the time that the plans take for a record, and rests whenever it is in debt.
const RUN_COST = 2;
const REVIEW_COST = 10;
const LESSON_COST = 200;
const OPENING_CREDIT = 1500;
const MOST_CREDIT = 50_000;
/** The first rest lets a small input finish without any of this. */
const FIRST_REST = 128;
const LONGEST_REST = 1 << 17;

/**
 * Hands runs of like records to the stencil kernel. It is a cache and no second engine: all that it writes is what
 * the plans wrote for an earlier record, with other digits. The output is the same without it.
 */
export class FastLane {
  private readonly editor: Editor;
  private readonly course: Course;
  private block: Block | undefined;
  private memory: StencilMemory | undefined;
  /** Set while the memory holds this lane's stencils. */
  private provisos: Proviso[] | undefined;
  private credit = OPENING_CREDIT;
  /** How many records to leave to the plans before trying again. */
  private resting = FIRST_REST;
  private rest = FIRST_REST;
  /** Runs in a row that got nowhere. One odd record is no reason to give up the stencils, but two are. */
  private stalls = 0;

  private constructor(editor: Editor, course: Course) {
    this.editor = editor;
    this.course = course;
  }

  /** Nothing where stencils cannot repeat what the editor does: they know of no observer and no carry from a fraction. */
  static over(course: Course, editor: Editor): FastLane | undefined {
    const { job, observer } = editor;
    return observer || job.conversion.shift?.nanos ? undefined : new FastLane(editor, course);
  }

  /** Call at the start of a block, once its records are loaded. It may convert any number of them. */
  enter(block: Block): void {
    this.block = block;
    this.memory = undefined;
    this.proceed();
  }

  /** Call after each record that the plans have converted. It may convert any number of the next. */
  proceed(): void {
    if (this.resting > 0) this.resting--;
    else this.attempt();
  }

  private attempt(): void {
    const { editor, block } = this;
    if (editor.lesson) this.conclude(editor.lesson);
    this.memory ??= StencilMemory.of(block as Block);
    const { memory } = this;
    if (memory === undefined || this.credit < 0) {
      this.rest = memory ? Math.min(this.rest * 4, LONGEST_REST) : LONGEST_REST;
      this.resting = this.rest;
      this.credit = OPENING_CREDIT;
      return;
    }
    if (!editor.inRange) return;
    if (memory.owner !== this || !this.provisos?.every(({ resolver, dated }) => resolver.dated === dated)) {
      editor.lesson = new Lesson(editor, true);
      return;
    }

    let done = 0;
    let unsure = false;
    do {
      unsure = this.course.run(memory, block as Block);
      done += memory.records;
      editor.stats.lines += memory.records;
    } while (memory.full);
    this.credit = Math.min(this.credit + done - RUN_COST, MOST_CREDIT);
    if (this.credit === MOST_CREDIT) this.rest = FIRST_REST;
    this.stalls = done > 0 || unsure ? 0 : this.stalls + 1;
    if (unsure || this.stalls > 1) editor.lesson = new Lesson(editor, !unsure);
  }

  private conclude(lesson: Lesson): void {
    const memory = this.memory as StencilMemory;
    this.editor.lesson = undefined;
    this.credit -= lesson.thorough && lesson.examples.length > 0 ? LESSON_COST : REVIEW_COST;
    if (!lesson.clean) return;
    if (lesson.thorough) {
      memory.owner = this;
      this.stalls = 0;
      this.provisos = this.course.learn(memory, lesson);
    } else {
      this.course.review?.(memory, lesson);
    }
  }
}
