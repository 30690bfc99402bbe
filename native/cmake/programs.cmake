# What the standalone programs need in order to be built for another machine, and to run there.

# A cross compiler must not see the rest of a folder such as /usr/include, so the headers are copied out of it.
function(isolate_headers variable)
  set(copy "${CMAKE_BINARY_DIR}/include")
  foreach(folder IN LISTS ARGN)
    if(EXISTS "${${variable}}/${folder}")
      file(COPY "${${variable}}/${folder}" DESTINATION "${copy}" NO_SOURCE_PERMISSIONS)
    endif()
  endforeach()
  set(${variable} "${copy}" PARENT_SCOPE)
endfunction()

function(add_program name)
  add_executable(${name} ${ARGN})
  # The empty generator expression stops multi-configuration generators from adding a folder.
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                                           RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}$<0:>")
  target_link_libraries(${name} PRIVATE core)
  # The other machine may lack this compiler's libraries. The NDK links its own statically unasked.
  if(MINGW)
    target_link_options(${name} PRIVATE -static)
  elseif(CMAKE_CROSSCOMPILING AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_link_options(${name} PRIVATE -static-libstdc++ -static-libgcc)
  endif()
endfunction()
