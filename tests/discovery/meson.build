subdir('plugins')

# Core is linked in, so that its inner functions can be reached and no real backend is found.
discovery_test = executable('discovery-test',
  'choice.c',
  'config.c',
  'device_kind.c',
  'fixture.c',
  'json.c',
  'library.c',
  'main.c',
  'manifest.c',
  'os.c',
  'plugin.c',
  'search.c',
  'table.c',
  'text.c',
  'windowless.c',
  objects: lum_library.extract_all_objects(recursive: true),
  link_depends: test_plugins, # as the test's `depends`, Meson would put them on the loader's path
  include_directories: core_headers,
  c_args: '-DLUM_BUILDING_CORE',
  dependencies: [core_dependencies, cpu_backend_dep, test_support_dep],
)
test('discovery', discovery_test, timeout: 600)

if windows
  subdir_done()
endif

clang = find_program('clang', required: get_option('tests'))
if clang.found()
  test('discovery-fuzz', find_program('fuzz/run'),
    args: [clang.full_path(), meson.current_build_dir() / 'fuzz-work'],
    suite: 'host',
    timeout: 600,
  )
endif

# fuzz/run builds these by itself; here they get the project's warnings and its linter.
static_library('fuzz-targets', 'fuzz/config.c', 'fuzz/manifest.c',
  include_directories: [public_headers, core_headers],
  dependencies: core_dependencies,
)
