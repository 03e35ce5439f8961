vulkan_sources += files(
  'blit.c',
  'blit_packed.c',
  'buffer.c',
  'framebuffer.c',
  'sampler.c',
  'tess.c',
  'texel.c',
  'texture.c',
)
