glfw_dep = dependency('glfw3', version: '>= 3.3', required: get_option('glfw'))
if not glfw_dep.found()
  subdir_done()
endif

lum_glfw_library = shared_library('lum-glfw',
  'carry.c',
  'events.c',
  'glfw.c',
  windows ? 'native_win32.c' : 'native_posix.c',
  'surface.c',
  c_args: ['-DLUM_BUILDING_GLFW'] + (windows ? [] : ['-D_GNU_SOURCE']),
  dependencies: [lum_dep, glfw_dep] + (windows ? [] : [dependency('dl')]),
  link_args: export_args,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true,
  install_rpath: '$ORIGIN',
)
lum_glfw_dep = declare_dependency(link_with: lum_glfw_library, dependencies: [lum_dep, glfw_dep])
meson.override_dependency('lum-glfw', lum_glfw_dep)

import('pkgconfig').generate(lum_glfw_library,
  description: 'lum contexts in GLFW windows',
  requires: [lum_library, glfw_dep],
)
