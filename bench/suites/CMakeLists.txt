find_package(benchmark REQUIRED)

add_executable(microbenchmarks EXCLUDE_FROM_ALL microbenchmarks.cpp)
target_link_libraries(microbenchmarks PRIVATE airsched fmt::fmt benchmark::benchmark)

add_executable(targets EXCLUDE_FROM_ALL targets.cpp)
target_link_libraries(targets PRIVATE airsched_harness)

add_custom_target(benchmarks DEPENDS microbenchmarks targets)
