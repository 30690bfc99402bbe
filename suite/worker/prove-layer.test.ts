import { CannotRun } from '../common/errors';
import { ensureNativeBuild } from '../stack/setup/native-build';
import type { Capabilities } from '../plan/device';
import { FEATURES } from '../plan/features';
import type { Plan } from '../plan/plan';
import { proveLayer } from './prove-layer';

const DUPLICATE = 'VUID-VkRenderingAttachmentLocationInfo-pColorAttachmentLocations-09513';
const HAZARD = 'SYNC-HAZARD-READ-AFTER-WRITE';

const capabilities = {
  identity: { name: 'A fake', apiVersion: '1.3.0' },
  extensions: Object.values(FEATURES).map(({ extension }) => extension),
  features: Object.fromEntries(Object.values(FEATURES).map(({ struct }) => [struct, Object.keys(FEATURES)])),
  limits: {},
  formatFeatures: () => -1,
  supportsImage: () => true,
} as unknown as Capabilities;

function layerRaising(...ids: string[]) {
  const messages = ids.map((id) => ({ severity: 'error' as const, id, text: id }));
  return { capabilities, run: jest.fn((_plan: Plan) => ({ outcome: 'stopped' as const, messages, readbacks: {} })) };
}

beforeAll(() => void ensureNativeBuild());

test('a silent layer cannot run the suite', () => {
  expect(() => proveLayer(layerRaising())).toThrow(CannotRun);
  expect(() => proveLayer(layerRaising())).toThrow(DUPLICATE);
});

test('nor can one without synchronization validation', () => {
  expect(() => proveLayer(layerRaising(DUPLICATE))).toThrow(`did not report ${HAZARD}`);
});

test('a live layer is proved without submitting anything', () => {
  const layer = layerRaising(DUPLICATE, HAZARD);
  proveLayer(layer);
  expect(layer.run).toHaveBeenCalledTimes(2);
  expect(layer.run.mock.calls.flatMap(([plan]) => plan.calls.map(({ fn }) => fn))).not.toContain('vkQueueSubmit');
});
