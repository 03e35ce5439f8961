# Sets glad_command, which is empty if there is no glad 2, and glad_environment.
glad_command = []
glad_environment = environment()
if get_option('gl33').disabled() and get_option('gl46').disabled()
  subdir_done()
endif

glad = find_program('glad', native: true, required: false)
if glad.found() and not (wraps_forced or 'glad' in get_option('force_fallback_for'))
  # glad 1 is another program under the same name, with other options and other output.
  if run_command(glad, 'c', '--help', check: false).stdout().contains('--header-only')
    glad_command = [glad]
    origins += {'glad': 'the system'}
  else
    message(glad.full_path(), 'is glad 1, or does not run; lum needs glad 2')
    foreach part : ['gl33', 'gl46']
      advice += {part: advice[part] + ' The glad that is installed is glad 1, which will not do.'}
    endforeach
  endif
endif

if glad_command.length() == 0 and wraps_allowed
  glad_wrap = subproject('glad', required: false)
  if glad_wrap.found()
    glad_command = glad_wrap.get_variable('glad_command')
    glad_environment = glad_wrap.get_variable('glad_environment')
    origins += {'glad': 'its wrap'}
  endif
endif
