test('shader-cache',
  executable('shader-cache', 'cache.c',
    objects: lum_library.extract_all_objects(recursive: true),
    include_directories: [public_headers, core_headers],
    c_args: '-DLUM_BUILDING_CORE',
    dependencies: [core_dependencies, test_support_dep],
  ),
  workdir: meson.current_build_dir(),
  timeout: 300,
)

if compiler == {}
  subdir_done()
endif

# One process for all checks, so that glslang sets up its built-in functions once.
test('glsl-compile',
  executable('glsl-compile', 'case.c', 'compile.c', 'reflection.c', 'several_sources.c', 'source.c',
    dependencies: [lum_dep, test_support_dep],
  ),
  args: files('cases/refusals.txt', 'cases/refusals_parser.txt'),
  env: test_env + {'CK_FORK': 'no'},
  depends: plugin_targets,
  timeout: 300,
)

test('glsl-extensions',
  executable('glsl-extensions', 'case.c', 'extension.c', dependencies: [lum_dep, test_support_dep]),
  args: files('../../plugins/glsl/source/extensions.hpp', 'cases/extensions.txt'),
  env: test_env + {'CK_FORK': 'no'},
  depends: plugin_targets,
  timeout: 600,
)

# It uses the compiler as built, so it runs under the sanitizers and on either version of glslang.
test('glsl-mutate',
  executable('glsl-mutate', 'case.c', 'fuzz/mutate.c', dependencies: lum_dep),
  args: ['1', '1000', files(
    'cases/blocks.txt',
    'cases/grammar.txt',
    'cases/language.txt',
    'cases/samplers.txt',
    'cases/sources.txt',
    'cases/stages.txt',
    'cases/varyings.txt',
  )],
  env: test_env,
  workdir: meson.current_build_dir(),
  depends: plugin_targets,
  timeout: 600,
)

if is_variable('lum_headless_dep')
  test('glsl-targets',
    executable('glsl-targets', 'targets.c', '../support/null_backend.c',
      dependencies: [lum_dep, lum_headless_dep, test_support_dep],
    ),
    env: test_env + {'CK_FORK': 'no'},
    depends: plugin_targets,
    timeout: 300,
  )
  subdir('programs')

  glsl_draw = executable('glsl-draw', 'case.c', 'draw.c', 'driver_log.c', 'resources.c',
    dependencies: [lum_dep, lum_headless_dep, test_support_dep],
  )
  drawn_cases = files(
    '../matrix/control_stage.txt',
    'cases/applications.txt',
    'cases/blocks.txt',
    'cases/conventions.txt',
    'cases/indexing.txt',
    'cases/extensions.txt',
    'cases/folding.txt',
    'cases/grammar.txt',
    'cases/language.txt',
    'cases/names.txt',
    'cases/order.txt',
    'cases/packing.txt',
    'cases/samplers.txt',
    'cases/sources.txt',
    'cases/stages.txt',
    'cases/uniforms.txt',
    'cases/varyings.txt',
  )
  foreach name, environment : backend_envs
    if name in backends
      test('glsl-' + name, glsl_draw,
        args: [name, drawn_cases],
        env: environment + {'CK_FORK': 'no'},
        depends: plugin_targets,
        timeout: 600,
      )
    endif
  endforeach
endif

if windows
  subdir_done()
endif

if is_variable('lum_tool')
  test('glsl-check', find_program('check.sh'),
    args: [lum_tool, meson.project_build_root() / 'lib'],
    depends: plugin_targets,
    timeout: 300,
  )
endif

clang_cpp = find_program('clang++', required: get_option('tests'))
if clang_cpp.found()
  test('glsl-fuzz', find_program('fuzz/run'),
    args: [clang_cpp.full_path(), meson.current_build_dir() / 'fuzz-work'],
    env: origins['glslang'] == 'its wrap' ? glslang_wrap.get_variable('folders') : {},
    suite: 'host',
    timeout: 600,
  )
endif

# fuzz/run builds this by itself; here it gets the project's warnings and its linter.
static_library('glsl-fuzz-target', 'fuzz/target.cpp',
  include_directories: public_headers,
  dependencies: glsl_dep.partial_dependency(compile_args: true, includes: true),
)
