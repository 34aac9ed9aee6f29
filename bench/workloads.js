// What the inputs hold. A workload is a seeded series of records, which can be written with any kind of stamp:
// with one it is a job's input, and with another it is the output that the job must give.
import { pick, seeded } from './random.js';
import { SERVER_LOGS } from './server-logs.js';
import { convertedFrom, STAMPS } from './stamps.js';

export const START = Date.UTC(2024, 0, 1) / 1000;
const TEN_YEARS = 3652 * 86400;
/** Records are made in batches of about this many characters. */
const BATCH_SIZE = 1 << 16;

const LEVELS = ['notice', 'notice', 'info', 'warn', 'error'];
const MESSAGES = [
  (n) => `worker ${n} is ready for new connections`,
  (n) => `GET /api/v2/orders/${n} answered 200 in 14 ms`,
  (n) => `client 192.0.2.${n % 256}:${n} closed its connection`,
  (n) => `cache miss for key session/${n}, reloading`,
];
const CUSTOMERS = ['Bo Lind', 'Amara Okafor', '"Ito, Mei"', 'Jan Novak', 'Lucia Ferrari'];
const NEAR_MATCHES = 'Fri Mar 15 14:3x:00 2024, Fri Mxr 15 14:30:00 2024, 2024-03-1x 14:30:00, 00:1a:22:33:44:55, ';

const anyMessage = seeded(1);
const TEXTS = Array.from({ length: 4096 }, () => {
  return `[${pick(LEVELS, anyMessage)}] ${pick(MESSAGES, anyMessage)(1024 + anyMessage(64000))}`;
});

/** A log whose lines end in `filler`, repeated to about `length` bytes. */
function paddedLog(filler, length) {
  const text = filler.repeat(length / filler.length);
  return (show) => `[${show()}] ${text}\n`;
}

const log = {
  extension: 'log',
  count: 3_900_000,
  stamp: 'ansic',
  tick: (time, random) => time + random(10),
  record: (show, random) => `[${show()}] ${pick(TEXTS, random)}\n`,
};

/** No two times are equal, so merging files gives back the series that was dealt out among them. */
const dealt = { ...log, tick: (time, random) => time + 1 + random(8) };
/** A prime above any count, by which records are scrambled. */
const STRIDE = 15_485_863;

export const WORKLOADS = {
  ...SERVER_LOGS,
  log,
  tenfoldLog: { ...log, copies: 10 },
  strftime: { ...log, count: 4_200_000, stamp: 'dotted' },
  epochs: { ...log, count: 4_700_000, stamp: 'epoch' },
  shuffled: { ...log, tick: (_, random) => START + random(TEN_YEARS) },
  longLines: { ...log, count: 3100, record: paddedLog(`${TEXTS.slice(0, 20).join(' ')} `, 100_000) },
  stampsAlone: { ...log, count: 12_000_000, record: (show) => `${show()}\n` },
  utf16: { ...log, count: 1_950_000, header: '\ufeff', encoding: 'utf16le' },
  gzip: { ...log, extension: 'log.gz' },
  nearMatches: { ...log, count: 50_000, record: paddedLog(NEAR_MATCHES, 1000) },
  longNearMatches: { ...log, count: 50, record: paddedLog(NEAR_MATCHES, 1_000_000) },
  twoLogs: { ...dealt, files: 2 },
  hundredLogs: { ...dealt, count: 1_000_000, files: 100 },
  scrambled: {
    ...log,
    count: 1_500_000,
    stamp: 'dateTime',
    timeOf: (index, count, sorted) => START + (sorted ? index : (index * STRIDE) % count),
    record: (show, _, time) => `${show()} ${TEXTS[time % TEXTS.length]}\n`,
  },
  csv: {
    ...log,
    extension: 'csv',
    count: 3_900_000,
    stamp: 'dateTime',
    header: 'id,customer,created,total,status\n',
    record: (show, random) =>
      `${1_000_000 + random(9_000_000)},${pick(CUSTOMERS, random)},${show()},${random(1000)}.${10 + random(90)},shipped\n`,
  },
  jsonl: {
    ...log,
    extension: 'jsonl',
    count: 2_700_000,
    stamp: 'dateTime',
    record: (show, random) =>
      `{"id":${random(9_000_000)},"time":"${show()}","pid":4711,"msg":"${pick(TEXTS, random)}"}\n`,
  },
};

/**
 * Yields a workload's records in batches: as they are, or with a `style` as a job must write them.
 *
 * - stamp: the kind of every stamp; `keep` for the input's, and by default ISO 8601
 * - delta: each record starts with the seconds since the last, and a tab
 * - range: only records from the first of two times, and before the second
 * - sorted: in order of time
 */
export function* batchesOf(workload, style = { stamp: 'keep' }) {
  const { count, header, tick, timeOf, record } = workload;
  const { stamp, delta = false, range: [since, until] = [0, Infinity], sorted = false } = style;
  const random = seeded(20240305);
  const fractions = seeded(7);
  let batch = header ? [header] : [];
  let size = 0;
  let time = START;
  let nanos = 0;
  const show = (own = workload.stamp) => STAMPS[stamp === 'keep' ? own : (stamp ?? convertedFrom(own))](time, nanos);
  for (let i = 0; i < count; i++) {
    const previous = time;
    time = timeOf ? timeOf(i, count, sorted) : tick(time, random);
    nanos = fractions(1e9);
    let text = record(show, random, time);
    if (time < since || time >= until) continue;
    if (delta) text = `${i === 0 ? '' : time - previous}\t${text}`;
    batch.push(text);
    size += text.length;
    if (size >= BATCH_SIZE) {
      yield batch;
      batch = [];
      size = 0;
    }
  }
  yield batch;
}
