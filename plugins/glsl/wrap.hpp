/* With the linker's --wrap=SYMBOL, calls of SYMBOL go to LUM_WRAP(SYMBOL), which can call
 * LUM_REAL(SYMBOL). */
#ifndef LUM_GLSL_WRAP_HPP
#define LUM_GLSL_WRAP_HPP

#define LUM_JOIN(left, right) left##right
#define LUM_REAL(symbol) LUM_JOIN(__real_, symbol)
#define LUM_WRAP(symbol) LUM_JOIN(__wrap_, symbol)

#endif
