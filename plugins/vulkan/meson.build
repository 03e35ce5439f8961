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

# All but setup/loader.c, in whose place the tests put a stand-in.
vulkan_sources = files('device.c', 'plugin.c')
subdir('base')
subdir('setup')
subdir('memory')
subdir('submission')
subdir('resource')
subdir('spirv')
subdir('drawing')
subdir('window')
vulkan_library = static_library('lum-vulkan-parts', vulkan_sources,
  c_args: windows ? [] : ['-D_GNU_SOURCE'],
  include_directories: [public_headers, include_directories('.')],
  dependencies: vulkan_headers_dep,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
vulkan_parts_dep = declare_dependency(
  link_with: vulkan_library,
  include_directories: include_directories('.', '..'),
  dependencies: [vulkan_headers_dep, windows ? [] : dependency('dl')],
)

backends += {'vulkan': {
  'sources': files('entry.c', 'setup/loader.c'),
  'dependencies': vulkan_parts_dep,
  'manifest': files('vulkan.json.in'),
}}
