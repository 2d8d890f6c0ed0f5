find_package(CLI11 2.1 REQUIRED)
find_package(Threads REQUIRED)

file(GLOB harness_sources CONFIGURE_DEPENDS commands/*.cpp experiment/*.cpp results/*.cpp)
add_library(airsched_harness STATIC ${harness_sources} input_files.cpp output.cpp)
target_link_libraries(airsched_harness PUBLIC airsched fmt::fmt nlohmann_json::nlohmann_json
                                              Threads::Threads)

add_executable(bench main.cpp shared_options.cpp)
target_link_libraries(bench PRIVATE airsched_harness CLI11::CLI11)

add_executable(airSche air_sche.cpp)
target_link_libraries(airSche PRIVATE airsched_harness)

set_property(SOURCE main.cpp air_sche.cpp APPEND PROPERTY COMPILE_DEFINITIONS
             AIRSCHED_VERSION="${PROJECT_VERSION}")
# Parsing arguments needs no speed, and CLI11 is slow to optimise.
set_property(SOURCE main.cpp shared_options.cpp APPEND PROPERTY COMPILE_OPTIONS -O1)

if(AIRSCHED_BENCHMARKS)
  add_subdirectory(suites)
endif()
