// SuiteSparse's btf_maxtrans. Our bipartite graph is already its compressed-column matrix.

#ifdef AIRSCHED_WITH_SUITESPARSE

#include <btf.h>

#include "solvers/matching/matching.hpp"

namespace airsched {

Matching suitesparse_maxtrans(const BipartiteGraph& graph, Work& /*work*/) {
  const NodeId side = graph.side();
  std::vector<int> left_of(side);
  std::vector<int> scratch(5 * static_cast<std::size_t>(side));
  double work_done = 0;
  constexpr double no_work_limit = 0;
  // It only reads the matrix, though its C signature does not say so.
  btf_maxtrans(side, side, const_cast<int*>(graph.first_arc.data()),
               const_cast<int*>(graph.heads.data()), no_work_limit, &work_done, left_of.data(),
               scratch.data());
  Matching right_of(side, unmatched);
  for (NodeId right = 0; right < side; ++right) {
    if (left_of[right] >= 0) right_of[left_of[right]] = right;
  }
  return right_of;
}

}  // namespace airsched

#endif
