import { Batcher } from './batches';

const jobsOf = (count: number, files: number[] = []) =>
  Array.from({ length: count }, (_, place) => ({
    name: place,
    case: {},
    source: files.includes(place) ? 'a.json' : undefined,
  }));
const namesIn = (batches) => Array.from(batches, (batch) => batch.map(({ name }) => name));

test('batches grow from one job to sixteen, and keep their size for the next request', () => {
  const batcher = new Batcher();
  expect(namesIn(batcher.cut(jobsOf(7)))).toEqual([[0], [1, 2], [3, 4, 5], [6]]);
  const later = namesIn(batcher.cut(jobsOf(300)));
  expect(later.flat()).toEqual([...Array(300).keys()]);
  expect([later[0].length, Math.max(...later.map(({ length }) => length))]).toEqual([5, 16]);
});

test('a case file is made ready only when it is first in line', () => {
  expect(namesIn(new Batcher().cut(jobsOf(8, [2, 3, 6])))).toEqual([[0], [1], [2], [3, 4, 5], [6, 7]]);
});

test('a large case is made ready alone', () => {
  const jobs = jobsOf(9);
  jobs[4].case = { size: [1920, 1080] };
  expect(namesIn(new Batcher().cut(jobs))).toEqual([[0], [1, 2], [3], [4], [5, 6, 7, 8]]);
});
