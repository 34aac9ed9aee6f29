import { trimEnd, trimStart } from '../bytes/ascii.js';
import type { Block } from '../bytes/block.js';
import type { Charset } from '../bytes/charset.js';
import { isBlankValue } from '../locate/blank.js';
import { type Candidate, type Sampler, SampleSize } from './findings.js';
import type { InputFormats } from './formats.js';
import type { ValueSource, Visit } from './value-sources.js';
import { ValueClassifier, ValueTally } from './value-tally.js';

const MOST_PLACES = 20_000;

/** Decides for each column, field or regular expression by itself what it holds. */
export class ValueSampler implements Sampler {
  readonly harmless = false;
  private readonly source: ValueSource;
  private readonly classifier: ValueClassifier;
  private readonly charset: Charset;
  private readonly auto: boolean;
  private readonly tallies = new Map<string, ValueTally>();
  private readonly size = new SampleSize();
  private line = 1;

  constructor(source: ValueSource, formats: InputFormats) {
    this.source = source;
    this.classifier = new ValueClassifier(formats);
    this.charset = formats.settings.charset;
    this.auto = formats.settings.auto;
  }

  get full(): boolean {
    return this.size.full;
  }

  add(block: Block, final: boolean): number {
    const { source } = this;
    const { records } = source;
    const { bytes } = block;
    const sample: Visit = (place, name, from, to, text) => {
      const end = trimEnd(bytes, from, to);
      const start = trimStart(bytes, from, end);
      if (isBlankValue(bytes, start, end)) return;
      if (!this.tallies.has(place) && this.tallies.size < MOST_PLACES)
        this.tallies.set(place, new ValueTally(name, source.selected, this.auto));
      const value = text ?? this.charset.decode(bytes.subarray(start, end));
      this.tallies.get(place)?.add(value, this.classifier.classify(value), this.line);
    };
    // Past the sample, only the dates of the places that are still in doubt matter.
    const follow: Visit = (place, _, start, end, text) => {
      const evidence = this.tallies.get(place)?.evidence;
      if (!evidence?.seen || evidence.settled) return;
      const value = text ?? bytes.toString('latin1', start, end).trim();
      if (evidence.isNews(value) && this.classifier.classify(value) === 'numeric') evidence.add(value, this.line);
    };

    records.load(block, final);
    source.load?.(block);
    while (records.advance()) {
      this.line += source.visit(this.full ? follow : sample);
      this.size.count(records.end - records.start);
    }
    return records.next;
  }

  candidates(): Map<string, Candidate> {
    const tallies = [...this.tallies];
    const allowTimes = tallies.every(([, tally]) => tally.finding(false) === null);
    return new Map(
      tallies.map(([place, tally]) => [place, { finding: tally.finding(allowTimes), evidence: tally.evidence }]),
    );
  }
}
