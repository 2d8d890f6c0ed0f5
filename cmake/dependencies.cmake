# The compilers and libraries that we support. docs/systems.md lists the same versions.

foreach(least "GNU;11" "Clang;16" "AppleClang;15")
  list(GET least 0 compiler)
  list(GET least 1 version)
  if(CMAKE_CXX_COMPILER_ID STREQUAL compiler AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS version)
    message(FATAL_ERROR "airsched needs ${compiler} ${version} or later, "
                        "and this is ${CMAKE_CXX_COMPILER_VERSION}")
  endif()
endforeach()

# A version given to find_package would also rule out each later major version of some of these.
macro(require package least)
  find_package(${package} REQUIRED)
  if(${package}_VERSION AND ${package}_VERSION VERSION_LESS ${least})
    message(FATAL_ERROR "airsched needs ${package} ${least} or later, and found ${${package}_VERSION}")
  endif()
endmacro()

require(fmt 8.1)
find_package(Threads REQUIRED)
if(NOT AIRSCHED_FORMATS)
  return()
endif()

require(nlohmann_json 3.9)
require(absl 20210324)
require(LibArchive 3.4)
require(EXPAT 2.4)
find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)

if(AIRSCHED_PROGRAMS)
  require(CLI11 2.1)
  # Ubuntu 22.04 has no toml++, but it has toml11.
  find_package(tomlplusplus 3 QUIET)
  if(NOT tomlplusplus_FOUND)
    # That package has no CMake files. Only toml11 3 has this header.
    find_path(AIRSCHED_TOML11_HEADERS toml/combinator.hpp)
    if(NOT AIRSCHED_TOML11_HEADERS)
      message(FATAL_ERROR "airsched needs toml++ 3, or else toml11 3")
    endif()
  endif()
endif()
