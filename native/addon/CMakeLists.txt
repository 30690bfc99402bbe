if(MSVC AND CMAKE_JS_NODELIB_DEF AND CMAKE_JS_NODELIB_TARGET)
  execute_process(COMMAND "${CMAKE_AR}" "/def:${CMAKE_JS_NODELIB_DEF}" "/out:${CMAKE_JS_NODELIB_TARGET}"
                          ${CMAKE_STATIC_LINKER_FLAGS})
endif()

function(add_addon name)
  add_library(${name} SHARED ${name}.cpp ${CMAKE_JS_SRC})
  # The empty generator expression stops multi-configuration generators from adding a folder.
  set(folder "${CMAKE_BINARY_DIR}/addons$<0:>")
  set_target_properties(${name} PROPERTIES PREFIX "" SUFFIX .node LIBRARY_OUTPUT_DIRECTORY "${folder}"
                                           RUNTIME_OUTPUT_DIRECTORY "${folder}")
  target_compile_definitions(${name} PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_ADDON_API_CPP_EXCEPTIONS_ALL)
  target_include_directories(${name} SYSTEM PRIVATE ${CMAKE_JS_INC} "${NODE_ADDON_API_INCLUDE}")
  target_link_libraries(${name} PRIVATE ${CMAKE_JS_LIB} ${ARGN})
endfunction()

add_addon(executor core)

# The compiler is an addon of its own, so that only a process that compiles a shader loads it.
find_path(SHADERC_INCLUDE shaderc/shaderc.h HINTS ENV VULKAN_SDK PATH_SUFFIXES include Include REQUIRED)
find_library(SHADERC_LIBRARY NAMES shaderc_shared shaderc HINTS ENV VULKAN_SDK PATH_SUFFIXES lib Lib REQUIRED)
find_path(SPIRV_TOOLS_INCLUDE spirv-tools/optimizer.hpp HINTS ENV VULKAN_SDK PATH_SUFFIXES include Include REQUIRED)
find_library(SPIRV_TOOLS_LIBRARY SPIRV-Tools HINTS ENV VULKAN_SDK PATH_SUFFIXES lib Lib REQUIRED)
find_library(SPIRV_OPT_LIBRARY SPIRV-Tools-opt HINTS ENV VULKAN_SDK PATH_SUFFIXES lib Lib REQUIRED)
add_addon(glsl "${SPIRV_OPT_LIBRARY}" "${SPIRV_TOOLS_LIBRARY}" "${SHADERC_LIBRARY}")
target_include_directories(glsl SYSTEM PRIVATE "${SHADERC_INCLUDE}" "${SPIRV_TOOLS_INCLUDE}")
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # A shared shaderc has a copy of SPIRV-Tools of its own, which must not be mixed with ours.
  target_link_options(glsl PRIVATE -Wl,--exclude-libs,ALL)
endif()

# Debian 12's shared shaderc lacks part of glslang, so there the static libraries stand in for it.
get_filename_component(folder "${SHADERC_LIBRARY}" DIRECTORY)
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND EXISTS "${folder}/libOGLCompiler.a" AND EXISTS "${folder}/libshaderc_combined.a")
  set(parts shaderc_combined glslang MachineIndependent GenericCodeGen OGLCompiler OSDependent SPIRV SPIRV-Tools-opt
            SPIRV-Tools)
  list(TRANSFORM parts REPLACE "(.+)" "${folder}/lib\\1.a")
  set_target_properties(glsl PROPERTIES LINK_LIBRARIES "")
  target_link_libraries(glsl PRIVATE -Wl,--start-group ${parts} -Wl,--end-group)
endif()
