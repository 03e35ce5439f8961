# Ends the setup: with an error if lum could not draw, or else with what will be built.

is_built = {
  'glsl': compiler.keys() != [],
  'gl33': 'gl33' in backends,
  'gl46': 'gl46' in backends,
  'vulkan': 'vulkan' in backends,
  'glfw': is_variable('lum_glfw_dep'),
  'headless': is_variable('lum_headless_dep'),
}

# lum needs one part of each group, unless the user turned all of the group off.
groups = {
  'shader compiler': ['glsl'],
  'backend': ['gl33', 'gl46', 'vulkan'],
  'platform': ['glfw', 'headless'],
}

problems = []
states = {}
foreach group, parts : groups
  has_one = false
  foreach part : parts
    has_one = has_one or is_built[part]
  endforeach
  foreach part : parts
    state = get_option(part).disabled() ? 'no: turned off' : 'no. ' + advice[part]
    states += {part: is_built[part] ? 'yes' : state}
    if is_built[part] or get_option(part).disabled()
      continue
    elif not has_one
      problems += f'There is no @group@, as @part@ cannot be built. ' + advice[part]
    elif get_option(part).enabled()
      problems += f'The option @part@ is enabled, but it cannot be built. ' + advice[part]
    endif
  endforeach
endforeach
if problems != []
  error('\n  '.join(['lum lacks what it needs:', problems, wrap_advice,
                     'To build without a part, turn it off by name, as in -Dvulkan=disabled.']))
endif

extras = {
  'tools': [have_tools, 'They need the headless platform, stb (libstb-dev) and cJSON (libcjson-dev).'],
  'examples': [have_examples, 'They need both platforms, stb and cglm (libcglm-dev).'],
  'tests': [check_dep.found() and not meson.is_subproject(), 'They need Check (check).'],
}
foreach part, extra : extras
  is_off = get_option(part).disabled() or (meson.is_subproject() and part != 'tools')
  state = is_off ? 'no: turned off' : 'no. ' + extra[1]
  states += {part: extra[0] ? 'yes' : state}
endforeach

summary(states, section: 'Parts')
summary(origins, section: 'Dependencies come from')
