import { latin1 } from '../../bytes/ascii.js';
import { opensLine } from '../../locate/steady-place.js';
import type { DoubtfulSearch, TextSearch } from '../../locate/text.js';
import type { Anchors } from '../../plan/read/anchors.js';
import type { Reader } from '../../plan/read/reader.js';
import { FOUND, type Resolver } from '../../plan/resolve/resolver.js';
import { followsRangeMark } from '../context/range-ends.js';
import { OrderEvidence } from '../date-order.js';
import type { Finding, LogContext, SettledShape } from '../findings.js';
import type { InputFormats } from '../formats/input-formats.js';
import type { DateOrder } from '../grammar/dates.js';
import type { DoubtfulForm } from '../grammar/doubtful.js';
import { anchorsFor, findFigures, ShapeTest } from './stamp-shape.js';

/** What to look for on each line of a log, given what its sample showed. */
export function textSearch(
  formats: InputFormats,
  found: Finding | undefined,
  resolver: Resolver,
  context?: LogContext,
): TextSearch<Reader> {
  const finding: Finding = { forms: [], ...found, slots: context?.slots };
  // Beside a result on the same clock, the end of a range is still true.
  const rangeEnds = context?.rangeEnds === true && !formats.settings.output.keepsClock;
  const steady = finding.text?.steady ?? [];
  const refusal = finding.refusal;
  const anywhere = formats.reader(
    'text',
    { forms: [], bounded: true, inNames: finding.inNames, slots: finding.slots },
    resolver,
  );
  const loneNumbers = finding.forms.includes('number') && steady[0]?.place === 0;
  const places = steady.map(({ place, form }) => ({
    place,
    matcher: formats.doubtfulReader('text', { ...finding, forms: [form] }, resolver),
  }));
  // Any number would pass for such a count, so only one that opens its line does.
  if (formats.hasOrigin('near'))
    places.push({ place: 0, matcher: formats.reader('text', { forms: [], slots: finding.slots }, resolver) });
  return {
    anywhere,
    wholeLine:
      anywhere.readsNumbers || loneNumbers
        ? formats.reader('value', { forms: loneNumbers ? ['number'] : [], refusal }, resolver)
        : undefined,
    steady: places.length > 0 ? places : undefined,
    doubtful: formats.settings.auto ? new DoubtfulForms(formats, finding, anywhere, rangeEnds) : undefined,
  };
}

interface SoughtShape extends SettledShape {
  readonly test: ShapeTest;
}

const withTest = (settled: SettledShape): SoughtShape => ({ ...settled, test: new ShapeTest(settled.shape) });

/** At the start of a line these are stamps in any log, however few of its lines have one. */
const OPENING_SHAPES = [
  ...['9/9/Y~9:00', '9-9-Y~9:00', '9.9.Y~9:00', '00-00 00:00:00.000'].map((shape) =>
    withTest({ shape, form: 'numeric' }),
  ),
  ...['0000 00:00:00.000', '000000 00:00:00.000'].map((shape) => withTest({ shape, form: 'packed' })),
];

function findShape(shapes: readonly SoughtShape[], bytes: Uint8Array, at: number): SoughtShape | undefined {
  for (const shape of shapes) if (shape.test.match(bytes, at) >= 0) return shape;
  return undefined;
}

/** Whether what starts at a position would be a stamp at the start of any line. */
export function hasOpeningShape(bytes: Uint8Array, at: number): boolean {
  const figures = findFigures(bytes, at);
  return figures >= 0 && findShape(OPENING_SHAPES, bytes, figures) !== undefined;
}

/** The readers of one series for the doubtful forms in text. Each is compiled when it is first needed. */
export class DoubtfulReaders {
  private readonly readers = new Map<DoubtfulForm | DateOrder, Reader>();

  constructor(
    private readonly formats: InputFormats,
    private readonly slots: Finding['slots'],
    private readonly resolver: Resolver = formats.resolver(FOUND),
  ) {}

  /** Without an order, a date in figures is read as a bad value. */
  get(form: DoubtfulForm, order?: DateOrder): Reader {
    const key = form === 'numeric' ? (order ?? form) : form;
    let reader = this.readers.get(key);
    if (reader === undefined) {
      const finding = { forms: [form], order, bounded: true, slots: this.slots };
      reader = this.formats.doubtfulReader('text', finding, this.resolver);
      this.readers.set(key, reader);
    }
    return reader;
  }
}

/** Finds a log's settled shapes wherever they stand, and the opening shapes at the start of a line. */
class DoubtfulForms implements DoubtfulSearch<Reader> {
  readonly anchors: Anchors | undefined;
  private readonly settled: readonly SoughtShape[];
  private readonly readers: DoubtfulReaders;
  /** That of the log's main form, or the user's. */
  private readonly order: DateOrder | undefined;

  /** `anywhere` reads the unmistakable stamps of the same series. */
  constructor(
    formats: InputFormats,
    finding: Finding,
    anywhere: Reader,
    private readonly rangeEnds: boolean,
  ) {
    const settled = finding.text?.settled ?? [];
    this.settled = settled.map(withTest);
    this.order = finding.order ?? formats.settings.order;
    this.readers = new DoubtfulReaders(formats, finding.slots, anywhere.resolver);
    this.anchors = anchorsFor(
      settled.map(({ shape }) => shape),
      anywhere.anchors(),
    );
  }

  pick(bytes: Uint8Array, at: number): Reader | undefined {
    if (this.rangeEnds && followsRangeMark(bytes, at)) return this.readers.get('rangeEnd');
    const opening = opensLine(bytes, at);
    if (!opening && this.settled.length === 0) return undefined;
    const figures = findFigures(bytes, at);
    if (figures < 0) return undefined;
    const shape =
      findShape(this.settled, bytes, figures) ?? (opening ? findShape(OPENING_SHAPES, bytes, figures) : undefined);
    if (shape === undefined) return undefined;
    const order = shape.order ?? this.order;
    if (shape.form !== 'numeric' || order !== undefined) return this.readers.get(shape.form, order);
    return this.pickByDate(bytes, figures, shape.test.match(bytes, figures));
  }

  /** Figures that are a date in no order are no stamp. Those that are one in several are a bad value. */
  private pickByDate(bytes: Uint8Array, start: number, end: number): Reader | undefined {
    const evidence = OrderEvidence.of(latin1(bytes, start, end));
    return evidence.seen ? this.readers.get('numeric', evidence.verdict(true)) : undefined;
  }
}
