#version 330 core
// The locations are those of every GpuMesh.
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv0;

uniform mat4 world;
uniform mat4 viewProjection;

out vec3 worldNormal;
out vec2 uv;

void main()
{
    worldNormal = mat3(world) * normal;
    uv = uv0;
    gl_Position = viewProjection * world * vec4(position, 1.0);
}
