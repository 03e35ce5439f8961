#version 430 core
layout(local_size_x = 64) in;

struct Particle {
    vec2 position;
    vec2 velocity;
};

layout(std430) buffer Particles {
    Particle particles[];
};

uniform float step_time;
uniform vec2 attractor;

void main() {
    Particle particle = particles[gl_GlobalInvocationID.x];
    vec2 toward = attractor - particle.position;
    particle.velocity += toward * (0.5 / (dot(toward, toward) + 0.03)) * step_time;
    particle.position += particle.velocity * step_time;
    particles[gl_GlobalInvocationID.x] = particle;
}
