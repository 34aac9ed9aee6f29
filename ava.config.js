export default { files: ['test/**/*.test.js', '!test/external/**'], timeout: '3m' };
