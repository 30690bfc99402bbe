// IDX: an input is read with the wrong format, position or subresource.
#include "mistakes.h"

namespace faults {

static void readAs(Read& read, VkFormat actual, VkFormat assumed) {
  if (read.view.format == actual) read.view.format = assumed;
}

const bool hasInputReadFaults = addFaults({
    {"srgb_not_decoded",
     "IDX-11",
     "An sRGB input is read as UNORM.",
     {.read = [](Gpu&, Read& read) { readAs(read, VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_R8G8B8A8_UNORM); }}},
    {"bgra_read_as_rgba",
     "IDX-11",
     "A BGRA input has red and blue exchanged.",
     {.read = [](Gpu&, Read& read) { readAs(read, VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_R8G8B8A8_UNORM); }}},
    {"sint_not_sign_extended",
     "IDX-11",
     "An R16G16_SINT input is read as unsigned.",
     {.read = [](Gpu&, Read& read) { readAs(read, VK_FORMAT_R16G16_SINT, VK_FORMAT_R16G16_UINT); }}},
    {"ten_bit_order_confused",
     "IDX-11",
     "An A2R10G10B10 input is read as A2B10G10R10.",
     {.read =
          [](Gpu&, Read& read) {
            readAs(read, VK_FORMAT_A2R10G10B10_UNORM_PACK32, VK_FORMAT_A2B10G10R10_UNORM_PACK32);
          }}},
    {"format_by_input_index",
     "IDX-11 IDX-2",
     "An input has the format of the attachment numbered like its index, if that is as large.",
     {.read =
          [](Gpu& gpu, Read& read) {
            if (!isColor(read) || read.variable.index >= gpu.pass.colors.size()) return;
            const VkFormat other = gpu.pass.colors[read.variable.index].view.format;
            if (describe(other).bytes == describe(read.view.format).bytes) read.view.format = other;
          }}},
    {"packed_16_not_remapped",
     "IDX-11 IDX-2",
     "An input in a packed 16-bit format ignores the index map.",
     {.read =
          [](Gpu& gpu, Read& read) {
            const FormatInfo format = describe(read.view.format);
            if (format.bytes == 2 && format.bits[2] > 0) readColor(gpu, read, read.variable.index);
          }}},
    {"input_reads_level_0",
     "IDX-13",
     "An input ignores the mip level of its view.",
     {.read = [](Gpu&, Read& read) { read.view.level = 0; }}},
    {"input_reads_base_layer_0",
     "IDX-13",
     "An input ignores the base layer of its view.",
     {.read = [](Gpu&, Read& read) { read.view.baseLayer = 0; }}},
    {"depth_input_reads_level_0",
     "IDX-13 DS-1",
     "A depth or stencil input ignores the mip level of its view.",
     {.read =
          [](Gpu&, Read& read) {
            if (read.view.aspects != kColor) read.view.level = 0;
          }}},
    {"input_relative_to_area",
     "IDX-13",
     "An input is addressed from the corner of the render area.",
     {.read = [](Gpu& gpu, Read& read) { shiftRead(read, gpu.pass.area.offset); }}},
    {"input_relative_to_scissor",
     "IDX-13",
     "An input is addressed from the corner of a scissor inside the render area.",
     {.read =
          [](Gpu& gpu, Read& read) {
            shiftRead(read, {gpu.pipeline.scissor.offset.x - gpu.pass.area.offset.x,
                             gpu.pipeline.scissor.offset.y - gpu.pass.area.offset.y});
          }}},
    {"input_follows_flipped_viewport",
     "IDX-13",
     "A viewport of negative height turns inputs upside down.",
     {.read =
          [](Gpu& gpu, Read& read) {
            const int32_t lastRow = -gpu.pipeline.viewport.height - 1;
            if (lastRow > 0) read.displace = [=](Texel at) { return Texel{at.x, lastRow - at.y, at.layer}; };
          }}},
    {"input_wraps_at_tile",
     "IDX-1 BAR-1",
     "Every tile of 64 pixels reads the inputs of the first.",
     {.read =
          [](Gpu& gpu, Read& read) {
            const auto [width, height] = gpu.pass.area.extent;
            if (std::max(width, height) > 64)
              read.displace = [](Texel at) { return Texel{at.x % 64, at.y % 64, at.layer}; };
          }}},
});

}  // namespace faults
