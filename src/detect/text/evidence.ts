// What the sampled lines of a log add up to.
import { once } from '../../base/cache.js';
import { DAY } from '../../time/calendar.js';
import { AgreeingNumbers } from '../context/agreeing-numbers.js';
import { FirstLines } from '../context/first-lines.js';
import { dayOf, YearEvidence } from '../context/year-evidence.js';
import { OrderEvidence } from '../date-order.js';
import type { SettledShape } from '../findings.js';
import type { InputFormats } from '../formats/input-formats.js';
import { refusalFor } from '../formats/rivals.js';
import type { Candidate } from '../sampler.js';
import { KnownDays, ShapeTallies, type ShapeTally } from './shapes.js';
import { isDistinctive } from './stamp-shape.js';
import { PlaceTallies, PlaceTally } from './steady-places.js';

export class TextEvidence {
  readonly places: PlaceTallies;
  readonly shapes: ShapeTallies;
  readonly years: YearEvidence;
  /** The days of the unmistakable stamps. */
  readonly days = new KnownDays();
  readonly firstLines: FirstLines;
  readonly agreeing = new AgreeingNumbers();
  /** Lines that start with hours and minutes alone. */
  shortClocks = 0;
  /** Lines that start with seconds since boot. */
  uptimes = 0;
  /** Lines whose only unmistakable stamp is joined to their first word, and the first of those. */
  private joined = 0;
  private firstJoined: number | undefined;
  /** The reference time, in seconds. */
  readonly reference: () => number;

  constructor(private readonly formats: InputFormats) {
    const reference = once(() => formats.settings.reference().seconds);
    const newEvidence = (): OrderEvidence => new OrderEvidence(() => dayOf(reference()));
    this.reference = reference;
    this.places = new PlaceTallies(newEvidence);
    this.shapes = new ShapeTallies(newEvidence);
    this.firstLines = new FirstLines(formats);
    this.years = new YearEvidence(reference);
  }

  addJoined(line: number): void {
    this.joined++;
    this.firstJoined ??= line;
  }

  /** Nothing so far would come out differently for what later lines show. */
  get empty(): boolean {
    return (
      this.places.empty &&
      this.shapes.all.length === 0 &&
      !this.years.seen &&
      this.joined === 0 &&
      this.agreeing.places.length === 0
    );
  }

  /** The doubtful stamps that are the log's own time: those at a steady place, or else those of one shape. */
  main(): PlaceTally | ShapeTally | undefined {
    const { stamped, unstamped } = this.places;
    const place = this.places.main();
    if (place && place.shapes.size > 0) return place;
    const others = stamped + (place?.count ?? 0);
    const isCommon = ({ shape, count, exists }: ShapeTally): boolean =>
      exists && count > others && (isDistinctive(shape) || count * 2 > unstamped);
    return this.shapes.all.filter(isCommon).sort((a, b) => b.count - a.count)[0] ?? place;
  }

  /** On a live input, one date in the middle of a line may be a banner's, and one epoch that starts a line is enough. */
  private mainSoFar(): PlaceTally | ShapeTally | undefined {
    const main = this.main();
    const isLoneDate = main instanceof PlaceTally && main.isLone && main.shapes.size === 0;
    if (main && !(isLoneDate && ['date', 'numeric'].includes(main.form))) return main;
    const opening = this.places.openingNumbers();
    const [first] = opening?.numbers.values() ?? [];
    const isPast = first !== undefined && first.seconds <= this.reference() + DAY;
    return isPast && this.places.stamped === 0 && !opening?.erratic ? opening : undefined;
  }

  /** `open` says that more lines may yet come into the sample. */
  candidate(open: boolean): Candidate | undefined {
    const main = open ? this.mainSoFar() : this.main();
    if (main === undefined && this.mostlyJoined) {
      const text = { steady: [], settled: [], firstLine: this.firstJoined };
      return { finding: { forms: [], bounded: true, inNames: 'opening', text }, evidence: new OrderEvidence() };
    }
    const place = main instanceof PlaceTally ? main : undefined;
    const ownShapes = main instanceof PlaceTally ? main.shapes : new Set([main?.shape]);
    const days = this.days.with([
      ...Array.from(place?.numbers.values() ?? [], ({ seconds }) => dayOf(seconds)),
      ...this.shapes.all.flatMap((tally) => (ownShapes.has(tally.shape) ? tally.days : [])),
    ]);
    const steady = this.steadyPlaces(place, days);
    const shapes = this.shapes.all.filter(
      (tally) => ownShapes.has(tally.shape) || (tally.exists && (tally.opens || tally.isAmong(days))),
    );
    const agreeing = this.agreeing.places.filter(({ place }) => steady.every((each) => each.place !== place));
    if (steady.length + agreeing.length === 0 && shapes.length === 0 && !this.years.seen) return undefined;
    const clocks = steady.find(({ form }) => form === 'time');

    const hasFullDates = [...ownShapes].some((shape) => shape?.includes('Y'));
    const refusal = refusalFor(place?.rivals.best ?? []);
    const text = {
      steady: [...steady.map(({ place, form }) => ({ place, form })), ...agreeing],
      settled: [
        ...shapes.map((tally) => this.settle(tally, ownShapes.has(tally.shape), main?.evidence, days)),
        ...(hasFullDates ? this.fullDates() : []),
      ],
      firstLine: (main ?? steady[0])?.firstLine,
      year: this.years.finding,
      clocks: clocks && { firstWall: this.firstLines.wallOf(clocks.firstSecond, clocks.firstLine) },
    };
    return {
      finding: { forms: main ? [main.form] : [], bounded: !refusal, refusal, text },
      evidence: main?.evidence ?? new OrderEvidence(),
      tentative: open && place?.isLone,
    };
  }

  /** Whether the stamps that are joined to a word are on most lines, and outnumber those that stand free. */
  private get mostlyJoined(): boolean {
    return this.joined > this.places.stamped && this.joined * 2 > this.places.unstamped;
  }

  private steadyPlaces(main: PlaceTally | undefined, days: KnownDays): PlaceTally[] {
    const steady = main ? [main, ...(main.form === 'number' ? this.places.epochsBeside(main) : [])] : [];
    const own = this.places.opening();
    if (own && !steady.includes(own)) return [...steady, own];
    // Epochs that start a minority of the lines count if they fall among the log's other stamps.
    const opening = this.places.openingNumbers();
    if (!opening?.strong || steady.includes(opening)) return steady;
    const times = [...opening.numbers.values()];
    const near = times.filter(({ seconds }) => days.isNear(dayOf(seconds)));
    return near.length * 2 > times.length ? [...steady, opening] : steady;
  }

  /** A log that writes its dates in figures may use other marks in its messages. Dotted dates keep their custom. */
  private fullDates(): SettledShape[] {
    const dotted = this.formats.settings.order ?? 'dmy';
    return [...'/-.'].map((mark) => ({
      shape: `9${mark}9${mark}0000~9:00`,
      form: 'numeric',
      order: mark === '.' ? dotted : undefined,
    }));
  }

  /** The log's main form has the order of its finding. Any other form has its own, if the sample shows one. */
  private settle(
    { shape, form, evidence }: ShapeTally,
    own: boolean,
    main: OrderEvidence | undefined,
    days: KnownDays,
  ): SettledShape {
    if (own || form !== 'numeric' || this.formats.settings.order) return { shape, form };
    const near = evidence.ordersNear(days.isNear);
    return { shape, form, order: evidence.verdict(false, near.length === 1 ? near[0] : main?.settled) };
  }
}
