// The tests need the packed extension, VS Code and Chromium. `test/run` provides them.
export default { files: ['test/*.test.js'], timeout: '10m', workerThreads: false };
