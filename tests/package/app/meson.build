# An application of someone else's. lum comes from pkg-config, or from subprojects/lum.wrap.
project('app', 'c', default_options: ['c_std=c11', 'warning_level=2'])

executable('app', 'app.c', dependencies: dependency('lum-headless'))
