/* Bounds on glslang, which recurses over its trees and folds constants of any size. */
#ifndef LUM_GLSL_BUDGET_HPP
#define LUM_GLSL_BUDGET_HPP

#include "failure.hpp"

#include <functional>

namespace lum {

/* While it lives, glslang's pools on this thread fail at `place` if they grow past the limit. */
class Budget {
  public:
    explicit Budget(Place place);
    Budget(const Budget &) = delete;
    Budget &operator=(const Budget &) = delete;
    ~Budget();

    /* Charges this thread's budget, if it has one. Fails with LUM_ERROR_LIMIT once that is spent.
     */
    static void spend(size_t bytes);
};

/* Runs `work` to its end on a stack that holds the deepest tree that the limits let through, as the
 * caller's may not. Throws what it throws. */
void run_on_deep_stack(const std::function<void()> &work);

} // namespace lum

#endif
