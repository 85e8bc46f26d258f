#version 330 core
#include "frame.glsl"

// The locations are those of every GpuMesh.
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv0;

uniform mat4 world;

out vec3 at;
out vec3 outwards;
out vec2 uv;

void main()
{
    at = (world * vec4(position, 1.0)).xyz;
    outwards = mat3(world) * normal;
    uv = uv0;
    gl_Position = viewProjection * vec4(at, 1.0);
}
