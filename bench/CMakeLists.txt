string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
set(flags "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}")
if(AIRSCHED_SANITIZE)
  string(APPEND flags " -fsanitize=address,undefined")
endif()
add_custom_target(build_facts
  COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DVERSION=${PROJECT_VERSION}"
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" "-DFLAGS=${flags}"
          "-DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}"
          -P "${PROJECT_SOURCE_DIR}/cmake/build_facts.cmake"
  BYPRODUCTS build_facts.hpp build_commit.cpp VERBATIM)

# Of two copies of an inline function the linker keeps the first. So the solvers' objects come before
# all that is optimised less.
function(add_program name)
  add_executable(${name} ${ARGN} $<TARGET_OBJECTS:core_objects>)
endfunction()

include(../cmake/algorithm_copy.cmake)
add_algorithm_copy(observed observed_ AIRSCHED_OBSERVED maxflow/ford_fulkerson.cpp
                   maxflow/edmonds_karp.cpp maxflow/capacity_scaling.cpp maxflow/dinic.cpp
                   matching/hopcroft_karp.cpp)
include(../cmake/replay_page.cmake)
embed_replay_page("${CMAKE_CURRENT_BINARY_DIR}/replay_page.inc")

file(GLOB harness_sources CONFIGURE_DEPENDS */*.cpp)
list(FILTER harness_sources EXCLUDE REGEX "/(suites|toml)/[^/]*$")
add_library(airsched_harness STATIC ${harness_sources} $<TARGET_OBJECTS:observed>)
split_once_edited(airsched_harness "${harness_sources}" <nlohmann/json.hpp>)
target_link_libraries(airsched_harness PUBLIC airsched fmt::fmt nlohmann_json::nlohmann_json
                                              Threads::Threads PRIVATE CLI11::CLI11)
if(tomlplusplus_FOUND)
  target_sources(airsched_harness PRIVATE toml/with_tomlplusplus.cpp)
  target_link_libraries(airsched_harness PRIVATE tomlplusplus::tomlplusplus)
else()
  target_sources(airsched_harness PRIVATE toml/with_toml11.cpp)
  target_include_directories(airsched_harness SYSTEM PRIVATE "${AIRSCHED_TOML11_HEADERS}")
endif()
target_include_directories(airsched_harness PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
add_dependencies(airsched_harness build_facts)
set(build_commit "${CMAKE_CURRENT_BINARY_DIR}/build_commit.cpp")
target_sources(airsched_harness PRIVATE "${build_commit}")
set_source_files_properties("${build_commit}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            SKIP_PRECOMPILE_HEADERS ON)

add_program(bench main.cpp)
target_link_libraries(bench PRIVATE airsched_harness)
add_dependencies(bench airsched_core) # So that what scripts/run has built can be installed.

# The same program as other systems get it, for scripts/portability. The linker takes these two files
# in place of the libraries' own, so nothing else is compiled again.
if(AIRSCHED_TESTS)
  find_path(AIRSCHED_TOML11_HEADERS toml/combinator.hpp)
endif()
if(AIRSCHED_TESTS AND AIRSCHED_TOML11_HEADERS)
  add_executable(bench_posix EXCLUDE_FROM_ALL main.cpp ../platform/posix.cpp toml/with_toml11.cpp)
  target_link_libraries(bench_posix PRIVATE airsched_harness)
  target_include_directories(bench_posix SYSTEM PRIVATE "${AIRSCHED_TOML11_HEADERS}")
  target_compile_options(bench_posix PRIVATE -O0)
  set_target_properties(bench_posix PROPERTIES UNITY_BUILD OFF OUTPUT_NAME bench
                        RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/posix")
endif()

add_program(airSche air_sche.cpp)
target_link_libraries(airSche PRIVATE airsched_harness)

foreach(program airsched_harness airSche)
  target_compile_definitions(${program} PRIVATE AIRSCHED_VERSION="${PROJECT_VERSION}")
endforeach()
foreach(target airsched_harness bench airSche)
  optimise_lightly(${target})
endforeach()
# Our operator new must not be inlined, and the reference loop's machine code must not change.
# The linker can replace the TOML reader in bench_posix only if it is an object of its own.
set_property(SOURCE process/large_pages.cpp experiment/reference_loop.cpp toml/with_tomlplusplus.cpp
                    toml/with_toml11.cpp
             PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)

set_property(SOURCE process/large_pages.cpp experiment/reference_loop.cpp
             PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
set_property(SOURCE process/large_pages.cpp experiment/reference_loop.cpp
             PROPERTY SKIP_PRECOMPILE_HEADERS ON) # Those are compiled with other options.

if(AIRSCHED_BENCHMARKS)
  add_subdirectory(suites)
endif()

string(REPLACE "'" "'\\''" quoted_source "${PROJECT_SOURCE_DIR}")
configure_file("${PROJECT_SOURCE_DIR}/cmake/plot-from-checkout.in" "${PROJECT_BINARY_DIR}/airsched-plot"
               FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
                                WORLD_READ WORLD_EXECUTE @ONLY)
