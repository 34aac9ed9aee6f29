import { quote } from '../../../base/errors.js';
import type { MongoNumber, MongoType } from '../../../locate/json/mongo.js';
import { placesFor } from '../../../plan/epochs.js';
import type { Editor } from '../editor.js';
import { quoteJson } from '../quoting.js';

const DATE_TEXT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:?\d\d)$/;
const OPEN_DATE = Buffer.from('{"$date":');
const CLOSE_DATE = Buffer.from('}');

const isInteger = (text: string, bits: number): boolean =>
  /^-?\d+$/.test(text) && BigInt.asIntN(bits, BigInt(text)) === BigInt(text);

/** What a note says of the types that have a unit of their own. */
const REMEDIES: Partial<Record<MongoType, string>> = {
  date: "MongoDB's dates take only --out ISO8601 or UnixMilli",
  timestamp: "MongoDB's timestamps take only --out UnixSecs",
};

/** Puts a result in the place of one of MongoDB's numbers only if MongoDB would read that time from it. */
export class MongoResults {
  constructor(private readonly editor: Editor) {}

  /** The number itself is at `start..end`. */
  place({ type, inner, outer }: MongoNumber, start: number, end: number): void {
    const { editor } = this;
    const { edits, textStart, job, ledger } = editor;
    const result = edits.text.contents(textStart).toString('latin1');
    if (editor.writer === undefined || this.fits(type, result)) {
      editor.replace(start, end);
    } else if (inner && type !== 'timestamp' && (DATE_TEXT.test(result) || job.options.mask !== undefined)) {
      quoteJson(edits.text, textStart);
      const textEnd = edits.text.length;
      if (type !== 'date') edits.insert(inner.start, OPEN_DATE);
      editor.replace(inner.start, inner.end, textStart, textEnd);
      if (type !== 'date') edits.insert(inner.end, CLOSE_DATE);
    } else {
      const remedy =
        REMEDIES[type] ?? `$number${type} takes only a number that fits it${inner ? ', or --out ISO8601' : ''}`;
      const problem = `the field ${quote(outer.path.name)} is left as it is: ${remedy}`;
      job.notes.add('UNDECIDED', `${ledger.where}: ${problem}; --annotate adds any format beside it`, `mongo ${type}`);
    }
  }

  private fits(type: MongoType, result: string): boolean {
    const { same, layout } = this.editor.job.conversion.output;
    const [token] = layout?.tokens ?? [];
    const isUnix = (places: number): boolean =>
      same || (token.kind === 'epoch' && token.origin === 'unix' && placesFor(token.places, 0) === places);
    if (type === 'date') return isUnix(3) && isInteger(result, 64);
    if (type === 'timestamp') return isUnix(0) && /^\d+$/.test(result) && Number(result) < 2 ** 32;
    if (type === 'Long' || type === 'Int') return isInteger(result, type === 'Long' ? 64 : 32);
    return /^-?\d+(\.\d+)?$/.test(result);
  }
}
