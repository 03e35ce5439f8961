vulkan_sources += files(
  'adapter_choose.c',
  'adapter_open.c',
  'caps.c',
  'format.c',
  'instance.c',
  'keep_drivers.c',
)
