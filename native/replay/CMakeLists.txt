file(GLOB replay_sources CONFIGURE_DEPENDS *.cpp)
add_program(localread-replay ${replay_sources})
