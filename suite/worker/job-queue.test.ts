import { JobQueue } from './job-queue';

/** For each job in the order finished, how many had been begun by then. */
async function begunByEach(count: number, lookAhead: number, bytes = 0) {
  let begun = 0;
  const queue = new JobQueue(lookAhead, async () => ({ index: begun++, bytes }));
  queue.add(Array(count).fill({}));
  const counts = [];
  for (let job; (job = await queue.next());) {
    expect(job.index).toBe(counts.length);
    counts.push(begun);
  }
  expect(counts).toHaveLength(count);
  return counts;
}
const underWay = (counts) => counts.map((begun, finished) => begun - finished);

test('on this machine, batches grow from one job to sixteen', async () => {
  const counts = await begunByEach(300, 0);
  expect(counts.slice(0, 7)).toEqual([1, 3, 3, 6, 6, 6, 10]);
  expect(Math.max(...underWay(counts))).toBe(16);
});

test('a target always has jobs in hand', async () => {
  const steady = underWay(await begunByEach(300, 48)).slice(20, -48);
  expect(Math.min(...steady)).toBeGreaterThan(48);
  expect(Math.max(...steady)).toBeLessThanOrEqual(64);
});

test('large jobs are begun one at a time', async () => {
  expect(new Set(underWay(await begunByEach(30, 48, 100 << 20)))).toEqual(new Set([1]));
});
