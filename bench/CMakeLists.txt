string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
set(flags "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}")
if(AIRSCHED_SANITIZE)
  string(APPEND flags " -fsanitize=address,undefined")
endif()
add_custom_target(build_facts
  COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DVERSION=${PROJECT_VERSION}"
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" "-DFLAGS=${flags}"
          "-DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/build_facts.hpp"
          -P "${PROJECT_SOURCE_DIR}/cmake/build_facts.cmake"
  BYPRODUCTS build_facts.hpp VERBATIM)

file(GLOB harness_sources CONFIGURE_DEPENDS
     experiment/*.cpp marking/*.cpp problems/*.cpp process/*.cpp results/*.cpp)
add_library(airsched_harness STATIC ${harness_sources} input_files.cpp output.cpp output_file.cpp)
target_link_libraries(airsched_harness PUBLIC airsched fmt::fmt nlohmann_json::nlohmann_json
                                              Threads::Threads)
if(tomlplusplus_FOUND)
  target_sources(airsched_harness PRIVATE toml/with_tomlplusplus.cpp)
  target_link_libraries(airsched_harness PRIVATE tomlplusplus::tomlplusplus)
else()
  target_sources(airsched_harness PRIVATE toml/with_toml11.cpp)
  target_include_directories(airsched_harness SYSTEM PRIVATE "${AIRSCHED_TOML11_HEADERS}")
endif()
target_include_directories(airsched_harness PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
add_dependencies(airsched_harness build_facts)

include(../cmake/algorithm_copy.cmake)
add_algorithm_copy(observed observed_ AIRSCHED_OBSERVED maxflow/ford_fulkerson.cpp
                   maxflow/edmonds_karp.cpp maxflow/capacity_scaling.cpp maxflow/dinic.cpp
                   matching/hopcroft_karp.cpp)
include(../cmake/replay_page.cmake)
embed_replay_page("${CMAKE_CURRENT_BINARY_DIR}/replay_page.inc")

file(GLOB command_sources CONFIGURE_DEPENDS cli/*.cpp commands/*.cpp replay/*.cpp)
add_executable(bench main.cpp ${command_sources})
target_link_libraries(bench PRIVATE airsched_harness observed CLI11::CLI11)
target_include_directories(bench PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")

add_executable(airSche air_sche.cpp)
target_link_libraries(airSche PRIVATE airsched_harness)

foreach(program bench airSche)
  target_compile_definitions(${program} PRIVATE AIRSCHED_VERSION="${PROJECT_VERSION}")
endforeach()
# Parsing arguments needs no speed, and CLI11 is slow to optimise.
target_compile_options(bench PRIVATE $<IF:$<CONFIG:Debug>,-O0,-O1>)
# Under the sanitizers, optimising the harness takes longer than it saves.
target_compile_options(airsched_harness PRIVATE $<$<CONFIG:Debug>:-O0>)
# Our operator new must not be inlined, and the reference loop's machine code must not change.
set_property(SOURCE process/large_pages.cpp experiment/reference_loop.cpp
             PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)

if(AIRSCHED_BENCHMARKS)
  add_subdirectory(suites)
endif()
