// An adbd and an sshd of the tests' own, on the guard's loopback.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { cacheFolder } from '../../../suite/common/paths';
import { posixWord } from '../../../suite/common/shell';
import { eventually } from '../../../suite/runner/testing/fakes';
import { libraryFolder } from '../../../suite/stack/setup/debian';
import { runProgram } from '../../../suite/stack/setup/programs';
import { ensureDaemons, requireGuard } from '../programs';

const ADB_ADDRESS = '127.0.0.1:5599';
const SSH_PORT = 2299;

export interface Daemon {
  /** The value of `--target`, and the environment in which it leads to this daemon and to no other. */
  target: string;
  env: NodeJS.ProcessEnv;
  /** Where the runner's files go. */
  temporary: string;
  start(): Promise<void>;
  /** As when the device loses power: the daemon and its sessions die at once. */
  kill(): void;
}

function descendantsOf(pid: number): number[] {
  const { stdout } = spawnSync('sh', ['-c', `cat /proc/${pid}/task/*/children`], { encoding: 'utf8' });
  const children = stdout.split(' ').filter(Boolean).map(Number);
  return [pid, ...children.flatMap(descendantsOf)];
}

function daemonOf(target: string, folder: string, command: string[], answers: string): Daemon {
  requireGuard();
  const root = ensureDaemons();
  const libraries = path.join(root, libraryFolder());
  const temporary = path.join(folder, 'tmp');
  mkdirSync(temporary);
  const env = {
    PATH: [folder, path.join(root, 'usr/bin'), process.env.PATH].join(':'),
    LD_LIBRARY_PATH: `${libraries}:${libraries}/android`,
    HOME: folder,
    XDG_CACHE_HOME: path.dirname(cacheFolder()),
    ADBD_PORT: ADB_ADDRESS.split(':')[1],
    ADB_MDNS: '0',
    ADB_MDNS_AUTO_CONNECT: '0',
    ADB_EMU: '0',
  };
  let child: ChildProcess | undefined;
  return {
    target,
    env,
    temporary,
    async start() {
      child ??= spawn(command[0], command.slice(1), { env: { ...env, TMPDIR: temporary }, stdio: 'ignore' });
      await eventually(() => spawnSync('sh', ['-c', answers], { env, encoding: 'utf8' }).stdout.includes('answered'));
    },
    kill() {
      if (child?.pid) spawnSync('sh', ['-c', `kill -s KILL ${descendantsOf(child.pid).join(' ')}`]);
      child = undefined;
    },
  };
}

export function adbDaemon(folder: string): Daemon {
  const answers = `adb connect ${ADB_ADDRESS}; adb -s ${ADB_ADDRESS} shell echo answered`;
  // adbd sets TMPDIR to a folder that only Android has, so the runner falls back on /tmp.
  const withOwnTemporary = ['unshare', '--mount', 'sh', '-c', 'mount --bind "$TMPDIR" /tmp && exec "$0"'];
  return daemonOf(
    `adb:${ADB_ADDRESS}`,
    folder,
    [...withOwnTemporary, path.join(ensureDaemons(), 'usr/sbin/adbd')],
    answers,
  );
}

/** sshd insists on an account and a folder of its own. The mounts are the guard's, so the system's stay as they are. */
function addAccounts(folder: string): void {
  requireGuard();
  const others = readFileSync('/etc/passwd', 'utf8').replace(/^(root|sshd):.*\n/gm, '');
  const accounts = path.join(folder, 'passwd');
  writeFileSync(accounts, `root:*:0:0::${folder}:/bin/sh\nsshd:*:65533:65534::/run/sshd:/bin/false\n${others}`);
  runProgram('mount', ['--bind', accounts, '/etc/passwd']);
  mkdirSync('/run/sshd', { recursive: true });
}

export function sshDaemon(folder: string): Daemon {
  const root = ensureDaemons();
  const program = (name: string): string => path.join(root, 'usr', name);
  const write = (name: string, lines: string[]): string => {
    writeFileSync(path.join(folder, name), `${lines.join('\n')}\n`, { mode: 0o700 });
    return path.join(folder, name);
  };
  addAccounts(folder);
  const [hostKey, userKey] = ['host-key', 'user-key'].map((name) => path.join(folder, name));
  for (const key of [hostKey, userKey])
    runProgram(program('bin/ssh-keygen'), ['-q', '-t', 'ed25519', '-N', '', '-f', key]);
  const server = write('sshd.conf', [
    `ListenAddress 127.0.0.1:${SSH_PORT}`,
    `HostKey ${hostKey}`,
    `AuthorizedKeysFile ${userKey}.pub`,
    'AuthenticationMethods publickey',
    'StrictModes no',
    'PerSourcePenalties no',
    `SshdSessionPath ${program('lib/openssh/sshd-session')}`,
    `SshdAuthPath ${program('lib/openssh/sshd-auth')}`,
    `Banner ${write('banner', ['Authorised use only.'])}`,
    `SetEnv TMPDIR=${folder}/tmp`,
    // Noise on standard output, as from a login script.
    'ForceCommand echo Welcome; eval "$SSH_ORIGINAL_COMMAND"',
  ]);
  const client = write('ssh.conf', [
    'Host board',
    'HostName 127.0.0.1',
    `Port ${SSH_PORT}`,
    `IdentityFile ${userKey}`,
    'IdentitiesOnly yes',
    `UserKnownHostsFile ${write('known-hosts', [`[127.0.0.1]:${SSH_PORT} ${readFileSync(`${hostKey}.pub`, 'utf8')}`])}`,
  ]);
  write('ssh', ['#!/bin/sh', `exec ${posixWord(program('bin/ssh'))} -F ${posixWord(client)} "$@"`]);
  return daemonOf('ssh:board', folder, [program('sbin/sshd'), '-D', '-f', server], 'ssh board echo answered');
}
