vulkan_sources += files(
  'draw_parameters.c',
  'module.c',
  'point_size.c',
  'promote_1d.c',
  'push_constants.c',
  'required_features.c',
)
