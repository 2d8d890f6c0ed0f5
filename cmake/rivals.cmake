# Builds in each rival library that is installed. LEMON and Boost.Graph are templates, so they are
# compiled with our own flags.

find_path(AIRSCHED_LEMON_HEADERS lemon/preflow.h)
find_path(AIRSCHED_BOOST_HEADERS boost/graph/push_relabel_max_flow.hpp)
find_path(AIRSCHED_SUITESPARSE_HEADERS btf.h PATH_SUFFIXES suitesparse)
find_library(AIRSCHED_BTF_LIBRARY btf)

# Only these files see which rivals there are, so that installing one does not rebuild the rest.
file(GLOB rival_sources solvers/rivals/*.cpp solvers/algorithms.cpp solvers/ride_algorithms.cpp)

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
    target_link_libraries(airsched PRIVATE "${btf}")
  endif()
endforeach()

# LEMON 1.3 calls members of std::allocator that C++20 removed.
set_property(SOURCE solvers/rivals/lemon.cpp solvers/rivals/lemon_min_cost.cpp
             APPEND PROPERTY COMPILE_OPTIONS -std=c++17)
