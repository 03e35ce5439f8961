cglm_dep = dependency('cglm', required: get_option('examples'), include_type: 'system')
have_examples = get_option('examples').require(
  is_variable('lum_glfw_dep') and is_variable('lum_headless_dep') and
  is_variable('image_file_dep') and cglm_dep.found(),
  error_message: 'the examples need both platforms, stb and cglm',
).disable_auto_if(meson.is_subproject()).allowed()
if not have_examples
  subdir_done()
endif

triangle_example = executable('triangle', 'triangle/triangle.c',
  dependencies: [lum_dep, lum_glfw_dep],
)

# Every other example is NAME/NAME.c and the runner. By name: the files that are built into it
# besides `common_files`, and any further sources, dependencies and C arguments.
common_files = files(
  'common/color.frag', 'common/depth.frag', 'common/flat.vert', 'common/lit.frag',
  'common/model.vert', 'common/palette.glsl', 'common/screen.vert', 'common/textured.frag',
  'common/textured.vert',
)
example_plans = {
  'demo': {
    'files': [
      'beam.frag', 'beam.vert', 'blur.frag', 'finish.frag', 'sky.frag', 'sky.vert', 'solid.frag',
      'solid.vert', 'view.glsl', 'water.frag', 'water.vert',
    ],
    'sources': ['film.c', 'island.c', 'skins.c'],
  },
  'attributeless': {'files': ['spiral.vert']},
  'displacement-map': {'files': ['displace.frag', '../common/picture.jpg']},
  'dynamic-uniforms': {'files': ['blobs.frag']},
  'harness': {},
  'instancing': {'files': ['tower.vert']},
  'interactive-triangle': {},
  'multiple-targets': {'files': ['show.frag', 'split.frag']},
  'offscreen': {'files': ['monitor.frag']},
  'particles': {'files': ['move.comp', 'spark.vert']},
  'query-info': {},
  'reload': {
    'files': ['edit-me.frag'],
    'c_args': '-DDEFAULT_FILE="@0@"'.format(meson.current_source_dir() / 'reload/edit-me.frag'),
  },
  'render-state': {'files': ['disc.vert']},
  'shader-data': {'files': ['lamps.frag']},
  'shadow-mapping': {'files': ['shadowed.frag']},
  'skybox': {'files': ['mirror.frag', 'sky.frag', 'sky.vert']},
  'sliced-tess': {},
  'stencil': {},
  'terrain': {'files': ['terrain.geom', 'terrain.tesc', 'terrain.tese', 'terrain.vert']},
  'tess-kinds': {},
  'texel-readback': {'files': ['number.frag']},
  'texture': {'files': ['picture.frag', '../common/picture.jpg']},
  'threads': {},
  'two-windows': {},
  'uniform-adapt': {'files': ['rings.frag']},
  'uniforms': {'files': ['spin.vert']},
}

assimp_dep = dependency('assimp', required: false, include_type: 'system')
if assimp_dep.found()
  example_plans += {'deferred': {
    'files': ['lighting.frag', 'surface.frag'],
    'sources': ['model.c'],
    'dependencies': assimp_dep,
  }}
endif

imgui_dep = dependency('imgui', version: '>= 1.86', required: false, include_type: 'system')
if imgui_dep.found() and add_languages('cpp', native: false, required: false)
  example_plans += {'overlay': {
    'files': ['gui.frag', 'gui.vert'],
    'sources': ['gui.cpp', 'panel.cpp'],
    'dependencies': imgui_dep,
  }}
endif

# cglm's inline functions are all that is used, so nothing of it is linked.
runner_dependencies = [
  cglm_dep.partial_dependency(compile_args: true, includes: true),
  image_file_dep, lum_dep, lum_glfw_dep, lum_headless_dep, math_dep, threads_dep,
]
runner_headers = include_directories('common', 'runner')
runner_dep = declare_dependency(
  link_with: static_library('runner',
    'common/noise.c', 'common/photo.c', 'common/shapes.c', 'common/still_life.c',
    'runner/failure.c', 'runner/files.c', 'runner/options.c', 'runner/runner.c', 'runner/system.c',
    include_directories: runner_headers,
    dependencies: [runner_dependencies, arguments_dep],
  ),
  include_directories: runner_headers,
  dependencies: runner_dependencies,
)

add_languages('c', native: true)
embed = executable('embed', 'runner/embed.c', native: true)

examples = {}
foreach name, plan : example_plans
  sources = [name / name + '.c']
  foreach source : plan.get('sources', [])
    sources += name / source
  endforeach
  embedded = common_files
  foreach file : plan.get('files', [])
    embedded += files(name / file)
  endforeach
  sources += custom_target(name + '-files',
    input: embedded,
    output: name + '-files.c',
    command: [embed, '@OUTPUT@', name, '@INPUT@'],
  )
  examples += {name: executable(name, sources,
    override_options: ['cpp_std=c++17'],
    c_args: plan.get('c_args', []),
    dependencies: [runner_dep, plan.get('dependencies', [])],
  )}
endforeach
