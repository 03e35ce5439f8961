vulkan_sources += files(
  'binding.c',
  'descriptor.c',
  'pass.c',
  'pipeline.c',
  'pipeline_cache.c',
  'program.c',
  'render_state.c',
)
