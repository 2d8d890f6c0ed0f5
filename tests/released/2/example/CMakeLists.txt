cmake_minimum_required(VERSION 3.21)
project(crew CXX)

if(AIRSCHED_URL)
  include(FetchContent)
  FetchContent_Declare(airsched GIT_REPOSITORY "${AIRSCHED_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(airsched)
else()
  find_package(airsched REQUIRED)
endif()

add_executable(crew main.cpp)
target_link_libraries(crew PRIVATE airsched::airsched)
