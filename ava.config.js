import { filesOf, GROUPS } from './test/support/groups.js';

const FILES = ['test/**/*.test.js', '!test/external/**'];
const groups = Object.keys(GROUPS);
const IN_GROUPS = [
  ...groups.map((group) => `test/groups/${group}.js`),
  ...FILES,
  ...groups.flatMap(filesOf).map((file) => `!test/${file}`),
];

/** Test files and folders that are named on the command line run by themselves, a process for each file. */
const namesFiles = process.argv.slice(2).some((arg) => /(^|\/)test(\/(?!groups)|$)|\.test\.js/.test(arg));

export default {
  files: namesFiles ? FILES : IN_GROUPS,
  // One test at a time, as in a group, so that one resident can do all the runs of the command.
  serial: namesFiles,
  // Tests run much code for a short time, so these cost V8 more than they save. Runs of the command do not get them.
  nodeArguments: ['--no-turbo-inlining', '--no-flush-bytecode', '--single-threaded-gc'],
  timeout: '5m',
  // Some tests hand file descriptors to sockets, which a worker thread would close a second time when it ends.
  workerThreads: false,
};
