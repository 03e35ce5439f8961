#include "overlay.h"

#include <imgui.h>

void panel_show(panel_values *values) {
    ImGui::SetNextWindowPos({12, 12}, ImGuiCond_Once);
    ImGui::SetNextWindowSize({270, 170}, ImGuiCond_Once);
    if (ImGui::Begin("Still life")) {
        ImGui::SliderFloat("speed", &values->speed, -4, 4);
        ImGui::ColorEdit3("ring", values->ring_color);
        ImGui::TextWrapped("The panel's vertices are streamed each frame, and a scissor cuts each "
                           "of its draws to size. Press B: it all moves to the next backend.");
    }
    ImGui::End();
}
