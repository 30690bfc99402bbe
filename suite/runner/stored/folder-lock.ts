// One run at a time in an output folder, since two would mix their results. proper-lockfile goes by a lock's age alone,
// so it would refuse a --resume straight after a kill.
import { mkdirSync, readFileSync, rmSync, statSync, utimes, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import path from 'node:path';
import { CannotRun, messageOf } from '../../common/errors';

const LOCK_FILE = 'run.lock';
/** A holder on another machine cannot be asked, so it touches the file, and counts as gone once it stops. */
const TOUCH_MILLISECONDS = 5000;
const SILENCE_MILLISECONDS = 4 * TOUCH_MILLISECONDS;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Tells a live process from a dead one and, on Linux, from a later one with the same id. */
function markOfProcess(pid: number): string | undefined {
  try {
    if (process.platform !== 'linux') return process.kill(pid, 0) ? 'alive' : undefined;
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    const [state, startTime] = [fields[0], fields[19]];
    return state === 'Z' ? undefined : startTime;
  } catch (error) {
    return codeOf(error) === 'EPERM' ? 'alive' : undefined;
  }
}

/** Who holds the lock, unless it was left by a run that has died. */
function holderOf(file: string): string | undefined {
  const status = statSync(file, { throwIfNoEntry: false });
  if (!status) return undefined;
  const age = Date.now() - status.mtimeMs;
  const [pid, mark, host] = readFileSync(file, 'utf8').split(' ');
  if (host !== hostname())
    return age < SILENCE_MILLISECONDS ? `process ${pid || '?'} on ${host ?? 'an unknown machine'}` : undefined;
  return age < uptime() * 1000 && markOfProcess(Number(pid)) === mark ? `process ${pid}` : undefined;
}

/** Returns whether there was no such file before. */
function create(file: string): boolean {
  try {
    writeFileSync(file, `${process.pid} ${markOfProcess(process.pid)} ${hostname()}`, { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}

/** Returns the holder that is in the way, if there is one. */
function take(file: string): string | undefined {
  mkdirSync(path.dirname(file), { recursive: true });
  while (!create(file)) {
    const holder = holderOf(file);
    if (holder) return holder;
    rmSync(file, { force: true });
  }
  return undefined;
}

const held = new Set<string>();

/** Throws CannotRun if another process writes to the folder. Returns the function that lets go of it. */
export function holdFolder(folder: string): () => void {
  const file = path.resolve(folder, LOCK_FILE);
  if (held.has(file)) return () => undefined;
  let holder: string | undefined;
  try {
    holder = take(file);
  } catch (error) {
    throw new CannotRun(`cannot write to ${folder}: ${messageOf(error)}`);
  }
  if (holder)
    throw new CannotRun(`another run (${holder}) is using ${folder}. Wait for it, or give --out another folder.`);
  held.add(file);
  const timer = setInterval(() => utimes(file, new Date(), new Date(), () => undefined), TOUCH_MILLISECONDS).unref();
  return () => {
    clearInterval(timer);
    held.delete(file);
    rmSync(file, { force: true });
  };
}
