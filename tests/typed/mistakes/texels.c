/* Texels of the wrong encoding, and a size or offset of the wrong dimension. */
#include "types.h"

static uint8_t bytes[16];
static const uint8_t constant[16] = {0};
static int8_t signed_bytes[16];
static float floats[16];
static uint8_t rgb[4][3];
static uint8_t rgba[4][4];

LUM_READBACK(Snapshot, Image);

void encodings(lum_context context, Image image, Image other, lum_texture_2d_r32f heights,
               Snapshot snapshot) {
    /* WRONG (void)lum_new_texture(Image, context, LUM_SIZE_2D(2, 2), LUM_TEXELS(floats));
     * SAYS lum: the texels are not of the encoding of the pixel format */
    (void)lum_new_texture(Image, context, LUM_SIZE_2D(2, 2), LUM_TEXELS(bytes));
    /* WRONG lum_upload(image, LUM_WHOLE, rgb);
     * SAYS not of the encoding */
    lum_upload(image, LUM_WHOLE, rgba);
    /* WRONG lum_download(image, LUM_WHOLE, signed_bytes);
     * SAYS not of the encoding */
    lum_download(image, LUM_WHOLE, bytes);
    /* WRONG lum_download(image, LUM_WHOLE, constant);
     * SAYS the destination is const */
    lum_download(image, LUM_WHOLE, bytes);
    /* WRONG lum_finish_download(snapshot, 0, floats);
     * SAYS not of the encoding */
    lum_finish_download(snapshot, 0, bytes);
    /* WRONG lum_copy_texels(context, image, LUM_OFFSET_2D(0, 0), 0, heights, LUM_WHOLE);
     * SAYS different pixel formats */
    lum_copy_texels(context, image, LUM_OFFSET_2D(0, 0), 0, other, LUM_WHOLE);
}

void dimensions(lum_context context, Image image, GBuffer gbuffer) {
    /* WRONG (void)lum_new_texture(Image, context, LUM_SIZE_3D(2, 2, 2));
     * SAYS lum: the size is of the wrong dimension */
    (void)lum_new_texture(Image, context, LUM_SIZE_2D(2, 2));
    /* WRONG lum_resize_framebuffer(gbuffer, LUM_SIZE_CUBE(2));
     * SAYS the size is of the wrong dimension */
    lum_resize_framebuffer(gbuffer, LUM_SIZE_2D(2, 2));
    /* WRONG lum_upload(image, LUM_REGION(LUM_OFFSET_1D(0), LUM_SIZE_2D(1, 1)), bytes);
     * SAYS lum: the offset and the size are not of one dimension */
    lum_upload(image, LUM_REGION(LUM_OFFSET_2D(0, 0), LUM_SIZE_2D(1, 1)), bytes);
    /* WRONG lum_upload(image, LUM_REGION(LUM_OFFSET_1D(0), LUM_SIZE_1D(1)), bytes);
     * SAYS the region is of the wrong dimension */
    lum_upload(image, LUM_REGION(LUM_OFFSET_2D(0, 0), LUM_SIZE_2D(1, 1)), bytes);
    /* WRONG lum_fill(image, LUM_FACE(LUM_FACE_POSITIVE_X), bytes);
     * SAYS the region is of the wrong dimension */
    lum_fill(image, LUM_LEVEL(1), bytes);
    /* WRONG lum_copy_texels(context, image, LUM_OFFSET_3D(0, 0, 0), 1, image, LUM_LEVEL(2));
     * SAYS the offset is of the wrong dimension */
    lum_copy_texels(context, image, LUM_OFFSET_2D(0, 0), 1, image, LUM_LEVEL(2));
}
