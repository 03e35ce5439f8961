/* Command-line arguments in UTF-8, as lum takes paths, on every system. */
#ifndef LUM_TOOLS_ARGUMENTS_H
#define LUM_TOOLS_ARGUMENTS_H

/* Calls `run` with main()'s arguments, and gives its result. On Windows they are read again as
 * UTF-16 and converted, and the console shows UTF-8 meanwhile. */
int run_with_utf8_arguments(int argc, char **argv, int (*run)(int argc, char **argv));

#endif
