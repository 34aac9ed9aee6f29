import { NOTHING } from '../bytes/ascii.js';
import type { Block } from '../bytes/block.js';
import { Framer, slices } from '../locate/framer.js';
import type { OrderEvidence } from './date-order.js';
import type { Finding, Findings, InputShape, Structure } from './findings.js';
import type { InputFormats } from './formats/input-formats.js';

/** What a survey needs to know of a job. */
export interface SurveySettings {
  readonly source: string;
  readonly structure: Structure;
  readonly formats: InputFormats;
  readonly maxRecord: number;
  /** The value of `--delta-by`. */
  readonly deltaKey: string | undefined;
  /** Records may be left out or compared, so each has to be seen whole. */
  readonly needsRecords: boolean;
  /** The result depends on a stamp's date, so a time of day must not be given a wrong one. */
  readonly needsDate: boolean;
}

/** A place that seems to hold stamps, before the order of day and month is known. */
export interface Candidate {
  readonly finding: Finding | null;
  readonly evidence: OrderEvidence;
  /** It may be no more than a banner, so a date in doubt here does not stop a live input. */
  readonly tentative?: boolean;
}

/** What a sampler adds to the findings, besides what each place holds. */
export type Conclusions = Pick<Findings, 'joins' | 'untouched' | 'primary' | 'everyDate' | 'prose' | 'context'>;

export const SAMPLED_RECORDS = 1000;
const SAMPLED_BYTES = 1 << 20;

/**
 * Counts what the first thousand records hold at each place, or those that start in the first mebibyte. Past those it
 * looks only for what settles an order of day and month. Its input may be cut anywhere.
 */
export abstract class Sampler {
  /** A record is longer than the limit. The conversion will stop there, so nothing after it matters. */
  overlong = false;
  protected ended = false;
  private readonly framer: Framer;
  private recordsLeft: number;
  private bytesLeft = SAMPLED_BYTES;

  constructor(
    protected readonly settings: SurveySettings,
    { lineEnd, document }: Pick<InputShape, 'lineEnd' | 'document'>,
    mostRecords = SAMPLED_RECORDS,
  ) {
    this.framer = new Framer(lineEnd, document !== undefined);
    this.recordsLeft = mostRecords;
  }

  /** It has seen as many records as it wants. */
  get full(): boolean {
    return this.recordsLeft <= 0 || this.bytesLeft <= 0;
  }

  /** Nothing in the records so far depends on what it decides. */
  abstract get harmless(): boolean;

  /** Some stamp so far would come out differently for what later lines show about its surroundings. */
  get needsContext(): boolean {
    return false;
  }

  abstract candidates(): ReadonlyMap<string, Candidate>;

  /** Whether the run fails if the dates at a place leave their order open. */
  mayRefuse(_place: string): boolean {
    return true;
  }

  /** Gives the notes that are due when findings are handed out. */
  abstract conclude(): Conclusions;

  add(chunk: Uint8Array): void {
    for (const slice of slices(chunk)) this.frame(slice, false);
  }

  end(): void {
    this.frame(NOTHING, true);
  }

  /** Goes through a block's whole records, and returns where the unfinished last one starts. */
  protected abstract take(block: Block, final: boolean): number;

  protected countRecord(length: number): void {
    this.recordsLeft--;
    this.bytesLeft -= length;
  }

  private frame(chunk: Uint8Array, final: boolean): void {
    if (this.overlong) return;
    const { framer } = this;
    const block = framer.frame(chunk, final);
    this.ended = final;
    if (block) framer.keep(block, this.take(block, final));
    this.overlong = framer.rest.length > this.settings.maxRecord + 1;
  }
}
