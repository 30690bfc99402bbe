file(GLOB agent_sources CONFIGURE_DEPENDS *.cpp)
add_program(localread-agent ${agent_sources})

# The host refuses an agent that knows another part of Vulkan than it does, as cases would be skipped unnoticed.
file(READ "${PROJECT_SOURCE_DIR}/cmake/api.cmake" api)
string(REPLACE "\r" "" api "${api}")
string(SHA256 api_digest "${api}")
target_compile_definitions(localread-agent PRIVATE LOCALREAD_API_DIGEST="${api_digest}")
