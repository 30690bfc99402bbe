import { processorTime, secondsOfChildren } from './processor-time';

test('the time is that of the children alone, whatever the program printed', () => {
  expect(secondsOfChildren('took 9m9s\n0m1.000000s 0m2.000000s\n1m2.500000s 0m0.250000s\n')).toBe(62.75);
});

test('a program that fails measures nothing', async () => {
  await expect(processorTime(['echo', 'done'], {})).resolves.toMatchObject({ output: expect.stringMatching(/^done/) });
  await expect(processorTime(['sh', '-c', 'echo 3 $WORD; exit 1'], { WORD: 'failed' })).rejects.toThrow('3 failed');
});
