in vec3 position;

uniform mat4 camera;
uniform vec3 eye;

out vec3 direction;

// A cube around the eye, at the far end of the depth range.
void main() {
    direction = position;
    gl_Position = (camera * vec4(eye + position, 1.0)).xyww;
}
