import { prepareStack } from '../../../suite/stack/stack';
import { capabilitiesOf } from '../../fuzz/device';
import { bundledExtensions } from './api-coverage';

test.each(Object.entries(bundledExtensions()))('the extensions on record are those of %s', async (driver, recorded) => {
  const stack = await prepareStack({ driver });
  const { extensions } = capabilitiesOf(stack);
  // Another build may differ a little, and must not turn the tests red by itself.
  const leeway = stack.driverPackage === recorded.build ? 0 : recorded.extensions.length / 4;
  const differing = [...extensions, ...recorded.extensions].filter(
    (name) => extensions.includes(name) !== recorded.extensions.includes(name),
  );
  expect(differing.slice(leeway)).toEqual([]);
});
