# What keeps the build short.

# Most of a file's compile time goes to library headers, so files are compiled in batches.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
if(CMAKE_BUILD_TYPE STREQUAL Release)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 0) # One for each target, until split_once_edited divides it.
else()
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 32) # The linter and the sanitizers need the parallel work.
endif()

if(PROJECT_IS_TOP_LEVEL AND CMAKE_BUILD_TYPE STREQUAL Release)
  # GCC saves time if it reaches 1 GB before it collects garbage. The machine code is the same.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=524288>)
endif()

# Code that is never on the clock gets less optimisation, which takes most of a build's time.
function(optimise_lightly target)
  if(PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE $<IF:$<CONFIG:Debug>,-O0,-Og>)
  endif()
endfunction()

# Makes a batch of each folder, and several of a large one. They share precompiled library headers.
function(batch_by_folder target sources more_headers)
  set(most_bytes 64000)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME name)
    file(SIZE "${source}" bytes)
    math(EXPR bytes_in_${name} "0${bytes_in_${name}} + ${bytes}")
    math(EXPR part "${bytes_in_${name}} / ${most_bytes}")
    set_property(SOURCE "${source}" PROPERTY UNITY_GROUP ${name}_${part})
  endforeach()
  target_precompile_headers(${target} PRIVATE <algorithm> <chrono> <cmath> <filesystem> <functional>
                            <future> <map> <numeric> <optional> <set> <span> <sstream> <string>
                            <variant> <vector> <fmt/format.h> <fmt/ranges.h> ${more_headers})
endfunction()

# split_once_edited(TARGET SOURCES [HEADER...]): one batch gives the shortest first build, and small
# batches give the shortest later ones. So the target is one batch until one of these sources changes.
# Only a release build does this: the linter is slower on more batches, and cannot read GCC's
# precompiled headers.
function(split_once_edited target sources)
  if(NOT PROJECT_IS_TOP_LEVEL OR NOT CMAKE_BUILD_TYPE STREQUAL Release)
    return()
  endif()
  set(first_configured "${PROJECT_BINARY_DIR}/CMakeFiles/first-configured")
  if(NOT EXISTS "${first_configured}")
    file(TOUCH "${first_configured}")
  endif()
  foreach(source IN LISTS sources)
    if(AIRSCHED_SMALL_BATCHES OR NOT "${first_configured}" IS_NEWER_THAN "${source}")
      batch_by_folder(${target} "${sources}" "${ARGN}")
      return()
    endif()
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources}) # An edit asks again.
endfunction()
