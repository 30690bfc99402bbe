import { FORMAT_NAMES } from '../../suite/formats/names';
import { Needs } from '../../suite/plan/needs';
import { vk } from '../../suite/plan/spelling';
import { prepareStack } from '../../suite/stack/stack';
import { capabilitiesOf } from '../fuzz/device';
import { driverOffers, evidenceFor } from './driver-offers';

const drivers = driverOffers();

test.each(['lavapipe', 'swiftshader'])('the extensions on record are those of %s', async (driver) => {
  const recorded = drivers.find(({ name }) => name === driver);
  const stack = await prepareStack({ driver });
  const { extensions } = capabilitiesOf(stack);
  // Another build may differ a little, and must not turn the tests red by itself.
  const leeway = stack.driverPackage === recorded.build ? 0 : recorded.extensions.length / 4;
  const differing = [...extensions, ...recorded.extensions].filter(
    (name) => extensions.includes(name) !== recorded.extensions.includes(name),
  );
  expect(differing.slice(leeway)).toEqual([]);
});

test.each(['lavapipe', 'swiftshader'])('%s can attach no format that a Y′CbCr conversion takes', async (driver) => {
  const [ATTACHMENT, CHROMA_SAMPLES] = [0x280, 0x820000];
  const device = capabilitiesOf(await prepareStack({ driver }));
  const features = FORMAT_NAMES.map((name) => device.formatFeatures(vk('FORMAT', name)));
  const attachable = features.filter((bits) => bits & ATTACHMENT);
  expect(attachable.length).toBeGreaterThan(40);
  expect(attachable.filter((bits) => bits & CHROMA_SAMPLES)).toEqual([]);
});

test('a plan for two queue families is only compiled', () => {
  const needs = new Needs();
  needs.limit('queueFamilyCount', 2);
  expect(evidenceFor(needs, drivers)).toBe('only compiled');
});

test.each([
  [['multiview'], 4, 'drawn'],
  [['maintenance10'], 1, 'drawn'],
  [['customResolve'], 4, 'only compiled'],
  [[], 16, 'only compiled'],
  [['customResolve', 'shaderTileImageColorReadAccess'], 1, 'never run'],
])('a plan that needs %j with %d samples is %s', (features, samples, evidence) => {
  const needs = new Needs();
  for (const name of features) needs.features.add(name);
  needs.images.push({ format: '', usage: '', samples });
  expect(evidenceFor(needs, drivers)).toBe(evidence);
});
