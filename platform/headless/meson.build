if get_option('headless').disabled()
  subdir_done()
endif

if windows
  headless_sources = files('headless.c', 'wgl.c')
  headless_gl = cc.find_library('opengl32', required: false)
else
  headless_sources = files('headless.c', 'egl.c')
  headless_gl = dependency('egl', fallback: ['egl-headers', 'egl_headers_dep'], required: false)
endif
if not headless_gl.found()
  subdir_done()
endif
if not windows
  origins += {'EGL headers': headless_gl.type_name() == 'internal' ? 'its wrap' : 'the system'}
endif
headless_dependencies = windows ? [headless_gl] : [
  headless_gl.partial_dependency(compile_args: true, includes: true),
  dependency('dl'),
  threads_dep,
]

lum_headless_library = shared_library('lum-headless', headless_sources,
  c_args: '-DLUM_BUILDING_HEADLESS',
  dependencies: [lum_dep, headless_dependencies],
  link_args: export_args,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true,
  install_rpath: own_folder_rpath,
)
lum_headless_dep = declare_dependency(link_with: lum_headless_library, dependencies: lum_dep)
meson.override_dependency('lum-headless', lum_headless_dep)

import('pkgconfig').generate(lum_headless_library,
  description: 'lum contexts with no window',
  requires: lum_library,
)
