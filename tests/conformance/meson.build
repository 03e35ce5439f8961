if not have_tools
  subdir_done()
endif

conformance_sources = files(
  'binding.c',
  'blit.c',
  'buffer.c',
  'commands.c',
  'compressed.c',
  'compute.c',
  'context.c',
  'draw.c',
  'draw_parameters.c',
  'error.c',
  'format.c',
  'format_support.c',
  'framebuffer.c',
  'gate.c',
  'harness/expect.c',
  'harness/feature.c',
  'harness/main.c',
  'harness/mesh.c',
  'harness/scene.c',
  'harness/system.c',
  'harness/test.c',
  'harness/texel.c',
  'indices.c',
  'layout.c',
  'multisample.c',
  'one_dimension.c',
  'pipeline.c',
  'program.c',
  'query.c',
  'readback.c',
  'render_state.c',
  'sampler.c',
  'shader_limits.c',
  'shading.c',
  'stage.c',
  'switch.c',
  'tess.c',
  'texture.c',
  'thread.c',
  'vertex.c',
)

lum_conformance = executable('lum-conformance', conformance_sources,
  dependencies: [lum_dep, lum_headless_dep, check_dep, math_dep, threads_dep],
  install: true,
  install_rpath: program_rpath,
)
meson.override_find_program('lum-conformance', lum_conformance)

if get_option('tests').disabled() or meson.is_subproject()
  subdir_done()
endif

# A backend may skip only what its API cannot do.
skips = {
  'gl33': ['--may-lack', 'compute,storage,graphics_stores,indirect'],
  'gl46': ['--no-skips'],
  'vulkan': ['--no-skips'],
}
foreach name, arguments : skips
  if name in backends
    test('conformance-' + name, lum_conformance,
      args: ['--backend', name, '--exact'] + arguments,
      env: backend_envs[name],
      depends: plugin_targets,
      timeout: 900,
      priority: 1,
    )
  endif
endforeach

# A third party's plugin with few features: the suite must pass what it claims and skip the rest.
cpu_folder = meson.project_source_root() / 'examples' / 'plugin'
cpu_plugin = shared_module('lum-cpu',
  cpu_folder / 'device.c',
  cpu_folder / 'entry.c',
  cpu_folder / 'framebuffer.c',
  cpu_folder / 'texel.c',
  cpu_folder / 'texture.c',
  include_directories: public_headers,
  dependencies: math_dep,
  gnu_symbol_visibility: 'hidden',
)
configure_file(input: cpu_folder / 'cpu.json.in', output: 'cpu.json',
  configuration: {'library': fs.name(cpu_plugin.full_path())},
)
test('conformance-cpu', lum_conformance,
  args: ['--backend', 'cpu', '--exact'],
  env: test_env + {'LUM_BACKEND_PATH': meson.current_build_dir()},
  depends: cpu_plugin,
  timeout: 300,
)
