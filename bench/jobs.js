// Everything that is run. A job has:
//
// - command: for bash, with the input's path in $IN and bench/programs in $PROGRAMS
// - workload, size: its input, and how many times the usual number of records that has
// - output: how the expected output differs from the input with RFC 3339 stamps; with no workload, the text itself
// - tool: the peer that it runs, if it is not tsconv's

const CONVERT = 'tsconv --in ANSIC --out RFC3339';
const AUTO = 'tsconv --out RFC3339';
const COLUMN = 'tsconv --column created --in DateTime --out RFC3339';
const FIELD = 'tsconv --field time --in DateTime --out RFC3339';
const MERGE = 'tsconv merge --in ANSIC --out RFC3339 "$IN"/*';

const ANSIC = '%a %b %d %H:%M:%S %Y';
const DOTTED = '%d.%m.%Y %H:%M:%S';
const DATE_TIME = '%Y-%m-%d %H:%M:%S';
const RFC3339 = '%Y-%m-%dT%H:%M:%SZ';

const dconv = (from = ANSIC, to = RFC3339) => `dateutils.dconv -S -i '${from}' -f '${to}'`;
const dconvSlice = (workload, command = `${dconv()} < "$IN"`) => ({ workload, size: 0.2, command, tool: 'dconv' });

export const JOBS = {
  log: { workload: 'log', command: `${CONVERT} "$IN"` },
  logStdin: { workload: 'log', command: `${CONVERT} < "$IN"` },
  logFromPipe: { workload: 'log', command: `cat "$IN" | ${CONVERT}` },
  logOneThread: { workload: 'log', command: `${CONVERT} --threads 1 "$IN"` },
  logTwoThreads: { workload: 'log', command: `${CONVERT} --threads 2 "$IN"` },
  logIntoPipe: { workload: 'log', command: `${CONVERT} "$IN" | cat` },
  logDconv: { workload: 'log', command: `${dconv()} < "$IN"`, tool: 'dconv' },
  logGo: { workload: 'log', command: 'go-filter < "$IN"', tool: 'Go' },
  logCat: { workload: 'log', output: { stamp: 'ansic' }, command: 'cat "$IN" | cat', tool: 'cat' },

  csv: { workload: 'csv', command: `${COLUMN} "$IN"` },
  csvOneThread: { workload: 'csv', command: `${COLUMN} --threads 1 "$IN"` },
  csvDuckdb: { workload: 'csv', command: 'node "$PROGRAMS/duckdb.js" "$IN"', tool: 'DuckDB' },
  csvMiller: {
    workload: 'csv',
    size: 0.1,
    command: `mlr --csv put '$created = strftime(strptime($created, "${DATE_TIME}"), "${RFC3339}")' "$IN"`,
    tool: 'Miller',
  },

  jsonl: { workload: 'jsonl', command: `${FIELD} "$IN"` },
  jsonlOneThread: { workload: 'jsonl', command: `${FIELD} --threads 1 "$IN"` },
  jsonlJq: {
    workload: 'jsonl',
    size: 0.05,
    command: `jq -c '.time |= (strptime("${DATE_TIME}") | strftime("${RFC3339}"))' "$IN"`,
    tool: 'jq',
  },

  zone: { workload: 'log', output: { stamp: 'berlin' }, command: `${CONVERT} --zone Europe/Berlin "$IN"` },
  auto: { workload: 'log', command: `${AUTO} "$IN"` },
  delta: { workload: 'log', output: { delta: true }, command: `${CONVERT} --delta "$IN"` },
  library: { workload: 'log', command: 'node "$PROGRAMS/pipeline.js" "$IN"' },
  passThrough: {
    workload: 'log',
    output: { stamp: 'ansic' },
    command: 'node "$PROGRAMS/pipeline.js" "$IN" unchanged',
    tool: 'PassThrough',
  },
  strftime: { workload: 'strftime', command: `tsconv --in '${DOTTED}' --out '${RFC3339}' "$IN"` },
  strftimeDconv: dconvSlice('strftime', `${dconv(DOTTED)} < "$IN"`),
  clf: { workload: 'clf', command: 'tsconv --in CLF --out RFC3339 "$IN"' },
  clfDconv: dconvSlice('clf', `${dconv('%d/%b/%Y:%H:%M:%S +0000')} < "$IN"`),
  fromEpochs: { workload: 'epochs', command: 'tsconv --in UnixSecs --out RFC3339 "$IN"' },
  toEpochs: { workload: 'log', output: { stamp: 'epoch' }, command: 'tsconv --in ANSIC --out UnixSecs "$IN"' },

  shuffled: { workload: 'shuffled', command: `${CONVERT} "$IN"` },
  shuffledDconv: dconvSlice('shuffled'),
  longLines: { workload: 'longLines', command: `${CONVERT} "$IN"` },
  // Given 60 MB of these, dconv writes nothing at all.
  longLinesDconv: { ...dconvSlice('longLines'), size: 0.05 },
  stampsAlone: { workload: 'stampsAlone', command: `${CONVERT} "$IN"` },
  stampsAloneDconv: dconvSlice('stampsAlone'),
  regex: { workload: 'log', command: `${CONVERT} --regex '^\\[(.+?)\\]' "$IN"` },
  utf16: { workload: 'utf16', command: `${CONVERT} "$IN"` },
  utf16Dconv: dconvSlice('utf16', `iconv -f UTF-16LE -t UTF-8 "$IN" | ${dconv()} | iconv -f UTF-8 -t UTF-16LE`),
  gzip: { workload: 'gzip', command: `${CONVERT} "$IN"` },
  gzipDconv: dconvSlice('gzip', `gzip -dc "$IN" | ${dconv()}`),

  nearMatches: { workload: 'nearMatches', command: `${CONVERT} --threads 1 "$IN"` },
  longNearMatches: { workload: 'longNearMatches', command: `${CONVERT} --threads 1 "$IN"` },
  nearMatchesAuto: { workload: 'nearMatches', command: `${AUTO} --threads 1 "$IN"` },
  longNearMatchesAuto: { workload: 'longNearMatches', command: `${AUTO} --threads 1 "$IN"` },

  oneValue: { output: '1970-01-01T00:00:00Z\n', command: 'tsconv convert 0' },
  bareYargs: { output: '0\n', command: 'node "$PROGRAMS/yargs.js" 0', tool: 'yargs' },
  smallLog: { workload: 'log', size: 0.001, command: `${CONVERT} "$IN"` },
  smallLogDconv: { ...dconvSlice('log'), size: 0.001 },

  tenfoldOneThread: { workload: 'tenfoldLog', command: `${CONVERT} --threads 1 "$IN"` },
  tenfoldTwoThreads: { workload: 'tenfoldLog', command: `${CONVERT} --threads 2 "$IN"` },
  merge: { workload: 'hundredLogs', command: MERGE },
  tenfoldMerge: { workload: 'hundredLogs', size: 10, command: MERGE },
};
