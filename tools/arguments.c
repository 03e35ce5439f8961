#include "arguments.h"

#ifdef _WIN32
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

#include <shellapi.h>

/* One block: the pointers, a null one, then the texts. */
static char **convert(int count, wchar_t **wide) {
    size_t pointers = ((size_t)count + 1) * sizeof(char *);
    int room = 0;
    for (int i = 0; i < count; i++) {
        room += WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, NULL, 0, NULL, NULL);
    }
    char **arguments = calloc(1, pointers + (size_t)room);
    for (int i = 0, used = 0; arguments && i < count; i++) {
        arguments[i] = (char *)arguments + pointers + used;
        used += WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, arguments[i], room - used, NULL, NULL);
    }
    return arguments;
}

int run_with_utf8_arguments(int argc, char **argv, int (*run)(int argc, char **argv)) {
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &argc);
    argv = wide ? convert(argc, wide) : NULL;
    LocalFree(wide);
    if (!argv) {
        (void)fputs("out of memory for the command line\n", stderr);
        return EXIT_FAILURE;
    }
    UINT code_page = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    int status = run(argc, argv);
    (void)fflush(NULL);
    SetConsoleOutputCP(code_page);
    free(argv);
    return status;
}
#else
int run_with_utf8_arguments(int argc, char **argv, int (*run)(int argc, char **argv)) {
    return run(argc, argv);
}
#endif
