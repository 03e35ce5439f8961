vulkan_sources += files(
  'draw_parameters.c',
  'module.c',
  'needs.c',
  'point_size.c',
  'promote_1d.c',
  'push_constants.c',
)
