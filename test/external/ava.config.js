// Tests that need more than Node and npm. `.ci/run` installs what they use.
export default { files: ['test/external/*.test.js'], timeout: '10m', environmentVariables: { OWN_PROCESSES: '1' } };
