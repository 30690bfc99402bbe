import { MemoryWatch } from './memory-watch';

/** The size in megabytes at which a worker that grows by one for each case is replaced. */
function lastSize(start: number) {
  let megabytes = start;
  const watch = new MemoryWatch(() => megabytes * 2 ** 20);
  do megabytes++;
  while (!watch.hasOutgrownLimit());
  return megabytes;
}

test('a worker is replaced soon after it passes the limit', () => {
  expect(lastSize(150)).toBe(374);
});

test('a worker that starts out above the limit may still grow', () => {
  expect(lastSize(500)).toBe(660);
});
