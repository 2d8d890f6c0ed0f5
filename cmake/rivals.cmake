# Builds in each rival library that is installed. LEMON and Boost.Graph are templates, so they are
# compiled with our own flags.

# A conda environment's compiler cannot use the system's libraries, so it gets only those beside it.
set(where "")
get_filename_component(compiler_prefix "${CMAKE_CXX_COMPILER}/../.." ABSOLUTE)
if(EXISTS "${compiler_prefix}/conda-meta")
  set(where PATHS "${compiler_prefix}/include" "${compiler_prefix}/lib" NO_DEFAULT_PATH)
endif()
find_path(AIRSCHED_LEMON_HEADERS lemon/preflow.h ${where})
find_path(AIRSCHED_BOOST_HEADERS boost/graph/push_relabel_max_flow.hpp ${where})
find_path(AIRSCHED_SUITESPARSE_HEADERS btf.h PATH_SUFFIXES suitesparse ${where})
find_library(AIRSCHED_BTF_LIBRARY btf ${where})

# Only these files see which rivals there are, so that installing one does not rebuild the rest.
file(GLOB rival_sources rivals/*.cpp algorithms.cpp)

foreach(rival LEMON BOOST SUITESPARSE)
  if(NOT AIRSCHED_${rival}_HEADERS OR (rival STREQUAL SUITESPARSE AND NOT AIRSCHED_BTF_LIBRARY))
    message(STATUS "Rival ${rival}: not installed")
    continue()
  endif()
  set_property(SOURCE ${rival_sources} APPEND PROPERTY COMPILE_DEFINITIONS AIRSCHED_WITH_${rival})
  if(NOT AIRSCHED_${rival}_HEADERS IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
    set_property(SOURCE ${rival_sources} APPEND PROPERTY COMPILE_OPTIONS
                 "-isystem${AIRSCHED_${rival}_HEADERS}")
  endif()
  if(rival STREQUAL SUITESPARSE)
    # By its versioned name, so that users of the installed package need no -dev package for it.
    file(REAL_PATH "${AIRSCHED_BTF_LIBRARY}" btf)
    foreach(layer IN LISTS layers)
      target_link_libraries(${layer} PRIVATE "${btf}")
    endforeach()
  endif()
endforeach()

# LEMON 1.3 calls members of std::allocator that C++20 removed.
set_property(SOURCE rivals/lemon.cpp rivals/lemon_min_cost.cpp
             APPEND PROPERTY COMPILE_OPTIONS -std=c++17)
set_property(SOURCE rivals/lemon.cpp rivals/lemon_min_cost.cpp
             PROPERTY SKIP_PRECOMPILE_HEADERS ON)
