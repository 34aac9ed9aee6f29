// Logs as servers write them: with several stamps on some lines and none on others, many hosts and levels beside the
// stamps, and addresses and ports that look like clocks. No line is repeated.
import { pick } from './random.js';

const HOSTS = ['web', 'db', 'cache', 'mail', 'gateway'].flatMap((role) => [1, 2, 3, 4].map((n) => `${role}-0${n}`));
const USERS = ['root', 'deploy', 'backup', 'admin', 'postgres'];
const LEVELS = ['INFO ', 'INFO ', 'INFO ', 'INFO ', 'DEBUG', 'DEBUG', 'WARN '];
const CLASSES = ['api.OrderController', 'db.ConnectionPool', 'cache.SessionStore', 'queue.DeliveryWorker'];
const PATHS = ['/', '/api/v2/orders/', '/static/app.js?v=', '/images/product-', '/search?page='];
const AGENTS = [
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/122.0.6261.94 Safari/537.36',
  'Mozilla/5.0 (iPhone; CPU iPhone OS 17_3_1 like Mac OS X) AppleWebKit/605.1.15 Mobile/15E148',
  'curl/8.5.0',
];

const address = (random) => `10.${random(256)}.${random(256)}.${1 + random(254)}`;
const port = (random) => 1024 + random(64000);

const SYSLOG_MESSAGES = [
  (random) =>
    `sshd[${port(random)}]: Accepted publickey for ${pick(USERS, random)} from ${address(random)} port ${port(random)} ssh2`,
  (random) => `sshd[${port(random)}]: pam_unix(sshd:session): session closed for user ${pick(USERS, random)}`,
  (random) => `CRON[${port(random)}]: (${pick(USERS, random)}) CMD (run-parts --report /etc/cron.hourly)`,
  (random) => `systemd[1]: Started Session ${port(random)} of user ${pick(USERS, random)}.`,
  (random) => `haproxy[812]: Connect from ${address(random)}:${port(random)} to ${address(random)}:443 (https/HTTP)`,
  (random) => `postfix/smtp[${port(random)}]: relay=${address(random)}:25, delay=0.${random(100)}, status=sent`,
];

const APP_MESSAGES = [
  (random) => `Order ${port(random)} was accepted for customer ${port(random)} in ${random(900)} ms`,
  (random) => `Opened a connection to ${address(random)}:5432, and ${random(40)} are in use`,
  (random) => `Session ${port(random)} was not in the cache; loading it from the database`,
  (random) => `Delivered ${random(500)} messages from partition ${random(12)} at offset ${random(9_000_000)}`,
];

function stackTrace(random) {
  const frame = () => `\tat com.example.shop.${pick(CLASSES, random)}.handle(Handler.java:${random(900)})\n`;
  return `java.net.SocketTimeoutException: Read timed out\n${Array.from({ length: 8 + random(16) }, frame).join('')}`;
}

const appLine = (level, random) =>
  `${level} [pool-${random(4)}-thread-${random(32)}] com.example.shop.${pick(CLASSES, random)} - ${pick(APP_MESSAGES, random)(random)}`;

/** About four records a second, so that a log of the usual size covers a week or so. */
const busy = { extension: 'log', tick: (time, random) => time + (random(4) === 0 ? 1 : 0) };

const log4j = {
  ...busy,
  count: 1_900_000,
  stamp: 'log4j',
  record: (show, random) =>
    random(50) === 0
      ? `${show()} ${appLine('ERROR', random)}\n${stackTrace(random)}`
      : `${show()} ${appLine(pick(LEVELS, random), random)}\n`,
};

export const SERVER_LOGS = {
  syslog: {
    ...busy,
    count: 3_200_000,
    stamp: 'syslog',
    record(show, random) {
      const message =
        random(20) === 0
          ? `ftpd[${port(random)}]: connection from ${address(random)} (unknown) at ${show('ansic')}`
          : pick(SYSLOG_MESSAGES, random)(random);
      return `${show()} ${pick(HOSTS, random)} ${message}\n`;
    },
  },
  access: {
    ...busy,
    count: 1_800_000,
    stamp: 'clf',
    record: (show, random) =>
      `${address(random)} - - [${show()}] "GET ${pick(PATHS, random)}${port(random)} HTTP/1.1" 200 ${port(random)} "-" "${pick(AGENTS, random)}"\n`,
  },
  log4j,
  container: {
    ...busy,
    count: 1_400_000,
    stamp: 'nanos',
    record: (show, random) =>
      `{"log":"${show('log4j')} ${appLine(pick(LEVELS, random), random)}\\n","stream":"stdout","time":"${show()}"}\n`,
  },
  // Long lines with few digits and one fixed stamp are what dconv does best.
  dateTimeLog: { ...log4j, stamp: 'dateTime' },
};
