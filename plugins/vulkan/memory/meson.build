vulkan_sources += files(
  'heap.c',
  'memory.c',
)
