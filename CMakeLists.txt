cmake_minimum_required(VERSION 3.21)
project(airsched VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Max-flow algorithms on a real problem: the fewest pilots for a timetable")

option(AIRSCHED_PROGRAMS "Build bench and airSche" ${PROJECT_IS_TOP_LEVEL})
option(AIRSCHED_RIVALS "Build in LEMON, Boost.Graph and SuiteSparse, if found" ${PROJECT_IS_TOP_LEVEL})
option(AIRSCHED_TESTS "Build the tests" OFF)
option(AIRSCHED_BENCHMARKS "Offer the target 'benchmarks'; it needs all the rivals" OFF)
option(AIRSCHED_FUZZ "Build the fuzzer; it needs Clang" OFF)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  option(AIRSCHED_POSIX "Use plain POSIX calls, as on systems other than Linux" OFF)
else()
  set(AIRSCHED_POSIX ON)
endif()
option(AIRSCHED_SANITIZE "Use the address and undefined-behaviour sanitizers" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers)
  # GCC 12 gives this warning for sound uses of std::string (its bug 105329).
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  # Otherwise a solver's time moves by a fifth with where the linker happens to put its inner loop.
  string(APPEND CMAKE_CXX_FLAGS " -falign-loops=64")
endif()
# Most of a file's compile time goes to library headers, so files are compiled in batches.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 20)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(AIRSCHED_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(AIRSCHED_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)

# Globbed, so that a new algorithm needs only its file and its line in solvers/algorithms.def.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
     text/*.cpp timetable/*.cpp network/*.cpp generators/*.cpp solvers/*.cpp)
add_library(airsched STATIC ${library_sources}
            platform/$<IF:$<BOOL:${AIRSCHED_POSIX}>,posix,linux>.cpp)
if(CMAKE_BUILD_TYPE STREQUAL Release)
  # A solver's machine code, and so its time, must not depend on which files share its batch.
  file(GLOB_RECURSE solver_sources solvers/*.cpp)
  set_property(SOURCE ${solver_sources} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
endif()
# These have a namespace of their own, with its own private names.
set_property(SOURCE platform/linux.cpp platform/posix.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
add_library(airsched::airsched ALIAS airsched)
target_compile_features(airsched PUBLIC cxx_std_20)
target_include_directories(airsched PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>"
                           "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/airsched>")
target_link_libraries(airsched PRIVATE fmt::fmt absl::time LibArchive::LibArchive EXPAT::EXPAT ZLIB::ZLIB
                      Iconv::Iconv Threads::Threads
                      "$<BUILD_INTERFACE:nlohmann_json::nlohmann_json>")

if(AIRSCHED_RIVALS)
  include(cmake/rivals.cmake)
endif()

if(AIRSCHED_PROGRAMS)
  # The program is build/bench, so this folder's objects go under another name.
  add_subdirectory(bench bench-objects)
endif()
if(AIRSCHED_FUZZ)
  add_executable(fuzz_readers tests/fuzz/entry.cpp tests/fuzz/readers.cpp)
  target_link_libraries(fuzz_readers PRIVATE airsched_harness)
  target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()
if(AIRSCHED_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
