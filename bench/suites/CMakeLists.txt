find_package(benchmark REQUIRED)

add_program(microbenchmarks EXCLUDE_FROM_ALL microbenchmarks.cpp)
target_link_libraries(microbenchmarks PRIVATE airsched fmt::fmt benchmark::benchmark)

add_program(targets EXCLUDE_FROM_ALL targets.cpp race.cpp)
target_link_libraries(targets PRIVATE airsched_harness)
target_compile_definitions(targets PRIVATE AIRSCHED_BENCH="$<TARGET_FILE:bench>")
add_dependencies(targets bench)

add_algorithm_copy(uncounted uncounted_ AIRSCHED_WITHOUT_COUNTING maxflow/ford_fulkerson.cpp
                   maxflow/edmonds_karp.cpp maxflow/dinic.cpp maxflow/push_relabel.cpp)
set_target_properties(uncounted PROPERTIES UNITY_BUILD OFF)

add_program(calibration EXCLUDE_FROM_ALL calibration.cpp)
target_link_libraries(calibration PRIVATE uncounted airsched_harness)

add_custom_target(benchmarks DEPENDS microbenchmarks targets calibration)
