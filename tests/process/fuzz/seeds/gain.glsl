uniform float gain = 2.0;
