// Runs an agent, and harms its replies: faulty-link.js AGENT LOG BYTES ACT...
// The Nth connection takes the Nth act, and the last act serves all later ones. An act comes after BYTES of replies,
// but for `absent`, which lets no agent start, and `fine`.
const { spawn } = require('node:child_process');
const fs = require('node:fs');

const [program, log, bytes, ...acts] = process.argv.slice(2);
fs.appendFileSync(log, '.');
const act = acts[Math.min(fs.statSync(log).size, acts.length) - 1];
if (act === 'absent') {
  console.error('error: device offline');
  process.exit(1);
}

const agent = spawn(program, { stdio: ['inherit', 'pipe', 'inherit'] });
let left = act === 'fine' ? Infinity : Number(bytes);
agent.stdout.on('data', (chunk) => {
  const isDue = left >= 0 && left < chunk.length;
  if (isDue && act === 'garble') chunk[left] ^= 1;
  // As adb does when its device vanishes.
  if (isDue && act === 'cut') process.stdout.write(chunk.subarray(0, left), () => process.exit(0));
  else if (left >= 0 || act === 'garble') process.stdout.write(chunk);
  left -= chunk.length;
});
