file(GLOB replay_sources CONFIGURE_DEPENDS *.cpp)
add_executable(localread-replay ${replay_sources})
# The empty generator expression stops multi-configuration generators from adding a folder.
set_target_properties(localread-replay PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                                                  RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}$<0:>")
target_link_libraries(localread-replay PRIVATE localread_core)
