<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="localread" tests="7" failures="1" errors="0" skipped="2" time="0.962">
<testsuite name="localread.barrier" tests="1" failures="0" errors="0" skipped="0" time="0.573">
<properties><property name="device" value="llvmpipe (LLVM 15.0.6, 256 bits)"/><property name="driver" value="llvmpipe Mesa 25.0.7-2~bpo12+1 (LLVM 15.0.6)"/><property name="layer" value="chromium-common 150.0.7871.100-1~deb12u1"/></properties>
<testcase classname="localread.barrier" name="localread.barrier.order.bystander_needs_none.dynamic" time="0.5729"><system-out>WARN localread.barrier.order.bystander_needs_none.dynamic
  After the barrier, a draw writes only c, through location 0. Reading a and b then needs no other barrier.
  the layer falsely reports SYNC-HAZARD-READ-AFTER-WRITE (the layer takes output i to write attachment i, whatever the location map says)
  error SYNC-HAZARD-READ-AFTER-WRITE: vkCmdDraw(): READ_AFTER_WRITE hazard detected. Shader stage VK_SHADER_STAGE_FRAGMENT_BIT reads VkImageView 0x2b000000002b, which was previously written by another vkCmdDraw command. The image is referenced by descriptor binding 1 (VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT) from descriptor set 0 (VkDescriptorSet 0x350000000035), VkPipeline 0x370000000037, image layout VK_IMAGE_LAYOUT_RENDERING_LOCAL_READ. No sufficient synchronization is present to ensure that a read (VK_ACCESS_2_INPUT_ATTACHMENT_READ_BIT) at VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT does not conflict with a prior write (VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT) at VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT.
  rule BAR-5: A barrier must order every earlier command in the pass before every later one, however many draws and barriers there are.
  rule LOC-2: Entry i of the location map names the shader output that must land in colour attachment i.
  run it alone: npx localread run localread.barrier.order.bystander_needs_none.dynamic --driver lavapipe --no-baseline</system-out></testcase>
</testsuite>
<testsuite name="localread.feature" tests="1" failures="0" errors="0" skipped="0" time="0.059">
<properties><property name="device" value="llvmpipe (LLVM 15.0.6, 256 bits)"/><property name="driver" value="llvmpipe Mesa 25.0.7-2~bpo12+1 (LLVM 15.0.6)"/><property name="layer" value="chromium-common 150.0.7871.100-1~deb12u1"/></properties>
<testcase classname="localread.feature" name="localread.feature.support.reported.dynamic" time="0.0586"/>
</testsuite>
<testsuite name="localread.maintenance10" tests="1" failures="0" errors="0" skipped="1" time="0.042">
<properties><property name="device" value="llvmpipe (LLVM 15.0.6, 256 bits)"/><property name="driver" value="llvmpipe Mesa 25.0.7-2~bpo12+1 (LLVM 15.0.6)"/><property name="layer" value="chromium-common 150.0.7871.100-1~deb12u1"/></properties>
<testcase classname="localread.maintenance10" name="localread.maintenance10.concurrent_access.no_control_bit.dynamic" time="0.0418"><skipped message="needs maintenance10"/></testcase>
</testsuite>
<testsuite name="localread.remap" tests="2" failures="1" errors="0" skipped="1" time="0.066">
<properties><property name="device" value="llvmpipe (LLVM 15.0.6, 256 bits)"/><property name="driver" value="llvmpipe Mesa 25.0.7-2~bpo12+1 (LLVM 15.0.6)"/><property name="layer" value="chromium-common 150.0.7871.100-1~deb12u1"/></properties>
<testcase classname="localread.remap" name="localread.remap.locations.beyond_count.dynamic" time="0.0296"><failure type="fail" message="143 texels of &#34;a&#34; differ">FAIL localread.remap.locations.beyond_count.dynamic
  The only attachment has location 3. A driver that sizes its outputs by the attachment count loses the write.
  attachment &#34;a&#34; (r8g8b8a8_uint)
  143 of 143 texels differ, all inside x 0..12, y 0..10 (tolerance 0)
  first at (0, 0): expected 111 140 218 198, got 172 99 98 179
  expected image: localread.remap.locations.beyond_count.dynamic/a.expected.png
  actual image: localread.remap.locations.beyond_count.dynamic/a.actual.png
  diff image: localread.remap.locations.beyond_count.dynamic/a.diff.png
  rule LOC-7: An attachment must receive the output at its location even when that location is not below the attachment count.
  run it alone: npx localread run localread.remap.locations.beyond_count.dynamic --driver lavapipe --no-baseline</failure></testcase>
<testcase classname="localread.remap" name="localread.remap.null_array.locations.in_command.monolithic.dynamic" time="0.0367"><skipped message="known crash: the worker was killed by SIGSEGV"/></testcase>
</testsuite>
<testsuite name="localread.validation" tests="2" failures="0" errors="0" skipped="0" time="0.223">
<properties><property name="device" value="llvmpipe (LLVM 15.0.6, 256 bits)"/><property name="driver" value="llvmpipe Mesa 25.0.7-2~bpo12+1 (LLVM 15.0.6)"/><property name="layer" value="chromium-common 150.0.7871.100-1~deb12u1"/></properties>
<testcase classname="localread.validation" name="localread.validation.hazard.color.read.removed_under_remap.invalid.dynamic" time="0.1894"><system-out>WARN localread.validation.hazard.color.read.removed_under_remap.invalid.dynamic
  No barrier comes before the read of an attachment that was written through another location.
  the layer misses SYNC-HAZARD-READ-AFTER-WRITE (it takes output i to write attachment i, whatever the location map says)
  rule BAR-1: After a by-region barrier, an input read must return what earlier commands in the pass wrote at that position.
  run it alone: npx localread run localread.validation.hazard.color.read.removed_under_remap.invalid.dynamic --driver lavapipe --no-baseline</system-out></testcase>
<testcase classname="localread.validation" name="localread.validation.pitfall.optional_barrier.invalid.dynamic" time="0.0332"/>
</testsuite>
</testsuites>
