vulkan_sources += files(
  'dispatch.c',
  'host.c',
  'table.c',
)
