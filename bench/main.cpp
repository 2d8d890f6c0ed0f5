#include "bench/commands/commands.hpp"
#include "bench/io/output.hpp"
#include "bench/process/isolation.hpp"

int main(int argc, char** argv) {
  using namespace airsched;
  return report_errors("bench", [&] {
    if (serve_as_watcher(argc, argv)) return 0;
    return run_command_line(
        argc, argv, define_experiment,
        {&generate_command, &solve_command, &answers_command, &check_command, &curve_command,
         &convert_command, &network_command, &maxflow_command, &replay_command, &mark_command,
         &shrink_command, &summary_command, &plot_command, &merge_command, &compare_command});
  });
}
