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
  // One test at a time in each process, so that one resident can do all its runs of the command.
  serial: true,
  timeout: '5m',
  // Some tests hand file descriptors to sockets, which a worker thread would close a second time when it ends.
  workerThreads: false,
};
