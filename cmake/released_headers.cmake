# The readers' headers were elsewhere in earlier releases. A header at each old path includes the new.

set(released_headers "${PROJECT_BINARY_DIR}/released-headers")

function(forward_header old new)
  file(CONFIGURE OUTPUT "${released_headers}/${old}" CONTENT "#pragma once\n#include \"${new}\"\n")
endfunction()

forward_header(timetable/input_error.hpp text/input_error.hpp)
file(GLOB_RECURSE headers RELATIVE "${PROJECT_SOURCE_DIR}/formats" "${PROJECT_SOURCE_DIR}/formats/*.hpp")
foreach(header IN LISTS headers)
  string(REGEX REPLACE "^dimacs/" "network/" old "${header}")
  string(REGEX REPLACE "^bytes/" "text/bytes/" old "${old}")
  if(NOT old MATCHES "^(network|text)/")
    string(PREPEND old timetable/)
  endif()
  forward_header("${old}" "formats/${header}")
endforeach()
