// Swapchains of headless surfaces, which need no window system.
#pragma once

#include "device.h"

namespace localread {

/// Throws Unsupported if the driver makes none.
VkSurfaceKHR createHeadlessSurface(Device& device);
/// Fills in the members that depend on the surface. Throws Unsupported if that cannot have such images.
void fitToSurface(Device& device, VkSwapchainCreateInfoKHR& info);

/// Each acquires the next image, and waits until it may be used.
VkImage acquireImage(Device& device, VkSwapchainKHR swapchain);
void bindToSwapchain(Device& device, VkImage image, VkSwapchainKHR swapchain);

}  // namespace localread
