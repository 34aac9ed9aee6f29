// Guesses the layout of figures that `auto` does not read. A guess is only for advice, and has to be tried first.
import { ENGLISH } from '../../layout/locale/locale.js';
import { showsYear } from '../../locate/looks.js';

export interface Guess {
  /** The text that looks most like a stamp. */
  readonly example: string;
  /** In strftime's codes, the likeliest first. */
  readonly layouts: readonly string[];
  /** How many of the texts have its shape. */
  readonly count: number;
}

const MONTH = `(?<![A-Za-z])(?:${[...ENGLISH.names.month.long, ...ENGLISH.names.month.short].join('|')})(?![A-Za-z])`;
/** A mark as a URL has it. */
const ESCAPE = '%[23][0-9A-F]';
const GROUP = new RegExp(String.raw`(?:(?<=${ESCAPE})|(?<![\d%]))\d+|${MONTH}`, 'gi');
/** Numbers and months, with little between them: marks, spaces, one letter, or the label of a clock. */
const FIGURES = new RegExp(
  String.raw`(?:\d+|${MONTH})(?:(?:${ESCAPE}|"?[ ,]time[=:]"?|[^A-Za-z\d"]{0,3}|[A-Za-z] ?)(?:\d+|${MONTH})){0,15}(?:[hms]\b)?`,
  'gi',
);
const MOST_TEXTS = 200;
const MOST_SHAPES = 8;

/** For each code: its most digits, and its least and greatest value. */
const CODES: Record<string, readonly [width: number, least: number, most: number]> = {
  Y: [4, 1800, 2099],
  y: [2, 0, 99],
  m: [2, 1, 12],
  d: [2, 1, 31],
  j: [3, 1, 366],
  H: [2, 0, 23],
  M: [2, 0, 59],
  S: [2, 0, 60],
  N: [9, 0, 1e9],
};
const DAYS = 'Ymd Ybd dbY bdY dmY mdY Yj ymd dby dmy mdy bd db md dm'.split(' ');
const CLOCKS = ['HMSN', 'HMS', 'HM'];
/** The orders that stamps have their parts in. Of two with as many parts, the likelier is first. */
const ORDERS = [
  ...DAYS.flatMap((day) => [...CLOCKS, 'H', ''].map((clock) => day + clock)),
  ...DAYS.flatMap((day) => CLOCKS.slice(1).map((clock) => clock + day)),
  ...CLOCKS,
  ...'Ym Yb bY mY by'.split(' '),
];

/** The texts of one shape, each as its groups of digits or month's letters. */
interface Pattern {
  readonly example: string;
  /** What stands before each group. */
  readonly marks: readonly string[];
  readonly rows: string[][];
}

function shapesIn(texts: readonly string[]): Pattern[] {
  const shapes = new Map<string, Pattern>();
  for (const text of texts.slice(0, MOST_TEXTS)) {
    for (const [example] of [...text.slice(0, 512).matchAll(FIGURES)].slice(0, MOST_SHAPES)) {
      const marks = example.split(GROUP);
      const groups = example.match(GROUP) as string[];
      // What follows a stamp varies, so only as many groups as one can have decide the shape.
      const key = groups
        .slice(0, 7)
        .map(
          (group, i) =>
            marks[i].replace(/ +/, ' ') + (/^\d{1,2}$/.test(group) ? '0' : /\d/.test(group) ? group.length : 'b'),
        )
        .join('');
      if (example.replace(/\D/g, '').length < 3) continue;
      if (!shapes.get(key)?.rows.push(groups)) shapes.set(key, { example, marks, rows: [groups] });
    }
  }
  const weight = ({ example, rows }: Pattern): number => rows.length * Math.min(example.replace(/\W/g, '').length, 14);
  return [...shapes.values()].sort((a, b) => weight(b) - weight(a)).slice(0, MOST_SHAPES);
}

/** How many of some codes the texts of one group stand for, if they all fit: one, or several with nothing between. */
function codesIn(texts: readonly string[], codes: string): number {
  if (codes[0] === 'b') return texts.every((text) => /^\D/.test(text)) ? 1 : 0;
  const fits = (code: string, text: string): boolean =>
    code in CODES && Number(text) >= CODES[code][1] && Number(text) <= CODES[code][2] && text.length <= CODES[code][0];
  const { length } = texts[0];
  const isShort = (text: string): boolean => /[Yyj]/.test(codes[0]) && text.length < CODES[codes[0]][0];
  if (texts.every((text) => fits(codes[0], text) && !isShort(text))) return 1;
  let [count, at] = [0, 0];
  for (; at < length && count < codes.length; at += CODES[codes[count++]][0]) {
    const [code, from] = [codes[count], at];
    if (!texts.every((text) => text.length === length && fits(code, text.slice(from, from + CODES[code]?.[0]))))
      return 0;
  }
  return at === length || (at > length && codes[count - 1] === 'N' && length % 3 === 2) ? count : 0;
}

/** After a dash, two or four digits are an offset. */
const isFraction = (mark: string, digits: string): boolean =>
  mark === '-' ? digits.length % 3 === 0 : /^[.,:_]$/.test(mark);

/** The layout that gives the groups from `first` on the codes of an order, if they fit them. */
function spell({ marks, rows }: Pattern, first: number, order: string): string | undefined {
  let layout = '';
  let group = first;
  for (let used = 0; used < order.length; group++) {
    const texts = rows.map((row) => row[group] ?? '');
    const count = texts.includes('') ? 0 : codesIn(texts, order.slice(used));
    if (count === 0 || (order[used] === 'N' && !isFraction(marks[group], texts[0]))) return undefined;
    const mark = group === first ? '' : marks[group].replaceAll('%', '%%').replaceAll('\t', '\\t').replace(/ +/, ' ');
    layout += mark + order.slice(used, used + count).replace(/./g, '%$&');
    used += count;
  }
  // The `s` of `14h30m07s`.
  return layout + (/^[hms]?/.exec(marks[group] ?? '') as RegExpExecArray)[0];
}

/** Versions, addresses and amounts fit many layouts. These have more to show. */
function isTelling(layout: string): boolean {
  const codes = layout.match(/%\w/g)?.length ?? 0;
  // After a Q or a W stands a quarter or a week.
  if (/^%Y[. ]?%[mj]$|^%m[. ]%Y$|[QW]%m/i.test(layout)) return false;
  return (
    /%Y|%b-%y/.test(layout) || /%H[:h]%M/.test(layout) || (codes >= 5 && !/^(%\w[. ,]?)+$/.test(layout)) || codes >= 6
  );
}

/** The stamp-like text that most of some lines or cells have, and layouts that fit it in all of them. With `mayBeYear`, a year alone will do. */
export function guessLayouts(texts: readonly string[], mayBeYear = false): Guess | undefined {
  const guesses = shapesIn(texts).map((shape) => {
    const starts = shape.marks.flatMap((mark, i) =>
      i < Math.min(6, shape.rows[0].length) && (i === 0 || /[^\w./-]/.test(mark)) ? i : [],
    );
    const layouts = [...ORDERS, ...(mayBeYear ? ['Y'] : [])].flatMap((order) =>
      starts.flatMap((first) => spell(shape, first, order) ?? []),
    );
    const weight = (layout: string): number => layout.split('%').length + (layout.includes('%Y') ? 1 : 0);
    return {
      example: shape.example,
      count: shape.rows.length,
      layouts: layouts.filter(isTelling).sort((a, b) => weight(b) - weight(a)),
    };
  });
  // A clock alone would get today's date beside its own.
  const hasYears = texts.some(showsYear);
  for (const guess of hasYears ? guesses : []) guess.layouts = guess.layouts.filter((layout) => /%[Yyd]/.test(layout));
  const looksTimely = ({ example }: Guess): boolean => /\d([-/:])\d+\1\d|\d:\d\d/.test(example) || showsYear(example);
  return guesses.find(({ layouts }) => layouts.length > 0) ?? guesses.find(looksTimely);
}
