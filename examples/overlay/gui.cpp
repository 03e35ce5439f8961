// A renderer for Dear ImGui: vertices streamed each frame, and a scissor for each draw.
#include "overlay.h"

#include <algorithm>
#include <imgui.h>

LUM_VERTEX_SEMANTICS(GuiAttributes, (position, vec2), (uv, vec2), (color, unorm8x4));
LUM_VERTEX(GuiVertex, GuiAttributes, position, uv, color);
LUM_TESS(GuiMesh, GuiVertex, u16, none, interleaved);
LUM_UNIFORMS(GuiUniforms, (screen, vec2), (font, sampler2D));
LUM_PROGRAM(GuiProgram, GuiAttributes, default, GuiUniforms);
LUM_TEXTURE(Font, 2d, rgba8);

static_assert(sizeof(GuiVertex) == sizeof(ImDrawVert) &&
                  offsetof(GuiVertex, color) == offsetof(ImDrawVert, col),
              "ImGui's vertices are uploaded as they are");

struct gui {
    GuiProgram program;
    GuiMesh mesh;
    Font font;
};

gui *gui_create(lum_context context) {
    ImGui::CreateContext();
    ImGuiIO &io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
    unsigned char *texels = nullptr;
    int width = 0;
    int height = 0;
    io.Fonts->GetTexDataAsRGBA32(&texels, &width, &height);
    lum_size_2d size = LUM_SIZE_2D(uint32_t(width), uint32_t(height));
    return new gui{
        lum_new_program(GuiProgram, context, .vertex = example_file("gui.vert"),
                        .fragment = example_file("gui.frag")),
        lum_new_tess(GuiMesh, context, LUM_VERTICES(nullptr, 1), LUM_INDICES(nullptr, 1),
                     .mode = LUM_MODE_TRIANGLE),
        lum_new_texture(Font, context, size,
                        LUM_TEXELS(texels, size_t(width) * size_t(height) * 4)),
    };
}

void gui_destroy(gui *overlay) {
    ImGui::DestroyContext();
    delete overlay;
}

void gui_begin(const example *app) {
    ImGuiIO &io = ImGui::GetIO();
    io.DisplaySize = {float(app->width), float(app->height)};
    io.DeltaTime = std::max(app->step, 1e-4F);
    io.MousePos = {app->pointer_x, float(app->height) - app->pointer_y};
    io.MouseDown[0] = app->pointer_down;
    ImGui::NewFrame();
}

// All lists go into one tess, one after the other. It grows when it must.
static void upload(GuiMesh mesh, const ImDrawData &data) {
    if (uint32_t(data.TotalVtxCount) > lum_count(lum_vertices_of(mesh))) {
        lum_resize_vertices(mesh, 2 * uint32_t(data.TotalVtxCount));
    }
    if (uint32_t(data.TotalIdxCount) > lum_count(lum_indices_of(mesh))) {
        lum_resize_indices(mesh, 2 * uint32_t(data.TotalIdxCount));
    }
    uint32_t first_vertex = 0;
    uint32_t first_index = 0;
    for (int i = 0; i < data.CmdListsCount; i++) {
        const ImDrawList &list = *data.CmdLists[i];
        const void *vertices = list.VtxBuffer.Data;
        lum_write(lum_vertices_of(mesh), first_vertex, vertices, size_t(list.VtxBuffer.Size));
        lum_write(lum_indices_of(mesh), first_index, list.IdxBuffer.Data,
                  size_t(list.IdxBuffer.Size));
        first_vertex += uint32_t(list.VtxBuffer.Size);
        first_index += uint32_t(list.IdxBuffer.Size);
    }
}

static lum_render_state state_for(const ImDrawCmd &command, float screen_height) {
    const ImVec4 &clip = command.ClipRect; // left, top, right and bottom, from the top left
    lum_render_state state = {};
    state.blend = {LUM_BLEND_ADD, LUM_FACTOR_SRC_ALPHA, LUM_FACTOR_ONE_MINUS_SRC_ALPHA};
    state.depth_test = LUM_COMPARE_OFF;
    state.scissor_test = LUM_ON;
    state.scissor = {int32_t(clip.x), int32_t(screen_height - clip.w),
                     uint32_t(std::max(clip.z - clip.x, 0.0F)),
                     uint32_t(std::max(clip.w - clip.y, 0.0F))};
    return state;
}

static void draw_lists(LUM_SHADING_GATE(GuiProgram) shading, GuiMesh mesh, const ImDrawData &data) {
    uint32_t first_vertex = 0;
    uint32_t first_index = 0;
    for (int i = 0; i < data.CmdListsCount; i++) {
        const ImDrawList &list = *data.CmdLists[i];
        for (const ImDrawCmd &command : list.CmdBuffer) {
            lum_view view = lum_view_slice(first_index + command.IdxOffset, command.ElemCount);
            lum_render_state state = state_for(command, data.DisplaySize.y);
            LUM_RENDER(gate, shading, LUM_WITH(state)) {
                lum_draw_view(
                    gate, mesh,
                    lum_view_base_vertex(view, int32_t(first_vertex + command.VtxOffset)));
            }
        }
        first_vertex += uint32_t(list.VtxBuffer.Size);
        first_index += uint32_t(list.IdxBuffer.Size);
    }
}

void gui_draw(const gui *overlay, const example *app) {
    ImGui::Render();
    const ImDrawData &data = *ImGui::GetDrawData();
    upload(overlay->mesh, data);
    LUM_PIPELINE(pipeline, app->context, app->screen, .keep = LUM_ASPECT_ALL) {
        LUM_SHADE(shading, pipeline, overlay->program) {
            lum_set(shading, screen, LUM_VEC2(data.DisplaySize.x, data.DisplaySize.y));
            lum_set(shading, font, lum_bind(pipeline, overlay->font));
            draw_lists(shading, overlay->mesh, data);
        }
    }
}
