// What OpenGL, DXGI, WebGPU and Metal call our formats, so that a mistake can be answered with the right name.
import { FORMAT_NAMES } from './names';

const API_PREFIX = /^(vk_?format|gl|(dxgi|mtl)[a-z_]*?format|[a-z_:]*textureformat)?[_.:]*/;

/** The names that no rule gives, in lower case and without separators. */
const IRREGULAR: Record<string, string> = {
  r8g8b8_srgb: 'srgb8',
  r8g8b8a8_srgb: 'srgb8alpha8',
  a2b10g10r10_unorm_pack32: 'rgb10a2 rgb10a2unorm r10g10b10a2 r10g10b10a2unorm',
  a2b10g10r10_uint_pack32: 'rgb10a2ui rgb10a2uint r10g10b10a2uint',
  a2r10g10b10_unorm_pack32: 'bgr10a2 bgr10a2unorm',
  b10g11r11_ufloat_pack32: 'r11fg11fb10f r11g11b10 r11g11b10f r11g11b10float rg11b10float rg11b10ufloat',
  r5g6b5_unorm_pack16: 'rgb565',
  r5g5b5a1_unorm_pack16: 'rgb5a1 a1bgr5unorm',
  a1r5g5b5_unorm_pack16: 'bgr5a1unorm',
  r4g4b4a4_unorm_pack16: 'abgr4unorm',
  d16_unorm: 'd16 depth16 depth16unorm depthcomponent16',
  x8_d24_unorm_pack32: 'd24 d24unorm d24x8 depth24 depth24plus depthcomponent24',
  d32_sfloat: 'd32 d32f d32float depth32 depth32f depth32float depthcomponent32 depthcomponent32f',
  s8_uint: 's8 stencil8 stencilindex8',
  d16_unorm_s8_uint: 'd16s8',
  d24_unorm_s8_uint: 'd24s8 depth24stencil8 depth24plusstencil8 depth24unormstencil8',
  d32_sfloat_s8_uint: 'd32s8 d32fs8 d32floats8uint d32floats8x24uint depth32fstencil8 depth32floatstencil8',
};

/** DXGI and Metal list packed channels from the lowest bit, and Vulkan from the highest. */
const FROM_LOWEST_BIT: Record<string, string> = {
  r5g6b5_unorm_pack16: 'b5g6r5unorm',
  a1r5g5b5_unorm_pack16: 'b5g5r5a1unorm',
  a4r4g4b4_unorm_pack16: 'b4g4r4a4unorm',
  r4g4b4a4_unorm_pack16: 'a4b4g4r4unorm',
};

const NUMERIC_TYPES = new Map(
  Object.entries({ f: 'sfloat', float: 'sfloat', ui: 'uint', i: 'sint', unormsrgb: 'srgb' }),
);

function lookUp(table: Record<string, string>, name: string): string | undefined {
  return Object.keys(table).find((format) => table[format].split(' ').includes(name));
}

/** `rgba16f` is `r16g16b16a16sfloat`. */
function spelledOut(name: string): string {
  const [, channels, type] = /^((?:[rgba]+\d+)+)([a-z]*)$/.exec(name) ?? [];
  if (!channels) return name;
  const each = channels.replace(/([rgba]+)(\d+)/g, (_, letters: string, bits: string) =>
    letters.replace(/./g, `$&${bits}`),
  );
  return each + (NUMERIC_TYPES.get(type) ?? (type || (channels.endsWith('32') ? 'sfloat' : 'unorm')));
}

/** The format that another API, or a Vulkan name with parts left out, stands for. */
export function formatMeantBy(given: string): string | undefined {
  const lower = given.toLowerCase();
  const name = lower.replace(API_PREFIX, '').replace(/_(ext|oes|khr)$|[^a-z0-9]/g, '');
  const whole = spelledOut(name);
  return (
    (/^(dxgi|mtl|\.)/.test(lower) ? lookUp(FROM_LOWEST_BIT, name) : undefined) ??
    lookUp(IRREGULAR, name) ??
    FORMAT_NAMES.find((format) =>
      [format, format.replace(/_2?pack\d+$/, '')].some((form) => form.replaceAll('_', '') === whole),
    )
  );
}
