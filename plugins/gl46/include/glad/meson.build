gl46_header = custom_target('gl46-glad',
  output: 'gl.h',
  command: [glad, '--api', 'gl:core=4.6', '--extensions', ','.join(gl_extensions),
            '--out-path', glad_folder, glad_options],
)
