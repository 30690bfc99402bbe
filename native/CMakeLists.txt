# The executor's core. Plain CMake makes the replayer and the agent of it, and cmake-js the Node addons.
cmake_minimum_required(VERSION 3.20)
project(localread LANGUAGES CXX)

option(LOCALREAD_WERROR "Treat compiler warnings as errors" OFF)
set(LOCALREAD_SANITIZE "" CACHE STRING "A sanitizer to build with, such as address")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${LOCALREAD_WERROR})

if(MSVC)
  add_compile_options(/W3 /EHsc /bigobj /utf-8)
else()
  add_compile_options(-Wall -Wextra)
  # Every user compiles this, and the time of a run is spent in the driver and the layer.
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG")
endif()
if(LOCALREAD_SANITIZE)
  add_compile_options(-fsanitize=${LOCALREAD_SANITIZE} -fno-omit-frame-pointer -g1)
  add_link_options(-fsanitize=${LOCALREAD_SANITIZE})
endif()

# These headers suit every machine, so they are this one's even under a toolchain, whose own may predate Vulkan 1.4.
set(on_this_machine PATHS /usr/local /usr /opt/homebrew PATH_SUFFIXES include Include NO_CMAKE_FIND_ROOT_PATH REQUIRED)
find_path(VULKAN_INCLUDE vulkan/vulkan_core.h HINTS ENV VULKAN_SDK ${on_this_machine})
find_path(JSON_INCLUDE nlohmann/json.hpp ${on_this_machine})
include(cmake/programs.cmake)
if(CMAKE_CROSSCOMPILING)
  isolate_headers(VULKAN_INCLUDE vulkan vk_video)
  isolate_headers(JSON_INCLUDE nlohmann)
endif()

include(cmake/api.cmake)
include(cmake/reflect.cmake)
reflect_vulkan("${VULKAN_INCLUDE}/vulkan/vulkan_core.h" "${CMAKE_CURRENT_SOURCE_DIR}/core/vulkan_api.h"
               "${CMAKE_CURRENT_BINARY_DIR}/generated")

file(GLOB core_sources CONFIGURE_DEPENDS core/*.cpp)
add_library(localread_core STATIC ${core_sources})
# One translation unit, so that the JSON library is compiled once.
set_target_properties(localread_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(core/reflection.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(localread_core PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}"
                                          PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
target_include_directories(localread_core SYSTEM PUBLIC "${VULKAN_INCLUDE}" "${JSON_INCLUDE}")
find_package(Threads REQUIRED)
target_link_libraries(localread_core PUBLIC ${CMAKE_DL_LIBS} Threads::Threads)

if(CMAKE_JS_VERSION)
  add_subdirectory(addon)
else()
  # A copy of the sources, such as a bundle's, holds only one of them.
  foreach(program replay agent)
    if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${program}")
      add_subdirectory(${program})
    endif()
  endforeach()
endif()
