import { DamagedInput } from '../base/errors.js';
import { ByteBuffer } from '../bytes/byte-buffer.js';
import type { Findings } from '../detect/findings.js';
import type { SurveySettings } from '../detect/sampler.js';
import { Survey } from '../detect/survey.js';
import { hasDate } from '../layout/traits.js';
import { Decoder } from './decoder.js';
import type { Job } from './job.js';

/** How long input is held back for more to arrive: a moment to fill the sample, and longer rather than give up. */
const HOLD_MS = 20;
const HOLD_WHEN_STUCK_MS = 500;
const MOST_HELD = 32 << 20;

export function surveyFor(job: Job): Survey {
  const { source, structure, formats, maxRecord, delta, conversion } = job;
  const ranged = job.since !== undefined || job.until !== undefined;
  const splits = job.options.split !== undefined;
  const writesDate = conversion.output.layout !== undefined && hasDate(conversion.output.layout.tokens);
  const settings: SurveySettings = {
    source,
    structure,
    formats,
    maxRecord,
    deltaKey: delta?.by,
    needsRecords: job.flagThatNeedsRecords !== undefined || job.options.sort === true || splits,
    needsDate: ranged || writesDate || splits,
  };
  return new Survey(settings);
}

/** Surveys an input that can be read twice, as far as need be. Gives nothing if it `grows` and is too short as yet. */
export async function surveyAll(
  job: Job,
  chunks: AsyncIterable<Uint8Array>,
  grows = false,
): Promise<Findings | undefined> {
  const decoder = new Decoder(job.source, job.encoding);
  const survey = surveyFor(job);
  try {
    for await (const chunk of chunks) {
      survey.add(decoder.decode(chunk));
      if (!survey.wantsMore) return survey.conclude(false) as Findings;
    }
  } catch (error) {
    // The conversion meets a damaged gzip again, and reports it once it has written what comes before.
    if (!(error instanceof DamagedInput)) throw error;
  }
  if (grows) return undefined;
  survey.add(decoder.end());
  return survey.conclude(true) as Findings;
}

/** Surveys an input that comes only once, holding back what has arrived until it is time to decide. */
export class LookAhead {
  private readonly survey: Survey;
  private held = new ByteBuffer();
  /** A table with new columns cannot have its header written before a row shows which columns those are. */
  private readonly needsRow: boolean;

  constructor(job: Job) {
    const { structure } = job;
    this.survey = surveyFor(job);
    this.needsRow =
      structure.kind === 'csv' && structure.columns.length === 0 && (job.annotate || job.delta !== undefined);
  }

  /** Later input can change nothing any more. */
  get done(): boolean {
    return !this.survey.wantsMore;
  }

  /** How long to wait for more before calling `release`, or nothing if no input is held. */
  get holdTime(): number | undefined {
    if (this.held.length === 0) return undefined;
    return this.survey.stuck ? HOLD_WHEN_STUCK_MS : HOLD_MS;
  }

  /** Returns whether there is no reason to wait. */
  add(chunk: Uint8Array): boolean {
    this.survey.add(chunk);
    this.held.append(chunk);
    return this.done || this.survey.harmless || this.held.length > MOST_HELD;
  }

  /** Decides on what has arrived, and hands it over. Returns nothing if that is not even a line or a header. */
  release(complete: boolean): { findings: Findings; input: Uint8Array } | undefined {
    const findings = this.survey.conclude(complete);
    const lacksRow = !this.survey.hasShape || findings?.places.size === 0;
    if (!findings || (this.needsRow && lacksRow && !complete && !this.done)) return undefined;
    const input = this.held.contents();
    this.held = new ByteBuffer();
    return { findings, input };
  }
}
