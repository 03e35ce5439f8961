/* The subcommands of `lum`. Each gets its own name as argv[0], and UTF-8 arguments, and gives the
 * exit status: 0, 1 if its work failed, or TOOL_EXIT_USAGE. */
#ifndef LUM_TOOLS_H
#define LUM_TOOLS_H

enum { TOOL_EXIT_USAGE = 2 };

int tool_backends(int argc, char **argv);
int tool_check(int argc, char **argv);
int tool_render(int argc, char **argv);

#endif
