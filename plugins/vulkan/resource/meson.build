vulkan_sources += files(
  'blit.c',
  'blit_packed.c',
  'buffer.c',
  'framebuffer.c',
  'planes.c',
  'readback.c',
  'sampler.c',
  'tess.c',
  'texture.c',
  'texture_transfer.c',
)
