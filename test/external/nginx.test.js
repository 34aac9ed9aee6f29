// A live merge of a real nginx's two logs, while logrotate rotates them under load.
import { execFile, spawn } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import test from 'ava';
import { folderWith } from '../support/cli.js';
import { startLive, until } from '../support/live.js';

const ROUNDS = 6;
const REQUESTS = 500;
const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin`, TZ: 'Europe/Berlin' };

const SERVER = `daemon off; worker_processes 2; pid nginx.pid; error_log logs/error.log;
events {}
http {
  access_log logs/access.log;
  client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t; uwsgi_temp_path t; scgi_temp_path t;
  server { listen unix:SOCKET; root none; }
}`;

/** A truncation destroys what is written just before it, so that kind has to wait for a pause. */
const ROTATIONS = {
  renaming: { underLoad: true, rules: (pid) => `create\nsharedscripts\npostrotate\nkill -USR1 ${pid}\nendscript` },
  truncation: { underLoad: false, rules: () => 'copytruncate' },
};

for (const [kind, { underLoad, rules }] of Object.entries(ROTATIONS)) {
  test(`no line is lost or doubled in a rotation by ${kind}`, async (t) => {
    const cwd = folderWith(t);
    const socketPath = join(cwd, 'socket');
    mkdirSync(join(cwd, 'logs'));
    chmodSync(cwd, 0o755);
    writeFileSync(join(cwd, 'nginx.conf'), SERVER.replace('SOCKET', socketPath));
    const args = ['merge', '--follow', '--label', 'logs/access.log', 'logs/error.log@Europe/Berlin'];
    const { child, says, interrupt } = startLive(t, args, { cwd });
    let lines = 0;
    child.stdout.on('data', (chunk) => (lines += chunk.toString().split('\n').length - 1));
    await says('error.log');

    const nginx = spawn('nginx', ['-p', cwd, '-c', 'nginx.conf', '-e', 'stderr'], { env, stdio: 'ignore' });
    const agent = new Agent({ keepAlive: true, maxSockets: 4 });
    t.teardown(() => nginx.kill() && agent.destroy());
    await until(() => existsSync(socketPath));
    writeFileSync(join(cwd, 'rules'), `${cwd}/logs/*.log {\nrotate 9\n${rules(nginx.pid)}\n}\n`, { mode: 0o644 });
    const rotate = () => promisify(execFile)('logrotate', ['--force', '--state', 'state', 'rules'], { cwd, env });
    const request = (number) =>
      new Promise((resolve, reject) =>
        get({ socketPath, agent, path: `/${number}` }, (reply) => reply.resume().on('end', resolve)).on(
          'error',
          reject,
        ),
      );

    for (let round = 0; round < ROUNDS; round++) {
      const load = Array.from({ length: REQUESTS }, (_, i) => request(round * REQUESTS + i));
      await Promise.all([...load, underLoad && round > 0 && rotate()]);
      await until(() => lines >= 2 * (round + 1) * REQUESTS);
      if (!underLoad) await rotate();
    }
    const { stdout } = await interrupt();
    const all = Array.from({ length: ROUNDS * REQUESTS }, (_, i) => i);
    for (const name of ['access', 'error']) {
      const found = stdout.matchAll(new RegExp(`^logs/${name}.log\t.*\\dZ.*"GET /(\\d+) `, 'gm'));
      t.deepEqual(
        Array.from(found, ([, number]) => Number(number)).sort((a, b) => a - b),
        all,
      );
    }
  });
}
