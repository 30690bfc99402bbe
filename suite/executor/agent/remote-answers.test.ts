import { RemoteAnswers } from './remote-answers';

test('questions go together and once, and results keep their order', async () => {
  const ask = jest.fn(async (questions) => questions.map(({ format }) => format.length));
  const answers = new RemoteAnswers({} as never, ask);
  const order = [];
  const features = (...formats) =>
    answers.consult((device) => formats.map((format) => device.formatFeatures(format))).then((got) => order.push(got));
  await Promise.all([features('a', 'bb'), features(), features('bb', 'ccc')]);
  await features('a');
  expect(order).toEqual([[1, 2], [], [2, 3], [1]]);
  expect(ask.mock.calls.map(([questions]) => questions.map(({ format }) => format))).toEqual([['a', 'bb'], ['ccc']]);
});
