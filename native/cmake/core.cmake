# The executor's core, as a static library.
include(cmake/api.cmake)
include(cmake/reflect.cmake)
reflect_vulkan("${VULKAN_INCLUDE}/vulkan/vulkan_core.h" "${CMAKE_CURRENT_SOURCE_DIR}/core/vulkan_api.h"
               "${CMAKE_CURRENT_BINARY_DIR}/generated")

file(GLOB core_sources CONFIGURE_DEPENDS core/*.cpp)
add_library(localread_core STATIC ${core_sources})
# One translation unit, so that the JSON library is compiled once.
set_target_properties(localread_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(core/reflection.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(localread_core PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}" "${CMAKE_CURRENT_BINARY_DIR}/generated")
target_include_directories(localread_core SYSTEM PRIVATE "${VULKAN_INCLUDE}" "${JSON_INCLUDE}")
