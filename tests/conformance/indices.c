/* Indices: their three types, restarts, base vertices and bounds. */
#include "harness/mesh.h"

#include <string.h>

#define TOP UINT32_MAX

/* Cut to the type's width, so that TOP is its maximum. */
static lum_data narrowed(int type, lum_data wide) {
    static const lum_scalar scalars[] = {[LUM_INDEX_U8] = LUM_SCALAR_U8,
                                         [LUM_INDEX_U16] = LUM_SCALAR_U16,
                                         [LUM_INDEX_U32] = LUM_SCALAR_U32};
    size_t count = wide.size / sizeof(uint32_t);
    size_t size = lum_scalar_size(scalars[type]);
    char *indices = scratch(count * size);
    for (size_t i = 0; i < count; i++) {
        scalar_encode(scalars[type], LUM_ENCODING_UINT, ((const uint32_t *)wide.bytes)[i],
                      indices + i * size);
    }
    return lum_data_of(indices, count, size, scalars[type]);
}
#define INDICES(type, ...) narrowed(type, ARRAY(uint32_t, __VA_ARGS__))

TEST_EACH(indices_pick_vertices_and_views_count_in_them, DRAWING, LUM_INDEX_U8, LUM_INDEX_U32 + 1) {
    require_results();
    lum_tess tess = MESH(.vertices = dots("RGBWY"), .indices = INDICES(item, 3, 0, 2));
    EXPECT_MESH(tess, "R.BW.");
    EXPECT_VIEW(tess, lum_view_slice(1, 1), "R....");
    EXPECT_VIEW(tess, lum_view_base_vertex(lum_view_whole(), 1), ".G.WY");
    EXPECT_VIEW(tess, lum_view_base_vertex(lum_view_slice(2, 1), -1), ".G...");
    REFUSED(try_view(tess, lum_view_sub(4), false), RANGE, "3 indices");
}

TEST_EACH(the_maximum_restarts_a_strip_or_fan, DRAWING, LUM_INDEX_U8, LUM_INDEX_U32 + 1) {
    lum_data corners =
        ARRAY(corner, CORNER(0, 0, 1, 0, 0), CORNER(1.5F, 0, 1, 0, 0), CORNER(0, 3, 1, 0, 0),
              CORNER(5, 0, 0, 1, 0), CORNER(5, 3, 0, 1, 0), CORNER(3.5F, 0, 0, 1, 0));
    for (lum_mode mode = LUM_MODE_TRIANGLE_STRIP; mode <= LUM_MODE_TRIANGLE_FAN; mode++) {
        lum_tess tess = MESH(.mode = mode, .vertices = corners,
                             .indices = INDICES(item, 0, 1, 2, TOP, 3, 4, 5));
        EXPECT_MESH(tess, "R...G");
        EXPECT_VIEW(tess, lum_view_slice(4, LUM_ALL), "....G");
        EXPECT_VIEW(tess, lum_view_base_vertex(lum_view_sub(4), 3), "....G");
    }
    lum_data ends = ARRAY(corner, CORNER(-1, 0.5F, 1, 0, 0), CORNER(1.5F, 0.5F, 1, 0, 0),
                          CORNER(3.5F, 0.5F, 0, 1, 0), CORNER(6, 0.5F, 0, 1, 0));
    EXPECT_MESH(MESH(.mode = LUM_MODE_LINE_STRIP, .vertices = ends,
                     .indices = INDICES(item, 0, 1, TOP, 2, 3)),
                "R?.?G");
}

TEST_EACH(in_a_list_the_maximum_is_a_vertex_like_any_other, DRAWING, LUM_INDEX_U8, LUM_INDEX_U32) {
    size_t count = item == LUM_INDEX_U8 ? 256 : 65536;
    corner *corners = scratch(count * sizeof *corners);
    memcpy(&corners[count - 1], dots("G").bytes, sizeof *corners);
    lum_tess strip =
        MESH(.mode = LUM_MODE_LINE_STRIP, .vertices = dots("RR"), .indices = INDICES(item, TOP));
    OK(try_view(strip, lum_view_whole(), false));
    EXPECT_MESH(MESH(.vertices = LUM_ITEMS(corners, count), .indices = INDICES(item, TOP)), "G");
}

TEST_EACH(indices_are_written_mapped_copied_and_resized, DRAWING, LUM_INDEX_U8, LUM_INDEX_U32 + 1) {
    lum_tess tess = MESH(.vertices = dots("RGBW"), .indices = INDICES(item, 1, 1));
    lum_buffer indices = lum_tess_indices(tess);
    OK(lum_buffer_write(indices, 1, INDICES(item, 3)));
    EXPECT_MESH(tess, ".G.W");
    lum_mapping mapping;
    OK(lum_buffer_map(indices, LUM_ACCESS_READ_WRITE, 0, LUM_ALL, &mapping));
    EXPECT_SAME(lum_bytes(mapping.elements, 2 * (size_t)mapping.element_size), INDICES(item, 1, 3));
    memcpy(mapping.elements, INDICES(item, 2).bytes, mapping.element_size);
    OK(lum_buffer_unmap(indices));
    EXPECT_MESH(tess, "..BW");
    OK(lum_tess_resize(tess, LUM_TESS_INDICES, 3));
    EXPECT_MESH(tess, "R.BW");
    OK(COPY_BUFFER(BUFFER(.data = INDICES(item, 1)), indices, .to_first = 1, .count = 1));
    EXPECT_MESH(tess, "RGB.");
    EXPECT_BUFFER(indices, INDICES(item, 2, 1, 0));
}

TEST_EACH(an_index_past_the_vertices_is_refused_when_it_would_be_used, DRAWING, LUM_INDEX_U8,
          LUM_INDEX_U32 + 1) {
    require_results();
    lum_tess tess = MESH(.vertices = dots("RGB"), .indices = INDICES(item, 0, 2, 3));
    lum_buffer indices = lum_tess_indices(tess);
    lum_view whole = lum_view_whole();
    REFUSED(try_view(tess, whole, false), RANGE, "mesh|position 2|vertex 3|3 vertices");
    EXPECT_VIEW(tess, lum_view_sub(2), "R.B");
    OK(lum_buffer_write(indices, 2, INDICES(item, 1)));
    EXPECT_MESH(tess, "RGB");
    REFUSED(try_view(tess, lum_view_base_vertex(whole, 1), false), RANGE, "vertex 3");
    REFUSED(try_view(tess, lum_view_base_vertex(whole, -1), false), RANGE, "vertex -1");
    REFUSED(try_view(tess, lum_view_base_vertex(whole, INT32_MAX), false), RANGE, "");
    OK(COPY_BUFFER(BUFFER(.data = INDICES(item, TOP)), indices, .count = 1));
    REFUSED(try_view(tess, whole, false), RANGE, "position 0");
    OK(lum_buffer_write(indices, 0, INDICES(item, 0, 1, 2)));
    OK(lum_tess_resize(tess, LUM_TESS_VERTICES, 2));
    REFUSED(try_view(tess, whole, false), RANGE, "2 vertices");
}

TEST(one_bad_index_among_many_spoils_only_the_views_that_reach_it, DRAWING) {
    require_results();
    enum { COUNT = 2000, BAD = 1100 };
    uint16_t *indices = scratch(COUNT * sizeof *indices);
    indices[BAD] = 1;
    lum_tess tess = MESH(.vertices = dots("G"), .indices = LUM_ITEMS(indices, COUNT));
    EXPECT_VIEW(tess, lum_view_sub(BAD), "G");
    EXPECT_VIEW(tess, lum_view_slice(BAD + 1, LUM_ALL), "G");
    REFUSED(try_view(tess, lum_view_slice(BAD, 1), false), RANGE, "1100");
    OK(lum_buffer_write(lum_tess_indices(tess), 5, ARRAY(uint16_t, 9)));
    REFUSED(try_view(tess, lum_view_sub(BAD), false), RANGE, "position 5");
}

TEST(indices_of_another_type_are_refused, DRAWING) {
    NO_HANDLE(TRY_MESH(.index_type = LUM_INDEX_U16, .indices = ARRAY(uint32_t, 0)), TYPE,
              "uint16_t|uint32_t");
    NO_HANDLE(TRY_MESH(.indices = ARRAY(float, 0)), TYPE, "float");
    NO_HANDLE(TRY_MESH(.indices = noise(4, 1)), TYPE, "index_type");
    lum_tess tess = MESH(.indices = ARRAY(uint16_t, 0, 0));
    REFUSED(lum_buffer_write(lum_tess_indices(tess), 0, ARRAY(uint8_t, 0, 0)), TYPE, "uint8_t");
}
