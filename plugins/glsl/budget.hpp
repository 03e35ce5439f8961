/* Bounds on glslang, which recurses over its trees and folds constants of any size. */
#ifndef LUM_GLSL_BUDGET_HPP
#define LUM_GLSL_BUDGET_HPP

#include "failure.hpp"

#include <functional>

namespace lum {

/* While it lives, glslang's pools on this thread fail at `place` if they grow past the limit. It
 * takes a linker that can wrap a symbol; with any other only the system's memory bounds them. */
class Budget {
  public:
    explicit Budget(Place place);
    Budget(const Budget &) = delete;
    Budget &operator=(const Budget &) = delete;
    ~Budget();
};

/* Runs `work` to its end on a stack that holds the deepest tree that the limits let through, as the
 * caller's may not. Throws what it throws. */
void run_on_deep_stack(const std::function<void()> &work);

} // namespace lum

#endif
