#version 430
layout(local_size_x = 4) in;
layout(rgba8) uniform image2D picture;
buffer Sums { uint total; vec4 items[]; };
void main() {
    items[total] = imageLoad(picture, ivec2(0));
}
