if not have_shell_tests or not have_examples
  subdir_done()
endif

example_folder = meson.project_build_root() / 'examples'
example_targets = [picture_tool, plugin_targets, triangle_example]
foreach name, target : examples
  example_targets += target
endforeach

example_tests = {
  'pictures': {'args': examples.keys(), 'suite': 'long'},
  'behaviour': {},
  'threads': {'suite': 'threads'},
  'windows': {'suite': 'window'},
}
if 'deferred' in examples
  example_tests += {'models': {'args': files('quads.gltf')}}
endif
foreach name, plan : example_tests
  test('examples-' + name, find_program(name + '.sh'),
    args: plan.get('args', []),
    env: shell_env + {'EXAMPLES': example_folder},
    suite: plan.get('suite', []),
    depends: example_targets,
    timeout: 400,
  )
endforeach
