#include "photo.h"

#include "image_file.h"
#include "runner.h"

static lum_picture built_in(void) {
    lum_source file = example_file("picture.jpg");
    return image_decode(file.path, file.text, file.size);
}

Photo photo_load(lum_context context, const char *path, lum_sampler sampler) {
    /* Files hold the top row first. These two turn them over, as row 0 of a texture is the bottom.
     */
    lum_picture picture = path ? image_read(path) : built_in();
    if (!picture.pixels) {
        example_fail("there is no picture to show");
        return (Photo){0};
    }
    Photo photo =
        lum_new_texture(Photo, context, LUM_SIZE_2D(picture.width, picture.height),
                        LUM_TEXELS(picture.pixels, (size_t)picture.width * picture.height * 4),
                        .mipmaps = LUM_ALL, .sampler = sampler);
    image_free(picture);
    return photo;
}
