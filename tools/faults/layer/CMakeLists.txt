# The fault layer, its manifest, and a program that lists its faults. All three go to product/.
cmake_minimum_required(VERSION 3.20)
project(localread_faults LANGUAGES CXX)

option(LOCALREAD_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${LOCALREAD_WERROR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/product")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/product")
add_compile_options(-Wall -Wextra)
# The layer catches nothing, and compiles faster without the code for unwinding.
add_compile_options(-fno-exceptions -fno-rtti)

find_path(VULKAN_INCLUDE vulkan/vk_layer.h HINTS ENV VULKAN_SDK PATH_SUFFIXES include REQUIRED)
include_directories(.)
include_directories(SYSTEM "${VULKAN_INCLUDE}")
add_compile_definitions(VK_NO_PROTOTYPES VK_ENABLE_BETA_EXTENSIONS)

# An object library, because faults and intercepts register themselves and nothing refers to them.
add_library(parts OBJECT core/formats.cpp)

# Compiles some folders as one file, which parses the headers once. CMake's own unity build writes absolute paths, which
# defeat a compiler cache.
function(compile_together name)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" ${patterns})
  list(REMOVE_ITEM sources core/formats.cpp)
  list(TRANSFORM sources REPLACE ".+" "#include \"\\0\"\n")
  string(JOIN "" includes ${sources})
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT "${includes}")
  target_sources(parts PRIVATE "${PROJECT_BINARY_DIR}/${name}.cpp")
endfunction()

compile_together(core core)
compile_together(modes devices faults hardware unusual)

add_library(faults MODULE $<TARGET_OBJECTS:parts>)
add_executable(list-faults list_faults.cpp $<TARGET_OBJECTS:parts>)
file(GENERATE OUTPUT product/layer.json INPUT layer.json.in)
