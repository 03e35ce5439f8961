if get_option('vulkan').disabled()
  subdir_done()
endif

# Only the headers: the loader is found at run time.
vulkan_package = dependency('vulkan', version: '>= 1.3', required: false,
  fallback: ['vulkan-headers', 'vulkan_headers_dep'],
)
if not vulkan_package.found()
  subdir_done()
endif
origins += {'Vulkan headers': vulkan_package.type_name() == 'internal' ? 'its wrap' : 'the system'}
vulkan_headers_dep = vulkan_package.partial_dependency(compile_args: true, includes: true)

# All but loader.c, in whose place the tests put a stand-in.
vulkan_library = static_library('lum-vulkan-parts',
  'adapter_choose.c',
  'adapter_open.c',
  'barrier.c',
  'base.c',
  'batch.c',
  'binding.c',
  'blit.c',
  'buffer.c',
  'caps.c',
  'descriptor.c',
  'device.c',
  'dispatch.c',
  'format.c',
  'framebuffer.c',
  'heap.c',
  'instance.c',
  'memory.c',
  'packed.c',
  'pass.c',
  'pipeline.c',
  'pipeline_cache.c',
  'plugin.c',
  'point_size.c',
  'program.c',
  'push.c',
  'query.c',
  'readback.c',
  'render_state.c',
  'resident.c',
  'sampler.c',
  'spirv_draw_parameters.c',
  'spirv_module.c',
  'spirv_needs.c',
  'spirv_promote_1d.c',
  'staging.c',
  'swapchain.c',
  'table.c',
  'tess.c',
  'texel.c',
  'texture.c',
  'transfer_queue.c',
  'window.c',
  c_args: windows ? [] : ['-D_GNU_SOURCE'],
  include_directories: public_headers,
  dependencies: vulkan_headers_dep,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
vulkan_parts_dep = declare_dependency(
  link_with: vulkan_library,
  include_directories: include_directories('..'),
  dependencies: [vulkan_headers_dep, windows ? [] : dependency('dl')],
)

backends += {'vulkan': {
  'sources': files('entry.c', 'loader.c'),
  'dependencies': vulkan_parts_dep,
  'manifest': files('vulkan.json.in'),
}}
