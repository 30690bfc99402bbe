import { doctor } from './doctor';

async function consult(options) {
  const log = jest.spyOn(console, 'log').mockImplementation(() => undefined);
  const status = await doctor(options);
  const text = log.mock.calls.join('\n');
  log.mockRestore();
  return { status, text };
}

test('it names the loader, the layer and the device of a working stack', async () => {
  const { status, text } = await consult({ driver: 'swiftshader' });
  expect(text).toMatch(
    /^Loader .*libvulkan[^]*^Layer .*\d+\.\d+[^]*^Devices +0: SwiftShader.*has local read[^]*^Ready/m,
  );
  expect(status).toBe(0);
});

test.each([
  [{ driver: 'absent.json' }, /^Problem +no driver "absent.json"/m],
  [{ driver: 'swiftshader', device: '7' }, /^Problem +no device matches "7"/m],
])('it explains %j', async (options, problem) => {
  expect(await consult(options)).toEqual({ status: 2, text: expect.stringMatching(problem) });
});
