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

/** Raises one id for each plan, while they last. */
function layerRaising(...ids: string[]) {
  const messages = ids.map((id) => ({ severity: 'error' as const, id, text: id }));
  const execute = async () => ({ outcome: 'stopped' as const, messages: messages.splice(0, 1), readbacks: {} });
  return { consult: async (use) => use(capabilities), ready: jest.fn((_plan: Plan) => execute) };
}

beforeAll(() => void ensureNativeBuild());

test('a silent layer cannot run the suite', async () => {
  await expect(proveLayer(layerRaising())).rejects.toThrow(CannotRun);
  await expect(proveLayer(layerRaising())).rejects.toThrow(DUPLICATE);
});

test('nor can one without synchronization validation', async () => {
  await expect(proveLayer(layerRaising(DUPLICATE))).rejects.toThrow(`did not report ${HAZARD}`);
});

test('a live layer is proved without submitting anything', async () => {
  const layer = layerRaising(DUPLICATE, HAZARD);
  await proveLayer(layer);
  expect(layer.ready).toHaveBeenCalledTimes(2);
  expect(layer.ready.mock.calls.flatMap(([plan]) => plan.calls.map(({ fn }) => fn))).not.toContain('vkQueueSubmit');
});

test('a call that the driver fails is not laid at the door of the layer', async () => {
  const error = 'vkCreateImage: VK_ERROR_OUT_OF_DEVICE_MEMORY';
  const ready = () => async () => ({ outcome: 'failed' as const, error, messages: [], readbacks: {} });
  await expect(proveLayer({ ...layerRaising(), ready })).rejects.toThrow(/^the driver failed a valid call.*MEMORY$/);
});
