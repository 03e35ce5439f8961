// The corners of a grid of 8 x 8 square patches.
out vec2 corner;

void main() {
    int square = gl_VertexID / 4;
    corner = vec2(square % 8 + (gl_VertexID & 1), square / 8 + (gl_VertexID >> 1 & 1)) * 2.0 - 8.0;
}
