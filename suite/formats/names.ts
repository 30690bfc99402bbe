const INTEGER_AND_NORM = ['unorm', 'snorm', 'uint', 'sint'];

function inEach(layouts: string[], numerics: string[], suffix = ''): string[] {
  return layouts.flatMap((layout) => numerics.map((numeric) => `${layout}_${numeric}${suffix}`));
}

/** A format's layout is read from its name, so adding one here is enough. */
export const COLOR_FORMATS: readonly string[] = [
  ...inEach(['r8', 'r8g8', 'r8g8b8', 'b8g8r8', 'r8g8b8a8', 'b8g8r8a8'], [...INTEGER_AND_NORM, 'srgb']),
  ...inEach(['a8b8g8r8'], [...INTEGER_AND_NORM, 'srgb'], '_pack32'),
  ...inEach(['r16', 'r16g16', 'r16g16b16', 'r16g16b16a16'], [...INTEGER_AND_NORM, 'sfloat']),
  ...inEach(['r32', 'r32g32', 'r32g32b32', 'r32g32b32a32'], ['uint', 'sint', 'sfloat']),
  ...inEach(['a2r10g10b10', 'a2b10g10r10'], INTEGER_AND_NORM, '_pack32'),
  ...inEach(['r4g4b4a4', 'b4g4r4a4', 'a4r4g4b4', 'a4b4g4r4', 'r5g6b5', 'b5g6r5'], ['unorm'], '_pack16'),
  ...inEach(['r5g5b5a1', 'b5g5r5a1', 'a1r5g5b5', 'a1b5g5r5'], ['unorm'], '_pack16'),
  ...inEach(['r10x6', 'r12x4'], ['unorm'], '_pack16'),
  ...inEach(['r10x6g10x6', 'r12x4g12x4'], ['unorm'], '_2pack16'),
  'r4g4_unorm_pack8',
  'a8_unorm',
  'b10g11r11_ufloat_pack32',
];

export const DEPTH_STENCIL_FORMATS: readonly string[] = [
  'd16_unorm',
  'x8_d24_unorm_pack32',
  'd32_sfloat',
  's8_uint',
  'd16_unorm_s8_uint',
  'd24_unorm_s8_uint',
  'd32_sfloat_s8_uint',
];

export const FORMAT_NAMES: readonly string[] = [...COLOR_FORMATS, ...DEPTH_STENCIL_FORMATS];
