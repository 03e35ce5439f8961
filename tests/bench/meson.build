if windows or not is_variable('lum_headless_dep')
  subdir_done()
endif

bench_common = static_library('bench-common', 'scene.c', 'support.c')
bench_main_args = cc.has_header('valgrind/callgrind.h') ? ['-DHAVE_CALLGRIND'] : []

# By renderer: the program that runs it alone, its sources, and what they need.
renderers = {'through_lum': ['lum-bench', files('through_lum.c'), [lum_dep, lum_headless_dep]]}
twin_backends = []

twin_egl = dependency('egl', required: false)
if twin_egl.found() and twin_egl.type_name() != 'internal' # the wraps have no libraries
  renderers += {'twin_gl': ['twin-gl', files('twin_gl.c', 'twin_gl_context.c'), [twin_egl]]}
  twin_backends += ['gl33', 'gl46']
endif

if twin_egl.found()
  executable('lum-bench-tables', 'tables.c', 'twin_gl_context.c',
    link_with: bench_common,
    dependencies: [lum_dep, lum_headless_dep, twin_egl],
  )
endif

twin_loader = dependency('vulkan', required: false)
glslang_program = find_program('glslangValidator', required: false)
if twin_loader.found() and twin_loader.type_name() != 'internal' and glslang_program.found()
  twin_sources = files('twin_vulkan.c', 'twin_vulkan_device.c')
  foreach name : ['vertex', 'plain', 'textured', 'swizzled']
    twin_sources += custom_target('twin-' + name,
      input: name == 'vertex' ? 'shaders/twin.vert' : 'shaders/twin.frag',
      output: 'spirv_' + name + '.h',
      command: [glslang_program, '--quiet', '-V', '-D' + name, '--vn', 'spirv_' + name,
                '-o', '@OUTPUT@', '@INPUT@'],
    )
  endforeach
  renderers += {'twin_vulkan': ['twin-vulkan', twin_sources, [twin_loader]]}
  twin_backends += 'vulkan'
endif

renderer_deps = []
foreach name, parts : renderers
  renderer_dep = declare_dependency(
    link_with: [static_library(parts[0], parts[1], dependencies: parts[2]), bench_common],
    compile_args: '-DHAVE_' + name.to_upper(),
    dependencies: parts[2],
  )
  renderer_deps += renderer_dep
  executable(parts[0], 'main.c',
    c_args: ['-DRENDERER=' + name, bench_main_args],
    dependencies: renderer_dep,
  )
endforeach

executable('lum-bench-figure', 'compare.c', 'figures.c', 'rounds.c', 'switching.c',
  dependencies: [renderer_deps, threads_dep],
)

bench_tests = executable('test-bench', 'compare.c', 'test.c',
  dependencies: [renderer_deps, test_support_dep],
)
foreach name : twin_backends
  if name in backends
    test(name + '-bench', bench_tests,
      args: name,
      env: backend_envs[name],
      suite: 'long',
      depends: plugin_targets,
      timeout: 300,
    )
  endif
endforeach
