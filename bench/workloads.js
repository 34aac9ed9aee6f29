// What the inputs hold. A workload is a seeded series of records, which can be written with any kind of stamp:
// with one it is a job's input, and with another it is the output that the job must give.
import { STAMPS } from './stamps.js';

const START = Date.UTC(2024, 0, 1) / 1000;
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

/** A xorshift generator. The function it returns gives a whole number below its argument. */
function seeded(seed) {
  let state = seed;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 1) % limit;
  };
}

const pick = (list, random) => list[random(list.length)];

const anyMessage = seeded(1);
const TEXTS = Array.from({ length: 4096 }, () => {
  return `[${pick(LEVELS, anyMessage)}] ${pick(MESSAGES, anyMessage)(1024 + anyMessage(64000))}`;
});

/** A log whose lines end in `filler`, repeated to about `length` bytes. */
function paddedLog(filler, length) {
  const text = filler.repeat(length / filler.length);
  return (stamp) => `[${stamp}] ${text}\n`;
}

const log = {
  extension: 'log',
  count: 3_900_000,
  stamp: 'ansic',
  tick: (time, random) => time + random(10),
  record: (stamp, random) => `[${stamp}] ${pick(TEXTS, random)}\n`,
};

export const WORKLOADS = {
  log,
  tenfoldLog: { ...log, copies: 10 },
  strftime: { ...log, count: 4_200_000, stamp: 'dotted' },
  clf: { ...log, stamp: 'clf' },
  epochs: { ...log, count: 4_700_000, stamp: 'epoch' },
  shuffled: { ...log, tick: (_, random) => START + random(TEN_YEARS) },
  longLines: { ...log, count: 3100, record: paddedLog(`${TEXTS.slice(0, 20).join(' ')} `, 100_000) },
  stampsAlone: { ...log, count: 12_000_000, record: (stamp) => `${stamp}\n` },
  utf16: { ...log, count: 1_950_000, header: '\ufeff', encoding: 'utf16le' },
  gzip: { ...log, extension: 'log.gz' },
  nearMatches: { ...log, count: 50_000, record: paddedLog(NEAR_MATCHES, 1000) },
  longNearMatches: { ...log, count: 50, record: paddedLog(NEAR_MATCHES, 1_000_000) },
  // No two times are equal, so merging the files gives back the series that was dealt out among them.
  hundredLogs: { ...log, count: 1_000_000, files: 100, tick: (time, random) => time + 1 + random(9) },
  csv: {
    ...log,
    extension: 'csv',
    count: 3_900_000,
    stamp: 'dateTime',
    header: 'id,customer,created,total,status\n',
    record: (stamp, random) =>
      `${1_000_000 + random(9_000_000)},${pick(CUSTOMERS, random)},${stamp},${random(1000)}.${10 + random(90)},shipped\n`,
  },
  jsonl: {
    ...log,
    extension: 'jsonl',
    count: 2_700_000,
    stamp: 'dateTime',
    record: (stamp, random) =>
      `{"id":${random(9_000_000)},"time":"${stamp}","pid":4711,"msg":"${pick(TEXTS, random)}"}\n`,
  },
};

/** Yields the workload's records in batches. With `delta`, each starts with the seconds since the last, and a tab. */
export function* batchesOf({ count, header, tick, record }, { stamp, delta = false }) {
  const random = seeded(20240305);
  const write = STAMPS[stamp];
  let batch = header ? [header] : [];
  let size = 0;
  let time = START;
  for (let i = 0; i < count; i++) {
    const previous = time;
    time = tick(time, random);
    let text = record(write(time), random);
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
