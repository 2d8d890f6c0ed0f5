# Runs at every build, so that the commit in a result's provenance is never stale.
# configure_file leaves a file alone when nothing in it has changed.

set(commit unknown)
if(EXISTS "${SOURCE}/.git")
  execute_process(COMMAND git describe --always --abbrev=40 --exclude=* WORKING_DIRECTORY "${SOURCE}"
                  OUTPUT_VARIABLE head OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  execute_process(COMMAND git status --porcelain -- bench cmake formats generators network platform
                          solvers text timetable CMakeLists.txt
                  WORKING_DIRECTORY "${SOURCE}" OUTPUT_VARIABLE changes ERROR_QUIET)
  if(head)
    set(commit "${head}")
  endif()
  if(head AND changes)
    string(APPEND commit "-dirty")
  endif()
endif()
foreach(file build_facts.hpp build_commit.cpp)
  configure_file("${SOURCE}/cmake/${file}.in" "${OUTPUT}/${file}" @ONLY)
endforeach()
