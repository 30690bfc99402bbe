// Runs a program behind a link with a round trip: slow-link.js MILLISECONDS PROGRAM
import { spawn } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';

const [roundTrip, program] = process.argv.slice(2);

/** Timers of one length fire in the order in which they were set. */
function relay(from: Readable, to: Writable): void {
  const later = (action: () => void): unknown =>
    Number(roundTrip) > 0 ? setTimeout(action, Number(roundTrip) / 2) : action();
  from.on('data', (bytes: Buffer) => later(() => to.write(bytes)));
  from.on('end', () => later(() => to.end()));
  to.on('error', () => process.exit(0));
}

const child = spawn(program, { stdio: ['pipe', 'pipe', 'inherit'] });
relay(process.stdin, child.stdin);
relay(child.stdout, process.stdout);
