import { hasYear } from '../layout/halves.js';
import type { Layout } from '../layout/layout.js';
import { Framer, slices } from '../locate/framer.js';
import type { Sampler, Shape, SurveySettings } from './findings.js';
import { ValueSampler } from './records/sampler.js';
import { csvValues, jsonValues, regexValues } from './records/sources.js';
import { TextSampler } from './text/sampler.js';

/** Feeds a sampler with the records of an input that is cut anywhere. */
export class Sampling {
  readonly sampler: Sampler;
  /** A record is longer than the limit. The conversion will stop there, so nothing after it matters. */
  overlong = false;
  /** How many bytes it has been given. */
  length = 0;
  private readonly framer: Framer;
  private readonly maxRecord: number;

  private constructor(sampler: Sampler, { lineEnd, document }: Shape, maxRecord: number) {
    this.sampler = sampler;
    this.framer = new Framer(lineEnd, document !== undefined);
    this.maxRecord = maxRecord;
  }

  /** Nothing if there is nothing to sample, as in text with a named format that lacks nothing. */
  static of(shape: Shape, settings: SurveySettings): Sampling | undefined {
    const sampler = createSampler(shape, settings);
    return sampler && new Sampling(sampler, shape, settings.maxRecord);
  }

  add(chunk: Uint8Array): void {
    this.length += chunk.length;
    for (const slice of slices(chunk)) this.sample(slice, false);
  }

  end(): void {
    this.sample(Buffer.alloc(0), true);
  }

  private sample(chunk: Uint8Array, final: boolean): void {
    if (this.overlong) return;
    const { sampler, framer } = this;
    const block = framer.frame(chunk, final);
    if (block) framer.keep(block, sampler.add(block, final));
    this.overlong = framer.rest.length > this.maxRecord + 1;
  }
}

const saysAll = ({ tokens, anchors }: Layout): boolean =>
  tokens.some(({ kind }) => kind === 'epoch') ||
  (!anchors && hasYear(tokens) && tokens.some(({ kind }) => /offset|zone/.test(kind)));

function createSampler(shape: Shape, settings: SurveySettings): Sampler | undefined {
  const { structure, table, lineEnd } = shape;
  const { formats } = settings;
  const { auto, named, charset } = formats.settings;
  if (table) return new ValueSampler(csvValues(table, shape, charset), settings, auto || table.selected.length === 0);
  if (structure.kind === 'json') return new ValueSampler(jsonValues(structure, shape, charset), settings, auto);
  if (structure.kind !== 'text') return undefined;
  const { regex } = structure;
  if (regex) return auto ? new ValueSampler(regexValues(regex, lineEnd, charset), settings, true) : undefined;
  return auto || !named.every(({ layout }) => saysAll(layout)) ? new TextSampler(settings, lineEnd) : undefined;
}
