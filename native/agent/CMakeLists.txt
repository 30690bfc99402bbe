file(GLOB agent_sources CONFIGURE_DEPENDS *.cpp)
add_program(localread-agent ${agent_sources})

# The host refuses an agent with another core than its own, which could misread a plan or skip cases unnoticed.
file(GLOB core_files "${PROJECT_SOURCE_DIR}/core/*.cpp" "${PROJECT_SOURCE_DIR}/core/*.h")
set(core "")
foreach(core_file "${PROJECT_SOURCE_DIR}/cmake/api.cmake" ${core_files})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${core_file}")
  file(READ "${core_file}" contents)
  string(APPEND core "${contents}")
endforeach()
string(REPLACE "\r" "" core "${core}")
string(SHA256 core_digest "${core}")
target_compile_definitions(localread-agent PRIVATE LOCALREAD_CORE_DIGEST="${core_digest}")
