find_package(benchmark REQUIRED)

add_executable(microbenchmarks EXCLUDE_FROM_ALL microbenchmarks.cpp)
target_link_libraries(microbenchmarks PRIVATE airsched fmt::fmt benchmark::benchmark)

add_library(race OBJECT EXCLUDE_FROM_ALL race.cpp)
target_link_libraries(race PUBLIC airsched_harness)

foreach(suite targets rides)
  add_executable(${suite} EXCLUDE_FROM_ALL ${suite}.cpp)
  target_link_libraries(${suite} PRIVATE race)
  target_compile_definitions(${suite} PRIVATE AIRSCHED_BENCH="$<TARGET_FILE:bench>")
  add_dependencies(${suite} bench)
endforeach()

add_executable(families EXCLUDE_FROM_ALL families.cpp)
target_link_libraries(families PRIVATE race)

set(max_flow_sources ford_fulkerson.cpp edmonds_karp.cpp dinic.cpp push_relabel.cpp)
list(TRANSFORM max_flow_sources PREPEND "${PROJECT_SOURCE_DIR}/solvers/maxflow/")
add_library(uncounted OBJECT EXCLUDE_FROM_ALL ${max_flow_sources})
target_link_libraries(uncounted PRIVATE airsched)
set_target_properties(uncounted PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
target_compile_definitions(uncounted PRIVATE AIRSCHED_WITHOUT_COUNTING)
foreach(function ford_fulkerson ford_fulkerson_lookahead ford_fulkerson_bottleneck edmonds_karp
                 edmonds_karp_lookahead dinic push_relabel)
  target_compile_definitions(uncounted PRIVATE ${function}=uncounted_${function})
endforeach()

# The linker would otherwise keep one copy of these classes' functions for both builds.
target_compile_definitions(uncounted PRIVATE SearchTree=UncountedSearchTree
                                             LookAhead=UncountedLookAhead)

add_executable(calibration EXCLUDE_FROM_ALL calibration.cpp)
target_link_libraries(calibration PRIVATE uncounted airsched_harness)

add_custom_target(benchmarks DEPENDS microbenchmarks targets rides families calibration)
