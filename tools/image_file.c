#include "image_file.h"

#include <errno.h>
#include <limits.h>
#include <stb_image.h>
#include <stb_image_write.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>

FILE *file_open(const char *path, bool write) {
    wchar_t wide[4096];
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide, (int)LUM_COUNT(wide))) {
        errno = EINVAL;
        return NULL;
    }
    return _wfopen(wide, write ? L"wb" : L"rb");
}
#else
FILE *file_open(const char *path, bool write) {
    return fopen(path, write ? "wb" : "rb");
}
#endif

enum { CHANNELS = 4 };

static lum_picture decoded(const char *name, const uint8_t *pixels, int width, int height) {
    if (!pixels) {
        fprintf(stderr, "%s: cannot be read as a picture: %s\n", name, stbi_failure_reason());
        return (lum_picture){0};
    }
    return (lum_picture){pixels, (uint32_t)width, (uint32_t)height};
}

lum_picture image_read(const char *path) {
    FILE *file = file_open(path, false);
    if (!file) {
        fprintf(stderr, "%s: cannot be read: %s\n", path, strerror(errno));
        return (lum_picture){0};
    }
    int width = 0;
    int height = 0;
    stbi_set_flip_vertically_on_load(1);
    uint8_t *pixels = stbi_load_from_file(file, &width, &height, NULL, CHANNELS);
    fclose(file);
    return decoded(path, pixels, width, height);
}

lum_picture image_decode(const char *name, const void *bytes, size_t size) {
    int width = 0;
    int height = 0;
    int length = size > INT_MAX ? INT_MAX : (int)size;
    stbi_set_flip_vertically_on_load(1);
    uint8_t *pixels = stbi_load_from_memory(bytes, length, &width, &height, NULL, CHANNELS);
    return decoded(name, pixels, width, height);
}

void image_free(lum_picture picture) {
    stbi_image_free((void *)picture.pixels);
}

/* The file is opened only once there is something to put in it, so a failure to encode leaves an
 * older picture as it was. stb hands over the whole PNG in one call. */
typedef struct destination {
    const char *path;
    int error;
} destination;

static void write_encoded(void *user, void *bytes, int size) {
    destination *to = user;
    FILE *file = file_open(to->path, true);
    if (!file) {
        to->error = errno;
        return;
    }
    bool written = fwrite(bytes, 1, (size_t)size, file) == (size_t)size;
    if (fclose(file) != 0 || !written) {
        to->error = errno ? errno : EIO;
    }
}

bool image_write(const char *path, lum_picture picture) {
    /* stb counts bytes in an int, and its buffers double as they grow. */
    const uint64_t pixel_limit = UINT64_C(1) << 27;
    if ((uint64_t)picture.width * picture.height > pixel_limit) {
        fprintf(stderr, "%s: cannot be written: %ux%u is past the limit of %llu pixels\n", path,
                picture.width, picture.height, (unsigned long long)pixel_limit);
        return false;
    }
    destination to = {path, 0};
    stbi_flip_vertically_on_write(1);
    if (!stbi_write_png_to_func(write_encoded, &to, (int)picture.width, (int)picture.height,
                                CHANNELS, picture.pixels, 0)) {
        to.error = ENOMEM;
    }
    if (to.error) {
        fprintf(stderr, "%s: cannot be written: %s\n", path, strerror(to.error));
    }
    return !to.error;
}
