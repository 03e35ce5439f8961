vulkan_sources += files(
  'barrier.c',
  'batch.c',
  'query.c',
  'readback.c',
  'transfer_queue.c',
)
