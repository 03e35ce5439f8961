# The programs that scripts/matrix/drivers.sh runs. They need other drivers, so they are not tests.
if windows
  subdir_done()
endif

if is_variable('lum_headless_dep')
  executable('default-device', 'default_device.c', dependencies: lum_headless_dep)
endif

plain_gl = [dependency('egl', required: false), dependency('gl', required: false)]
if plain_gl[0].found() and plain_gl[1].found()
  executable('gl-faults', 'gl_faults.c', dependencies: [plain_gl, math_dep])
endif

test('matrix-verdicts', find_program('verdicts.sh'), suite: 'host', timeout: 300)
