# The emulating layer and its manifest, which go to product/.
cmake_minimum_required(VERSION 3.20)
project(localread_emulation LANGUAGES CXX)

option(LOCALREAD_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${LOCALREAD_WERROR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/product")
set(CMAKE_UNITY_BUILD ON)
add_compile_options(-Wall -Wextra)
# The layer catches nothing, and compiles faster without the code for unwinding.
add_compile_options(-fno-exceptions -fno-rtti)

find_path(VULKAN_INCLUDE vulkan/vk_layer.h HINTS ENV VULKAN_SDK PATH_SUFFIXES include REQUIRED)
include_directories(../../layer ../../../../native/core)
include_directories(SYSTEM "${VULKAN_INCLUDE}")
add_compile_definitions(VK_NO_PROTOTYPES=)

add_library(emulation MODULE entry.cpp objects.cpp passes.cpp resolves.cpp shaders.cpp ../../layer/core/spirv.cpp)
file(GENERATE OUTPUT product/layer.json INPUT layer.json.in)
