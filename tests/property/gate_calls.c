/* Random calls to the gates. */
#include "calls.h"

void begin_pipeline(void) {
    lum_pipeline_desc desc = {
        .clear_color = {fraction(), fraction(), fraction(), 1},
        .clear_depth = (float)number(0, 2) / 2,
        .keep = number(0, LUM_ASPECT_ALL),
        .clear_scissor = some_rect(),
        .viewport = some_rect(),
    };
    lum_framebuffer target = ANY(framebuffer, FRAMEBUFFER);
    /* The world has room for one open pipeline, so a second must be one that is refused. */
    if (!now.open_gates) {
        now.recording = one_in(4) ? handle(COMMANDS) : 0;
    }
    now.pipeline = now.recording
                       ? lum_commands_begin_pipeline((lum_commands){now.recording}, target, &desc)
                       : lum_pipeline_begin(now.context, target, &desc);
    now.open_gates = 1;
}

static void close_down_to(int gates) {
    if (now.open_gates == 3 && gates < 3) {
        lum_render_end(now.render);
    }
    if (now.open_gates >= 2 && gates < 2) {
        lum_shading_end(now.shading);
    }
    now.open_gates = now.open_gates < gates ? now.open_gates : gates;
}

void end_pipeline(void) {
    close_down_to(0);
    lum_pipeline_end(now.pipeline);
    now.recording = 0;
}

static void begin_shading(void) {
    close_down_to(one_in(20) ? 3 : 1);
    now.shading = lum_shading_begin(now.pipeline, ANY(program, PROGRAM));
    now.open_gates = 2;
}

static void begin_render(void) {
    lum_render_state state = {
        .blend.equation = (lum_blend_equation)number(0, LUM_BLEND_ADD),
        .depth_test = (lum_compare)number(0, LUM_COMPARE_OFF),
        .cull = (lum_cull)number(0, 0),
        .scissor = some_rect(),
    };
    close_down_to(one_in(20) ? 3 : 2);
    now.render = lum_render_begin(now.shading, &state);
    now.open_gates = 3;
}

/* Most often the gate that the call needs is opened instead, if it is not open. */
static bool reach(int gates) {
    if (now.open_gates == 0 || now.open_gates >= gates || one_in(20)) {
        return true;
    }
    (now.open_gates == 1 ? begin_shading : begin_render)();
    return false;
}

static void change_state(void) {
    if (reach(2)) {
        begin_render();
    }
}

static void set_color(void) {
    lum_type type = (lum_type)number(LUM_TYPE_VEC4, LUM_TYPE_VEC4);
    lum_data value = some_data(sizeof(float[4]));
    if (!reach(2)) {
        return;
    }
    if (one_in(2)) {
        lum_shading_set(now.shading, number(0, 0), type, value.bytes, value.size);
    } else {
        static const char *const wrong[] = {NULL, "", "color[0]", "color[99999999999]", "["};
        lum_shading_set_named(now.shading, one_in(20) ? PICK(wrong) : "color", type, value.bytes,
                              value.size);
    }
}

static void set_resource(void) {
    if (!reach(2)) {
        return;
    }
    bool texture = one_in(2);
    lum_binding binding = texture ? lum_pipeline_bind_texture(now.pipeline, ANY(texture, TEXTURE))
                                  : lum_pipeline_bind_buffer(now.pipeline, ANY(buffer, BUFFER));
    lum_shading_set(now.shading, number(2 - texture, 2 - texture),
                    texture ? LUM_TYPE_SAMPLER_2D : LUM_TYPE_UNIFORM_BLOCK, &binding,
                    sizeof binding);
}

static void draw(void) {
    if (reach(3)) {
        lum_render_draw(now.render, ANY(tess, TESS));
    }
}

static void draw_view(void) {
    lum_view view = lum_view_instanced(lum_view_slice(number(0, 1), number(0, 3)), number(1, 2));
    if (reach(3)) {
        lum_render_draw_view(now.render, ANY(tess, TESS),
                             lum_view_base_vertex(view, (int32_t)number(0, 0)));
    }
}

static void use_query(void) {
    (one_in(4) ? lum_pipeline_end_query : lum_pipeline_begin_query)(now.pipeline,
                                                                    ANY(query, QUERY));
}

const call gate_calls[] = {
    CALL(begin_shading, 1), CALL(change_state, 2), CALL(set_color, 5), CALL(set_resource, 3),
    CALL(draw, 6),          CALL(draw_view, 6),    CALL(use_query, 1), {0},
};
