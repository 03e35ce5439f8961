# glad always writes to include/glad/gl.h, and a target's output lies in its own folder.
gl33_extensions = gl_extensions + [
  'GL_ARB_ES3_compatibility',
  'GL_ARB_cull_distance',
  'GL_ARB_draw_buffers_blend',
  'GL_ARB_gpu_shader_fp64',
  'GL_ARB_robustness',
  'GL_ARB_tessellation_shader',
  'GL_ARB_texture_gather',
  'GL_KHR_debug',
  'GL_KHR_robustness',
]
gl33_header = custom_target('gl33-glad',
  output: 'gl.h',
  env: glad_environment,
  command: [glad_command, '--api', 'gl:core=3.3', '--extensions', ','.join(gl33_extensions),
            '--out-path', glad_folder, glad_options],
)
