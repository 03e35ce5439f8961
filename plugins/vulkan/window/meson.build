vulkan_sources += files(
  'swapchain.c',
  'window.c',
)
