#include "bench/analysis/noise.hpp"

namespace airsched {

std::optional<Noise> worst_noise(const Analysis& analysis) {
  constexpr double wide_spread = 0.2;
  std::optional<Noise> worst;
  if (analysis.measure() != Measure::time || analysis.is_ranked()) return worst;
  for (const Point* point : analysis.points()) {
    for (std::size_t index = 0; index < analysis.contenders().size() && !point->is_over_instances();
         ++index) {
      const Comparison comparison = analysis.compare(*point, index);
      if (comparison.verdict != Verdict::unclear) continue;
      for (const std::size_t contender : {comparison.contender, comparison.base}) {
        const double spread = relative_spread(point->values(contender, quantity::time_ms));
        if (spread > (worst ? worst->spread : wide_spread)) worst = {point, contender, spread};
      }
    }
  }
  return worst;
}

}  // namespace airsched
