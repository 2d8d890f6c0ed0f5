include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(date)
include("${CMAKE_CURRENT_LIST_DIR}/airschedTargets.cmake")
