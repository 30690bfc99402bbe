// Speaks the worker's protocol with no driver. The third part of a case's name says how it misbehaves.
const fs = require('node:fs');

const hang = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
const message = (severity) => ({ severity, id: `leak-${severity}`, text: 'an object was not destroyed' });
let needsReplacing = false;
let lastAct = '';

function open({ proveLayer }) {
  const { FAKE_START: start, FAKE_LOG: log } = process.env;
  if (log) fs.appendFileSync(log, `${JSON.stringify({ pid: process.pid, proveLayer })}\n`);
  if (start === 'silent_layer' && proveLayer) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
    return { kind: 'refused', cause: 'the layer is silent' };
  }
  if (start === 'die' || (start === 'die_later' && !proveLayer)) {
    fs.writeSync(2, 'no such library\n');
    process.exit(3);
  }
  return { kind: 'opened', device: { name: process.env.FAKE_DEVICE ?? 'fake', driverName: 'fake' } };
}

function run(job) {
  const act = job.name.split('.')[2];
  if (act !== 'skip') lastAct = act;
  if (act === 'segfault') process.kill(process.pid, 'SIGSEGV');
  if (act === 'exit') process.exit(0);
  if (act === 'hang') fs.writeSync(2, 'hanging\n');
  if (act === 'hang' || act === 'segfault') hang();
  if (act === 'bad') return { kind: 'refused', cause: 'a bad case' };
  if (process.env.FAKE_TEXEL) {
    const mismatch = { width: 2, height: 1, differing: 2, first: { actual: JSON.parse(process.env.FAKE_TEXEL) } };
    return { kind: 'judged', verdict: { status: 'fail', mismatches: [mismatch] }, seconds: 0.001 };
  }
  const status = { lost: 'crash', fail: 'fail', skip: 'skip', warn: 'warn' }[act] ?? 'pass';
  needsReplacing = act === 'lost' || act === 'replace';
  return { kind: 'judged', verdict: { status, reason: `worker ${process.pid}` }, seconds: 0.001, needsReplacing };
}

function close() {
  if (lastAct === 'crash_at_close') process.exit(9);
  const messages = { leak: [message('error')], untidy: [message('warning')] }[lastAct] ?? [];
  return { kind: 'closed', messages };
}

process.on('message', (request) => {
  if (request.kind === 'open') process.send(open(request));
  if (request.kind === 'close') process.send(close(), () => process.exit(0));
  for (const job of request.jobs ?? []) if (!needsReplacing) process.send(run(job));
});
