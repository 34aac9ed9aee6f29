import { quote, usageError } from '../../base/errors.js';
import { convertSource, type Listener } from '../../files/convert/convert-source.js';
import { withSource } from '../../files/input/source.js';
import { NOWHERE } from '../../files/output/sink.js';
import { countBack, later, latestTime } from '../../files/window/last.js';
import type { Instant } from '../../time/instant.js';
import type { Runner } from '../flags/command-table.js';
import { streamOptions } from '../flags/options.js';
import { findInputs } from '../inputs.js';
import { writeOutput } from '../output.js';
import { Reporter } from '../reporter.js';
import { Census } from '../stats/census.js';
import { inOrderOfTime, refuseAsOutput } from '../stats/inputs.js';
import { drawPicture } from '../stats/picture.js';
import { renderText } from '../stats/text.js';
import { isTerminal, toJson } from '../terminal.js';

export const runStats: Runner = async (invocation) => {
  const { operands, flags } = invocation;
  const { output = '-', json } = flags;
  const isPicture = /\.svg(\.(gz|zstd?|xz|bz2))?$/i.test(output);
  if (isPicture && json)
    throw usageError(`--json gives data, and --output ${quote(output)} a picture; leave one out, or name a .json file`);
  const given = streamOptions(invocation);
  const reporter = new Reporter(flags['on-error']);
  // In a folder, an earlier picture is passed over. Any other file there may be a log.
  const paths = await findInputs(operands, given, reporter, isPicture ? { output } : {});
  refuseAsOutput(paths, output);
  const origin = { name: paths[0] ?? '' };
  const census = new Census(flags, given, origin);
  const listener: Listener = {
    // The stamps are kept only because they are not written. The zone still applies to the summary.
    warn: (warning) => warning.code === 'OUTPUT_KEPT' || reporter.warn(warning),
    count: (stats) => reporter.count(stats),
  };

  await writeOutput(flags, reporter, async (sink) => {
    const { options, followers, begin } = census;
    let latest: Instant | undefined;
    for (const path of given.last === undefined ? [] : paths) {
      latest = later(latest, await withSource(path, (source) => latestTime(source, options)));
    }
    const run = { options: countBack(latest, options, origin), listener, followers, begin };
    for (const path of census.needsOrder ? await inOrderOfTime(paths, options) : paths) {
      await withSource(path, async (source) => census.end(await convertSource(source, NOWHERE, run)));
    }
    const report = census.report(paths);
    const columns = Math.min((output === '-' && isTerminal(1) && process.stdout.columns) || 80, 120);
    const text = isPicture ? drawPicture(report) : json ? toJson(report.summary) : renderText(report, columns);
    await sink.write(Buffer.from(`${text}\n`));
    return [];
  });
  return reporter.finish();
};
