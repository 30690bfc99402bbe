import { CannotRun } from '../../common/errors';
import type { Installation } from './install';
import type { RemoteShell } from './remote-shell';

/** Plain data that says how to start an agent. */
export interface Target {
  /** The value of `--target`. */
  name: string;
  /** A line for this machine's shell, or a program and its arguments. */
  command: string | string[];
  /** What the command needs on the target, which a reboot may wipe. */
  installation?: Installation;
  /** How long to wait for a lost link to come back, if not the usual time. */
  reconnectSeconds?: number;
}

const FORMS = 'adb, adb:SERIAL, ssh:DESTINATION or exec:COMMAND';

function adbShell(serial?: string): RemoteShell {
  const command = ['adb', ...(serial ? ['-s', serial] : []), 'shell', '-T'];
  // adb gives up on a device on the network sooner than some take to boot.
  return serial && /:\d+$/.test(serial) ? { command, reconnect: ['adb', 'connect', serial] } : { command };
}

function sshShell(destination: string): RemoteShell {
  // Workers have no terminal at which to ask for a password.
  return { command: ['ssh', '-T', '-o', 'BatchMode=yes', '-o', 'ConnectTimeout=15', '--', destination] };
}

/** The command of an `exec:` target, or the shell of any other. */
export function parseTarget(name: string): string | RemoteShell {
  if (name === 'adb') return adbShell();
  const [kind, rest = ''] = name.split(/:(.*)/s);
  if (kind === 'exec' && rest.trim()) return rest;
  if (/^[^\s-]/.test(rest)) {
    if (kind === 'adb') return adbShell(rest);
    // ssh itself takes ssh://USER@HOST:PORT.
    if (kind === 'ssh') return sshShell(rest.startsWith('//') ? name : rest);
  }
  throw new CannotRun(`no target "${name}": expected ${FORMS}`);
}
