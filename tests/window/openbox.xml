<?xml version="1.0" encoding="UTF-8"?>
<!-- Openbox's built-in defaults, whatever the user has configured. A file that is not valid, even an
     empty one, makes Openbox open an error dialog on the screen that the tests read. -->
<openbox_config xmlns="http://openbox.org/3.4/rc"/>
