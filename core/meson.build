core_headers = include_directories('.')
core_dependencies = [dependency('libcjson'), threads_dep, math_dep]
if get_option('coverage')
  core_dependencies += declare_dependency(
    compile_args: ['--coverage', '-fprofile-update=atomic'],
    link_args: '--coverage',
  )
endif

core_sources += files(
  'alloc.c',
  'binding.c',
  'blit.c',
  'buffer.c',
  'buffer_storage.c',
  'caps.c',
  'color.c',
  'commands.c',
  'compute.c',
  'context.c',
  'data.c',
  'draw.c',
  'driver.c',
  'executable.c',
  'execute.c',
  'fail.c',
  'fence.c',
  'framebuffer.c',
  'framebuffer_create.c',
  'handle.c',
  'host.c',
  'indices.c',
  'interface.c',
  'layout.c',
  'mapping.c',
  'multisample.c',
  'object.c',
  'picture.c',
  'pipeline.c',
  'program.c',
  'program_match.c',
  'query.c',
  'readback.c',
  'recorder.c',
  'region.c',
  'render_state.c',
  'sampler.c',
  'shading.c',
  'switch.c',
  'tess.c',
  'tess_create.c',
  'texel.c',
  'text.c',
  'texture.c',
  'texture_storage.c',
  'transfer.c',
  'twin.c',
  'variable.c',
  'vertex.c',
  'window.c',
)
subdir('os')
subdir('discovery')
subdir('shader')
