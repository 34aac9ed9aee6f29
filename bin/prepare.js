// npm runs this after `npm ci`, before `npm pack`, and when installing from a git URL.
// A global install from git comes without the dev dependencies, so fetch them first.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/typescript')) {
  execSync('npm ci --global=false --include=dev --ignore-scripts --prefix .', { stdio: ['ignore', 2, 2] });
}
await import('./build.js');
