# The library in two layers: airsched::core, and airsched::airsched with the readers and writers.

add_library(platform OBJECT platform/$<IF:$<BOOL:${AIRSCHED_POSIX}>,posix,linux>.cpp)
target_include_directories(platform PRIVATE "${PROJECT_SOURCE_DIR}")
optimise_lightly(platform)

# Each archive holds all of the core, so a program links only one.
set(layers "")
macro(add_layer target name)
  add_library(${target} STATIC $<TARGET_OBJECTS:core_objects> $<TARGET_OBJECTS:platform> ${ARGN})
  add_library(airsched::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>"
                             "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/airsched>")
  target_link_libraries(${target} PRIVATE fmt::fmt Threads::Threads)
  list(APPEND layers ${target})
endmacro()

add_layer(airsched_core core)
if(NOT AIRSCHED_FORMATS)
  return()
endif()

file(GLOB_RECURSE format_sources CONFIGURE_DEPENDS formats/*.cpp)
add_layer(airsched airsched ${format_sources})
target_link_libraries(airsched PRIVATE absl::time LibArchive::LibArchive EXPAT::EXPAT ZLIB::ZLIB
                      Iconv::Iconv "$<BUILD_INTERFACE:nlohmann_json::nlohmann_json>")
if(PROJECT_IS_TOP_LEVEL AND CMAKE_BUILD_TYPE STREQUAL Release)
  target_compile_options(airsched PRIVATE -O1) # Reading is then nearly as fast as at -O3.
endif()
split_once_edited(airsched "${format_sources}")
include(cmake/released_headers.cmake)
target_include_directories(airsched INTERFACE "$<BUILD_INTERFACE:${released_headers}>")
