core_headers = include_directories('.')
cjson_dep = dependency('libcjson', fallback: ['cjson', 'cjson_dep'], required: false)
if not cjson_dep.found()
  error('lum needs cJSON. Install it (libcjson-dev, cjson-devel or cjson). ' + wrap_advice)
endif
origins += {'cJSON': cjson_dep.type_name() == 'internal' ? 'its wrap' : 'the system'}
core_dependencies = [cjson_dep, threads_dep, math_dep]
if get_option('coverage')
  core_dependencies += declare_dependency(
    compile_args: ['--coverage', '-fprofile-update=atomic'],
    link_args: '--coverage',
  )
endif

core_sources += files(
  'alloc.c',
  'arena.c',
  'array.c',
  'binding.c',
  'blit.c',
  'buffer.c',
  'buffer_storage.c',
  'caps.c',
  'color.c',
  'commands.c',
  'compute.c',
  'context.c',
  'context_state.c',
  'data.c',
  'descriptor.c',
  'device_kind.c',
  'draw.c',
  'driver.c',
  'driver_calls.c',
  'executable.c',
  'execute.c',
  'fail.c',
  'fence.c',
  'first_backend.c',
  'format_support.c',
  'framebuffer.c',
  'framebuffer_create.c',
  'framebuffer_resize.c',
  'gate.c',
  'gl_current.c',
  'handle.c',
  'hash.c',
  'held.c',
  'host.c',
  'indices.c',
  'interface.c',
  'layout.c',
  'mapping.c',
  'multisample.c',
  'object.c',
  'pass.c',
  'pass_limits.c',
  'picture.c',
  'pipeline.c',
  'program.c',
  'program_match.c',
  'query.c',
  'query_gate.c',
  'queue.c',
  'readback.c',
  'recorder.c',
  'region.c',
  'render_state.c',
  'report.c',
  'sampler.c',
  'samples.c',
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
