# The objects of the core: the solvers, and all below them.

# Globbed, so that a new algorithm needs only its file and its line in algorithms.def.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS
     *.cpp ../text/*.cpp ../timetable/*.cpp ../network/*.cpp ../generators/*.cpp)
add_library(core_objects OBJECT ${core_sources})
target_include_directories(core_objects PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(core_objects PRIVATE fmt::fmt Threads::Threads)

if(CMAKE_BUILD_TYPE STREQUAL Release)
  # A solver's machine code, and so its time, must not depend on which files share its batch.
  # The files solve*.cpp only choose a solver and call it.
  file(GLOB solver_sources */*.cpp */*/*.cpp algorithms.cpp)
  set_property(SOURCE ${solver_sources} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
  # Each of them would read these headers again.
  target_precompile_headers(core_objects PRIVATE <algorithm> <chrono> <functional> <future> <numeric>
                            <optional> <span> <string> <variant> <vector> <fmt/format.h>)
endif()

if(AIRSCHED_RIVALS)
  include(../cmake/rivals.cmake)
endif()
