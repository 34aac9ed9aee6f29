// Everything that is reported. The jobs of a section are run in turn, round after round. A case names its `job` and:
//
// - peer: says how many times as fast the job is as that one, which should be `atLeast` something
// - base: says how many times as much time or memory the job takes as that one, which should be `atMost` something
// - neither: gives the job's own figure, which should be `atMost` something
//
// A section's `bars` are drawn in the chart.

export const SECTIONS = [
  {
    title: 'A log, ANSIC to RFC3339',
    cases: [
      { name: 'Standard input, against dconv', job: 'logStdin', peer: 'logDconv', atLeast: 5 },
      { name: 'A named file, against dconv', job: 'log', peer: 'logDconv', atLeast: 10 },
      { name: 'A named file, against Go', job: 'log', peer: 'logGo', atLeast: 4 },
      { name: 'Out of a pipe, against dconv', job: 'logFromPipe', peer: 'logDconv' },
      { name: 'Into a pipe, against cat', job: 'logIntoPipe', base: 'logCat', atMost: 2 },
    ],
    bars: { log: 'tsconv', logStdin: 'tsconv, standard input', logGo: 'Go, time.Parse', logDconv: 'dconv' },
  },
  {
    title: 'One CSV column',
    cases: [
      { name: 'All cores, against DuckDB', job: 'csv', peer: 'csvDuckdb', atLeast: 4 },
      { name: 'One thread, against DuckDB', job: 'csvOneThread', peer: 'csvDuckdb', atLeast: 2 },
      { name: 'One thread, against Miller', job: 'csvOneThread', peer: 'csvMiller', atLeast: 20 },
    ],
    bars: { csv: 'tsconv', csvOneThread: 'tsconv, one thread', csvDuckdb: 'DuckDB', csvMiller: 'Miller' },
  },
  {
    title: 'One JSON Lines field',
    cases: [
      { name: 'All cores, against the log', job: 'jsonl', base: 'log', atMost: 2 },
      { name: 'One thread, against jq', job: 'jsonlOneThread', peer: 'jsonlJq', atLeast: 25 },
    ],
    bars: { jsonl: 'tsconv', jsonlOneThread: 'tsconv, one thread', jsonlJq: 'jq' },
  },
  {
    title: 'Options, against the plain log job',
    cases: [
      { name: 'An IANA output zone', job: 'zone', base: 'log', atMost: 1.3 },
      { name: '`auto`', job: 'auto', base: 'log', atMost: 1.5 },
      { name: '`--delta`', job: 'delta', base: 'log', atMost: 2 },
      {
        name: '`createTransform` in `pipeline`, against one thread',
        job: 'library',
        base: 'logOneThread',
        atMost: 1.5,
      },
      { name: 'The same, against a `PassThrough` in its place', job: 'library', base: 'passThrough' },
    ],
  },
  {
    title: 'Other formats',
    rounds: 3,
    cases: [
      { name: 'A strftime layout', job: 'strftime', peer: 'strftimeDconv' },
      { name: 'CLF', job: 'clf', peer: 'clfDconv' },
      { name: 'From epochs, against the plain log job', job: 'fromEpochs', base: 'log' },
      { name: 'To epochs, against the plain log job', job: 'toEpochs', base: 'log' },
    ],
  },
  {
    title: 'Unkind input',
    rounds: 3,
    cases: [
      { name: 'Stamps shuffled over ten years', job: 'shuffled', peer: 'shuffledDconv' },
      { name: 'Lines of 100 kB', job: 'longLines', peer: 'longLinesDconv' },
      { name: 'One stamp alone on each line', job: 'stampsAlone', peer: 'stampsAloneDconv' },
      { name: 'UTF-16, against dconv between two `iconv`', job: 'utf16', peer: 'utf16Dconv' },
      { name: 'Gzip, against dconv after `gzip -dc`', job: 'gzip', peer: 'gzipDconv' },
      { name: '`--regex`, against the plain log job', job: 'regex', base: 'log' },
    ],
  },
  {
    title: 'Two threads, against one',
    rounds: 3,
    cases: [
      { name: 'The log', job: 'logTwoThreads', base: 'logOneThread' },
      { name: 'Ten times the log', job: 'tenfoldTwoThreads', base: 'tenfoldOneThread' },
    ],
  },
  {
    title: 'Near-matches, in lines of 1 MB against lines of 1 kB',
    rounds: 3,
    cases: [
      { name: 'A named format', job: 'longNearMatches', base: 'nearMatches', atMost: 1.5 },
      { name: '`auto`', job: 'longNearMatchesAuto', base: 'nearMatchesAuto', atMost: 1.5 },
    ],
  },
  {
    title: 'Start-up',
    rounds: 21,
    cases: [
      { name: '`tsconv convert 0`, against a bare yargs program', job: 'oneValue', base: 'bareYargs', atMost: 1.25 },
      { name: 'A log of a few thousand lines', job: 'smallLog', peer: 'smallLogDconv' },
    ],
  },
  {
    title: 'Peak memory',
    quantity: 'memory',
    rounds: 1,
    cases: [
      { name: 'The log, one thread', job: 'logOneThread', atMost: 150 },
      { name: 'Ten times the log, one thread', job: 'tenfoldOneThread', base: 'logOneThread', atMost: 1.1 },
      { name: 'The log, two threads', job: 'logTwoThreads', atMost: 250 },
      { name: 'Ten times the log, two threads', job: 'tenfoldTwoThreads', base: 'logTwoThreads', atMost: 1.1 },
      { name: 'CSV, one thread', job: 'csvOneThread', atMost: 150 },
      { name: 'JSON Lines, one thread', job: 'jsonlOneThread', atMost: 150 },
      { name: '`merge` of a hundred files', job: 'merge', atMost: 150 },
      { name: '`merge` of ten times as much', job: 'tenfoldMerge', base: 'merge', atMost: 1.1 },
    ],
  },
].map((section) => ({ quantity: 'time', rounds: 5, ...section }));
