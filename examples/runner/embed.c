/* A build tool: embed OUT.c PROGRAM FILE... writes the definitions for embedded.h, so that an
 * example needs no file at run time. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { FIRST_FILE = 3, BYTES_IN_A_LINE = 20 };

static const char *without_folder(const char *path) {
    const char *name = path;
    for (const char *at = path; *at; at++) {
        if (*at == '/' || *at == '\\') {
            name = at + 1;
        }
    }
    return name;
}

static bool write_bytes(FILE *out, const char *path, int number) {
    FILE *in = fopen(path, "rb");
    if (!in) {
        perror(path);
        return false;
    }
    fprintf(out, "static const unsigned char file%d[] = {", number);
    for (int byte = fgetc(in), count = 0; byte != EOF; byte = fgetc(in), count++) {
        fprintf(out, "%s%d,", count % BYTES_IN_A_LINE ? "" : "\n", byte);
    }
    fputs("0};\n", out);
    bool read = !ferror(in);
    fclose(in);
    return read;
}

int main(int argc, char **argv) {
    FILE *out = argc >= FIRST_FILE ? fopen(argv[1], "w") : NULL;
    if (!out) {
        fputs("usage: embed OUT.c PROGRAM FILE..., where OUT.c can be written\n", stderr);
        return EXIT_FAILURE;
    }
    fprintf(out, "#include \"embedded.h\"\nconst char embedded_program[] = \"%s\";\n", argv[2]);
    bool done = true;
    for (int i = FIRST_FILE; done && i < argc; i++) {
        done = write_bytes(out, argv[i], i);
    }
    fputs("const lum_source embedded_files[] = {\n", out);
    for (int i = FIRST_FILE; i < argc; i++) {
        fprintf(out, "{(const char *)file%d, sizeof file%d - 1, \"%s\"},\n", i, i,
                without_folder(argv[i]));
    }
    fputs("{0}};\n", out);
    return fclose(out) == 0 && done ? EXIT_SUCCESS : EXIT_FAILURE;
}
