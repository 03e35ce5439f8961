# Core finds its plugins beside itself, so the build tree mirrors the installed one.
lum_library = shared_library('lum', core_sources,
  include_directories: [public_headers, core_headers],
  c_args: '-DLUM_BUILDING_CORE',
  dependencies: core_dependencies,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true,
)
lum_dep = declare_dependency(link_with: lum_library, include_directories: public_headers)
meson.override_dependency('lum', lum_dep)

plugin_folder = get_option(windows ? 'bindir' : 'libdir') / 'lum'
plugin_targets = []
subdir('lum')
