// npm runs this after `npm ci`, before `npm pack`, and when installing from a git URL.
import { execSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';

/** Installing globally from git, npm links the package to its temporary clone, deletes that, and reports success. */
function isLinkedToTemporaryClone() {
  const { npm_config_global_prefix: prefix = '' } = process.env;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/tsconv');
  const here = realpathSync('.');
  return /_cacache.tmp.git-clone/.test(here) && existsSync(installed) && realpathSync(installed) === here;
}

if (isLinkedToTemporaryClone()) {
  console.error('tsconv: npm would leave a broken link; install it with `npm install --global --install-links URL`');
  process.exit(1);
}

// A global install from git comes without the dev dependencies, and so does `npm pack` in a fresh clone.
if (!existsSync('node_modules/typescript')) {
  execSync('npm ci --global=false --include=dev --ignore-scripts --prefix .', { stdio: ['ignore', 2, 2] });
}
await import('./build.js');
