# These are compiled into each OpenGL plugin, against that plugin's own glad header, so a call that
# a version lacks does not compile. version.h lists what each plugin adds to them.
gl_sources = files(
  'bind_to_edit.c',
  'bind_to_edit_texture.c',
  'buffer.c',
  'caps.c',
  'debug.c',
  'device.c',
  'extension.c',
  'fence.c',
  'format.c',
  'framebuffer.c',
  'loader.c',
  'pass.c',
  'program.c',
  'query.c',
  'readback.c',
  'render_state.c',
  'ring.c',
  'sampler.c',
  'tess.c',
  'texture.c',
  'window.c',
)
gl_headers = include_directories('..')

# Optional in every version.
gl_extensions = [
  'GL_ARB_texture_compression_bptc',
  'GL_ARB_texture_filter_anisotropic',
  'GL_EXT_texture_compression_s3tc',
  'GL_EXT_texture_filter_anisotropic',
  'GL_EXT_texture_sRGB',
  'GL_KHR_texture_compression_astc_ldr',
]
glad_options = ['--quiet', '--reproducible', 'c', '--mx', '--header-only']
subdir('glad')
