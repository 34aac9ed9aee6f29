import type { Block } from '../bytes/block.js';
import type { Table, TableRequest } from '../locate/csv-header.js';
import type { LineEnd } from '../locate/lines.js';
import type { SteadyPlace } from '../locate/steady-place.js';
import type { OrderEvidence } from './date-order.js';
import type { Finding } from './formats.js';

export interface TextStructure {
  readonly kind: 'text';
  readonly regex: RegExp | undefined;
  readonly first: boolean;
  /** No flag or extension says that the input is text, so it may turn out to be CSV or JSON. */
  readonly sniff?: boolean;
}

interface RecordStructure {
  /** The input itself showed this structure. What a search of it as text would find is still converted. */
  readonly sniffed?: boolean;
}

export interface CsvStructure extends RecordStructure, TableRequest {
  readonly kind: 'csv';
}

export interface JsonStructure extends RecordStructure {
  readonly kind: 'json';
  readonly fields: readonly string[];
}

/** How stamps are to be found. */
export type Structure = TextStructure | CsvStructure | JsonStructure;

/** JSON whose records are not lines: a top-level array, several objects one after another, or a single object. */
export type DocumentKind = 'array' | 'objects' | 'object';

/** All that looking ahead has learnt about one input. It is plain data, so that worker threads can be given it. */
export interface Findings {
  /** The job's structure, or the one that was sniffed in its place. */
  readonly structure: Structure;
  readonly lineEnd: LineEnd;
  readonly table?: Table;
  readonly document?: DocumentKind;
  /** In text, the one place where doubtful stamps count. */
  readonly steady?: SteadyPlace;
  /** By column index or field path; text has the one name `TEXT`. `null` says that a place holds no stamps. */
  readonly places: ReadonlyMap<string, Finding | null>;
}

export const TEXT = '';

/** A place that seems to hold stamps, before the order of day and month is known. */
export interface Candidate {
  readonly finding: Finding | null;
  readonly evidence: OrderEvidence;
  readonly steady?: SteadyPlace;
  /** It may be no more than a banner, so a date in doubt here does not stop a live input. */
  readonly tentative?: boolean;
}

/** Counts what the first records hold at each place. Past those it looks only for what settles the order. */
export interface Sampler {
  /** Returns where the block's unfinished last record starts. */
  add(block: Block, final: boolean): number;
  /** It has seen as many records as it wants. */
  readonly full: boolean;
  /** Nothing in the records so far depends on what it decides. */
  readonly harmless: boolean;
  candidates(): Map<string, Candidate>;
}

/** The sample is the first thousand records, or those that start in the first mebibyte. */
export class SampleSize {
  private records = 0;
  private bytes = 0;

  get full(): boolean {
    return this.records >= 1000 || this.bytes >= 1 << 20;
  }

  count(length: number): void {
    this.records++;
    this.bytes += length;
  }
}
