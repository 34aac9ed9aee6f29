export default {
  files: ['test/**/*.test.js', '!test/external/**'],
  timeout: '5m',
  // Some tests hand file descriptors to sockets, which a worker thread would close a second time when it ends.
  workerThreads: false,
};
