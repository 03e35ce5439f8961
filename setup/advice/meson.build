# What setup tells a user who lacks something. setup/summary decides whether that is an error.

wraps_allowed = get_option('wrap_mode') != 'nofallback'
wraps_forced = get_option('wrap_mode') == 'forcefallback'
wrap_advice = ('Or let Meson use its wrap: allow the download, or put the archive that ' +
               'subprojects/NAME.wrap names into subprojects/packagecache.')

# By the name of a part's option.
glad_advice = 'Install glad 2 (python3-glad, or `pip install glad2`).'
advice = {
  'glsl': ('Install a C++17 compiler, and glslang 13 or older with its private headers ' +
           '(glslang-dev); later versions install none, and must come from the wrap.'),
  'gl33': glad_advice,
  'gl46': glad_advice,
  'vulkan': 'Install the Vulkan 1.3 headers (libvulkan-dev, vulkan-headers or the Vulkan SDK).',
  'glfw': ('Install GLFW 3.3 or later (libglfw3-dev, glfw-devel or glfw); on Linux its wrap ' +
           'needs the development files of X11 (xorg-dev) or Wayland.'),
  'headless': 'Install the EGL headers (libegl-dev or libglvnd-devel).',
}

# Where each dependency came from, by its name. The part that looks for one adds it.
origins = {}
