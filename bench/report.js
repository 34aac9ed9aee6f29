// Puts measured sections into words and Markdown tables, which read well on a terminal too.
import { describeMachine } from './tools.js';

const rounded = (number) => (number >= 100 ? number.toFixed(0) : number.toPrecision(3));

function figureText(figure, quantity) {
  if (!figure) return '';
  const { value, bytes, tool } = figure;
  if (quantity === 'memory') return `${rounded(value)} MB`;
  const time = value < 1 ? `${rounded(value * 1000)} ms` : `${rounded(value)} s`;
  const work = bytes ? `${rounded(bytes / 1e6)} MB in ${time}` : time;
  return tool ? `${tool}: ${work}` : work;
}

function ratioText({ peer, base, outcome }, quantity) {
  if (outcome === undefined || !(peer || base)) return '';
  return `${rounded(outcome)}x ${peer ? 'as fast' : `the ${quantity}`}`;
}

function targetText({ base, atLeast, atMost, met, missing }) {
  if (missing) return `skipped: no ${missing}`;
  if (met === undefined) return '';
  const target = atLeast ? `at least ${atLeast}x` : `at most ${atMost}${base ? 'x' : ' MB'}`;
  return `${target}: ${met ? 'met' : '**missed**'}`;
}

/** Columns with nothing below their heading are left out. */
function table(headings, rows) {
  const columns = headings
    .map((heading, i) => [heading, ...rows.map((row) => row[i])])
    .filter((cells) => cells.slice(1).some(Boolean))
    .map(([heading, ...cells]) => {
      const width = Math.max(...[heading, ...cells].map((cell) => cell.length));
      return [heading, '-'.repeat(width), ...cells].map((cell) => cell.padEnd(width));
    });
  return columns[0].map((_, line) => `| ${columns.map((cells) => cells[line]).join(' | ')} |`).join('\n');
}

export function sectionText({ title, quantity, cases, figures }) {
  const rows = cases.map((each) => [
    each.name,
    figureText(figures[each.job], quantity),
    each.missing ? '' : figureText(figures[each.peer ?? each.base], quantity),
    ratioText(each, quantity),
    targetText(each),
  ]);
  return `### ${title}\n\n${table(['Case', 'tsconv', 'Against', 'Ratio', 'Target'], rows)}`;
}

/** Whether another program did the case's job faster. */
function isLost({ peer, base, outcome }, figures) {
  return peer ? outcome < 1 : Boolean(figures[base]?.tool) && outcome > 1;
}

/** Counts the targets, and lists those missed and the cases lost. */
export function verdictText(sections) {
  const cases = sections.flatMap(({ title, quantity, cases, figures }) =>
    cases.map((each) => ({
      ...each,
      lost: isLost(each, figures),
      line: `- ${title}. ${each.name}: ${ratioText(each, quantity) || figureText(figures[each.job], quantity)}.`,
    })),
  );
  const count = (test) => cases.filter(test).length;
  const list = (heading, test) => {
    const lines = cases.filter(test).map(({ line }) => line);
    return lines.length > 0 ? [heading, lines.join('\n')] : [];
  };
  const skipped = count(({ missing }) => missing);
  const tally = `${count(({ met }) => met)} of ${count(({ met }) => met !== undefined)} targets are met.`;
  return [
    skipped > 0 ? `${tally} Cases skipped: ${skipped}.` : tally,
    ...list('Missed:', ({ met }) => met === false),
    ...list('Where another program is faster:', ({ lost }) => lost),
  ].join('\n\n');
}

export function setupText(tools, scale) {
  const versions = [...tools].filter(([, version]) => version).map((pair) => pair.join(' '));
  const lines = [`- Machine: ${describeMachine()}.`, `- Versions: ${versions.join(', ')}.`];
  if (scale !== 1) lines.push(`- Inputs: ${scale} times their usual size.`);
  return lines.join('\n');
}

/** Replaces what stands between `<!-- NAME -->` and `<!-- /NAME -->`, for each name in `parts`. */
export function fillPage(page, parts) {
  return page.replace(/<!-- (\w+) -->.*?<!-- \/\1 -->/gs, (_, name) => {
    return `<!-- ${name} -->\n\n${parts[name]}\n\n<!-- /${name} -->`;
  });
}
