// The files that an adb or ssh target needs, from their copying to their removal.
import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from '../../common/errors';
import { posixWord } from '../../common/shell';
import { remoteCommand, runBriefly, runScript, type RemoteShell } from './remote-shell';

/** `destination` is a path on the target. */
export type InstalledFile = { destination: string; advice?: string } & ({ source: string } | { text: string });

export interface Installation {
  shell: RemoteShell;
  /** On the target. It belongs to this process alone. */
  folder: string;
  files: InstalledFile[];
}

export interface Survey {
  folder: string;
  isAndroid: boolean;
  /** As `uname -sm` prints it. */
  machine: string;
}

const REMOVAL_MILLISECONDS = 10_000;

/** Makes a folder in the first place that allows programs to run, and learns what the target is. */
export async function surveyTarget(name: string, shell: RemoteShell): Promise<Survey> {
  const script = [
    'for base in /data/local/tmp "${TMPDIR:-/tmp}" /tmp "$HOME"',
    `do folder="$base/localread-${randomBytes(6).toString('hex')}"`,
    'mkdir -m 700 "$folder" 2>/dev/null || continue',
    'touch "$folder/trial" && chmod 700 "$folder/trial" && [ -x "$folder/trial" ] && answer="$folder" && break',
    'rm -rf "$folder"',
    'done',
    '[ -n "$answer" ] || { echo "no folder there can hold a program" >&2; exit 1; }',
    'answer="$(uname -sm):$(command -v getprop >/dev/null && echo android):$(cd "$answer" && pwd)"',
  ].join('; ');
  const [machine, system, ...rest] = (await runScript(shell, `reach ${name}`, script)).split(':');
  const folder = rest.join(':');
  // It will be removed with all that it holds.
  if (!/^\/.*localread-[0-9a-f]{12}$/.test(folder)) throw new CannotRun(`cannot reach ${name}: its reply is garbled`);
  return { folder, isAndroid: system === 'android', machine };
}

function contentsOf(file: InstalledFile): Uint8Array {
  try {
    return 'text' in file ? Buffer.from(file.text) : readFileSync(file.source);
  } catch (error) {
    throw new CannotRun(`cannot read what is to go to the target: ${messageOf(error)}`);
  }
}

/** A file is replaced whole, as another worker's agent may be running from it. */
async function copy({ shell, folder }: Installation, file: InstalledFile, signal?: AbortSignal): Promise<void> {
  const input = contentsOf(file);
  const [own, parent, partial, destination] = [
    folder,
    path.posix.dirname(file.destination),
    `${folder}/partial`,
    file.destination,
  ].map(posixWord);
  const script = [
    `{ [ -O ${own} ] || mkdir -m 700 ${own}; }`,
    `mkdir -p ${parent}`,
    `cat >${partial}`,
    `[ $(wc -c <${partial}) -eq ${input.length} ]`,
    `chmod 755 ${partial}`,
    `mv -f ${partial} ${destination}`,
  ].join(' && ');
  try {
    await runScript(shell, `write ${file.destination} on the target`, script, { input, signal });
  } catch (error) {
    throw file.advice ? new CannotRun(`${messageOf(error)}\n${file.advice}`) : error;
  }
}

export async function copyFiles(installation: Installation, signal?: AbortSignal): Promise<void> {
  for (const file of installation.files) await copy(installation, file, signal);
}

const restorations = new Map<string, Promise<void>>();

/** After a lost link. Workers that lost theirs together share one attempt. */
export function restore(installation: Installation, signal: AbortSignal): Promise<void> {
  const { shell, folder } = installation;
  const attempt = async (): Promise<void> => {
    if (shell.reconnect) await runBriefly(shell.reconnect, { signal });
    await copyFiles(installation, signal);
  };
  const restoration = restorations.get(folder) ?? attempt().finally(() => restorations.delete(folder));
  restorations.set(folder, restoration);
  return restoration;
}

/** Removes the paths from the target when this process ends, even by SIGKILL where there is a shell to notice that. */
export function removeAtExit(shell: RemoteShell, paths: string[]): void {
  const [program, ...args] = remoteCommand(shell, `rm -rf ${paths.map(posixWord).join(' ')}`);
  const watcher =
    process.platform === 'win32'
      ? undefined
      : spawn('/bin/sh', ['-c', 'read -r line; exec "$@"', 'localread', program, ...args], {
          detached: true,
          stdio: ['pipe', 'ignore', 'ignore'],
        });
  watcher?.on('error', () => undefined).unref();
  process.once('exit', () => {
    const { status } = spawnSync(program, args, { stdio: 'ignore', timeout: REMOVAL_MILLISECONDS });
    watcher?.kill('SIGKILL');
    if (status !== 0) console.error(`The target cannot be reached, so this may be left on it: ${paths.join(', ')}`);
  });
}
