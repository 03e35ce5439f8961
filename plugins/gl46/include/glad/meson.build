gl46_header = custom_target('gl46-glad',
  output: 'gl.h',
  env: glad_environment,
  command: [glad_command, '--api', 'gl:core=4.6', '--extensions', ','.join(gl_extensions),
            '--out-path', glad_folder, glad_options],
)
