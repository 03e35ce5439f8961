example = '../../../examples/plugin'
cpu_backend_dep = declare_dependency(
  link_with: static_library('cpu-backend',
    example / 'device.c', example / 'framebuffer.c', example / 'texel.c', example / 'texture.c',
    include_directories: public_headers,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
  include_directories: [public_headers, include_directories(example)],
  dependencies: math_dep,
)

neighbour = shared_library('neighbour', 'neighbour.c', include_directories: public_headers)
test_plugins = [neighbour]

# The tests copy these to folders of their own. Each has the further arguments for the compiler and
# the linker that it needs.
kinds = {
  'first': {},
  'second': {},
  'third': {},
  'lasting': {'link': windows ? [] : ['-Wl,-z,nodelete']},
  'old': {},
  'new': {},
  'null-slot': {},
  'failing-start': {},
  'failing-calls': {},
  'shorter': {},
  'longer': {},
  'no-symbol': {'compile': ['-DNO_SYMBOL']},
}
foreach kind, arguments : kinds
  test_plugins += shared_module(kind, 'plugin.c',
    name_prefix: '',
    c_args: ['-DKIND="@0@"'.format(kind), arguments.get('compile', [])],
    link_args: arguments.get('link', []),
    dependencies: cpu_backend_dep,
    gnu_symbol_visibility: 'hidden',
  )
endforeach
test_plugins += shared_module('sociable', 'plugin.c',
  name_prefix: '',
  c_args: ['-DKIND="sociable"', '-DNEIGHBOUR'],
  link_with: neighbour,
  dependencies: cpu_backend_dep,
  gnu_symbol_visibility: 'hidden',
)
