import { FORMAT_NAMES } from './names';
import { formatMeantBy } from './other-names';

test.each(
  Object.entries({
    r8g8b8a8_unorm:
      'rgba8 GL_RGBA8 rgba8unorm R8G8B8A8 DXGI_FORMAT_R8G8B8A8_UNORM MTLPixelFormatRGBA8Unorm vk_format_rgba8',
    r8g8b8a8_srgb: 'GL_SRGB8_ALPHA8 rgba8unorm-srgb DXGI_FORMAT_R8G8B8A8_UNORM_SRGB MTLPixelFormatRGBA8Unorm_sRGB',
    b8g8r8a8_unorm:
      'bgra8 GL_BGRA8_EXT bgra8unorm .bgra8Unorm wgpu::TextureFormat::Bgra8Unorm WGPUTextureFormat_BGRA8Unorm',
    r16g16b16a16_sfloat: 'RGBA16F rgba16float DXGI_FORMAT_R16G16B16A16_FLOAT MTLPixelFormat.rgba16Float',
    r16g16_snorm: 'GL_RG16_SNORM rg16snorm',
    r32_uint: 'R32UI r32uint',
    r8g8_sint: 'rg8i MTLPixelFormatRG8Sint',
    r32g32b32a32_sfloat: 'rgba32f RGBA32 VK_FORMAT_R32G32B32A32_FLOAT',
    a8_unorm: 'MTLPixelFormatA8Unorm',
    a2b10g10r10_unorm_pack32: 'GL_RGB10_A2 rgb10a2unorm DXGI_FORMAT_R10G10B10A2_UNORM A2B10G10R10_UNORM',
    a2r10g10b10_unorm_pack32: 'MTLPixelFormatBGR10A2Unorm',
    b10g11r11_ufloat_pack32: 'R11F_G11F_B10F rg11b10ufloat DXGI_FORMAT_R11G11B10_FLOAT MTLPixelFormatRG11B10Float',
    r5g6b5_unorm_pack16: 'GL_RGB565 DXGI_FORMAT_B5G6R5_UNORM MTLPixelFormatB5G6R5Unorm',
    b5g6r5_unorm_pack16: 'VK_FORMAT_B5G6R5_UNORM',
    r4g4b4a4_unorm_pack16: 'GL_RGBA4 MTLPixelFormatABGR4Unorm',
    d16_unorm: 'GL_DEPTH_COMPONENT16 depth16unorm',
    d32_sfloat: 'D32F depth32float DXGI_FORMAT_D32_FLOAT',
    d24_unorm_s8_uint: 'D24S8 GL_DEPTH24_STENCIL8 depth24plus-stencil8 MTLPixelFormatDepth24Unorm_Stencil8',
    d32_sfloat_s8_uint: 'GL_DEPTH32F_STENCIL8 DXGI_FORMAT_D32_FLOAT_S8X24_UINT depth32float-stencil8',
    s8_uint: 'stencil8 GL_STENCIL_INDEX8',
  }),
)('%s is what others call %s', (format, names) => {
  for (const name of names.split(' ')) expect([name, formatMeantBy(name)]).toEqual([name, format]);
});

test('each of our own names means itself', () => {
  expect(FORMAT_NAMES.map((name) => formatMeantBy(`VK_FORMAT_${name.toUpperCase()}`))).toEqual(FORMAT_NAMES);
});

test.each(['rgb9e5ufloat', 'rgba8f', 'bc7', 'constructor', 'r8constructor', ''])('%j is none of ours', (name) => {
  expect(formatMeantBy(name)).toBeUndefined();
});
