// Checks and measures jobs, and holds the figures against their targets.
import { prepareInput } from './inputs.js';
import { JOBS } from './jobs.js';
import { digestOf, megabytesOf, secondsOf } from './shell.js';

const QUANTITIES = {
  // Time is compared byte for byte, so that a slow peer may run on a slice. A wait is compared as it is.
  time: { measure: secondsOf, cost: (seconds, { bytes = 1 }) => seconds / bytes },
  wait: { measure: secondsOf, cost: (seconds) => seconds },
  memory: { measure: megabytesOf, cost: (megabytes) => megabytes, tool: 'GNU time' },
};

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const jobsOf = ({ job, peer, base }) => [job, peer ?? base].filter(Boolean);

/** Notes on each case of a section the tool that is `missing` for it, if any. */
export function markMissing(section, tools) {
  const cases = section.cases.map((each) => {
    const needed = [QUANTITIES[section.quantity].tool, ...jobsOf(each).map((name) => JOBS[name].tool)];
    return { ...each, missing: needed.find((tool) => tool && !tools.has(tool)) };
  });
  return { ...section, cases };
}

/** The names of the jobs to run for some cases. Without its peer, tsconv's own job is still worth measuring. */
export function jobsToRun({ cases, quantity }) {
  const runnable = cases.filter(({ missing }) => !missing || missing !== QUANTITIES[quantity].tool);
  return [...new Set(runnable.flatMap((each) => (each.missing ? [each.job] : jobsOf(each))))];
}

/** Returns a job with its input, once it has been seen to give the right output. */
export async function checkedJob(name, scale) {
  const job = { ...JOBS[name], ...(await prepareInput(JOBS[name], scale)) };
  if ((await digestOf(job)) !== job.expected) {
    throw new Error(`the output of ${name} is wrong: IN=${job.path ?? ''}; ${job.command}`);
  }
  return job;
}

/** Returns the section with `figures`, the median of each job, and with a verdict on each case. */
export async function measureSection(section, jobs) {
  const { measure, cost } = QUANTITIES[section.quantity];
  const names = jobsToRun(section);
  const rounds = [];
  while (rounds.length < section.rounds) {
    const round = {};
    for (const name of names) round[name] = await measure(jobs[name]);
    rounds.push(round);
  }

  const figureOf = (name) => ({ ...jobs[name], value: median(rounds.map((round) => round[name])) });
  const figures = Object.fromEntries(names.map((name) => [name, figureOf(name)]));
  // A ratio is taken within each round, where the machine ran at much the same speed for both jobs.
  const ratio = (a, b) => median(rounds.map((round) => cost(round[a], jobs[a]) / cost(round[b], jobs[b])));
  const outcomeOf = ({ job, peer, base }) => {
    if (peer) return ratio(peer, job);
    return base ? ratio(job, base) : figures[job].value;
  };
  const cases = section.cases.map((each) => (each.missing ? each : judge(each, outcomeOf(each))));
  return { ...section, figures, cases };
}

function judge(each, outcome) {
  const { atLeast, atMost } = each;
  if (atLeast) return { ...each, outcome, met: outcome >= atLeast };
  if (atMost) return { ...each, outcome, met: outcome <= atMost };
  return { ...each, outcome };
}
