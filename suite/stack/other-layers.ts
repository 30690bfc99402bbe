// Layers other than the validation layer. An overlay or a capture tool could change what the driver is asked or draws.

const CHOOSING_VARIABLES = [
  'VK_LOADER_LAYERS_DISABLE',
  'VK_LOADER_LAYERS_ALLOW',
  'VK_LOADER_LAYERS_ENABLE',
  'VK_INSTANCE_LAYERS',
  'LOCALREAD_LAYERS_BELOW',
];

/** Has the loader leave out every implicit layer, unless the caller's environment says otherwise. */
export function withoutImplicitLayers(): Record<string, string> {
  const { VK_LOADER_LAYERS_DISABLE, VK_LOADER_LAYERS_ALLOW, MESA_VK_DEVICE_SELECT } = process.env;
  if (VK_LOADER_LAYERS_DISABLE !== undefined) return {};
  // That variable would otherwise be ignored, and another GPU tested.
  const selectsDevice = MESA_VK_DEVICE_SELECT && !VK_LOADER_LAYERS_ALLOW;
  return {
    VK_LOADER_LAYERS_DISABLE: '~implicit~',
    ...(selectsDevice ? { VK_LOADER_LAYERS_ALLOW: 'VK_LAYER_MESA_device_select' } : {}),
  };
}

/** The variables that decide which other layers are loaded, for the record. `added` is over the caller's own. */
export function otherLayerSettings(added: Record<string, string>): Record<string, string> {
  const env = { ...process.env, ...added };
  return Object.fromEntries(CHOOSING_VARIABLES.flatMap((name) => (env[name] === undefined ? [] : [[name, env[name]]])));
}
