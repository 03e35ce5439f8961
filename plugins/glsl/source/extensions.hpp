/* The GLSL extensions that a source may enable. */
#ifndef LUM_GLSL_EXTENSIONS_HPP
#define LUM_GLSL_EXTENSIONS_HPP

#include <string_view>

namespace lum {

struct Extension {
    enum Kind {
        Core,  /* part of GLSL from `version` on, and parsed as that */
        Named, /* the same, but it has names of its own, so the parser is told of it */
        Es,    /* for OpenGL ES; the parser is told of it */
    };

    std::string_view name;
    int version;
    Kind kind = Core;
};

inline constexpr Extension extensions[] = {
    {"GL_AMD_conservative_depth", 420},
    {"GL_ARB_ES2_compatibility", 410},
    {"GL_ARB_ES3_1_compatibility", 450},
    {"GL_ARB_ES3_compatibility", 430},
    {"GL_ARB_arrays_of_arrays", 430},
    {"GL_ARB_compute_shader", 430},
    {"GL_ARB_conservative_depth", 420},
    {"GL_ARB_cull_distance", 450},
    {"GL_ARB_derivative_control", 450},
    {"GL_ARB_draw_buffers", 110},
    {"GL_ARB_draw_instanced", 140},
    {"GL_ARB_enhanced_layouts", 440},
    {"GL_ARB_explicit_attrib_location", 330},
    {"GL_ARB_explicit_uniform_location", 430},
    {"GL_ARB_fragment_coord_conventions", 150},
    {"GL_ARB_fragment_layer_viewport", 430},
    {"GL_ARB_gpu_shader5", 400},
    {"GL_ARB_gpu_shader_fp64", 400},
    {"GL_ARB_sample_shading", 400},
    {"GL_ARB_separate_shader_objects", 410},
    {"GL_ARB_shader_atomic_counters", 420},
    {"GL_ARB_shader_bit_encoding", 330},
    {"GL_ARB_shader_draw_parameters", 460, Extension::Named},
    {"GL_ARB_shader_group_vote", 460, Extension::Named},
    {"GL_ARB_shader_image_load_store", 420},
    {"GL_ARB_shader_image_size", 430},
    {"GL_ARB_shader_precision", 110}, /* core since 4.10, but it adds nothing to the language */
    {"GL_ARB_shader_storage_buffer_object", 430},
    {"GL_ARB_shader_texture_image_samples", 450},
    {"GL_ARB_shader_texture_lod", 110, Extension::Named},
    {"GL_ARB_shading_language_100", 110},
    {"GL_ARB_shading_language_420pack", 420},
    {"GL_ARB_shading_language_include", 110},
    {"GL_ARB_shading_language_packing", 420},
    {"GL_ARB_tessellation_shader", 400},
    {"GL_ARB_texture_cube_map_array", 400},
    {"GL_ARB_texture_gather", 400},
    {"GL_ARB_texture_multisample", 150},
    {"GL_ARB_texture_query_levels", 430},
    {"GL_ARB_texture_query_lod", 400},
    {"GL_ARB_texture_rectangle", 140},
    {"GL_ARB_uniform_buffer_object", 140},
    {"GL_ARB_vertex_attrib_64bit", 410},
    {"GL_ARB_viewport_array", 410},
    {"GL_EXT_draw_instanced", 140},
    {"GL_EXT_gpu_shader4", 140},
    {"GL_EXT_shader_integer_mix", 450},
    {"GL_EXT_texture_array", 130},
    {"GL_GOOGLE_cpp_style_line_directive", 110},
    {"GL_GOOGLE_include_directive", 110},
    {"GL_EXT_frag_depth", 100, Extension::Es},
    {"GL_EXT_geometry_shader", 100, Extension::Es},
    {"GL_EXT_gpu_shader5", 100, Extension::Es},
    {"GL_EXT_shader_io_blocks", 100, Extension::Es},
    {"GL_EXT_tessellation_shader", 100, Extension::Es},
    {"GL_OES_standard_derivatives", 100, Extension::Es},
    {"GL_OES_texture_3D", 100, Extension::Es},
};

} // namespace lum

#endif
