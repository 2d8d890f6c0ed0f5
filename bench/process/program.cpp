#include "bench/process/program.hpp"

#include <unistd.h>

#include <cerrno>

namespace airsched {

int become_program(const std::string& program, std::vector<std::string> words) {
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);
  execvp(program.c_str(), argv.data());
  return errno;
}

}  // namespace airsched
