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

add_algorithm_copy(uncounted uncounted_ AIRSCHED_WITHOUT_COUNTING maxflow/ford_fulkerson.cpp
                   maxflow/edmonds_karp.cpp maxflow/dinic.cpp maxflow/push_relabel.cpp)
set_target_properties(uncounted PROPERTIES UNITY_BUILD OFF)

add_executable(calibration EXCLUDE_FROM_ALL calibration.cpp)
target_link_libraries(calibration PRIVATE uncounted airsched_harness)

add_custom_target(benchmarks DEPENDS microbenchmarks targets rides families calibration)
