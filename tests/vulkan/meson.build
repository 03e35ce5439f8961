if windows or 'vulkan' not in backends
  subdir_done()
endif

stand_in = static_library('vulkan-stand-in',
  'stand_in/adapter.c',
  'stand_in/failure.c',
  'stand_in/instance.c',
  'stand_in/loader.c',
  'stand_in/memory.c',
  'stand_in/queue.c',
  'stand_in/window.c',
  include_directories: public_headers,
  dependencies: vulkan_parts_dep,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

vulkan_tests = executable('test-vulkan',
  'barrier.c',
  'blit.c',
  'device.c',
  'failure.c',
  'feature.c',
  'frame.c',
  'main.c',
  'memory.c',
  'program.c',
  'scene.c',
  'transfer.c',
  'window.c',
  c_args: '-D_GNU_SOURCE',
  link_with: stand_in,
  dependencies: [lum_dep, test_support_dep, vulkan_parts_dep, threads_dep],
)
foreach name, tags : {'driver': 'CK_EXCLUDE_TAGS', 'failure': 'CK_INCLUDE_TAGS'}
  test('vulkan-' + name, vulkan_tests,
    env: backend_envs['vulkan'] + {tags: 'failure'},
    suite: name == 'failure' ? 'faults' : [],
    depends: plugin_targets,
    workdir: meson.current_build_dir(),
    timeout: 600,
  )
endforeach

if is_variable('lum_conformance')
  card = shared_module('vulkan-card', 'card.c',
    include_directories: public_headers,
    link_with: stand_in,
    dependencies: vulkan_parts_dep,
    gnu_symbol_visibility: 'hidden',
  )
  configure_file(input: 'card.json', output: 'card.json', copy: true)
  test('conformance-vulkan-card', lum_conformance,
    args: ['--backend', 'vulkan-card', '--no-skips', '--exact',
           'blit', 'buffer', 'compute', 'indices', 'one_dimension', 'readback', 'tess', 'texture', 'thread'],
    env: backend_envs['vulkan'] + {'LUM_BACKEND_PATH': meson.current_build_dir()},
    depends: [plugin_targets, card],
    timeout: 600,
  )
endif
