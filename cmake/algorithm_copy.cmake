# add_algorithm_copy(TARGET PREFIX DEFINITION SOURCE...) builds some algorithms a second time,
# with DEFINITION set and with PREFIX before each of their names.
function(add_algorithm_copy target prefix definition)
  set(sources ${ARGN})
  list(TRANSFORM sources PREPEND "${PROJECT_SOURCE_DIR}/solvers/")
  add_library(${target} OBJECT EXCLUDE_FROM_ALL ${sources})
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
  set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  target_compile_definitions(${target} PRIVATE ${definition})
  # The classes are renamed too, or the linker would keep one copy of their functions for both builds.
  foreach(name ford_fulkerson ford_fulkerson_lookahead ford_fulkerson_bottleneck edmonds_karp
               edmonds_karp_lookahead capacity_scaling dinic push_relabel hopcroft_karp
               SearchTree StopAtSink LookAhead)
    target_compile_definitions(${target} PRIVATE ${name}=${prefix}${name})
  endforeach()
endfunction()
