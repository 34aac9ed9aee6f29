import { convertSource, type Listener } from '../../files/convert/convert-source.js';
import { withSource } from '../../files/input/source.js';
import { NOWHERE } from '../../files/output/sink.js';
import { countBack, later, latestTime } from '../../files/window/last.js';
import { Job } from '../../stream/job.js';
import { Interval } from '../../stream/observe/interval-histogram.js';
import { Summarizer, type Summary } from '../../stream/observe/summary.js';
import type { Instant } from '../../time/instant.js';
import type { Runner } from '../flags/command-table.js';
import { streamOptions } from '../flags/options.js';
import { findInputs } from '../inputs.js';
import { Reporter } from '../reporter.js';
import { isTerminal, print, table, toJson } from '../terminal.js';

export const runStats: Runner = async (invocation) => {
  const { operands, flags } = invocation;
  const given = streamOptions(invocation);
  const reporter = new Reporter(flags['on-error']);
  const paths = await findInputs(operands, given, reporter);
  const origin = { name: paths[0] ?? '' };
  const { conversion } = new Job({ ...given, encoding: undefined }, origin);
  const summarizer = new Summarizer(flags.interval === undefined ? undefined : new Interval(flags.interval));
  const listener: Listener = {
    // The stamps are kept only because they are not written. The zone still applies to the summary.
    warn: (warning) => warning.code === 'OUTPUT_KEPT' || reporter.warn(warning),
    count: (stats) => reporter.count(stats),
  };
  const unwritten = { ...given, out: 'keep' };
  let latest: Instant | undefined;
  for (const path of given.last === undefined ? [] : paths) {
    latest = later(latest, await withSource(path, (source) => latestTime(source, unwritten)));
  }
  const run = { options: countBack(latest, unwritten, origin), listener, followers: [summarizer] };
  let lines = 0;
  for (const path of paths) {
    // The ledger's line, unlike the engine's count, takes in what `--sorted` jumped over.
    lines += await withSource(path, async (source) => (await convertSource(source, NOWHERE, run)).ledger.line - 1);
  }
  const summary = summarizer.result(
    lines,
    conversion.writer() ?? conversion.writerOf('ISO8601', conversion.output.zone),
  );
  print(flags.json ? toJson(summary) : render(summary, paths.length > 1));
  return reporter.finish();
};

const grouped = (count: number): string => `${count}`.replace(/\B(?=(\d{3})+$)/g, ',');
const indent = (text: string): string => text.replace(/^/gm, '  ');
/** The line numbers say exactly where a gap is, and the row has to fit 80 columns. */
const withoutFraction = (time: string): string => time.replace(/(?<=:\d\d)\.\d+/, '');

function render(summary: Summary, manyFiles: boolean): string {
  const { lines, count, first, last, span, backwards, gaps, bucket, histogram } = summary;
  const counted = ['count', `${grouped(count)} of ${grouped(lines)} lines`];
  if (first === null || last === null || span === null) return table([counted]);
  const gapRows = gaps.map(({ length, from, file, toFile, fromLine, toLine }) => [
    length,
    `after ${withoutFraction(from)}`,
    toFile !== undefined
      ? `${file}:${fromLine} to ${toFile}:${toLine}`
      : `${manyFiles ? `${file} ` : ''}lines ${fromLine}-${toLine}`,
  ]);
  return [
    table([
      counted,
      ['first', first],
      ['last', last],
      ['span', span],
      ['backwards', `${grouped(backwards)} ${backwards === 1 ? 'step' : 'steps'}`],
    ]),
    ...(gaps.length > 0 ? [`Longest gaps\n${indent(table(gapRows))}`] : []),
    `Records per ${bucket}\n${indent(chart(histogram))}`,
  ].join('\n\n');
}

const EIGHTHS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];

/** A row that has any record at all shows a sliver. */
function chart(rows: Summary['histogram']): string {
  const most = rows.reduce((greatest, { count }) => Math.max(greatest, count), 0);
  const digits = grouped(most).length;
  const labels = table(rows.map(({ from, count }) => [from, grouped(count).padStart(digits)])).split('\n');
  const columns = Math.min((isTerminal(1) && process.stdout.columns) || 80, 120);
  const room = Math.max(columns - labels[0].length - 5, 10);
  const bars = rows.map(({ count }) => {
    const eighths = Math.ceil((count / most) * room * 8);
    return '█'.repeat(eighths >> 3) + EIGHTHS[eighths & 7];
  });
  return labels.map((label, i) => `${label} │${bars[i]}`).join('\n');
}
